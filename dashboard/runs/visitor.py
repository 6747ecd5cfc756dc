"""Who is asking. A visitor is a browser, known by a random cookie."""

from __future__ import annotations

import hashlib
import re

from flask import Response, g, request

from dashboard.jobs.calling import caller
from dashboard.store.schema import new_id

COOKIE = "recteuler_visitor"
_COOKIE_SECONDS = 400 * 24 * 3600  # the longest that browsers allow; each visit renews it
_TOKEN = re.compile(r"[0-9a-f]{32}")


def owner() -> str:
    """The visitor's name in the store. It is a hash, so a copy of the store opens no door."""
    if (inside := caller.get()) is not None:
        return inside.owner
    return hashlib.sha256(_token().encode()).hexdigest()


def task_owner() -> str:
    """A task takes several requests, so browsers that send no cookie share one name for it."""
    return owner() if _TOKEN.fullmatch(request.cookies.get(COOKIE, "")) else "no cookie"


def remember(response: Response) -> Response:
    """Send the cookie with each page. Other answers may be cached, and must not carry it."""
    if response.mimetype == "text/html" and request.method == "GET" and response.status_code == 200:
        secure = request.is_secure or request.headers.get("X-Forwarded-Proto") == "https"
        response.set_cookie(
            COOKIE,
            _token(),
            _COOKIE_SECONDS,
            path=f"{request.script_root}/",
            httponly=True,
            samesite="Lax",
            secure=secure,
        )
        response.headers["Cache-Control"] = "private, no-cache"
    return response


def _token() -> str:
    sent = request.cookies.get(COOKIE, "")
    return g.setdefault("visitor", sent if _TOKEN.fullmatch(sent) else new_id())
