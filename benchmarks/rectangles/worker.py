"""Times layouts for `beside_commit`. It runs under any version, so it uses public names alone.

Each line of standard input is a dataset with keywords, and is answered by one line of figures.
"""

import json
import sys
import time

import layout_engine


def main() -> None:
    layout_engine.layout({"A": ["x", "y"], "B": ["y", "z"]})  # no side is timed on its imports
    for line in sys.stdin:
        record, keywords = json.loads(line)
        data = layout_engine.Dataset.from_dict(record)
        started, started_cpu = time.perf_counter(), time.process_time()
        result = layout_engine.layout(data, **keywords)
        seconds, cpu = time.perf_counter() - started, time.process_time() - started_cpu
        statistics = json.loads(json.dumps(result.to_dict()["statistics"]))
        print(json.dumps([seconds, cpu, statistics["cost"], statistics["movement"]]), flush=True)


if __name__ == "__main__":
    main()
