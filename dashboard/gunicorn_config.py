"""Gunicorn's settings: `gunicorn --config python:dashboard.gunicorn_config dashboard.wsgi:server`.

The defaults are here, because not every platform passes a Procfile's line through a shell.
"""

import os

from dashboard.settings import DEFAULT_HOST, DEFAULT_PORT

# Heroku and Dokku set DYNO, and their routers reach a container from outside.
_host = os.environ.get("RECTEULER_HOST") or ("0.0.0.0" if os.environ.get("DYNO") else DEFAULT_HOST)
_port = os.environ.get("PORT") or DEFAULT_PORT

bind = f"[{_host.strip('[]')}]:{_port}" if ":" in _host else f"{_host}:{_port}"
workers = os.environ.get("WEB_CONCURRENCY") or 2
threads = 8
timeout = 120  # seconds
graceful_timeout = 20  # seconds; Heroku kills after 30, and runs must be handed back before
control_socket_disable = True
