"""The Timeline tab, and selections that are followed through the other tabs."""

import json
import re
from urllib.parse import parse_qs, quote, urlsplit

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import timeline, viewer
from tests.scripts.node import axe_source
from tests.servers import wait_for
from tests.views.timeline.support import dataset

ODD = "=<img src=x onerror=alert(1)>"
FREE, PARTLY, RICH = "Free", "Partly", "<i>Rich</i>"
HISTORY = {
    "2005": {"Ana": [FREE], ODD: [FREE], "Bo": [FREE, RICH], "Cy": [PARTLY], "Di": [FREE]},
    "2010": {"Ana": [FREE], ODD: [PARTLY], "Bo": [FREE, RICH], "Cy": [PARTLY], "Di": [FREE]},
    "2020": {"Ana": [FREE], ODD: [PARTLY], "Bo": [FREE, RICH], "Cy": [FREE], "Ed": [PARTLY]},
}
DATA = dataset(HISTORY)


@pytest.fixture(scope="module")
def results():
    return {
        "names": layout(DATA, max_iterations=50),
        "counts": layout(DATA, max_iterations=50, cards="counts"),
        "polygons": layout(DATA, view="polygons", time_limit=0),
        "timeline": layout(DATA, view="timeline"),
    }


@pytest.fixture(scope="module")
def links(app, results):
    return viewer.store(app, {name: results[name].to_dict() for name in ("names", "polygons")})


def selecting(*clauses):
    return "&select=" + quote(json.dumps([{"all": list(clauses)}]))


def open_timeline(page, link):
    page.goto(f"{link}&tab=timeline")
    page.get_by_role("tablist").wait_for()
    timeline.wait(page)


def fills(page):
    return viewer.marks(page, "selected", "shape")


def test_cohort_is_found_in_a_few_clicks_and_followed_through_tabs_and_links(page, links):
    open_timeline(page, links["names"])
    requests = []
    page.on("request", lambda request: "/timeline/" in request.url and requests.append(request))
    timeline.show_rows(page, "Sets")
    timeline.click_bar(page, FREE, "2005")
    panel = timeline.panel(page)
    expect(timeline.names(page)).to_have_text([ODD, "Ana", "Bo", "Di"])
    panel.get_by_role("button", name="Take away").click()
    timeline.click_bar(page, FREE, "2020")
    expect(timeline.names(page)).to_have_text([ODD, "Di"])
    expect(panel).to_contain_text("Those in Free at 2005except those in Free at 2020")
    expect(panel.get_by_label("Where they are at")).to_have_value("2020")
    expect(panel.locator(".place")).to_have_text(["Partly1", "Absent1"])
    expect(page.locator(".board .numbers text")).to_have_text(["2", "1", "1", "1"])
    timeline.show_rows(page, "Elements")
    assert timeline.row_names(page)[:3] == [ODD, "Di", "Cy"]
    assert not requests

    with page.expect_download() as started:
        panel.get_by_role("button", name="Download").click()
    lines = started.value.path().read_text("utf-8-sig").splitlines()
    assert lines == [
        "Element,Present at 2005,Sets at 2005,Present at 2020,Sets at 2020",
        f"'{ODD},yes,Free,yes,Partly",
        "Di,yes,Free,no,",
    ]
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    panel.get_by_role("button", name="Copy").click()
    expect(panel).to_contain_text("2 copied")
    assert page.evaluate("navigator.clipboard.readText()") == f"{ODD}\nDi"
    page.context.clear_permissions()

    page.get_by_role("tab", name="Playback").click()
    wait_for(lambda: "tab=playback" in page.url, "the link")
    assert "Di" not in parse_qs(urlsplit(page.url).query)["select"][0]
    viewer.open_link(page, page.url)
    expect(timeline.names(page)).to_have_text([ODD, "Di"])
    expect(fills(page).first).to_be_attached()
    page.get_by_role("tab", name="Statistics").click()
    expect(page.locator("[data-selected]").first).to_have_attribute("data-selected", "2 selected")
    marked = page.evaluate("[...CSS.highlights.get('selected')].map(String)")
    assert sorted(marked) == [ODD, ODD, ODD, "Di", "Di"]
    page.get_by_role("tab", name="Playback").click()
    page.locator(viewer.MODE).locator(".stage-surface").press("Escape")
    expect(timeline.panel(page)).to_be_hidden()
    expect(fills(page)).to_have_count(0)


