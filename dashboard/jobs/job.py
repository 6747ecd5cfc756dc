"""The job that computes a run."""

from __future__ import annotations

from dashboard.jobs.engines import Engines
from dashboard.jobs.loop import JobLoop
from dashboard.jobs.messages import Outcome, Report
from dashboard.jobs.solving import Problem
from dashboard.store import queue, runs, uploads
from dashboard.store.runs import Run
from dashboard.store.schema import State
from layout_engine import InputError

_EARLIER_IS_GONE = "The layout to start from has been deleted. Under Layout, press Run layout."


class Job(JobLoop[Run]):
    subject, stops_gracefully = "This layout", True

    def outcome(self, engines: Engines) -> Outcome | None:
        if (result := queue.twin_result(self.database, self.work)) is not None:
            return Outcome(State.DONE, result=result)
        try:
            source = uploads.source(self.database, self.work.dataset)
        except InputError as error:
            return Outcome(State.REFUSED, str(error))
        options = {**self.work.options, "threads": self.settings.job_threads}
        extended = options.pop("earlier", None)
        earlier = runs.result(self.database, str(extended)) if extended else None
        if extended and earlier is None:
            return Outcome(State.REFUSED, _EARLIER_IS_GONE)
        return self.compute(engines, Problem(source, options, earlier))

    def renew(self, report: Report) -> bool | None:
        progress = {"fraction": report.fraction, "message": report.message}
        return queue.write(self.database, self.work, report.draft, **progress)

    def save(self, outcome: Outcome) -> None:
        reuse_key = None if outcome.cut_short else self.work.reuse_key
        values = {"state": outcome.state, "message": outcome.message, "reuse_key": reuse_key}
        queue.write(self.database, self.work, outcome.result, **values)
