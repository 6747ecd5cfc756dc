"""The page /overlap: exact and grid heat maps of the visitor's own rectangles."""

from dash import Dash

from dashboard.overlap import callbacks
from dashboard.overlap.page import panel
from dashboard.overlap.routes import routes

__all__ = ["panel", "register"]


def register(app: Dash) -> None:
    callbacks.register(app)
    app.server.register_blueprint(routes)
