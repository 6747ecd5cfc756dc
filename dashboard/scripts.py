"""The page's HTML and scripts. assets/app/start.js loads Dash after the first diagram."""

from __future__ import annotations

import hashlib
from functools import cache
from importlib.resources import files
from string import Template

from flask import Blueprint, Response, request
from plotly.offline import get_plotlyjs_version

from layout_engine.export.browser.bundle import script

_FOR_A_YEAR = f"max-age={365 * 24 * 3600}"
# Chrome then compiles a script while it loads, and not piece by piece on the page's own thread.
_COMPILE_AT_ONCE = b"//# allFunctionsCalledOnLoad\n"

routes = Blueprint("scripts", __name__, url_prefix="/scripts")


def index_page() -> str:
    """The template that Dash fills in."""
    digest = hashlib.sha256(_bundle()).hexdigest()[:12]
    return Template((files("dashboard") / "index.html").read_text("utf-8")).substitute(
        plotly=f"scripts/plotly.js?v={get_plotlyjs_version()}", app=f"scripts/app.js?v={digest}"
    )


@cache
def _bundle() -> bytes:
    """One file loads faster than the many that it is made of."""
    return script("app").encode()


@routes.get("/app.js")
def _app() -> Response:
    return Response(_bundle(), mimetype="text/javascript")


@routes.get("/plotly.js")
def _plotly() -> Response:
    """The copy for Dash's graphs."""
    source = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return Response(_COMPILE_AT_ONCE + source, mimetype="text/javascript")


@routes.after_app_request
def _keep(response: Response) -> Response:
    """A script's or a style sheet's address holds its version, so browsers need not ask again."""
    dated_asset = request.path.startswith("/assets/") and "m" in request.args
    if (dated_asset or request.blueprint == routes.name) and response.status_code == 200:
        response.headers["Cache-Control"] = _FOR_A_YEAR
    return response
