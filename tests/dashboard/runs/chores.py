"""Heavy functions for test_tasks.py. Engines import them by this module's name."""

import os
import time
from pathlib import Path

from dashboard import runs
from dashboard.settings import MEGABYTE
from layout_engine import InputError


@runs.heavy("Copying")
def copy(file_id):
    return os.getpid(), runs.add_file(runs.file(file_id).upper())


@runs.heavy("Waiting")
def wait(gate):
    while not Path(gate).exists():
        runs.progress(0.5, str(os.getpid()))
        time.sleep(0.02)
    return runs.File("東京.txt", b"opened", "A note")


@runs.heavy("Failing")
def fail(expected):
    raise InputError("Row 3 is odd.") if expected else KeyError("a secret")


@runs.heavy("Growing")
def grow():
    held = []
    for _ in range(200):
        held.append(b"x" * 10 * MEGABYTE)
        time.sleep(0.005)
