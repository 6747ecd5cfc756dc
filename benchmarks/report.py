"""What the benchmarks share: peak memory, and tables that print as they fill."""

import resource
import sys
from pathlib import Path


def peak_megabytes() -> float:
    """On Linux, `ru_maxrss` starts at the parent's peak, so the process's own is read instead."""
    if sys.platform == "linux":
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}")
    header(*columns)
