"""The layers themselves are held by import-linter: see pyproject.toml."""

import subprocess
import sys
from collections import Counter

import layout_engine
from tests.servers import ROOT

SERVER_SIDE = {"dashboard", "dash", "dash_bootstrap_components", "flask", "diskcache"}
SERVER_SIDE |= {"sqlalchemy", "sqlite3", "psycopg", "celery", "redis"}
MOST_MODULES = 16  # in a folder


def test_no_folder_has_more_modules_than_a_reader_can_scan():
    roots = ("layout_engine", "dashboard", "tests", "benchmarks")
    folders = Counter(path.parent for root in roots for path in (ROOT / root).rglob("*.py"))
    assert folders
    assert {folder: count for folder, count in folders.items() if count > MOST_MODULES} == {}


def test_command_starts_without_the_heavy_libraries():
    code = "import sys, layout_engine, dashboard.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert loaded & {"numpy", "pandas", "numba", "scipy", "plotly", *SERVER_SIDE} == {"dashboard"}


def test_public_names_are_these():
    assert sorted(layout_engine.__all__) == [
        *("Dataset", "InputError", "Layout", "Progress", "RectEulerError", "TooLargeError"),
        *("layout", "read"),
    ]
