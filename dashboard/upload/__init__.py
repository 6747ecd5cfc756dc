"""The upload form: bring data or a saved layout, see what was understood, and run."""

from dashboard.upload.callbacks import register
from dashboard.upload.form import panel

__all__ = ["panel", "register"]
