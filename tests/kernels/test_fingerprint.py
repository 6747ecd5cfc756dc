import importlib
import sys
from pathlib import Path

import pytest

from layout_engine.kernels.fingerprint import fingerprint
from layout_engine.views.rectangles.search.annealing import anneal, compaction

FILES = {
    "__init__": "",
    "sizes": "GAP = 8",
    "records": (
        "from typing import NamedTuple\nclass Box(NamedTuple):\n    low: int\n    high: int"
    ),
    "steps": (
        "from layout_engine.kernels.compiled import inlined\n"
        "@inlined\ndef twice(x):\n    return 2 * x"
    ),
    "entry": (
        "from layout_engine.kernels.compiled import kernel\n"
        "from probe.records import Box\nfrom probe.sizes import GAP\n"
        "from probe.steps import twice\n"
        "@kernel\ndef answer():\n    return twice(Box(1, 5).high) + GAP"
    ),
}


def forget():
    for name in [name for name in sys.modules if name.partition(".")[0] == "probe"]:
        del sys.modules[name]
    fingerprint.cache_clear()


def answer():
    """As a new process would give it, and whether it came from the cache."""
    forget()
    kernel = importlib.import_module("probe.entry").answer
    return kernel(), bool(kernel.stats.cache_hits)


@pytest.fixture
def package(tmp_path, monkeypatch):
    (tmp_path / "probe").mkdir()
    for name, source in FILES.items():
        (tmp_path / "probe" / f"{name}.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield tmp_path / "probe"
    forget()


def test_cached_code_is_not_run_after_a_change_to_any_file_that_it_depends_on(package):
    assert [answer(), answer()] == [(18, False), (18, True)]
    for name, old, new, expected in [
        ("sizes", "8", "9", 19),
        ("records", "low: int\n    high", "high: int\n    low", 11),
        ("steps", "2 *", "3 *", 12),
    ]:
        (package / f"{name}.py").write_text(FILES[name].replace(old, new))
        assert answer() == (expected, False), name


def test_the_search_depends_on_its_records_its_primitives_and_the_gap(monkeypatch):
    read, read_bytes, take = set(), Path.read_bytes, fingerprint.__wrapped__
    monkeypatch.setattr(Path, "read_bytes", lambda path: read.add(path.stem) or read_bytes(path))
    before = take(anneal.__name__)
    assert read >= {"memory", "moves", "compaction", "structs", "lanes", "integers", "compiled"}
    monkeypatch.setattr(compaction, "GAP", 9)
    assert take(anneal.__name__) != before
