"""The app for a WSGI server: `gunicorn dashboard.wsgi:server`."""

import atexit

from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings

_service = Service(Settings.from_environment(shared=True))
server = create_app(_service).server
_service.start()
atexit.register(_service.close)
