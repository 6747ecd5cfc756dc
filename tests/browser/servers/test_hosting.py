"""A shared server under a path, with limits, and the work of its jobs as the page shows it."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser import viewer
from tests.browser.conftest import WINDOW
from tests.browser.exporting import download, open_export, previewed
from tests.draw.documents import loaded, minimal
from tests.servers import App, prefixed, suspended
from tests.visitor import Visitor

LIMITS = {"PREFIX": "/tools/euler", "QUOTA_MB": 5, "KEEP_DAYS": 30}


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    with App(tmp_path_factory.mktemp("hosting"), **prefixed(LIMITS)) as running:
        yield running


def test_first_example_shows_before_dash_has_loaded(app, visit):
    Visitor(app.url).wait(json.loads(Visitor(app.url).fetch("/runs/first", {}))["run"])
    page = visit(app.url, outages=True, viewport=WINDOW)
    held = []
    page.route("**/_dash-component-suites/**", lambda route: held.append(route))
    page.goto("/tools/euler/", wait_until="commit")
    expect(viewer.text(page, "label", "NATO").first).to_be_attached()
    assert "run=" in page.evaluate("location.search")
    page.goto("about:blank")
    for route in held:
        route.abort()


def test_visitor_exports_stops_a_movie_and_reads_the_limits_under_a_prefix(app, page):
    asked = []
    page.on("request", lambda request: asked.append(request))
    link = viewer.store(app, {"it": loaded(minimal(mover="\U00018b00"))})["it"]
    viewer.open_link(page, f"/tools/euler{link[1:]}&pin=Ireland")
    dialog = open_export(page)
    previewed(dialog)
    assert download(dialog, "PDF")[1].startswith(b"%PDF")
    notice = dialog.locator(".export-note")
    expect(notice).to_contain_text("font")

    card = page.locator("#task-card")
    dialog.get_by_role("tab", name="Movie").click()
    previewed(dialog)
    with suspended(app.engines("tasks")):
        dialog.get_by_role("button", name="Download GIF").click()
        expect(card).to_contain_text("Making the movie")
        card.get_by_role("button", name="Stop").click()
        expect(card).to_be_hidden()
        expect(notice).to_contain_text("Making the movie was stopped.")
    dialog.get_by_role("button", name="Close").click()

    page.locator("#upload-open").click()
    expect(page.locator("#allowance")).to_contain_text("up to 5 MB for each visitor")
    expect(page.locator("#allowance")).to_contain_text("for 30 days. You use 0.0 MB.")
    inside = f"{app.url}/tools/euler"
    assert [r.url for r in asked if r.url.startswith("http") and inside not in r.url] == []
