"""The wheel, installed read-only in an environment that cannot see the checkout."""

import os
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import viewer
from tests.servers import ROOT, App, wait_for
from tests.visitor import ACTIVE, Visitor


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """A new environment. It borrows the dependencies, but not the editable project."""
    folder = tmp_path_factory.mktemp("installed")
    venv.create(folder, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin/python", "install"]
    subprocess.run([*pip, "--no-deps", "--no-index", "--no-compile", wheel], check=True)
    [packages] = folder.glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(str(Path(pytest.__file__).parents[1]))
    for directory in [packages, *(p for p in packages.rglob("*") if p.is_dir())]:
        (directory / "__pycache__").touch()  # a file in its place stops even root from caching here
    subprocess.run(["chmod", "-R", "a-w", packages], check=True)
    before = sorted(packages.rglob("*"))
    yield folder
    after = sorted(packages.rglob("*"))
    subprocess.run(["chmod", "-R", "u+w", packages], check=True)
    assert after == before


def test_wheel_installs_just_the_two_packages(wheel):
    with zipfile.ZipFile(wheel) as archive:
        tops = {Path(name).parts[0] for name in archive.namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"layout_engine", "dashboard"}


def test_installed_command_shows_a_draft_while_it_compiles_and_exports(installed, tmp_path, visit):
    command, cache = installed / "bin/recteuler", {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    app = App(tmp_path / "home", [command, "serve", "--no-browser"], **cache)
    app.popen["cwd"] = tmp_path
    with app:
        visitor = Visitor(app.url)
        run_id = visitor.ask("europe")

        def draft_while_compiling():
            status = visitor.status(run_id)
            assert status["run"]["state"] in ACTIVE
            return status["run"]["revision"] and "Compiling" in status["strip"]["text"]

        wait_for(draft_while_compiling, "a draft")
        assert visitor.wait(run_id)["run"]["state"] == "done"
        page = visit(app.url)
        page.goto("/")
        expect(viewer.text(page, "label", "NATO")).to_have_count(8)
        assert page.evaluate("document.fonts.load('13px \"DejaVu Sans\"').then(f => f.length)") == 1
        page.close()

    run = subprocess.run(
        [command, "layout", "europe", "-o", "e.pdf"],
        cwd=tmp_path,
        env=os.environ | cache,
        capture_output=True,
        text=True,
    )
    assert (run.returncode, "Compiling" in run.stderr) == (0, False), run.stderr
    assert "Sweden" in PdfReader(tmp_path / "e.pdf").pages[0].extract_text()
