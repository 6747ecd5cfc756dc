"""What the environment decides: where things are kept, and the limits of a server."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from layout_engine import InputError, RectEulerError
from layout_engine.extras import how_to_install

MEGABYTE = 2**20
DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8050

_LIMITS = {  # field of Settings -> its kind; the variable is RECTEULER_ and the field's name
    "max_jobs": int,
    "max_tasks": int,
    "max_queue": int,
    "max_request_mb": float,
    "max_upload_mb": float,
    "job_threads": int,
    "job_memory_mb": float,
    "job_seconds": float,
    "stop_seconds": float,
    "silence_seconds": float,
    "database_connections": int,
    "quota_mb": float,
    "keep_days": float,
}
_OPTIONAL_LIMITS = ("quota_mb", "keep_days")  # "off" lifts them
_SHARED_QUOTA_MB = 500
_BEATS_PER_SILENCE = 15  # so many heartbeats must be missed before a job counts as dead
_PREFIX = re.compile(r"(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*")


@dataclass(frozen=True, slots=True)
class Settings:
    home: Path
    database_url: str | None = None
    redis_url: str | None = None
    redis_verify: bool = True  # its certificate, unless the address itself says otherwise
    prefix: str = ""  # the path that the app is served under, such as "/euler"
    max_jobs: int = 2  # layouts computed at once, without Redis
    max_tasks: int = 2  # exports and uploads at once, in each process that computes
    max_queue: int = 100  # runs that may wait, and tasks
    max_request_mb: float = 100  # base64 makes 50 MB of pictures 67 MB
    max_upload_mb: float = 1024  # of data files, which come as a stream
    job_threads: int | None = None  # of one layout; all usable cores by default
    job_memory_mb: float = 4096  # a layout or task that holds more is ended
    job_seconds: float = 1800  # a run is then asked to stop, and a task is ended
    stop_seconds: float = 20  # a run that was asked to stop is then ended by force
    silence_seconds: float = 15  # a job or worker without a heartbeat then counts as dead
    database_connections: int = 5  # to PostgreSQL, from each web process and worker
    quota_mb: float | None = None  # of the store, for each visitor
    keep_days: float | None = None  # what nobody has opened in so long is deleted
    precompile: bool = True  # the other views' kernels, once the first run is done

    @classmethod
    def from_environment(
        cls, environment: Mapping[str, str] = os.environ, *, shared: bool = False
    ) -> Settings:
        """A server is `shared` if it says so, or has PostgreSQL or Redis. It then has a quota."""
        database_url, redis_url = environment.get("DATABASE_URL"), environment.get("REDIS_URL")
        limits: dict[str, Any] = {}
        if shared or database_url or redis_url:
            limits["quota_mb"] = _SHARED_QUOTA_MB
        for field, kind in _LIMITS.items():
            variable = f"RECTEULER_{field.upper()}"
            if text := environment.get(variable):
                lifted = field in _OPTIONAL_LIMITS and text.lower() == "off"
                limits[field] = None if lifted else _positive(variable, text, kind)
        if "max_request_mb" in limits:  # which then bounds every request, unless it is told apart
            limits.setdefault("max_upload_mb", limits["max_request_mb"])
        home = environment.get("RECTEULER_HOME") or user_data_path("recteuler", appauthor=False)
        return cls(
            home=Path(home).expanduser().absolute(),
            database_url=database_url or None,
            redis_url=redis_url or None,
            prefix=_prefix(
                environment.get("RECTEULER_PREFIX") or environment.get("SCRIPT_NAME", "")
            ),
            redis_verify=environment.get("RECTEULER_REDIS_VERIFY", "").lower() != "off",
            precompile=environment.get("RECTEULER_PRECOMPILE", "").lower() != "off",
            **limits,
        )

    @property
    def beat_seconds(self) -> float:
        return self.silence_seconds / _BEATS_PER_SILENCE

    @property
    def upload_bytes(self) -> int:
        return int(min(self.max_upload_mb, self.quota_mb or math.inf) * MEGABYTE)

    def folder(self, name: str) -> Path:
        """A folder in the home that only this user can enter: diskcache unpickles what it finds."""
        path = self.home / name
        try:
            self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.mkdir(mode=0o700, exist_ok=True)
            path.chmod(0o700)
        except OSError as error:
            raise InputError(
                f"{path} cannot be used ({error.strerror}). "
                "Set RECTEULER_HOME to a folder that you can write to."
            ) from None
        return path


def missing_extra(variable: str) -> RectEulerError:
    """The error for a setting that needs the packages for servers."""
    return InputError(
        f"{variable} is set, but the packages for servers are missing. "
        f"{how_to_install('server')} Or unset {variable}."
    )


def _positive(variable: str, text: str, kind: type) -> float:
    try:
        value = kind(text)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        noun = "whole number" if kind is int else "number"
        raise InputError(f"{variable} is {text!r}. Use a {noun} above 0.")
    return value


def _prefix(text: str) -> str:
    prefix = f"/{text.strip('/')}".rstrip("/")
    if not _PREFIX.fullmatch(prefix):
        raise InputError(
            f"RECTEULER_PREFIX is {text!r}. Use a path of letters, digits and hyphens, "
            "such as /euler."
        )
    return prefix
