import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import viewer
from tests.draw.documents import ODD_NAMES, loaded, with_unwanted_zone
from tests.servers import wait_for

ALPHA = "\N{GREEK SMALL LETTER ALPHA}"
ODD = ODD_NAMES[0]
# Five sets that each share an element with every other, and with it alone, cannot be drawn whole.
NAMES = ("A", "B", "C", "D", ODD)
TANGLE = {n: ["".join(p) for p in combinations(NAMES, 2) if n in p] for n in NAMES}
PLAIN = {"A": [f"a{i}" for i in range(30)], "B": ["a0", "b"], "C": ["b", "c"]}


@pytest.fixture(scope="module")
def documents():
    europe = layout(
        "europe",
        sets=["EU", "NATO", "EFTA", "Schengen Area", "Nordic Council"],
        max_iterations=2000,
    )
    split = layout({"2020": PLAIN, "2021": TANGLE}, max_iterations=2000)
    bare = loaded(with_unwanted_zone())
    return {"europe": europe.to_dict(), "split": split.to_dict(), "bare": bare}


@pytest.fixture(scope="module")
def links(app, documents):
    return viewer.store(app, documents)


def open_statistics(page, link):
    viewer.open_link(page, link)
    page.get_by_role("tab", name="Statistics").click()
    expect(page.locator("#statistics-groups tbody tr").first).to_be_visible()


def card(page, title):
    heading = page.get_by_role("heading", name=title, exact=True)
    return page.locator(".statistics-card", has=heading)


def tile(page, caption):
    return page.locator(".statistics-tiles > div", has_text=caption).locator("dd").first


def plotted(page, title):
    """{series: values} of a card's chart, once it is drawn."""
    expect(card(page, title).locator(".trace").first).to_be_attached()
    return (
        card(page, title)
        .locator(".js-plotly-plot")
        .evaluate("plot => Object.fromEntries(plot.data.map(trace => [trace.name, trace.y]))")
    )


def test_charts_show_the_whole_timeline_and_then_one_timestamp(page, links, documents):
    document = documents["europe"]
    facts = [frame["statistics"] for frame in document["frames"]]
    open_statistics(page, links["europe"])
    expect(tile(page, "Cost")).to_have_text(f"{document['statistics']['cost']:,.0f}")
    overall = [step["objective"] for step in document["statistics"]["trace"]]
    assert plotted(page, "Objective over time") == {"Objective": overall}
    assert plotted(page, "Compactness")["Hull"] == [f["cost_terms"]["hull"] for f in facts]
    assert plotted(page, "Stability")["Set size"] == [f["stability"]["set_size"] for f in facts[1:]]
    filled = [len(frame["parts"][0]["groups"]) for frame in document["frames"]]
    assert plotted(page, "Zones by class")["Filled"] == filled
    assert plotted(page, "Set sizes over time")["EU"] == [12, 15, 15, 25, 27, 28, 27, 27]
    stages = card(page, "Time by stage").locator(".ytick")
    expect(stages).to_contain_text(["Finding what fits", "Search", "Polish"])
    expect(card(page, "Parts")).to_contain_text("Every diagram is in one piece")
    card(page, "Groups").locator(".page-link", has_text=re.compile("^2$")).click()
    expect(page.locator("#statistics-groups caption")).to_contain_text("26–50 of")

    page.get_by_label("Statistics for").select_option(label="1995")
    expect(tile(page, "Cost")).to_have_text(f"{facts[1]['cost']:,.0f}")
    expect(card(page, "Set sizes").locator(".bartext").first).to_have_text("15")
    expect(page.locator("#statistics-groups th").first).to_have_text("Sets")


def test_slider_replays_the_trace_and_switches_add_overlays(page, links, documents):
    frame = documents["split"]["frames"][-1]
    trace = frame["statistics"]["trace"]
    open_statistics(page, links["split"])
    replay, caption = card(page, "Replay"), page.locator("#replay-caption")
    outlines = replay.locator('path[data-role="set"]')
    expect(caption).to_contain_text(f"Step {len(trace)} of {len(trace)} (the result)")
    expect(outlines).to_have_count(sum(len(part["sets"]) for part in frame["parts"]))

    def paths():
        return outlines.evaluate_all("lines => lines.map(line => line.getAttribute('d'))")

    final = paths()
    replay.get_by_role("slider").press("Home")
    expect(caption).to_have_text(re.compile(f"Step 1 of .* cost {trace[0]['cost']:,.0f}$"))
    wait_for(lambda: paths() != final, "the first layout")

    overlays = replay.locator('path[data-role="overlay"]')
    expect(overlays).to_have_count(0)
    replay.get_by_label("Overlap depth").check()
    expect(replay).to_contain_text("Sets that cover a place")
    expect(overlays.first).to_be_attached()


