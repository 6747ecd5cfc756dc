"""python -m benchmarks.rectangles --static FILES --temporal FILES --large FILES [--only ...]"""

import argparse
from importlib import import_module
from pathlib import Path
from types import ModuleType

import layout_engine
from benchmarks.rectangles import again, alone
from layout_engine.kernels.cores import usable_cores

SECTIONS = (
    "files",
    "first-run",
    "limits",
    "packing",
    "extending",
    "static",
    "steadiness",
    "paper",
    "scale",
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for kind in ("static", "temporal", "large"):
        parser.add_argument(f"--{kind}", type=Path, nargs="*", default=[], metavar="FILE")
    parser.add_argument("--only", nargs="*", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--static-seconds", type=float, default=30, help="the peer's, a file")
    parser.add_argument("--frame-seconds", type=float, default=15, help="the peer's, a frame")
    given = parser.parse_args()
    print(f"{usable_cores()} cores")
    for solver in ("search", "gurobi"):  # neither side is timed on its imports
        layout_engine.layout({"A": ["x", "y"], "B": ["y", "z"]}, solver=solver)
    sections = {
        "files": lambda: alone.files(given.static + given.temporal),
        "first-run": alone.first_run,
        "limits": alone.time_limits,
        "packing": again.packing,
        "extending": again.extending,
        "static": lambda: _peer().speed_and_quality(given.static, given.static_seconds),
        "steadiness": lambda: _peer().steadiness(given.temporal, given.frame_seconds),
        "paper": lambda: _peer().steadiness(given.temporal, given.frame_seconds, stillness=1),
        "scale": lambda: alone.scale(given.large),
    }
    for name in given.only:
        sections[name]()


def _peer() -> ModuleType:
    """It needs the extra `bench`, which the other sections do without."""
    return import_module("benchmarks.rectangles.beside_peer")


if __name__ == "__main__":
    main()
