"""The Dash app: the page, the store behind it, and the rules for every request."""

from __future__ import annotations

import mimetypes

from dash import Dash
from flask import Response, current_app, jsonify, request

from dashboard import page, prefix, scripts, shell
from dashboard.compression import compress
from dashboard.runs import controls, first, health, limits, status, tasks, visitor, words
from dashboard.runs.service import Service
from dashboard.settings import MEGABYTE, Settings
from dashboard.store.database import StoreError
from layout_engine.resources import ASSETS

_DRAINED_BYTES = 1024 * MEGABYTE  # of a request that is too large, so much is read and dropped
_TOO_LARGE, _UNAVAILABLE = 413, 503
# Python takes types from Windows' registry, which may call a script text/plain. Under nosniff,
# browsers would then refuse it.
_TYPES = {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".css": "text/css",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}


def create_app(service: Service | None = None) -> Dash:
    """The app. It computes the runs that pages ask for; `service.start` resumes all others."""
    service = service or Service(Settings.from_environment())
    for extension, kind in _TYPES.items():
        mimetypes.add_type(kind, extension)
    app = Dash(
        __name__,
        routes_pathname_prefix="/",
        requests_pathname_prefix=f"{service.settings.prefix}/",
        title="Temporal RectEuler",
        update_title=None,
        assets_folder=str(ASSETS),
        assets_ignore=r"\.m?js$",  # they come in one bundle
        index_string=scripts.index_page(),
        suppress_callback_exceptions=True,
        background_callback_manager=service.manager,
        on_error=controls.show_error,
    )
    app.enable_dev_tools(debug=False, dev_tools_disable_version_check=True)
    app.server.after_request(compress)  # first, so that it runs last
    service.install(app.server)
    page.install(app)
    service.manager.attach(app)
    controls.register(app)
    limits.register(app, service.settings)
    words.register(app)
    shell.register(app)

    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = int(service.settings.max_request_mb * MEGABYTE)
    for routes in (status.routes, first.routes, health.routes, tasks.routes, scripts.routes):
        server.register_blueprint(routes)
    server.register_error_handler(_TOO_LARGE, _refuse_large_request)
    server.register_error_handler(StoreError, _report_outage)
    server.after_request(visitor.remember)
    server.after_request(_protect)
    if service.settings.prefix:
        vars(server)["wsgi_app"] = prefix.under(service.settings.prefix, server.wsgi_app)
    return app


def _protect(response: Response) -> Response:
    response.headers["Referrer-Policy"] = "same-origin"  # a run's link is its key
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _refuse_large_request(_error: Exception) -> tuple[Response, int]:
    # A browser that is cut off while it sends shows a network error, and not our message.
    left = min(request.content_length or 0, _DRAINED_BYTES)
    while left > 0 and (chunk := request.input_stream.read(min(left, MEGABYTE))):
        left -= len(chunk)
    limit = current_app.config["MAX_CONTENT_LENGTH"] / MEGABYTE
    text = (
        f"This upload is too large: the server takes {limit:.3g} MB at a time, which is about "
        f"{limit * 3 / 4:.3g} MB of files. Send less, or use the command line."
    )
    if request.path.endswith("_dash-update-component"):  # Dash ignores the body of an error
        return jsonify(multi=True, response={}, sideUpdate=controls.notice(text)), 200
    return jsonify(error=text), _TOO_LARGE


def _report_outage(error: StoreError) -> tuple[Response, int]:
    return jsonify(error=str(error)), _UNAVAILABLE
