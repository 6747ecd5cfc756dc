"""The store and the job manager of one app."""

from __future__ import annotations

from threading import Thread
from typing import TYPE_CHECKING

from flask import Flask, current_app

from dashboard.jobs.local import LocalManager
from dashboard.jobs.manager import Manager
from dashboard.jobs.supervisor import Supervisor
from dashboard.settings import Settings, missing_extra
from dashboard.store.database import Database

if TYPE_CHECKING:
    from dashboard.jobs.remote import RemoteManager

_EXTENSION = "recteuler"


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings)
        self.manager: Manager = (
            remote_manager(settings, self.database, settings.redis_url)
            if settings.redis_url
            else LocalManager(settings, self.database)
        )
        self.supervisor = Supervisor(self.manager)
        self._watcher = Thread(target=self.supervisor.watch, daemon=True)

    def install(self, server: Flask) -> None:
        server.extensions[_EXTENSION] = self

    def start(self) -> None:
        """Take up the runs that wait, and have an engine ready if they are computed here."""
        if not self.settings.redis_url:
            self.manager.engines.warm_up()
        self._watcher.start()

    def close(self) -> None:
        self.manager.close()
        self.database.close()


def current() -> Service:
    """The service of the app that answers the current request."""
    return current_app.extensions[_EXTENSION]


def remote_manager(settings: Settings, database: Database, url: str) -> RemoteManager:
    try:
        from dashboard.jobs.remote import RemoteManager
    except ImportError:
        raise missing_extra("REDIS_URL") from None
    return RemoteManager(settings, database, url)
