"""The Insights tab, in the app and in the exported page."""

import re

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import timeline, viewer
from tests.scripts.node import axe_source

TITLES = [
    "Who came and who went",
    "How long they stay",
    "What comes next",
    "Overlaps against chance",
]


@pytest.fixture(scope="module")
def europe():
    return layout("europe", max_iterations=10)


def enlargement(page):
    return page.locator(".findings li", has_text="10 countries joined EU")


def test_finding_leads_to_its_picture_becomes_a_note_and_narrows_the_charts(app, page, europe):
    asked = []
    page.on("request", lambda r: re.search(r"/insights/\w+/", r.url) and asked.append(r.url))
    viewer.open_link(page, viewer.store(app, {"it": europe.to_dict()})["it"])
    assert not asked
    page.get_by_role("tab", name="Insights").click()
    expect(page.locator(".chart h3")).to_have_text(TITLES)
    enlargement(page).get_by_role("button", name="Make it a note").click()
    expect(enlargement(page).get_by_role("button", name="Remove the note")).to_be_focused()
    enlargement(page).locator(".finding").click()
    expect(page.locator(".compare-choice select").last).to_have_value("2005")
    expect(timeline.names(page)).to_have_count(10)
    [note] = page.evaluate("RectEuler.viewer.notes")
    assert (note["at"], note["about"], note["text"][:22]) == (
        "2005",
        "EU",
        "10 countries joined EU",
    )

    page.get_by_role("tab", name="Insights").click()
    expect(page.locator(".insights-scope")).to_contain_text("Only the 10 countries selected")
    turnover = page.get_by_role("region", name=TITLES[0])
    expect(turnover.locator("svg")).to_contain_text("0 → 10")
    turnover.get_by_role("button", name="Table", exact=True).click()
    expect(turnover.get_by_role("row", name="2000 2005 EU 0 10 0 0 0 10")).to_be_attached()
    with page.expect_download() as started:
        turnover.get_by_role("button", name="Download the table").click()
    assert "2000,2005,EU,0,10,0,0,0,10" in started.value.path().read_text("utf-8-sig")
    page.get_by_role("button", name="Show everyone").click()
    expect(turnover.locator("svg")).to_contain_text("12 → 27")


def test_exported_page_has_the_findings_and_charts_on_a_phone_too(page, europe, tmp_path):
    europe.save(tmp_path / "it.html")
    page.goto((tmp_path / "it.html").as_uri())
    page.get_by_role("tab", name="Insights").click()
    expect(page.locator(".chart svg")).to_have_count(4)
    page.evaluate(axe_source())
    found = page.evaluate("async () => (await axe.run()).violations")
    grave = [v for v in found if v["impact"] in ("serious", "critical")]
    assert [(v["id"], [node["html"] for node in v["nodes"]]) for v in grave] == []

    page.set_viewport_size({"width": 390, "height": 720})
    page.wait_for_function(
        "[...document.querySelectorAll('.chart svg')].every((svg) => svg.clientWidth < 390)"
    )
    sizes = page.locator(".chart text").evaluate_all(
        "all => all.map(t => +t.getAttribute('font-size'))"
    )
    assert min(sizes) >= viewer.LEAST_TEXT
    enlargement(page).locator(".finding").click()
    expect(timeline.names(page)).to_have_count(10)
    expect(timeline.names(page).first).to_be_in_viewport()
