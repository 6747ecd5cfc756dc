"""From a large file to a fitted, weighted figure, beside `pandas.read_csv` of the same file.

python -m benchmarks.large_files [CSV ...]

Without files, it writes histories of one and of ten million rows. A file of one's own has the
columns customer, month, product and revenue.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.report import header, peak_megabytes, row

_ROWS = (1_000_000, 10_000_000)
_SPELLS = 900_000
_MONTHS = [f"{2024 + month // 12}-{month % 12 + 1:02}" for month in range(24)]
_PRODUCTS = {"Mail": 0.85, "Backup": 0.3, "Phone": 0.2, "Chat": 0.12, "Vault": 0.08, "Sign": 0.05}
_SEGMENTS = {"Small": 0.8, "Medium": 0.16, "Enterprise": 0.04}
_CHANGING = 0.05  # share of the customers who choose their products anew in a month


def _write_history(path: Path, rows: int) -> None:
    import pyarrow as pa
    import pyarrow.csv

    random, shares = np.random.default_rng(0), np.array(list(_PRODUCTS.values()))
    customers = round(rows / len(_MONTHS) / shares.sum())
    names = pa.array([f"C{number:07}" for number in range(customers)])
    segments = random.choice(len(_SEGMENTS), customers, p=list(_SEGMENTS.values()))
    seats = 6.0**segments * random.uniform(1, 3, customers)
    held, months = random.random((customers, len(shares))) < shares, []
    for month in _MONTHS:
        changing = random.random(customers) < _CHANGING
        held[changing] = random.random((int(changing.sum()), len(shares))) < shares
        who, what = np.nonzero(held)
        columns = {
            "customer": names.take(who),
            "month": pa.repeat(month, len(who)),
            "product": pa.array(list(_PRODUCTS)).take(what),
            "segment": pa.array(list(_SEGMENTS)).take(segments[who]),
            "revenue": (seats[who] * (what + 5)).round(2),
        }
        months.append(pa.table(columns))
    options = pyarrow.csv.WriteOptions(quoting_style="none")
    pyarrow.csv.write_csv(pa.concat_tables(months), path, options)


def _write_spells(path: Path) -> None:
    import pandas as pd

    random = np.random.default_rng(0)
    start = 2010 + random.integers(12, size=_SPELLS)
    columns = {
        "customer": [f"C{number // 3:07}" for number in range(_SPELLS)],
        "product": random.choice(list(_PRODUCTS), _SPELLS),
        "start": start,
        "end": start + random.integers(4, size=_SPELLS),
        "revenue": random.integers(5, 500, _SPELLS),
    }
    pd.DataFrame(columns).to_csv(path, index=False)


def _as_parquet(source: Path, target: Path) -> int:
    """Gives the number of rows."""
    import pyarrow.csv
    import pyarrow.parquet

    pyarrow.parquet.write_table(table := pyarrow.csv.read_csv(source), target)
    return int(table.num_rows)


def _pandas(path: str) -> Callable[[], object]:
    import pandas as pd

    return lambda: pd.read_csv(path)


def _reading(path: str) -> Callable[[], object]:
    import layout_engine

    layout_engine.read("subscriptions")
    return lambda: layout_engine.read(path, weight_column="revenue", unit="$")


def _figure(path: str) -> Callable[[], object]:
    import layout_engine

    def draw(source: str) -> None:
        data = layout_engine.read(source, weight_column="revenue", unit="$")
        with TemporaryDirectory() as folder:
            layout_engine.layout(data, fit=True).save(Path(folder) / "figure.svg")

    draw("subscriptions")  # so that the kernels are loaded
    return lambda: draw(path)


_TASKS = {"pandas": _pandas, "reading": _reading, "figure": _figure}


def _measured(task: str, path: Path) -> tuple[float, float, float]:
    """Seconds, CPU seconds and peak megabytes, in a process of its own, without its imports."""
    command = [sys.executable, "-m", __spec__.name, "--task", task, str(path)]
    seconds, cpu, megabytes = json.loads(subprocess.check_output(command))
    return seconds, cpu, megabytes


def _run(task: str, path: str) -> None:
    work = _TASKS[task](path)
    started, cpu = time.perf_counter(), time.process_time()
    work()
    print(json.dumps([time.perf_counter() - started, time.process_time() - cpu, peak_megabytes()]))


def _compare(source: Path, folder: Path) -> None:
    rows = _as_parquet(source, parquet := folder / "table.parquet")
    peer = _measured("pandas", source)
    cases = {
        "pandas.read_csv": peer,
        "CSV to dataset": _measured("reading", source),
        "CSV to figure": _measured("figure", source),
        "Parquet to figure": _measured("figure", parquet),
    }
    for name, (seconds, cpu, megabytes) in cases.items():
        ratios = f"{seconds / peer[0]:.1f}", f"{megabytes / peer[2]:.2f}"
        row(f"{rows:,}", name, f"{seconds:.1f}", f"{cpu:.1f}", f"{megabytes:,.0f}", *ratios)


def main() -> None:
    if sys.argv[1:2] == ["--task"]:
        return _run(*sys.argv[2:])
    print(f"On {os.cpu_count()} cores.")
    header(
        "Rows", "What", "Seconds", "CPU seconds", "Peak MB", "Times the time", "Times the memory"
    )
    with TemporaryDirectory() as name:
        folder = Path(name)
        for path in sys.argv[1:]:
            _compare(Path(path), folder)
        if sys.argv[1:]:
            return None
        for rows in _ROWS:
            _write_history(folder / "history.csv", rows)
            _compare(folder / "history.csv", folder)
        _write_spells(spells := folder / "spells.csv")
        seconds, cpu, megabytes = _measured("reading", spells)
        row(
            f"{_SPELLS:,}",
            "Spells to dataset",
            f"{seconds:.1f}",
            f"{cpu:.1f}",
            f"{megabytes:,.0f}",
            "",
            "",
        )
    return None


if __name__ == "__main__":
    main()
