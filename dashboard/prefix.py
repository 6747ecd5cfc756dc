"""Serving under a path, such as /euler, whether or not the proxy takes that path off."""

from __future__ import annotations

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect

_MOVED = 308


def under(prefix: str, app: WSGIApplication) -> WSGIApplication:
    def mounted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("SCRIPT_NAME", "") + environ.get("PATH_INFO", "")
        if path == prefix:  # the page's addresses are relative, so its own must end in a slash
            query = environ.get("QUERY_STRING")
            moved = redirect(f"{prefix}/?{query}" if query else f"{prefix}/", _MOVED)
            return moved(environ, start_response)
        if path.startswith(f"{prefix}/"):
            path = path.removeprefix(prefix)
        return app({**environ, "SCRIPT_NAME": prefix, "PATH_INFO": path}, start_response)

    return mounted
