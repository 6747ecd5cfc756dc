"""The store and the job manager of one app."""

from __future__ import annotations

from threading import Thread
from typing import TYPE_CHECKING

from flask import Flask, current_app

from dashboard.jobs.calling import caller
from dashboard.jobs.local import LocalManager
from dashboard.jobs.manager import Manager
from dashboard.jobs.supervisor import Supervisor
from dashboard.settings import Settings, missing_extra
from dashboard.store.database import Database
from dashboard.store.health import Health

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
        self.health = Health(self.database)
        if settings.redis_url:  # workers take the long tasks, as long as there are any
            self.manager.tasks.takes = lambda brief: brief or bool(self.supervisor.trouble)
        self._watcher = Thread(target=self.supervisor.watch, daemon=True)

    def install(self, server: Flask) -> None:
        server.extensions[_EXTENSION] = self

    def start(self) -> None:
        """Take up the runs that wait, and have an engine ready if they are computed here."""
        if not self.settings.redis_url:
            self.manager.engines.warm_up()
        self._watcher.start()
        self.manager.tasks.wake()

    def close(self) -> None:
        self.manager.close()
        self.database.close()


def current() -> Service:
    """The service of the app that answers the current request."""
    return current_app.extensions[_EXTENSION]


def database() -> Database:
    """The store of the current request or task."""
    inside = caller.get()
    return current().database if inside is None else inside.database


def remote_manager(settings: Settings, database: Database, url: str) -> RemoteManager:
    try:
        from dashboard.jobs.remote import RemoteManager
    except ImportError:
        raise missing_extra("REDIS_URL") from None
    return RemoteManager(settings, database, url)
