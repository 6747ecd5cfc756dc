"""How late the curved and polygon views are, on inputs that are far too large for the limit.

    python -m benchmarks.time_limits [--limit SECONDS]

A run is on time within the limit, a tenth of it, and a second. Verification is included.
"""

from __future__ import annotations

import argparse
import time

import numpy as np

import layout_engine
from benchmarks.report import header, row
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.watch import GRACE_SECONDS, GRACE_SHARE

CHURN = 0.1  # of the elements get other sets at each timestamp
# view, sets, timestamps, elements, and the sets that an element has on average
CASES = (
    ("curves", 6, 100, 60, 2.4),
    ("dual", 6, 100, 600, 2.4),
    ("curves", 8, 1, 2000, 4),
    ("dual", 8, 20, 2000, 4),
    ("polygons", 5, 1, 20_000, 2),
    ("polygons", 5, 5, 20_000, 2),
    ("polygons", 5000, 1, 10_000, 1),
    ("polygons", 40, 100, 100, 1.5),
)


def generated(sets: int, timestamps: int, elements: int, memberships: float) -> Dataset:
    rng, names = np.random.default_rng(0), tuple(f"Set {i}" for i in range(sets))

    def drawn() -> list[str]:
        return [names[i] for i in np.flatnonzero(rng.random(sets) < memberships / sets)]

    members, frames = {f"Element {i}": drawn() for i in range(elements)}, []
    for number in range(timestamps):
        frames.append(Frame.of(str(number), members))
        members = {e: drawn() if rng.random() < CHURN else own for e, own in members.items()}
    return Dataset(names, tuple(frames))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=3.0)
    limit = parser.parse_args().limit
    for view in ("curves", "polygons"):
        layout_engine.layout("∅ a b ab", view=view)  # loads the compiled code
    print(f"On time up to {limit * (1 + GRACE_SHARE) + GRACE_SECONDS:g} s")
    header("View", "Sets", "Timestamps", "Elements", "Seconds", "Notice")
    for view, *sizes, memberships in CASES:
        data = generated(*sizes, memberships)
        started = time.perf_counter()
        notices = layout_engine.layout(data, view=view, time_limit=limit).notices
        seconds = time.perf_counter() - started
        early = [n.partition(", so ")[2].partition(".")[0] for n in notices if "end early" in n]
        row(view, *(f"{size:,}" for size in sizes), f"{seconds:.1f}", *(early or [""]))


if __name__ == "__main__":
    main()
