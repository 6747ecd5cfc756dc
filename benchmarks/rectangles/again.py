"""Working on from a solved layout: packing it, extending it, and meeting a new wish."""

import time
from collections.abc import Callable
from functools import partial
from statistics import median

import layout_engine
from benchmarks.rectangles.cases import drifting, lengthened
from benchmarks.report import heading, row
from layout_engine.views.packing import Needs, Size
from layout_engine.views.registry import VIEWS

_REPEATS = 5
_WISHES = ("EU left of NATO", "NATO left of EU", "EFTA below EU", "Benelux right of EFTA")
# Of one diagram at 6 pt, in units.
_ROOMS = {
    "One at 89 mm": ([Size(539)], (6,)),
    "All at 183 mm, 2 columns": ([Size(546)], None),
    "All at 183 mm, 3 columns": ([Size(356)], None),
    "All at 183 mm within 247 mm, any columns": (
        [Size(261, 586), Size(356, 400), Size(546, 256)],
        None,
    ),
}


def _seconds(work: Callable[[], object], repeats: int = _REPEATS) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return median(times)


def packing() -> None:
    view, europe = VIEWS["rectangles"], layout_engine.layout("europe").to_dict()
    heading("Packing Europe", "Measure", "Diagram (units)", "Cards", "Time (s)")
    for name, (rooms, frames) in _ROOMS.items():
        pack = partial(view.packed, europe, rooms, Needs(frames))
        result = pack()
        assert result is not None
        size = f"{result.size.width:.0f} \N{MULTIPLICATION SIGN} {result.size.height:.0f}"
        row(name, size, result.document["cards"], f"{_seconds(pack):.2f}")
    levels = len(view.levels(europe)) - 1
    row(
        "A level of the Overview",
        "",
        "counts",
        f"{_seconds(lambda: view.levels(europe)) / levels:.2f}",
    )


def extending() -> None:
    europe = layout_engine.read("europe")
    cases = {
        "Europe, forth and back": lengthened(europe, 7).select(timestamps=map(str, range(51))),
        "400 elements, generated": drifting(400, frames=51, sets=7, seed=0),
    }
    heading("Adding one timestamp to 50", "Data", "All anew (s)", "Extended (s)", "Ratio")
    for name, data in cases.items():
        earlier = layout_engine.layout(data, until="49")
        anew = _seconds(partial(layout_engine.layout, data), 3)
        extended = _seconds(partial(layout_engine.layout, data, extend=earlier), 3)
        row(name, f"{anew:.2f}", f"{extended:.2f}", f"{extended / anew:.2f}")
    earlier = layout_engine.layout(europe)
    heading("A new wish for Europe", "Wish", "Time (s)")
    for wish in _WISHES:
        work = partial(layout_engine.layout, europe, extend=earlier, place=[wish])
        row(wish, f"{_seconds(work, 3):.2f}")