def test_tab_shows_before_the_layout_and_leads_to_the_other_tabs(page, links):
    def still_queued(route):
        answer = route.fetch().json()
        answer["run"] |= {"state": "queued", "revision": 0}
        route.fulfill(json=answer)

    page.route("**/runs/status?*", still_queued)
    open_timeline(page, links["names"])
    page.mouse.click(*timeline.tick(page, "2010"))
    expect(page.locator("#viewer > .viewer-message")).to_contain_text("Waiting for a turn")
    page.unroute_all(behavior="wait")
    expect(page.locator(".playback-caption h2").first).to_have_text("2010")

    page.get_by_role("tab", name="Timeline").click()
    timeline.drag(page, "2020", "2010")
    page.get_by_role("button", name="Compare 2010 and 2020").click()
    sides = page.locator(".compare-choice select")
    expect(sides.first).to_have_value("2010")
    expect(sides.last).to_have_value("2020")

    page.get_by_role("tab", name="Timeline").click()
    timeline.show_rows(page, "Sets")
    timeline.click_bar(page, FREE, "2005")
    timeline.drag(page, "2010", "2020")
    page.get_by_role("button", name="Lay out this span").click()
    page.get_by_role("tab", name="Timeline").click()
    expect(page.locator(".board-header text")).to_have_text(["2010", "2020"])
    expect(timeline.names(page)).to_have_count(4)  # chosen at a timestamp outside the span
    page.get_by_role("button", name="Show all timestamps").click()
    expect(page.locator(".board-header text")).to_have_count(3)


def test_count_card_selects_its_elements_and_shows_their_share_later(page, results, tmp_path):
    results["counts"].save(tmp_path / "it.html")
    viewer.open_link(page, (tmp_path / "it.html").as_uri())
    viewer.click(page, viewer.text(page, "count", "3"))
    expect(timeline.names(page)).to_have_text([ODD, "Ana", "Di"])
    page.get_by_role("combobox", name="Jump to").select_option("2020")
    expect(viewer.marks(page, "selected", "text")).to_have_text(["1", "1"])


def test_link_that_names_what_is_not_there_gets_the_nearest_names(page, links):
    viewer.open_link(page, links["polygons"] + selecting({"within": ["Fre"]}))
    panel = timeline.panel(page)
    expect(panel.get_by_role("alert")).to_contain_text("no set “Fre”. Did you mean “Free”")

    page.get_by_role("button", name="Select…").click()
    page.keyboard.type("r")  # which three sets have
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "ArrowUp"):
        page.keyboard.press(key)
    expect(panel.locator(".picked button")).to_have_count(0)
    page.keyboard.type("ee")
    page.keyboard.press("Enter")
    panel.get_by_label("Not in").press("ArrowDown")
    expect(panel.get_by_role("option", selected=True).first).to_have_text(RICH)
    page.keyboard.press("ArrowDown")
    expect(panel.get_by_role("listbox").get_by_role("option", selected=True)).to_have_text(FREE)
    panel.get_by_role("listbox").get_by_role("option", name=RICH).click()
    expect(panel.locator(".picked button")).to_have_text([FREE, RICH])
    panel.get_by_label("When").select_option("2020")
    panel.get_by_role("button", name="Select 2 elements").click()
    expect(timeline.names(page)).to_have_text(DATA.members([FREE], [RICH], "2020"))
    expect(panel).to_contain_text(f"Those in Free but not in {RICH} at 2020")
    expect(fills(page).first).to_be_attached()


def test_tab_knows_the_sets_that_the_layout_leaves_out_and_scrolls_to_a_find(app, page):
    page.set_viewport_size({"width": 1280, "height": 420})
    result = layout("europe", view="polygons", fit=True, time_limit=0)
    assert "NATO" not in result.to_dict()["sets"]
    open_timeline(page, timeline.stored_run(app, "europe", result.to_dict()) + "&max_rows=60")
    timeline.find(page, "Sweden")
    expect(page.get_by_role("region", name="Pinned element")).to_contain_text("In 6 sets in 2025")
    timeline.find(page, "NATO")
    expect(page.get_by_role("region", name="Pinned set")).to_contain_text("30 members in 2025")

    timeline.show_rows(page, "Elements")
    last = timeline.row_names(page)[-1]
    name = page.locator(".board-side").get_by_text(last, exact=True)
    expect(name).not_to_be_in_viewport()
    timeline.find(page, last)
    expect(name).to_be_in_viewport()

    timeline.show_rows(page, "Groups")
    limit = page.locator("#viewer").get_by_label("Most rows")
    for rows in ("30", "20"):  # each arrow gets one further, also before the server has answered
        limit.press("ArrowUp")
        expect(limit).to_have_value(rows)
    expect(page.locator(".timeline-notes")).to_contain_text("gathers 17 other groups")


