"""The Data panel, the browser's history, and the Runs tab."""

import re

import pytest
from playwright.sync_api import expect

from layout_engine import layout, read
from tests.browser import viewer
from tests.browser.strip import current, next_run, run_id
from tests.servers import suspended, wait_for

MANY = {f"Club {i}": [f"m{i}-{k}" for k in range(1 + i % 7 + 9 * (i == 150))] for i in range(200)}
YEARS = {
    "2020": {"A": ["x", "y"], "B": ["y", "z"]},
    "2021": {"A": ["x"], "B": ["y", "z"]},
    "2022": {"A": ["x", "z"], "B": ["y", "z"]},
}
# The second step falls between a diagram and the panels that follow it.
BACK_AND_AT_ONCE_FORWARD = """() => new Promise((resolve) => {
    const show = RectEuler.showAtOnce;
    RectEuler.showAtOnce = async (run) => {
        RectEuler.showAtOnce = show;
        await show(run);
        history.forward();
        await new Promise((arrive) => addEventListener("popstate", arrive, { once: true }));
        resolve();
    };
    history.back();
})"""


@pytest.fixture(scope="module")
def stored(app):
    small = layout(YEARS, max_iterations=200).to_dict() | {"name": "Years"}
    return viewer.store(
        app,
        {"small": small, "other": small | {"name": "Other"}},
        {"many": read(dict.fromkeys(YEARS, MANY))},
    )


def ask(page, **request):
    next_run(page, lambda: page.evaluate("wish => RectEuler.request(wish)", request))


def labels(page):
    viewer.settle(page)
    return set(viewer.marks(page, "label", "text").all_text_contents())


def test_large_data_opens_fitted_and_its_focus_is_changed_and_kept_in_the_link(page, stored):
    viewer.open_link(page, stored["small"])
    ask(page, dataset=stored["many"], options={"max_iterations": 200})
    page.get_by_role("button", name="Change", exact=True).click()
    panel = page.locator("#panel-data")
    expect(panel).to_contain_text("10 of 200 sets, chosen automatically")
    expect(panel.locator(".chooser-list li").first).to_have_text("Club 15013")
    diagram = page.locator("#viewer").bounding_box()
    assert diagram["width"] * diagram["height"] >= 2 / 3 * 1440 * 900

    panel.get_by_role("button", name="None").click()
    panel.get_by_role("checkbox", name="Club 150").check()
    panel.get_by_role("button", name="Merge…").click()
    panel.get_by_label("Search the sets").fill("club 19")
    panel.get_by_role("button", name="All 12").click()
    panel.get_by_label("Name of the merged set").fill("Club 1")
    page.keyboard.press("Enter")
    expect(panel).to_contain_text("There is a set “Club 1” already")
    panel.get_by_label("Name of the merged set").fill("<b>Late</b>")
    page.keyboard.press("Enter")
    panel.get_by_label("From").select_option("2022")
    panel.get_by_role("combobox", name="To", exact=True).select_option("2021")
    next_run(page, panel.get_by_role("button", name="Apply").click)
    expect(page.locator("#runs-text")).to_contain_text("No timestamp lies in the range")
    panel.get_by_role("combobox", name="To", exact=True).select_option("2022")
    next_run(page, panel.get_by_role("button", name="Apply").click)
    assert labels(page) == {"Club 150", "<b>Late</b>"}

    page.reload()
    panel = viewer.open_panel(page, "Data")
    expect(panel).to_contain_text("2 of 189 sets chosen")
    expect(panel.get_by_label("From")).to_have_value("2022")
    panel.get_by_role("button", name="Undo the merge").click()
    expect(panel).to_contain_text("13 of 200 sets chosen")
    next_run(page, lambda: page.evaluate("RectEuler.layOut({ since: '2020', until: '2021' })"))
    page.wait_for_function("RectEuler.viewer.series.frames.map(f => f.timestamp) == '2020,2021'")
    expect(panel.get_by_label("From")).to_have_value("2020")


