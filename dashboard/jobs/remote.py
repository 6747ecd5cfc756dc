"""Jobs on Celery workers, which share only Redis and the database with the web processes."""

from __future__ import annotations

import ssl
from collections.abc import Callable
from contextlib import suppress
from threading import Thread
from typing import Any
from urllib.parse import urlsplit

from celery import Celery, signals
from dash import CeleryManager, Dash
from kombu.exceptions import OperationalError
from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from dashboard.jobs.manager import Manager
from dashboard.settings import Settings
from dashboard.store.database import Database, StoreError
from dashboard.store.schema import new_id
from layout_engine.model.errors import InputError

_QUEUE = "recteuler"
_ANSWER_SECONDS = 3  # how long Redis may take
_RESULT_SECONDS = 60  # how long Redis keeps the callback's empty result
_PATIENCE: dict[str, Any] = {
    "socket_connect_timeout": _ANSWER_SECONDS,
    "socket_timeout": _ANSWER_SECONDS,
}
_NO_REDIS = "Redis, which passes runs to the workers, does not answer."
_NO_WORKER = "No worker is running: this server needs a “recteuler worker” on its database."


class RemoteManager(Manager, CeleryManager):
    def __init__(self, settings: Settings, database: Database, url: str) -> None:
        self._redis: Any = _client(url)
        super().__init__(settings, database, _celery(url))

    def call_job_fn(self, key: str, job_fn: Callable[..., None], args: Any, context: Any) -> str:
        # The context holds the visitor's cookie, and the arguments are the browser's: neither
        # is needed. If Redis is down, the supervisor calls again later.
        with suppress(OperationalError, RedisError):
            super().call_job_fn(key, job_fn, [None], {})
        return key

    def waiting(self) -> int:
        return self._redis.llen(_QUEUE)

    def workers(self) -> int:
        """How many workers have lately given a sign of life, busy or not."""
        return self._redis.zcount(self._roll(), self._now(), "+inf")

    def trouble(self) -> str:
        try:
            return "" if self.workers() else _NO_WORKER
        except RedisError:
            return _NO_REDIS
        except StoreError as error:
            return str(error)

    def run_worker(self) -> None:
        """Compute one run at a time, until the process is told to end."""
        self.attach(Dash(__name__))  # the same callback as the web's, so the same Celery task
        self.engines.warm_up()
        name = new_id()
        signs = Thread(target=self._give_signs_of_life, args=(name,), daemon=True)
        signs.start()
        signals.worker_shutting_down.connect(lambda **_: self.closing.set(), weak=False)
        try:
            # The solo pool runs the callback in this process, which then only waits for its engine.
            quiet = {"without_gossip": True, "without_mingle": True, "without_heartbeat": True}
            self.handle.Worker(pool="solo", concurrency=1, quiet=True, **quiet).start()
        finally:
            self.close()
            signs.join()
            with suppress(RedisError, StoreError):
                self._redis.zrem(self._roll(), name)

    def _give_signs_of_life(self, name: str) -> None:
        while True:
            with suppress(RedisError, StoreError):
                roll, now = self._roll(), self._now()
                self._redis.zadd(roll, {name: now + self.settings.silence_seconds})
                self._redis.zremrangebyscore(roll, 0, now)
            if self.closing.wait(self.settings.beat_seconds):
                return

    def _roll(self) -> str:
        """The key of this store's workers, sorted by when their sign of life expires.

        A worker with another database could never take our runs, so it must not count.
        """
        return f"{_QUEUE}:workers:{self.database.identity()}"

    def _now(self) -> float:
        """Redis's clock, which is the same for all machines."""
        seconds, microseconds = self._redis.time()
        return seconds + microseconds / 1e6


def _client(url: str) -> Redis:
    with suppress(ValueError):
        if urlsplit(url).scheme in ("redis", "rediss"):
            return Redis.from_url(url, retry=Retry(NoBackoff(), 1), **_PATIENCE)
    # The value is not quoted, since it may hold a password.
    raise InputError(
        "REDIS_URL is not the address of a Redis server. Write it as "
        "redis://:PASSWORD@HOST:PORT/0, or unset it to compute layouts on this machine."
    )


def _celery(url: str) -> Celery:
    celery = Celery("recteuler", broker=url, backend=url, set_as_current=False)
    celery.conf.update(
        task_default_queue=_QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        result_expires=_RESULT_SECONDS,
        result_backend_transport_options={"retry_policy": {"max_retries": 1}},
        redis_socket_connect_timeout=_ANSWER_SECONDS,
        redis_socket_timeout=_ANSWER_SECONDS,
        broker_transport_options={**_PATIENCE, "max_retries": 1},
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        worker_prefetch_multiplier=1,
        worker_cancel_long_running_tasks_on_connection_loss=True,  # affects only late acks
        worker_enable_remote_control=False,
    )
    if url.startswith("rediss:") and "ssl_cert_reqs" not in url:
        verified = {"ssl_cert_reqs": ssl.CERT_REQUIRED}  # Celery has no default
        celery.conf.update(broker_use_ssl=verified, redis_backend_use_ssl=verified)
    return celery
