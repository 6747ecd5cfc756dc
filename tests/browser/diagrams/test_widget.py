"""The widget, driven in real JupyterLab."""

import json
import sys
import urllib.request
from contextlib import suppress
from importlib.util import find_spec

import pytest
from playwright.sync_api import expect

import layout_engine
from layout_engine.model.errors import InputError
from tests.browser import viewer
from tests.draw import documents
from tests.servers import Program, environment, free_port, wait_for
from tests.support import missing

MOVER = "</script><b>x</b> &amp;"
TOKEN = "test"
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},
}
CELLS = [
    """import ipywidgets, layout_engine
result = layout_engine.Layout.load("layout.json")
one, other = result.widget(), result.widget(highlight=["France"])
heard = ipywidgets.Label("nothing heard")
one.observe(lambda change: setattr(heard, "value", f"heard {sorted(change.new)}"), "selection")
display(heard, one, other)""",
    f"one.selection = {{{MOVER!r}}}\nprint('the other has', other.selection)",
]


class Lab(Program):
    def __init__(self, folder):
        self.url = f"http://127.0.0.1:{(port := free_port())}"
        for plugin, values in SETTINGS.items():
            path = folder / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        command = [
            *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
            *(f"--port={port}", f"--IdentityProvider.token={TOKEN}", f"--notebook-dir={folder}"),
            "--LabApp.extension_manager=readonly",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        ]
        homes = (
            "JUPYTER_CONFIG_DIR",
            "JUPYTER_DATA_DIR",
            "JUPYTERLAB_WORKSPACES_DIR",
            "IPYTHONDIR",
        )
        variables = {name: folder / name for name in homes}
        variables["JUPYTERLAB_SETTINGS_DIR"] = folder / "settings"
        # Some versions of Dash bring an extension, for which a dialog would ask for a build.
        (config := variables["JUPYTER_CONFIG_DIR"] / "labconfig").mkdir(parents=True)
        (config / "page_config.json").write_text(json.dumps({"buildCheck": False}))
        super().__init__(command, folder / "log", env=environment(folder, **variables))

    def ready(self):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with suppress(OSError), opener.open(f"{self.url}/api", timeout=30):
            return True
        return False


@pytest.fixture
def lab(tmp_path):
    if not (find_spec("jupyterlab") and find_spec("anywidget")):
        missing("jupyterlab and anywidget are not installed")
    (tmp_path / "layout.json").write_text(json.dumps(documents.minimal(mover=MOVER)))
    code = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python"}},
        "cells": [{**code, "source": source} for source in CELLS],
    }
    (tmp_path / "two.ipynb").write_text(json.dumps(notebook))
    with Lab(tmp_path) as running:
        yield running


def test_two_widgets_share_their_selections_with_python_but_not_with_each_other(lab, visit):
    # JupyterLab logs errors of its own. Exceptions, and requests to other hosts, still count.
    page = visit(lab.url, outages=True, viewport={"width": 1400, "height": 1900})

    def run(cell):
        page.locator(".jp-Cell .cm-content").nth(cell).click()
        page.keyboard.press("Control+Enter")

    page.goto(f"/doc/tree/two.ipynb?token={TOKEN}")
    page.get_by_text("(ipykernel) | Idle").wait_for()
    run(0)
    one, other = (page.frame_locator(".jp-OutputArea iframe >> nth=" + n) for n in "01")
    expect(one.get_by_role("tab")).to_contain_text(["Overview", "Compare", "Playback", "Timeline"])

    def selected(widget):
        """The names that are marked in the diagrams, at both timestamps together."""
        return viewer.marks(widget, "selected", "shape").count()

    wait_for(lambda: selected(other) == 2, "France")
    label = viewer.text(one, "label", "EU").first.bounding_box()
    page.mouse.click(label["x"] + label["width"] / 2, label["y"] + label["height"] / 2)
    expect(page.locator(".widget-label")).to_have_text(f"heard {[MOVER, 'France', 'Ireland']}")
    wait_for(lambda: selected(one) == 6, "the members of EU")

    run(1)
    expect(page.locator(".jp-RenderedText")).to_have_text("the other has ['France']")
    wait_for(lambda: selected(one) == 2, "Python's selection")

    for widget in (one, other):
        widget.get_by_role("tab", name="Playback").click()
    page.keyboard.press("ArrowRight")
    expect(other.locator(".playback-caption h2")).to_have_text("2025")
    expect(one.locator(".playback-caption h2")).to_have_text("2020")
    one.get_by_role("tab", name="Compare").click()
    one.get_by_role("button", name="Show all changes").click()  # not only those of the pinned EU
    expect(one.locator(".mode-compare .change-list")).to_contain_text(f"{MOVER} joined NATO")
    one.get_by_role("tab", name="Timeline").click()
    expect(one.locator(".mode:not([hidden])")).to_contain_text("2025")


def test_selection_takes_any_collection_and_refuses_unknown_names():
    if not find_spec("anywidget"):
        missing("anywidget is not installed")
    widget = layout_engine.Layout(documents.loaded(documents.minimal())).widget()
    for value, expected in ((("France",) * 2, ["France"]), ("Sweden", ["Sweden"]), (None, [])):
        widget.selection = value
        assert widget.selection == expected
    with pytest.raises(InputError, match=r"no element 'Swedn'.*'Sweden'"):
        widget.selection = ["Swedn"]


def test_without_the_extra_the_message_has_the_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(InputError, match=r"pip install .*anywidget"):
        layout_engine.Layout(documents.loaded(documents.minimal())).widget()
