"""Reading takes time and memory in proportion to the file, and refusals are quick.

python -m benchmarks.reading [data paths]
"""

from __future__ import annotations

import gzip
import io
import json
import os
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import pandas as pd
import xlsxwriter

import layout_engine
from benchmarks import report
from layout_engine.readers.limits import MAX_ROWS, MEGABYTE

_SETS = [f"Set {letter}" for letter in "ABCDEFGHIJ"]
_ROWS = 1_000_000
_YEARS = 10
_GROWTH = 10  # the large file of each form has so many times the rows of the small one


def _memberships(rows: int) -> Iterator[tuple[str, int, list[int]]]:
    random = Random(0)
    for row in range(rows):
        yield f"Element {row // _YEARS}", 2000 + row % _YEARS, random.choices((0, 1), k=len(_SETS))


def _matrix(rows: int) -> bytes:
    lines = (f"{e}_{t},{','.join(map(str, flags))}" for e, t, flags in _memberships(rows))
    return "\n".join([",".join(["Name", *_SETS]), *lines]).encode()


def _long(rows: int) -> bytes:
    lines = (f"{e},{_SETS[sum(flags) % len(_SETS)]},{t}" for e, t, flags in _memberships(rows))
    return "\n".join(["Element,Set,Year", *lines]).encode()


def _cluttered(rows: int) -> bytes:
    """A long table beside thirty columns of amounts, ratings and remarks."""
    random = Random(0)
    top, *lines = _long(rows).decode().split("\n")
    kinds = {"amount": 10_000, "rating": 5, "remark": 10_000}

    def clutter() -> Iterator[str]:
        for kind, values in kinds.items():
            lead = "see file " * (kind == "remark")
            yield from (f"{lead}{2 + random.randrange(values)}" for _ in range(10))

    header = ",".join([top, *(f"{kind} {letter}" for kind in kinds for letter in "abcdefghij")])
    return "\n".join([header, *(",".join([line, *clutter()]) for line in lines)]).encode()


def _spells(rows: int) -> bytes:
    """Each element has spells in three sets, of one to four years."""
    random = Random(0)
    starts = ((row, 2000 + random.randrange(_YEARS)) for row in range(rows))
    lines = (
        f"Element {row // 3},{_SETS[row % len(_SETS)]},{start},{start + random.randrange(4)}"
        for row, start in starts
    )
    return "\n".join(["Name,Group,From,To", *lines]).encode()


def _workbook(rows: int) -> bytes:
    with xlsxwriter.Workbook(packed := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Name", "Year", *_SETS])
        for row, (element, year, flags) in enumerate(_memberships(rows), 1):
            sheet.write_row(row, 0, [element, year, *flags])
    return packed.getvalue()


def _stray(row: int, column: int) -> bytes:
    with xlsxwriter.Workbook(packed := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Name", *_SETS])
        for place, (element, year, flags) in enumerate(_memberships(100), 1):
            sheet.write_row(place, 0, [f"{element}_{year}", *flags])
        sheet.write(row, column, "checked")
    return packed.getvalue()


def _hif(rows: int) -> bytes:
    incidences = [{"edge": _SETS[row % len(_SETS)], "node": row // 3} for row in range(rows)]
    return json.dumps({"incidences": incidences}).encode()


_FORMS: dict[str, tuple[Callable[[int], bytes], int]] = {  # name -> writer, rows of the large file
    "matrix CSV": (_matrix, _ROWS),
    "long CSV": (_long, _ROWS),
    "long CSV, 30 useless columns": (_cluttered, 100_000),
    "spells CSV": (_spells, _ROWS),
    "matrix XLSX": (_workbook, 30_000),
    "HIF": (_hif, 500_000),
}


def _seconds(function: Callable[[io.BytesIO], object], raw: bytes, repeat: bool = False) -> float:
    """With `repeat`, the least of three."""
    times = []
    for _ in range(3 if repeat else 1):
        started = time.process_time()
        function(io.BytesIO(raw))
        times.append(time.process_time() - started)
    return min(times)


def _peak_megabytes(raw: bytes) -> float:
    tracemalloc.start()
    layout_engine.read(io.BytesIO(raw))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / MEGABYTE


def _refuse(file: io.BytesIO) -> None:
    with suppress(layout_engine.InputError):
        layout_engine.read(file)
        raise SystemExit("A file beyond the limits was read.")


def main() -> None:
    print(f"CPU seconds, on {os.cpu_count()} cores. pandas only parses; it finds no memberships.\n")
    print("| Form | Rows | MB | Seconds | Stated | Times pandas.read_csv | Peak memory, MB |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    layout_engine.read(io.BytesIO(_long(_ROWS // 50)))  # imports are not reading
    for name, (write, most) in _FORMS.items():
        said: Mapping[str, Any] = {}
        for rows in (most // _GROWTH, most):
            raw, small = write(rows), rows < most
            seconds = _seconds(layout_engine.read, raw, small)
            said = layout_engine.read(io.BytesIO(raw)).reading if small else said
            stated = _seconds(partial(layout_engine.read, **said), raw, small)
            peer = f"{seconds / _seconds(pd.read_csv, raw, small):.1f}" if "CSV" in name else ""
            memory = f"{_peak_megabytes(raw):.0f}" if small else ""  # tracing is slow
            size = len(raw) / MEGABYTE
            report.row(
                name, f"{rows:,}", f"{size:.1f}", f"{seconds:.2f}", f"{stated:.2f}", peer, memory
            )

    print("\n| File | Seconds |\n|---|--:|")
    refused = {
        "26 million rows": b"Name,A\n" + b"a,1\n" * (MAX_ROWS + _ROWS),
        "gzip of 2 GB": gzip.compress(b"a,1\n" * (MEGABYTE // 4)) * 2048,
        "workbook with a cell in column XFD": _stray(1, 16_383),
        "JSON a million levels deep": b"[" * 1_000_000,
    }
    for name, raw in refused.items():
        print(f"| refused: {name} | {_seconds(_refuse, raw):.2f} |")
    far = _seconds(layout_engine.read, _stray(999_000, 48))
    print(f"| read: workbook with a cell in row 999,001 | {far:.2f} |")
    for path in map(Path, sys.argv[1:]):
        print(f"| {path.name} | {_seconds(layout_engine.read, path.read_bytes()):.3f} |")


if __name__ == "__main__":
    main()
