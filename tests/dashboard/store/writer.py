"""Saves large results as a job does, and prints each finished run, until it is killed."""

import random

from dashboard.settings import Settings
from dashboard.store import queue, runs
from dashboard.store.database import Database
from dashboard.store.packing import pack
from dashboard.store.schema import new_id

if __name__ == "__main__":
    database = Database(Settings.from_environment())
    noise = random.Random(0).randbytes(500_000).hex()
    first, second, last = (pack({"revision": n, "noise": noise}) for n in (1, 2, 3))
    for _ in range(200):
        runs.submit(database, runs.Order("ann", "data", {}, new_id()), 100)
        run = queue.claim(database, None)
        queue.write(database, run, first)
        queue.write(database, run, second)
        queue.write(database, run, last, state="done")
        print(run.id, flush=True)