def test_saved_layout_without_statistics_still_has_sizes_and_the_zone_overlay(page, links):
    open_statistics(page, links["bare"])
    expect(page.locator("#statistics-view")).to_contain_text("The charts appear when")
    expect(card(page, "Set sizes").locator(".bartext")).to_have_text(["3", "2", "1", "0"])
    shaded = 'path[data-role="overlay"]'
    expect(card(page, "Replay").locator('path[data-role="set"]').first).to_be_attached()
    expect(page.locator(shaded)).to_have_count(0)
    card(page, "Replay").get_by_label("Unwanted zones").check()
    expect(card(page, "Replay").locator(shaded)).to_have_count(1)

    viewer.open_tab(page, "Overview")
    viewer.open_panel(page, "Settings").get_by_label("Unwanted zones").check()
    expect(page.locator(f"{viewer.MODE} {shaded}")).to_have_count(1)


def test_split_is_explained_and_odd_names_stay_text_on_a_phone(visit, app, links, documents):
    page = visit(app.url, viewport={"width": 390, "height": 844})
    split = documents["split"]["frames"][1]["split"]
    open_statistics(page, links["split"])
    expect(card(page, "Parts")).to_contain_text("2021: 2 partsNo single diagram of rectangles")
    expect(card(page, "Parts").get_by_role("listitem")).to_have_count(0)
    card(page, "Parts").get_by_text("Details").click()
    expect(card(page, "Parts").get_by_role("listitem")).to_have_count(len(split["conflict"]))
    legend = card(page, "Set sizes over time").locator(".legendtext")
    expect(legend.filter(has_text=ODD)).to_have_text(ODD)
    expect(page.locator(".statistics-chip", has_text=ODD)).to_have_count(4)
    assert page.locator("#statistics-tab").evaluate("tab => tab.scrollWidth <= tab.clientWidth")


def test_table_lists_counts_and_members_and_can_be_searched(page, links):
    open_statistics(page, links["split"])
    rows = page.locator("#statistics-groups tbody tr")
    expect(rows).to_have_count(14)
    card(page, "Groups").get_by_label("Find").fill("A29")
    expect(rows).to_have_count(1)
    expect(rows.locator("td")).to_contain_text(["2020", "A", "29", "30", "a1, a2"])
    rows.get_by_text("+ 9 more").click()
    expect(rows).to_contain_text("a29", use_inner_text=True)


def test_gurobi_run_shows_its_bound_and_gap(page, app):
    pytest.importorskip("gurobipy")
    document = layout(PLAIN, solver="gurobi").to_dict()
    open_statistics(page, viewer.store(app, {"it": document})["it"])
    lines = plotted(page, "Objective over time")
    assert lines["Proven bound"][-1] == pytest.approx(lines["Objective"][-1], rel=0.01)
    assert lines["Gap"][-1] < 0.01
    expect(tile(page, "Proven gap")).to_have_text(re.compile(r"0\.\d %"))
    expect(page.locator(".statistics-tiles .about").first).to_have_text(f"Gurobi, {ALPHA} 0.5")
    expect(card(page, "Time by stage")).to_contain_text("Gurobi (MIP)")


def test_a_tab_asks_for_a_layout_only_while_there_is_none(page, links):
    remark = page.get_by_text("Statistics appear here once there is a layout")
    page.goto("/?run=none&tab=statistics")
    expect(remark).to_be_visible()

    viewer.open_link(page, links["bare"])
    page.route("**/_dash-update-component*", lambda _: None)  # a server that takes its time
    page.get_by_role("tab", name="Statistics").click()
    expect(page.locator("#statistics-tab")).to_be_visible()
    assert remark.count() == 1 and not remark.is_visible()
