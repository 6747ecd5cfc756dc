"""`recteuler serve`: the dashboard on this machine."""

from __future__ import annotations

import errno
import ipaddress
import logging
import signal
import socket
import threading
import webbrowser
from contextlib import closing, suppress
from typing import Annotated

import typer

from layout_engine.model.errors import InputError

_ALL_ADDRESSES = {"0.0.0.0": "127.0.0.1", "::": "::1", "": "127.0.0.1"}  # and how to reach them


def serve(
    host: Annotated[
        str, typer.Option(envvar="RECTEULER_HOST", help="The address to listen on.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(envvar="PORT", min=0, max=65535, help="The port; 0 takes a free one.")
    ] = 8050,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Open no browser.")] = False,
) -> None:
    """Start the dashboard, and open it in a browser."""
    with _listen(host, port) as listener:
        _serve_on(listener, host, open_browser=not no_browser)


def _serve_on(listener: socket.socket, host: str, *, open_browser: bool) -> None:
    from werkzeug.serving import make_server

    from dashboard.runs.service import Service
    from dashboard.settings import Settings
    from dashboard.signals import shut_down_once
    from dashboard.store.database import StoreDownError

    shared = not ipaddress.ip_address(listener.getsockname()[0]).is_loopback
    with closing(Service(Settings.from_environment(shared=shared))) as service:
        with suppress(StoreDownError):  # pages say so, and recover
            service.database.check()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        service.start()  # its engine loads while the pages do
        name, port = _ALL_ADDRESSES.get(host, host), listener.getsockname()[1]
        name = f"[{name}]" if ":" in name else name
        url = f"http://{name}:{port}{service.settings.prefix}/"
        if open_browser:  # it starts meanwhile, and its request waits at the socket
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        from dashboard.app import create_app

        app = create_app(service)
        shut_down_once(service.manager.closing.set)
        logging.getLogger("werkzeug").setLevel(logging.WARNING)  # not a line for each request
        server = make_server(host, port, app.server, threaded=True, fd=listener.fileno())
        print(f"Temporal RectEuler is at {url} (Ctrl+C stops it)", flush=True)
        server.serve_forever()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use, perhaps by another `recteuler serve`. "
                "Stop that program, or choose another port with --port."
            ) from None
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {error.strerror}. "
            "Choose an address of this machine with --host, and a port above 1023 with --port."
        ) from None
