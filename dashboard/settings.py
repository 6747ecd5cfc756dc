"""What the environment decides: where things are kept, and the limits of a server."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from layout_engine.model.errors import InputError, RectEulerError

_LIMITS = {  # field of Settings -> its kind; the variable is RECTEULER_ and the field's name
    "max_jobs": int,
    "max_queue": int,
    "max_request_mb": float,
    "job_threads": int,
    "job_seconds": float,
    "stop_seconds": float,
    "silence_seconds": float,
}
_BEATS_PER_SILENCE = 15  # so many heartbeats must be missed before a job counts as dead


@dataclass(frozen=True, slots=True)
class Settings:
    home: Path
    database_url: str | None = None
    redis_url: str | None = None
    max_jobs: int = 2  # layouts computed at once, without Redis
    max_queue: int = 100  # runs that may wait
    max_request_mb: float = 100  # base64 makes a 50 MB file 67 MB
    job_threads: int | None = None  # of one layout; all cores by default
    job_seconds: float = 1800  # a run is then asked to stop
    stop_seconds: float = 20  # a run that was asked to stop is then ended by force
    silence_seconds: float = 15  # a job or worker without a heartbeat then counts as dead

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Settings:
        limits: dict[str, Any] = {}
        for field, kind in _LIMITS.items():
            variable = f"RECTEULER_{field.upper()}"
            if text := environment.get(variable):
                limits[field] = _positive(variable, text, kind)
        home = environment.get("RECTEULER_HOME") or user_data_path("recteuler", appauthor=False)
        return cls(
            home=Path(home).expanduser().absolute(),
            database_url=environment.get("DATABASE_URL") or None,
            redis_url=environment.get("REDIS_URL") or None,
            **limits,
        )

    @property
    def beat_seconds(self) -> float:
        return self.silence_seconds / _BEATS_PER_SILENCE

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
        f"Run: pip install 'temporal-recteuler[server]', or unset {variable}."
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
