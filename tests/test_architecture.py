import ast
import subprocess
import sys
from pathlib import Path

import layout_engine

SERVER_SIDE = {"dashboard", "dash", "dash_bootstrap_components", "flask", "diskcache"}
SERVER_SIDE |= {"sqlalchemy", "sqlite3", "psycopg", "celery", "redis"}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module.partition(".")[0]


def test_library_imports_nothing_from_the_dashboard_dash_or_the_database():
    imports = {p: set(imported_by(p)) for p in Path(layout_engine.__file__).parent.rglob("*.py")}
    assert any("numba" in names for names in imports.values())
    assert {p: names & SERVER_SIDE for p, names in imports.items() if names & SERVER_SIDE} == {}


def test_command_starts_without_the_heavy_libraries():
    code = "import sys, layout_engine, dashboard.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert loaded & {"numpy", "pandas", "numba", "scipy", "plotly", *SERVER_SIDE} == {"dashboard"}


def test_public_names_are_these():
    assert sorted(layout_engine.__all__) == [
        *("Dataset", "InputError", "Layout", "Progress", "RectEulerError", "TooLargeError"),
        *("layout", "read"),
    ]