def test_back_and_forward_step_through_tabs_views_and_datasets(page, stored):
    def expect_open(title, view):
        expect(page).to_have_title(re.compile(f"^{title} . Temporal RectEuler$"))
        expect(page.locator("#view")).to_have_value(view)

    viewer.open_link(page, stored["small"])
    settings = viewer.open_panel(page, "Settings")
    expect(settings.get_by_label("Membership dots")).to_be_visible()
    viewer.open_tab(page, "Playback")
    ask(page, run=stored["other"].partition("=")[2])
    expect_open("Other.* · Playback", "rectangles")  # the controls follow the diagram
    next_run(page, lambda: page.locator("#view").select_option("timeline"))
    for control in ("Membership dots", "Tint empty zones"):
        expect(settings.get_by_label(control)).to_be_hidden()
    steps = [
        ("Years.* · Overview", "rectangles"),
        ("Years.* · Playback", "rectangles"),
        ("Other.* · Playback", "rectangles"),
        ("Other.* · Timeline", "timeline"),
    ]
    for step in reversed(steps[:-1]):
        page.go_back()
        expect_open(*step)
    assert labels(page) == {"A", "B"}
    for step in steps[1:]:
        page.go_forward()
        expect_open(*step)
    page.evaluate(BACK_AND_AT_ONCE_FORWARD)
    expect_open(*steps[-1])


def test_back_before_the_next_run_has_answered_brings_the_controls_back_too(page, stored):
    viewer.open_link(page, stored["small"])
    expect(page).to_have_title(re.compile("^Years"))
    before = run_id(page)
    page.route(lambda url: "runs/status" in url and before not in url, lambda _: None)
    page.locator("#view").select_option("timeline")
    page.wait_for_url(lambda url: before not in url)
    page.go_back()
    expect(page.locator("#view")).to_have_value("rectangles")


def test_a_compared_run_keeps_the_colours_of_sets_that_the_open_one_lacks(page, stored):
    def colours(side):
        return set(viewer.strokes(page.locator(f'.review-{side} path[data-role="set"][stroke]')))

    viewer.open_link(page, stored["small"] + "&tab=overview")
    page.get_by_role("tab", name="Runs").click()
    whole = wait_for(lambda: colours("opened"), "the diagram")
    ask(page, dataset=current(page)["dataset"], options={"sets": ["A"], "max_iterations": 200})
    assert wait_for(lambda: colours("other"), "the other diagram") == whole and len(whole) == 2


def test_sweep_can_be_stopped_and_resumed_and_its_points_open_runs(page, app, stored):
    viewer.open_link(page, stored["small"])
    page.get_by_role("tab", name="Runs").click()
    rows, sweep = page.locator(".review-list tbody"), page.locator("#sweep")
    expect(rows).to_have_count(1)
    expect(page.locator(".review-opened .stage")).to_be_visible()
    with suspended(app.engines()):
        sweep.get_by_role("button", name="Sweep").click()
        expect(sweep).to_contain_text(re.compile(r"\d of 6 done"))
        sweep.get_by_role("button", name="Stop").click()
        expect(sweep).to_contain_text("Still to try")
    sweep.get_by_role("button", name="Sweep").click()
    expect(sweep).to_contain_text("All values have been run")
    expect(sweep.locator(".point")).to_have_count(6)

    trace = sweep.locator(".js-plotly-plot").evaluate("plot => plot.data[0]")
    first, point = run_id(page), sweep.locator(".point").first
    next_run(page, lambda: page.mouse.click(*viewer.centre(viewer.boxes(point)[0]), delay=150))
    index = trace["customdata"].index(run_id(page))
    place = trace["x"][index], trace["y"][index]
    assert place == (trace["x"][0], trace["y"][0])  # equal layouts lie on top of each other
    alpha = current(page)["options"]["alpha"]
    expect(page.locator(".review-opened .about").first).to_have_text(re.compile(f" {alpha:g}$"))
    expect(page.locator(".review-opened dd").nth(2)).to_have_text(f"{place[1]:,.0f}")

    page.get_by_role("button", name="Compare run 1", exact=True).click()
    page.wait_for_url(re.compile(f"versus={first}"))
    expect(page.locator(".review-other h3")).to_contain_text("Run 1")
    page.locator("#review-timestamp").select_option("2020")
    titles = page.locator(".review-pair .stage text", has_text="2020")
    expect(titles).to_have_count(2)

    with page.expect_request(lambda sent: "review-timestamp" in (sent.post_data or "")) as asked:
        viewer.open_panel(page, "Settings").get_by_label("Overlap depth").check()
    assert '"depth":true' in asked.value.post_data

    numbers = page.locator(".review-list tbody th").all_text_contents()
    ask(page, dataset=current(page)["dataset"], options={"sets": ["Atlantis"]})
    refused = page.locator(".review-list .opened")
    expect(refused).to_contain_text("Refused")
    assert page.locator(".review-list tbody th").all_text_contents()[:-1] == numbers
    wait_for(
        lambda: viewer.inside(
            *(viewer.boxes(b)[0] for b in (refused, page.locator(".review-list"))), 1
        ),
        "the list to scroll to the open run",
    )
