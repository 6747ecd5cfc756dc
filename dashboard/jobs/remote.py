"""Jobs on Celery workers, which share only Redis and the database with the web processes."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from dash import CeleryManager
from kombu.exceptions import OperationalError
from redis import AuthenticationError, Redis, RedisError

from dashboard.jobs import broker
from dashboard.jobs.manager import Manager
from dashboard.settings import Settings
from dashboard.store.database import Database
from dashboard.store.errors import StoreError

_REDIS = "Redis, which passes runs to the workers,"
_NO_WORKER = "No worker is running: this server needs a “recteuler worker” on its database."


class Presence:
    """Workers' names in Redis, each of which expires unless it is renewed."""

    def __init__(self, client: Redis, database: Database, name: str) -> None:
        self._redis, self._database, self._name = client, database, name
        self._store: str | None = None

    def renew(self, worker: str, *, present: bool) -> None:
        key, now = self._key(), self._now()
        self._redis.zadd(key, {worker: now + self._database.settings.silence_seconds * present})
        self._redis.zremrangebyscore(key, 0, now)

    def count(self) -> int:
        return cast(int, self._redis.zcount(self._key(), self._now(), "+inf"))

    def _key(self) -> str:
        """A worker with another database could never take our runs, so it must not count."""
        try:
            self._store = self._database.identity()
        except StoreError:
            if self._store is None:
                raise
        return f"{broker.QUEUE}:{self._name}:{self._store}"

    def _now(self) -> float:
        """Redis's clock, which is the same for all machines."""
        seconds, microseconds = cast(tuple[int, int], self._redis.time())
        return seconds + microseconds / 1e6


class RemoteManager(Manager, CeleryManager):
    def __init__(self, settings: Settings, database: Database, url: str) -> None:
        self.redis, celery = broker.connect(url, verify=settings.redis_verify)
        self.working = Presence(self.redis, database, "workers")  # busy, or ready for a run
        self.stuck = Presence(self.redis, database, "stuck")  # alive, but neither
        super().__init__(settings, database, celery)

    def call_job_fn(self, key: str, job_fn: Callable[..., None], args: Any, context: Any) -> str:
        # The context holds the visitor's cookie, and the arguments are the browser's: neither
        # is needed. If Redis is down, the supervisor calls again later.
        with suppress(OperationalError, RedisError):
            super().call_job_fn(key, job_fn, [None], {})
        return key

    def waiting(self) -> int:
        return cast(int, self.redis.llen(broker.QUEUE))

    def trouble(self) -> str:
        return _diagnosis(lambda: "" if self.working.count() else self._stuck() or _NO_WORKER)

    def health(self) -> str:
        return self.trouble() or _diagnosis(self._stuck)

    def _stuck(self) -> str:
        if not (count := self.stuck.count()):
            return ""
        subject = "A worker is" if count == 1 else f"{count} workers are"
        return f"{subject} alive but not taking work, and may need a restart."


def _diagnosis(look: Callable[[], str]) -> str:
    """A wrong setting is no outage, since waiting does not mend it."""
    try:
        return look()
    except AuthenticationError:
        return f"{_REDIS} refuses the password in REDIS_URL."
    except RedisError as error:
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            return f"{_REDIS} has a certificate that is not trusted: set ssl_ca_certs in REDIS_URL."
        return f"{_REDIS} does not answer."
    except StoreError as error:
        return str(error)
