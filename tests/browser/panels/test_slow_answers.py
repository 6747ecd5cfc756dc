"""What runs is what the screen shows, and no late answer undoes what the user has done since."""

import json
import re
from contextlib import nullcontext

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import viewer
from tests.browser.slow import held_back
from tests.browser.strip import current, next_run, run_id
from tests.servers import wait_for

ALPHA = "Stability trade-off \N{GREEK SMALL LETTER ALPHA}"
CLUBS = {
    "2020": {"A": ["x", "y"], "B": ["y", "z"], "C": ["z"]},
    "2021": {"A": ["x"], "B": ["y", "z"], "C": ["z"]},
    "2022": {"A": ["x", "z"], "B": ["y", "z"], "C": ["x"]},
}
CHOIRS = {str(year): {"S": ["Ann"], "T": ["Ann", "Bo"][: year % 2 + 1]} for year in (1, 2, 3)}
STATE = "(({ element, before, after }) => [element, before, after])(RectEuler.viewer.state)"


@pytest.fixture(scope="module")
def links(app):
    named = {"Clubs": CLUBS, "Choirs": CHOIRS}
    layouts = {n: layout(d, max_iterations=200).to_dict() | {"name": n} for n, d in named.items()}
    return viewer.store(app, layouts)


def update(page, **state):
    page.evaluate("state => RectEuler.viewer.update(state)", state)


def alpha_box(panel):
    return panel.get_by_role("spinbutton", name=ALPHA)


def test_buttons_and_enter_take_what_the_fields_show_and_answers_spare_typing(page, links):
    viewer.open_link(page, links["Clubs"])
    panel = viewer.open_panel(page, "Data")
    panel.get_by_role("button", name="Merge…").click()
    for name in "AB":
        panel.get_by_role("checkbox", name=re.compile(f"^{name}")).check()
    panel.get_by_label("Name of the merged set").fill("C")
    panel.get_by_role("button", name="Apply").click()
    expect(panel).to_contain_text("There is a set “C” already")
    panel.get_by_label("Name of the merged set").fill("Both")
    with held_back(page):
        before = run_id(page)
        panel.get_by_role("button", name="Apply").click()
        panel = viewer.open_panel(page, "Layout")
        alpha_box(panel).fill("0.33")
        alpha_box(panel).press("Enter")
        seed = panel.get_by_label("Seed")
        seed.fill("12")
        wait_for(lambda: run_id(page) != before, "the run")
        page.wait_for_function("RectEuler.viewer.run.options.alpha === 0.33")
        expect(panel.get_by_label("Maximum iterations")).to_have_value("200")
    viewer.settle(page)
    options = current(page)["options"]
    assert (options["merge"], options.get("seed", 0)) == ({"Both": ["A", "B"]}, 0)
    expect(seed).to_have_value("12")
    next_run(page, panel.get_by_role("button", name="Run layout").click)
    assert current(page)["options"]["seed"] == 12


@pytest.mark.parametrize("connection", [nullcontext, held_back], ids=["quick", "slow"])
def test_back_and_forward_keep_the_pin_and_the_compared_timestamps(page, links, connection):
    def expect_place(name, state):
        expect(page).to_have_title(re.compile(f"^{name}"))
        page.wait_for_function("name => RectEuler.viewer.series.elements.has(name)", arg=state[0])
        viewer.settle(page)
        assert page.evaluate(STATE) == state
        assert f"pin={state[0]}&" in page.evaluate("location.search") + "&"

    def choose(state):
        update(page, **dict(zip(("element", "before", "after"), state, strict=True)))
        page.wait_for_url(re.compile(f"pin={state[0]}"))

    clubs, choirs = ["z", "2020", "2022"], ["Ann", "1", "3"]
    viewer.open_link(page, links["Clubs"] + "&tab=compare")
    choose(clubs)
    other = links["Choirs"].partition("=")[2]
    next_run(page, lambda: page.evaluate("run => RectEuler.request({ run })", other))
    page.wait_for_url(lambda url: "pin=" not in url)
    choose(choirs)
    with connection(page):
        with page.expect_request(re.compile("/frames")):
            page.go_back()
        page.go_forward()
        expect_place("Choirs", choirs)
    page.go_back()
    expect_place("Clubs", clubs)


def test_one_gesture_is_one_step_and_the_overlap_map_leads_back_to_it(page, links):
    viewer.open_link(page, links["Clubs"] + "&tab=playback")
    entries = page.evaluate("history.length")
    span = "RectEuler.layOut({ since: '2021' }), RectEuler.viewer.update({ tab: 'overview' })"
    next_run(page, lambda: page.evaluate(span))
    assert page.evaluate("history.length") == entries + 1

    names = [f"name {number}" for number in range(2000)]
    update(page, selection=json.dumps([{"all": [{"names": names}]}]))
    page.wait_for_url(re.compile("#select="))
    left = page.url
    page.get_by_role("link", name="Overlap map").click()
    back = page.get_by_role("link", name="Back to the diagrams")
    expect(back).to_have_attribute("href", re.compile("run="))
    back.click()
    page.get_by_role("tablist").wait_for()
    assert page.url == left
    assert "name 1999" in page.evaluate("RectEuler.viewer.state.selection")
