"""The page's components. They are the same for all visitors, but for the list of datasets."""

from __future__ import annotations

import json
from functools import cache

from dash import Dash, html
from dash.development.base_component import Component
from flask import Response, request
from plotly.io.json import to_json_plotly

from dashboard import ids, shell
from dashboard.runs import controls, status
from dashboard.runs.records import DatasetOption
from dashboard.store.errors import StoreError

_GAP = "the list of datasets"


def install(app: Dash) -> None:
    """Building the components costs ten times the rest of a page, so it is done only once."""
    app.layout = lambda: _page(_datasets())

    @cache
    def halves() -> list[str]:
        return to_json_plotly(_page(_GAP)).split(json.dumps(_GAP))

    @app.server.before_request
    def serve() -> Response | None:
        if request.path != "/_dash-layout":
            return None
        return Response(json.dumps(_datasets()).join(halves()), mimetype="application/json")


def _page(datasets: list[DatasetOption] | str) -> Component:
    page = html.Div([shell.layout(), *controls.fixtures()])
    page[ids.DATASET].options = datasets
    return page


def _datasets() -> list[DatasetOption]:
    try:
        return status.dataset_options()
    except StoreError:  # the status strip tells of it
        return status.example_options()
