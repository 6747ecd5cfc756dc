"""Moved to layout_engine.export.browser.page."""

from layout_engine.export.browser.page import page

__all__ = ["page"]
