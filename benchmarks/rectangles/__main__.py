"""python -m benchmarks.rectangles --static FILES --temporal FILES --large FILES [--only ...]"""

import argparse
import os
from pathlib import Path

import layout_engine
from benchmarks.rectangles import alone, beside_peer

SECTIONS = ("files", "first-run", "static", "steadiness", "paper", "scale")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for kind in ("static", "temporal", "large"):
        parser.add_argument(f"--{kind}", type=Path, nargs="*", default=[], metavar="FILE")
    parser.add_argument("--only", nargs="*", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--static-seconds", type=float, default=30, help="the peer's, a file")
    parser.add_argument("--frame-seconds", type=float, default=15, help="the peer's, a frame")
    given = parser.parse_args()
    print(f"{os.cpu_count()} cores")
    for solver in ("search", "gurobi"):  # neither side is timed on its imports
        layout_engine.layout({"A": ["x", "y"], "B": ["y", "z"]}, solver=solver)
    sections = {
        "files": lambda: alone.files(given.static + given.temporal),
        "first-run": alone.first_run,
        "static": lambda: beside_peer.speed_and_quality(given.static, given.static_seconds),
        "steadiness": lambda: beside_peer.steadiness(given.temporal, given.frame_seconds),
        "paper": lambda: beside_peer.steadiness(given.temporal, given.frame_seconds, stillness=1),
        "scale": lambda: alone.scale(given.large),
    }
    for name in given.only:
        sections[name]()


if __name__ == "__main__":
    main()
