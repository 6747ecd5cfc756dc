"""`recteuler worker`: computes the layouts that a server's visitors ask for."""

from __future__ import annotations

from contextlib import suppress

from layout_engine.model.errors import InputError


def worker() -> None:
    """Compute a server's layouts, exports and uploads. Needs REDIS_URL."""
    from dashboard.runs.service import remote_manager
    from dashboard.settings import Settings
    from dashboard.store.database import Database, StoreDownError

    settings = Settings.from_environment()
    if settings.redis_url is None:
        raise InputError(
            "REDIS_URL is not set. Give a worker the same REDIS_URL and DATABASE_URL as the "
            "server. Without Redis, `recteuler serve` computes layouts itself."
        )
    database = Database(settings)
    with suppress(StoreDownError):  # jobs wait until it is back
        database.check()
    manager = remote_manager(settings, database, settings.redis_url)
    from dashboard.jobs.worker import Worker  # only now are its packages known to be there

    print("The worker is waiting for runs (Ctrl+C stops it)", flush=True)
    Worker(manager).run()
