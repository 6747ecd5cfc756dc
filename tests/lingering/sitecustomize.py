"""With this folder on PYTHONPATH, an engine never ends a run of LONG timestamps until Stop.

Tests that interrupt a run thus do not race with it. The layout itself is real.
"""

import sys
import time

LONG = 11


def linger():
    from dashboard.jobs import solving
    from layout_engine import Progress, layout

    def lingering(data, *, progress, stop, **options):
        solved = layout(data, progress=progress, stop=stop, **options)
        while len(solved.to_dict()["frames"]) == LONG and not stop():
            progress(Progress(0.9, "Improving", solved.to_dict))
            time.sleep(0.3)
        return solved

    solving.layout = lingering


if __name__ == "sitecustomize" and "--multiprocessing-fork" in sys.orig_argv:
    linger()
