"""How many cores this process may use, which in a container is fewer than the machine has."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

_V1_FILES = ("quota", "period")


def usable_cores(root: Path = Path("/")) -> int:
    """The least of the CPU affinity and of the cgroups' quotas, rounded up."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min([allowed or 1, *map(math.ceil, _quotas(root))]))


def _quotas(root: Path) -> Iterator[float]:
    """In cores, of the process's cgroup and of each one above it. A container may see its own
    cgroup mounted as the top one, so folders that are missing do no harm.
    """
    mounts = root / "sys/fs/cgroup"
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, name = line.split(":", 2)
        group = PurePosixPath(name.lstrip("/"))
        for folder in (group, *group.parents):
            if not controllers:  # version 2
                words = _text(mounts / folder / "cpu.max").split()
            elif "cpu" in controllers.split(","):
                words = [_text(mounts / "cpu" / folder / f"cpu.cfs_{n}_us") for n in _V1_FILES]
            else:
                break
            if len(words) == 2 and all(word.isdecimal() and int(word) for word in words):
                yield int(words[0]) / int(words[1])


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:
        return ""
