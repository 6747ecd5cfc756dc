"""Speed and quality of the curved views.

    python -m benchmarks.curves [--view curves|dual] [--sample N] [DATA ...]

Each data file (or the bundled animals) is timed on one core. The families of descriptions are
then spread over all cores. Every figure is read from the finished curves' coordinates.
"""

from __future__ import annotations

import argparse
import os
import random
import statistics
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import combinations
from multiprocessing import get_context
from pathlib import Path
from string import ascii_lowercase

import numpy as np
import shapely

import layout_engine
from benchmarks.report import header, row
from layout_engine.model.dataset import Dataset
from layout_engine.readers.formats.description import read_description
from layout_engine.views.curves import regions
from layout_engine.views.curves.document import CurveDocument

VIEWS = ("curves", "dual")
REPEATS = 3
SEED = 0
COUNTS = ("Misplaced", "Empty zones", "Split zones", "Split sets")


def venn(sets: int) -> list[str]:
    letters = ascii_lowercase[:sets]
    return ["".join(zone) for rank in range(sets) for zone in combinations(letters, rank + 1)]


def three_set_descriptions() -> list[str]:
    return [" ".join(zones) for size in range(7) for zones in combinations(venn(3), size + 1)]


def sampled_descriptions(count: int) -> list[str]:
    """Descriptions on four to six sets, with any number of zones from that of the sets to all."""
    rng, found = random.Random(SEED), []
    while len(found) < count:
        sets = rng.randint(4, 6)
        zones = rng.sample(venn(sets), rng.randint(sets, 2**sets - 1))
        if len(set("".join(zones))) == sets:
            found.append(" ".join(zones))
    return found


def figures(document: CurveDocument) -> dict[str, float]:
    """The COUNTS of the first frame, and its smallest filled zone as a share of the diagram."""
    frame = document["frames"][0]
    truth = {e: frozenset(group["sets"]) for group in frame["groups"] for e in group["elements"]}
    found = regions.sets_at(frame["curves"], np.array([frame["points"][e] for e in truth]))
    pieces = regions.zones(frame["curves"])
    areas = {zone: shapely.area(each).sum() for zone, each in pieces.items()}
    shapes = [regions.region(rings) for rings in frame["curves"].values()]
    return {
        "Misplaced": sum(a != b for a, b in zip(found, truth.values(), strict=True)),
        "Empty zones": len(pieces.keys() - truth.values()),
        "Split zones": sum(len(each) > 1 for each in pieces.values()),
        "Split sets": int((shapely.get_num_geometries(shapes) > 1).sum()),
        "Smallest": min(areas[zone] for zone in truth.values()) / sum(areas.values()),
    }


def _described(view: str, description: str) -> dict[str, float]:
    return figures(layout_engine.layout(read_description(description), view=view).to_dict())


def _timed(data: Dataset, view: str) -> tuple[float, CurveDocument]:
    seconds = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        document = layout_engine.layout(data, view=view).to_dict()
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds), document


def _files(sources: Sequence[str], views: Sequence[str]) -> None:
    header("Data", "View", "Seconds", *COUNTS, "Smallest filled zone")
    for source in sources:
        for view in views:
            seconds, document = _timed(layout_engine.read(source), view)
            found = figures(document)
            counts = (found[name] for name in COUNTS)
            row(Path(source).stem, view, f"{seconds:.2f}", *counts, f"{found['Smallest']:.1%}")


def _families(sample: int, views: Sequence[str]) -> None:
    families = {
        "All on three sets": three_set_descriptions(),
        "Venn diagrams of four and five sets": [" ".join(venn(4)), " ".join(venn(5))],
        "Seeded sample on four to six sets": sampled_descriptions(sample),
    }
    header("Descriptions", "View", "Number", *(f"With {name.lower()}" for name in COUNTS))
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for title, descriptions in families.items():
            for view in views:
                found = list(pool.map(partial(_described, view), descriptions))
                row(title, view, len(found), *(sum(f[c] > 0 for f in found) for c in COUNTS))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="*", default=["animals"])
    parser.add_argument("--view", choices=VIEWS, help="only this view")
    parser.add_argument("--sample", type=int, default=200, help="descriptions on four to six sets")
    arguments = parser.parse_args()
    views = [arguments.view] if arguments.view else VIEWS
    layout_engine.layout("∅ a b c ab bc", view="curves")  # loads the compiled code
    print(f"{os.cpu_count()} cores; seconds are the median of {REPEATS} runs, with verification")
    _files(arguments.data, views)
    _families(arguments.sample, views)


if __name__ == "__main__":
    main()
