"""This checkout beside another version of the project, on the same data in one run."""

import hashlib
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import NamedTuple

from benchmarks.report import heading, row
from layout_engine.model.dataset import Dataset

ROOT = Path(__file__).parents[2]
LEAST_MOVEMENT = 1e-4  # less than this cannot be seen, and would make a ratio meaningless


class Figures(NamedTuple):
    seconds: float
    cpu_seconds: float
    cost: float
    movement: float


class Version:
    """A process that lays data out with the code in a folder. It starts when first needed."""

    def __init__(self, folder: Path, kept: Path | None = None) -> None:
        self._folder, self._kept = folder, kept
        self._known = json.loads(kept.read_text()) if kept and kept.exists() else {}
        self._process: subprocess.Popen[str] | None = None

    def measure(self, data: Dataset, seeds: Sequence[int], threads: int | None) -> Figures:
        """The means over the seeds."""
        frames = [
            {"timestamp": f["timestamp"], "outside": f["outside"], "groups": f["groups"]}
            for f in data.to_dict()["frames"]
        ]
        record = {"sets": data.sets, "frames": frames}
        runs = [self._run(json.dumps([record, {"seed": s, "threads": threads}])) for s in seeds]
        return Figures(*map(fmean, zip(*runs, strict=True)))

    def close(self) -> None:
        if self._process is not None:
            self._process.communicate()

    def _run(self, job: str) -> Figures:
        key = hashlib.sha256(job.encode()).hexdigest()[:16]
        if key not in self._known:
            self._process = self._process or subprocess.Popen(
                [sys.executable, "-P", Path(__file__).with_name("worker.py")],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
                env=os.environ | {"PYTHONPATH": str(self._folder)},
            )
            assert self._process.stdin and self._process.stdout
            print(job, file=self._process.stdin, flush=True)
            if not (answer := self._process.stdout.readline()):
                sys.exit(f"The version in {self._folder} failed.")
            self._known[key] = json.loads(answer)
            if self._kept:
                self._kept.write_text(json.dumps(self._known))
        return Figures(*self._known[key])


@contextmanager
def versions(commit: str, kept: Path | None) -> Iterator[tuple[Version, Version]]:
    """This checkout and the peer, which is a commit or the folder of another checkout."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(commit).resolve()
        if not (folder / "layout_engine").is_dir():
            folder = Path(scratch)
            archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
            with tarfile.open(fileobj=io.BytesIO(archive)) as files:
                files.extractall(folder, filter="data")
        pair = Version(ROOT), Version(folder, kept)
        try:
            yield pair
        finally:
            for version in pair:
                version.close()


def compare(
    title: str,
    cases: Mapping[str, Dataset],
    pair: tuple[Version, Version],
    seeds: Sequence[int],
    threads: int | None,
) -> None:
    if not cases:
        return
    heading(
        f"{title}: this checkout / the peer",
        *("Data", "Frames", "Seconds", "Sooner", "Less CPU", "Cost", "Movement"),
    )
    ratios = []
    for name, data in cases.items():
        ours, theirs = (version.measure(data, seeds, threads) for version in pair)
        ratios.append(
            Figures(
                theirs.seconds / ours.seconds,
                theirs.cpu_seconds / ours.cpu_seconds,
                ours.cost / theirs.cost,
                max(ours.movement, LEAST_MOVEMENT) / max(theirs.movement, LEAST_MOVEMENT),
            )
        )
        row(
            name,
            len(data.frames),
            f"{ours.seconds:.2f} / {theirs.seconds:.2f}",
            *_cells(ratios[-1]),
        )
    row("Geometric mean", "", "", *_cells(Figures(*map(geometric_mean, zip(*ratios, strict=True)))))


def _cells(ratio: Figures) -> list[str]:
    sooner = [f"{ratio.seconds:.1f}×", f"{ratio.cpu_seconds:.1f}×"]
    return [*sooner, f"{ratio.cost:.3f}", f"{ratio.movement:.2f}"]
