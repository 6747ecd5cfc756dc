"""The app for a WSGI server: `gunicorn dashboard.wsgi:server`."""

import atexit

from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.signals import shut_down_once

_service = Service(Settings.from_environment(shared=True))
server = create_app(_service).server
# Gunicorn waits for open requests, and may then kill this process before `atexit` runs.
shut_down_once(_service.manager.closing.set)
_service.start()
atexit.register(_service.close)
