"""The time, size and memory of exports of Europe, and of movies of a longer history.

Usage: python -m benchmarks.exports. It fails if a movie misses an aim.
"""

from __future__ import annotations

import json
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import layout_engine
from benchmarks.report import heading, peak_megabytes, row

_MOST_SECONDS, _MOST_MEGABYTES = 15, 5
_REPEATS = 6  # of Europe's timestamps, in the longer history
_MOST_GROWTH = 1.25  # of the peak memory, which includes the longer layout and the longer file
_MOVIES = ("gif", "mp4")


def _export(source: Path, name: str, options: dict[str, object]) -> tuple[float, float, float]:
    result, target = layout_engine.Layout.load(source), source.with_name(name)
    start = time.perf_counter()
    result.save(target, **options)
    return time.perf_counter() - start, target.stat().st_size / 1e6, peak_megabytes()


def measured(label: str, source: Path, extension: str, **options: object) -> tuple[float, ...]:
    """Seconds, and the megabytes of the file and of the peak memory, in a process of its own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        seconds, size, peak = pool.submit(_export, source, f"out.{extension}", options).result()
    row(label, f"{seconds:.1f} s", f"{size:.2f} MB", f"{peak:.0f} MB")
    return seconds, size, peak


def main() -> int:
    document = dict(layout_engine.layout("europe").to_dict())
    del document["statistics"]
    frames = [{**f, "timestamp": str(i)} for i, f in enumerate(document["frames"] * _REPEATS)]
    met = []
    with TemporaryDirectory() as folder:
        europe, longer = Path(folder, "europe.json"), Path(folder, "longer.json")
        europe.write_text(json.dumps(document))
        longer.write_text(json.dumps({**document, "frames": frames}))
        columns = ("Export", "Time", "File", "Peak memory")
        heading("Europe, 8 timestamps", *columns)
        measured("PDF on A4", europe, "pdf", page="a4")
        measured("PDF of one timestamp, 89 mm", europe, "pdf", width="89mm", timestamp="2020")
        measured("PDF, 183 mm", europe, "pdf", width="183mm")
        for extension in ("svg", "png"):
            measured(extension.upper(), europe, extension)
        for extension in _MOVIES:
            seconds, size, _ = measured(f"{extension.upper()}, 1280 pixels wide", europe, extension)
            met += [seconds <= _MOST_SECONDS, size <= _MOST_MEGABYTES]
        heading("Memory of movies with short transitions", *columns)
        for extension in _MOVIES:
            few, many = (
                measured(
                    f"{extension.upper()}, {count} timestamps",
                    source,
                    extension,
                    hold=0.2,
                    transition=0.12,
                )[2]
                for count, source in ((len(frames) // _REPEATS, europe), (len(frames), longer))
            )
            met.append(many <= _MOST_GROWTH * few)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
