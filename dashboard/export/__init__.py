"""Exports: what the screen shows, as a file. The dialog itself is assets/export/."""

import json

import dash_bootstrap_components as dbc
from dash import Dash
from dash.development.base_component import Component

from dashboard.export.choices import declarations
from dashboard.export.files import file_name, routes

__all__ = ["file_name", "panel", "register"]


def panel() -> Component:
    return dbc.Button("Export", id="export-open", color="light", disabled=True)


def register(app: Dash) -> None:
    app.server.register_blueprint(routes)
    app.config.meta_tags.append({"name": "export-options", "content": json.dumps(declarations())})
