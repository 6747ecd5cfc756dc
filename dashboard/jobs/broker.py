"""From REDIS_URL to a Redis client and a Celery app, which must read it alike."""

from __future__ import annotations

from typing import Any
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from celery import Celery
from redis import Redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from layout_engine import InputError

QUEUE = "recteuler"
_ANSWER_SECONDS = 3  # how long Redis may take
_RESULT_SECONDS = 60  # how long Redis keeps the callback's empty result
_PATIENCE: dict[str, Any] = {
    "socket_connect_timeout": _ANSWER_SECONDS,
    "socket_timeout": _ANSWER_SECONDS,
}
_VERIFICATIONS = ("required", "optional", "none")


def connect(url: str, *, verify: bool) -> tuple[Redis, Celery]:
    try:
        url = _plain(url, "required" if verify else "none")
        return Redis.from_url(url, retry=Retry(NoBackoff(), 1), **_PATIENCE), _celery(url)
    except InputError:
        raise
    except ValueError:
        # The value is not quoted, since it may hold a password.
        raise InputError(
            "REDIS_URL is not the address of a Redis server. Write it as "
            "redis://:PASSWORD@HOST:PORT/0, or unset it to compute layouts on this machine."
        ) from None


def _plain(url: str, usual: str) -> str:
    """Celery has no default for `ssl_cert_reqs`, and redis-py does not know its CERT_REQUIRED."""
    parts = urlsplit(url)
    query = dict(parse_qsl(parts.query))
    if parts.scheme == "redis":
        if any(name.startswith("ssl_") for name in query):
            raise InputError("REDIS_URL has settings for TLS. Begin it with rediss://.")
        return url
    if parts.scheme != "rediss":
        raise ValueError(parts.scheme)
    verification = query.get("ssl_cert_reqs", usual).lower().removeprefix("cert_")
    if verification not in _VERIFICATIONS:
        raise InputError(
            f"ssl_cert_reqs in REDIS_URL is {query['ssl_cert_reqs']!r}. "
            "Use CERT_REQUIRED, CERT_OPTIONAL or CERT_NONE."
        )
    query["ssl_cert_reqs"] = verification
    return parts._replace(query=urlencode(query, quote_via=quote)).geturl()


def _celery(url: str) -> Celery:
    celery = Celery("recteuler", broker=url, backend=url, set_as_current=False)
    celery.conf.update(
        task_default_queue=QUEUE,
        task_ignore_result=True,
        task_publish_retry=False,
        result_expires=_RESULT_SECONDS,
        result_backend_transport_options={"retry_policy": {"max_retries": 1}},
        redis_socket_connect_timeout=_ANSWER_SECONDS,
        redis_socket_timeout=_ANSWER_SECONDS,
        broker_transport_options={**_PATIENCE, "max_retries": 1},
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        # No limit. A call that cannot be acknowledged in an outage counts against a limit for
        # ever, and the solo pool fetches nothing while it computes in any case.
        worker_prefetch_multiplier=0,
        worker_cancel_long_running_tasks_on_connection_loss=True,  # affects only late acks
        worker_enable_remote_control=False,
    )
    return celery
