"""The polygon view's time and quality beside XGI's spring layout, and at ten times the size.

python -m benchmarks.polygons [hypergraph files]

Without files it takes the bundled example. The largest file is also laid out jointly, and as ten
copies that are linked into one piece.
"""

from __future__ import annotations

import os
import random
import sys
import time
from importlib.util import find_spec

import layout_engine
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.document import Figures
from layout_engine.views.polygons.measure import figures
from layout_engine.views.polygons.sides import side

COPIES = 10
COLUMNS = (
    *("data", "vertices, sets", "view", "seconds", "XGI's seconds", "ratio"),
    *("start: overlaps, strays, regularity", "final", "XGI"),
)


def members(data: Dataset, view: str) -> dict[str, list[str]]:
    """The polygons of a view of the first frame."""
    own = {e: data.ordered(g.sets) for g in data.frames[0].groups for e in g.elements}
    if view == "dual":
        return own
    sets: dict[str, list[str]] = {}
    for element, names in own.items():
        for name in names:
            sets.setdefault(name, []).append(element)
    return sets


def enlarged(data: Dataset) -> Dataset:
    """Copies of the data, each tied to an earlier one by a set of two."""
    rng, own = random.Random(0), members(data, "dual")
    rows = {f"{e}/{k}": [f"{s}/{k}" for s in own[e]] for k in range(COPIES) for e in own}
    for copy in range(1, COPIES):
        for end in (copy, rng.randrange(copy)):
            rows[f"{rng.choice(list(own))}/{end}"].append(f"link {copy}")
    sets = tuple(dict.fromkeys(name for names in rows.values() for name in names))
    return Dataset(sets, (Frame.of("", rows),), name=f"{COPIES} × {data.name}")


def spring(data: Dataset, view: str) -> tuple[float, Figures]:
    """The seconds and the figures of XGI's layout."""
    import xgi

    hypergraph = xgi.Hypergraph(members(data, view))
    started = time.perf_counter()
    found = xgi.barycenter_spring_layout(hypergraph, seed=0)
    seconds = time.perf_counter() - started
    points = {name: (1e4 * point).tolist() for name, point in found.items()}
    drawn = {"vertices": points, "dual_vertices": points}
    return seconds, figures(side(view, data, data.frames[0], drawn))


def quality(found: Figures) -> str:
    return ", ".join(str(found[key]) for key in ("overlaps", "strays", "regularity"))


def run(data: Dataset, mode: str, peer: bool) -> float:
    """Print a row for each optimised view, and return the seconds."""
    started = time.perf_counter()
    statistics = layout_engine.layout(data, view="polygons", polygons=mode).to_dict()["statistics"]
    seconds = time.perf_counter() - started
    for view, final in statistics["final"].items():
        times, theirs = ["", ""], ""
        if peer:
            other, found = spring(data, view)
            times, theirs = [f"{other:.2f}", f"{seconds / other:.1f}"], quality(found)
        size = f"{len(data.elements)}, {len(data.sets)}"
        title = view if mode == view else f"{view}, jointly"
        ours = quality(statistics["start"][view]), quality(final)
        cells = [data.name, size, title, f"{seconds:.2f}", *times, *ours, theirs]
        print("|", " | ".join(cells), "|", flush=True)
    return seconds


def main() -> None:
    read = (layout_engine.read(source) for source in sys.argv[1:] or ["films"])
    files = sorted(
        (d.select(timestamps=d.timestamps[:1]) for d in read), key=lambda d: len(d.elements)
    )
    peer = find_spec("xgi") is not None
    layout_engine.layout("films", view="polygons")  # compiles, or loads what is compiled
    print(f"{os.cpu_count()} cores, of which the layout uses one.")
    print("" if peer else "XGI is not installed: install the extra `bench`.\n")
    print("|", " | ".join(COLUMNS), "|\n" + "|---" * len(COLUMNS) + "|")
    seconds = [run(data, "primal", peer) for data in files]
    run(files[-1], "joint", peer)
    growth = run(enlarged(files[-1]), "primal", peer) / seconds[-1]
    print(f"\n{COPIES} times the size takes {growth:.1f} times as long.")


if __name__ == "__main__":
    main()
