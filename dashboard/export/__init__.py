"""The Export menu: the layout on the screen as a file, in the user's colours."""

from dash import Dash

from dashboard.export import menu
from dashboard.export.files import file_name, routes
from dashboard.export.menu import panel

__all__ = ["file_name", "panel", "register"]


def register(app: Dash) -> None:
    menu.register(app)
    app.server.register_blueprint(routes)
