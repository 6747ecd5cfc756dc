"""python -m benchmarks.rectangles --static FILES --temporal FILES --large FILES [--only ...]"""

import argparse
from pathlib import Path

import layout_engine
from benchmarks.rectangles import alone, beside_commit, beside_peer, cases
from layout_engine.kernels.cores import usable_cores

SECTIONS = ("files", "first-run", "limits", "commit", "static", "steadiness", "paper", "scale")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for kind in ("static", "temporal", "long", "large"):
        parser.add_argument(f"--{kind}", type=Path, nargs="*", default=[], metavar="FILE")
    parser.add_argument("--only", nargs="*", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--static-seconds", type=float, default=30, help="the peer's, a file")
    parser.add_argument("--frame-seconds", type=float, default=15, help="the peer's, a frame")
    parser.add_argument("--commit", default="HEAD", help="to run beside, or a checkout's folder")
    parser.add_argument("--seeds", type=int, default=1, help="how many, beside the commit")
    parser.add_argument("--threads", type=int, help="of both sides, beside the commit")
    parser.add_argument(
        "--keep", type=Path, help="a file that keeps the commit's figures for reuse"
    )
    given = parser.parse_args()
    print(f"{usable_cores()} cores")
    for solver in ("search", "gurobi"):  # neither side is timed on its imports
        layout_engine.layout({"A": ["x", "y"], "B": ["y", "z"]}, solver=solver)
    sections = {
        "files": lambda: alone.files(given.static + given.temporal),
        "first-run": alone.first_run,
        "limits": alone.time_limits,
        "commit": lambda: _beside_commit(given),
        "static": lambda: beside_peer.speed_and_quality(given.static, given.static_seconds),
        "steadiness": lambda: beside_peer.steadiness(given.temporal, given.frame_seconds),
        "paper": lambda: beside_peer.steadiness(given.temporal, given.frame_seconds, stillness=1),
        "scale": lambda: alone.scale(given.large),
    }
    for name in given.only:
        sections[name]()


def _beside_commit(given: argparse.Namespace) -> None:
    usual, long = ({p.stem: cases.from_file(p) for p in ps} for ps in (given.temporal, given.long))
    if long:
        long["400 elements, generated"] = cases.drifting(400, frames=40, sets=7, seed=0)
    with beside_commit.versions(given.commit, given.keep) as pair:
        for title, data in ("Timelines", usual), ("Long timelines", long):
            beside_commit.compare(title, data, pair, range(given.seeds), given.threads)


if __name__ == "__main__":
    main()
