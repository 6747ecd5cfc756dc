"""Lays out every frame, in the view that the options name."""

from __future__ import annotations

from collections import Counter
from functools import partial

from threadpoolctl import threadpool_limits

from layout_engine.kernels.compiled import announcing
from layout_engine.model.dataset import Dataset
from layout_engine.model.options import Options
from layout_engine.views.curves.conditions import well_formedness
from layout_engine.views.curves.document import CurveShare, CurveStatistics, FrameShare
from layout_engine.views.curves.frames import Drawing, draw
from layout_engine.views.watch import Watch


def solve(data: Dataset, view: str, options: Options, watch: Watch) -> CurveShare:
    with (
        threadpool_limits(1, user_api="blas"),  # or rounding would depend on the core count
        announcing(partial(watch.report, 0)),
    ):
        return _solve(data, view, options, watch)


def _solve(data: Dataset, view: str, options: Options, watch: Watch) -> CurveShare:
    frames: list[FrameShare] = []
    before: Drawing | None = None
    for number, frame in enumerate(data.frames):
        message = (
            f"Drawing the curves of {frame.timestamp}" if frame.timestamp else "Drawing curves"
        )
        draft = partial(_share, frames, watch) if frames else None
        watch.report(number / len(data.frames), message, draft)
        if frame.groups:
            before = draw(frame, data, view, options, watch, before if options.warm_start else None)
            frames.append(before.share)
        else:
            frames.append(_blank())
    return _share(frames, watch)


def _blank() -> FrameShare:
    return {
        "curves": {},
        "points": {},
        "names_shown": [],
        "labels": {},
        "helper_zones": [],
        "well_formed": well_formedness({}),
        "remedies": [],
        "statistics": {"seconds": {}},
    }


def _share(frames: list[FrameShare], watch: Watch) -> CurveShare:
    seconds: Counter[str] = Counter()
    for frame in frames:
        seconds.update(frame["statistics"]["seconds"])
    statistics: CurveStatistics = {
        "seconds": dict(seconds),
        "total_seconds": watch.elapsed(),
        "cut_short": watch.expired(),
    }
    return {"frames": list(frames), "statistics": statistics}
