"""The app for a WSGI server: `gunicorn dashboard.wsgi:server`."""

import atexit
import signal
from contextlib import suppress
from types import FrameType

from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings


def _hand_back_on_sigterm(service: Service) -> None:
    """Gunicorn waits for open requests, and may then kill this process before `atexit` runs."""
    servers_own = signal.getsignal(signal.SIGTERM)
    if not callable(servers_own):
        return

    def handle(number: int, frame: FrameType | None) -> None:
        service.manager.closing.set()
        servers_own(number, frame)

    with suppress(ValueError):  # a server that loads apps in another thread
        signal.signal(signal.SIGTERM, handle)


_service = Service(Settings.from_environment(shared=True))
server = create_app(_service).server
_hand_back_on_sigterm(_service)
_service.start()
atexit.register(_service.close)
