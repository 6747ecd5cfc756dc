"""axe-core finds no critical or serious fault on any tab, panel, menu or dialog."""

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import viewer
from tests.browser.exporting import open_export, previewed
from tests.browser.panels.test_panels import YEARS
from tests.browser.strip import drop
from tests.servers import ROOT
from tests.support import missing

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
_GRAVE = """async (place) => {
    await Promise.allSettled(document.getAnimations().filter(
        (fade) => fade instanceof CSSTransition).map((fade) => fade.finished));
    const { violations } = await axe.run(place ?? document, { resultTypes: ["violations"] });
    return violations.filter((fault) => ["critical", "serious"].includes(fault.impact))
        .flatMap((fault) => fault.nodes.map((node) => `${fault.id}: ${node.html.slice(0, 200)}`));
}"""
READY = {"Statistics": "#statistics-groups tbody, .replay-slider", "Runs": "#runs-tab .stage"}


@pytest.fixture
def faults(page):
    """Gives the grave faults of the page as it is, or of the part that a selector names."""
    if not AXE.exists():
        missing("axe-core is not installed: run npm ci")

    def check(place=None):
        if not page.evaluate("'axe' in window"):
            page.evaluate(AXE.read_text("utf-8"))
        return page.evaluate(_GRAVE, place)

    return check


def test_tabs_panels_and_dialogs(page, app, faults):
    link = viewer.store(app, {"it": layout(YEARS, max_iterations=200).to_dict()})["it"]
    viewer.open_link(page, f"{link}&pin=x&set=B")
    found = {}
    for name in page.get_by_role("tab").all_inner_texts():
        page.get_by_role("tab", name=name).click()
        expect(page.locator(READY.get(name, viewer.MODE)).first).to_be_visible()
        expect(page.locator("[aria-busy=true]:visible")).to_have_count(0)
        found[name] = faults(f"#{name.lower()}-tab" if name in READY else "#viewer")
    assert {"Overview", "Compare", "Playback", "Statistics", "Runs"} <= found.keys()

    viewer.open_tab(page, "Overview")
    for name in ("Layout", "Settings", "About", "Data"):
        viewer.open_panel(page, name)
        found[name] = faults(".side-panel.open")
    page.get_by_role("button", name="Merge…").click()
    page.get_by_role("button", name="Elements").click()
    page.get_by_role("option", name="x").click()
    found["merging, with a list open"] = faults()
    page.keyboard.press("Escape")
    page.locator(".brand").focus()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Dataset")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("listbox").get_by_role("option", selected=True)).to_have_count(1)
    found["datasets"] = faults(".dash-dropdown-content")
    page.keyboard.press("Escape")
    expect(page.locator("#dataset")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".top-choices :focus")).not_to_have_id("dataset")
    dialog = open_export(page)
    dialog.get_by_text("More words").click()
    for name in ("Figure", "Data"):
        dialog.get_by_role("tab", name=name).click()
        previewed(dialog)
        found[f"Export: {name}"] = faults(".export-frame")
    page.keyboard.press("Escape")
    drop(page, "Name,A,B\nx,1,0\ny,1,1")
    found["Upload"] = faults(".modal")

    page.goto("/overlap")
    page.locator("#overlap-page input[type=file]").wait_for(state="attached")
    found["Overlap map"] = faults()
    assert {place: faulty for place, faulty in found.items() if faulty} == {}

    page.evaluate("document.body.append(document.createElement('input'))")
    assert faults() == ["label: <input>"]
