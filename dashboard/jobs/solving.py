"""The inside of an engine that lays out. It knows neither the store nor Dash, only its pipe."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from threading import Event
from typing import Any

from dashboard.derivation import Derivation, derived
from dashboard.jobs.messages import Outcome, Report, failure, inbox
from dashboard.settings import Settings
from dashboard.store.packing import opened, pack, unpack
from layout_engine import Layout, Progress, layout

_DRAFT_SHARE = 0.2  # of a run's time, at most this much goes into building drafts
_FREE_DRAFT_SECONDS = 0.25  # and this much besides, so that the first frames are all saved
_CLOCKS = ("time_limit", "split_time")  # with these, a result depends on the machine's speed


@dataclass(frozen=True, slots=True)
class Problem:
    source: str | bytes  # an example's name, or an upload, packed
    options: Mapping[str, Any]  # keywords of `layout` and of `Derivation`
    earlier: bytes | None = None  # the layout to extend, packed


@dataclass(slots=True)
class _Reporter:
    pipe: Connection
    started: float = field(default_factory=time.monotonic)
    drafting_seconds: float = 0

    def __call__(self, progress: Progress) -> None:
        now, draft = time.monotonic(), None
        allowed = _FREE_DRAFT_SECONDS + _DRAFT_SHARE * (now - self.started)
        if progress.draft is not None and self.drafting_seconds <= allowed:
            draft = pack(progress.draft())
            self.drafting_seconds += time.monotonic() - now
        self.pipe.send(Report(progress.fraction, progress.message, draft))


def serve(pipe: Connection, settings: Settings, ahead: bool) -> None:
    """Solve one problem after another. Loaded modules and compiled kernels stay for the next."""
    problems = inbox(pipe, "recteuler-runs")
    from layout_engine.views import precompile

    if ahead:
        with suppress(Exception):  # the first run meets the same fault, and reports it
            precompile.preload()
    for number, (problem, stop) in enumerate(problems):
        pipe.send(_solve(pipe, problem, stop))
        if number == 0 and ahead and settings.precompile:
            with suppress(Exception):
                precompile.compile_other_views()


def _solve(pipe: Connection, problem: Problem, stop: Event) -> Outcome:
    try:
        example = problem.source if isinstance(problem.source, str) else ""
        data = derived(opened(problem.source), example, problem.options)
        keywords = {k: v for k, v in problem.options.items() if k not in Derivation.declarations()}
        if problem.earlier:  # its wishes would carry over, even those that were taken back
            keywords = {"place": [], **keywords, "extend": Layout(unpack(problem.earlier))}
        solved = layout(data, **keywords, progress=_Reporter(pipe), stop=stop.is_set)
        document = solved.to_dict()
        timed = not problem.options.keys().isdisjoint(_CLOCKS)
        cut_short = timed or bool(document.get("statistics", {}).get("cut_short"))
        return Outcome("stopped" if stop.is_set() else "done", "", pack(document), cut_short)
    except Exception as error:
        return failure(error, "The layout")