def test_large_data_stays_on_the_server_and_is_searched_selected_and_downloaded(app, page):
    history = {
        year: {f"c{i}": [FREE, RICH][: 1 + (i % 3 < step)] for i in range(6000)}
        for step, year in enumerate(["2001", "2002", "2003"])
    }
    data = dataset(history)
    link = viewer.store(app, {"it": layout(data, fit=True, max_iterations=20).to_dict()})["it"]
    bodies = []
    page.on("response", lambda r: re.search("/(timeline|viewer)/", r.url) and bodies.append(r))
    viewer.open_link(page, f"{link}&tab=playback&t=2002&set={quote(RICH)}")
    page.get_by_role("button", name="List members").click()
    page.get_by_role("button", name="Select them all").click()
    panel = timeline.panel(page)
    expect(panel.get_by_role("heading", level=2)).to_have_text("2,000 selected")
    expect(timeline.names(page).first).to_be_in_viewport(ratio=1)
    expect(fills(page).first).to_be_attached()
    wait_for(lambda: "select=" in page.url, "the link")
    assert len(page.url) < 400

    open_timeline(page, page.url.replace("tab=playback", ""))
    expect(page.locator(".board .numbers text").first).to_have_text("2,000")
    panel.get_by_role("searchbox").fill("c599")
    expect(timeline.names(page)).to_have_text(["c5991", "c5994", "c5997"])
    with page.expect_download() as started:
        panel.get_by_role("button", name="Download").click()
    lines = started.value.path().read_text("utf-8-sig").splitlines()
    assert lines[:2] == ["Element,Present at 2002,Sets at 2002", f"c5991,yes,{RICH}; Free"]
    timeline.find(page, "c5999")
    expect(page.locator(".board .trace path").first).to_be_attached()
    timeline.show_rows(page, "Elements")
    expect(page.locator(".board-side text").first).to_have_text("c5999")
    assert not any(b"c4000" in body.body() for body in bodies[-2:] if body.status == 200)


def test_exported_page_is_worked_with_the_keyboard(page, results, tmp_path):
    results["timeline"].save(tmp_path / "it.html")
    page.goto((tmp_path / "it.html").as_uri())
    timeline.wait(page)
    board, voice = page.locator(timeline.BOARD), page.locator(".mode-timeline > .unseen")
    board.focus()

    def go_to(words):
        board.press("ArrowUp")
        for key in [*["ArrowUp"] * 3, *(["ArrowDown", "Home", *["ArrowRight"] * 9] * 3)]:
            if re.match(words, voice.text_content()):
                return
            page.keyboard.press(key)
        pytest.fail(f"The arrow keys never reach {words!r}")

    go_to(r"1 moved from Free to Partly\. 2005 → 2010")
    expect(page.locator(".mode-timeline .viewer-tooltip")).to_contain_text(ODD)
    page.keyboard.press("Enter")
    expect(timeline.names(page)).to_have_text([ODD])
    go_to("1 vanished")
    page.keyboard.press("Shift+Enter")
    expect(timeline.names(page)).to_have_text([ODD, "Di"])
    go_to(r"Partly only\. 2 elements \(40 %\) at 2010")
    page.keyboard.press("Shift+Alt+Enter")
    expect(timeline.names(page)).to_have_text([ODD])

    timeline.names(page).click()
    expect(page.get_by_role("region", name="Pinned element")).to_contain_text(ODD)
    expect(page.locator(".board .trace path").first).to_be_attached()
    page.get_by_role("button", name="Select…").click()
    page.evaluate(axe_source())
    found = page.evaluate("async () => (await axe.run()).violations")
    grave = [v for v in found if v["impact"] in ("serious", "critical")]
    assert [(v["id"], [node["html"] for node in v["nodes"]]) for v in grave] == []
