"""ESLint, the type checker, and the tests of the modules that need no browser."""

import subprocess

import pytest

from tests.scripts.node import npm
from tests.servers import ROOT


@pytest.mark.parametrize("check", ["lint", "types", "test"])
def test_modules_pass(check):
    run = subprocess.run([npm(), "run", check], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
