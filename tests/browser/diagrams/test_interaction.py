"""Hover, pins, colours and search, on small layouts with fixed geometry."""

import re

import pytest
from playwright.sync_api import expect

from layout_engine.draw.scene import SetPaint
from layout_engine.draw.style import Style
from tests.browser import viewer
from tests.browser.viewer import boxes, glow, inside, marks, text
from tests.draw import documents
from tests.servers import wait_for

ODD = documents.ODD_NAMES[0]
CROWD = 100_000


@pytest.fixture(scope="module")
def links(app):
    crowded = documents.minimal()
    del crowded["frames"][1]
    crowded["frames"][0]["parts"][0]["groups"][0]["elements"] = [f"e{i}" for i in range(CROWD)]
    crowded["frames"][0]["outside"] = ["Łukasz", "Søren"]
    long = documents.minimal()
    long["frames"] = [{**long["frames"][i % 2], "timestamp": str(i)} for i in range(100)]
    layouts = {
        "plain": documents.minimal(),
        "split": documents.split(),
        "odd": documents.minimal(mover=ODD, second_set="=1+1"),
        "crowded": crowded,
        "long": long,
    }
    return viewer.store(app, {name: documents.loaded(d) for name, d in layouts.items()})


def rgb(colour):
    return "rgb({}, {}, {})".format(*bytes.fromhex(colour[1:]))


def lit(page):
    """How many shapes are highlighted."""
    return sum(path.get_attribute("d").count("M") for path in glow(page).all())


def test_hover_highlights_groups_dots_and_labels_in_all_timestamps(page, links):
    viewer.open_link(page, links["plain"])
    tooltip = page.get_by_role("tooltip")
    name = boxes(text(page, "element", "France"))[0]
    card = next(box for box in boxes(marks(page, "group", "shape")) if inside(name, box))
    page.mouse.move(card[2] - 4, card[3] - 4)
    expect(tooltip).to_have_text("1 element (25 %) in EU and NATO only")
    assert lit(page) == 2 * (1 + 2)  # in each timestamp the card and its two sets

    dots = sorted(dot for dot in viewer.dots(page) if inside(dot * 2, card))
    for dot, set_name in zip(dots, ("EU", "NATO"), strict=True):
        page.mouse.move(*dot)
        expect(tooltip).to_have_text(set_name)

    viewer.point_at(page, text(page, "label", "NATO"))
    expect(tooltip).to_contain_text("1 member")
    assert lit(page) == 2 + 3  # the set twice; France, then France and Sweden
    viewer.point_at(page, text(page, "element", "France"))
    layer = page.locator(f"{viewer.MODE} .stage-glow")
    expect(layer).to_have_css("mix-blend-mode", "multiply")  # or the name would fade
    page.mouse.move(700, 20)
    expect(glow(page)).to_have_count(0)
    expect(tooltip).to_be_hidden()


def test_boxes_of_a_split_set_light_up_joined_by_a_line_that_can_be_switched_off(page, links):
    viewer.open_link(page, links["split"])
    viewer.point_at(page, text(page, "label", "EU"))
    outlines, line, _members = glow(page).all()
    assert outlines.get_attribute("d").count("Z") == 2
    assert line.get_attribute("stroke") == outlines.get_attribute("stroke")
    assert "Z" not in line.get_attribute("d")

    viewer.click(page, text(page, "label", "EU"))
    panel = viewer.open_panel(page, "Settings")
    lines = marks(page, "pinned-set", "shape").and_(page.locator("[stroke]"))
    expect(lines).to_have_count(3)
    panel.get_by_label("Connecting lines").uncheck()
    expect(lines).to_have_count(2)
    assert len(viewer.dots(page)) == 5
    panel.get_by_label("Membership dots").uncheck()
    wait_for(lambda: not viewer.dots(page), "the dots to go")


def test_one_element_and_one_set_are_pinned_in_the_users_colours_and_kept_in_the_link(page, links):
    viewer.open_link(page, links["plain"])
    for role, name in (("element", "Ireland"), ("element", "Sweden"), ("label", "NATO")):
        viewer.click(page, text(page, role, name))
    expect(marks(page, "pinned-element", "text")).to_have_text(["Sweden"] * 2)
    expect(page.locator(".pin-element")).to_contain_text("In 1 set in 2020")
    expect(page.locator(".pin-set")).to_contain_text("1 member in 2020")

    [stage] = boxes(page.locator(f"{viewer.MODE} .stage"))
    assert not any(viewer.overlap(card, stage) for card in boxes(page.locator(".pin-card")))
    assert viewer.stage_share(page) > 2 / 3

    page.get_by_role("button", name="Fold").first.click()
    expect(page.get_by_role("button", name="List members")).to_be_hidden()

    panel = viewer.open_panel(page, "Settings")
    panel.get_by_label("Pinned element").fill("#00ff00")
    panel.get_by_label("Pinned set").fill("#0000ff")
    for _ in ("now", "after reloading"):
        expect(marks(page, "pinned-element", "shape").first).to_have_css("fill", rgb("#00ff00"))
        expect(marks(page, "pinned-set", "shape").first).to_have_css("stroke", rgb("#0000ff"))
        page.wait_for_url("**pin=Sweden&set=NATO**")
        page.reload()
    viewer.open_tab(page, "Overview")
    viewer.click(page, text(page, "label", "NATO"))
    expect(page.locator(".pin-card")).to_have_count(1)
    page.keyboard.press("Escape")
    expect(marks(page, "pinned-element", "text")).to_have_count(0)


def test_a_sets_colour_is_chosen_saturated_and_reset(page, links):
    viewer.open_link(page, links["plain"])
    page.keyboard.down("Shift")
    viewer.click(page, text(page, "label", "EU"))
    page.keyboard.up("Shift")
    page.get_by_role("dialog", name="Colour of EU").get_by_label("Any colour").fill("#d0b040")
    page.keyboard.press("Escape")
    outer_set = marks(page, "set", "shape").first
    tint = marks(page, "ground", "shape").nth(1)
    expect(outer_set).to_have_css("stroke", rgb("#d0b040"))
    ink, _ = Style({"EU": "#d0b040"}).resolve(SetPaint("EU", "ink"))
    expect(text(page, "label", "EU").first).to_have_css("fill", rgb(ink))
    expect(page.locator(".pin-card")).to_have_count(0)

    panel = viewer.open_panel(page, "Settings")
    for label, value in (("Saturation", "0.4"), ("Fill opacity", "0.5")):
        panel.locator(".field", has_text=label).get_by_role("spinbutton").fill(value)
        page.keyboard.press("Tab")
    chosen = Style({"EU": "#d0b040"}, saturation=0.4).colour("EU")
    expect(outer_set).to_have_css("stroke", rgb(chosen))
    expect(tint).to_have_attribute("fill", re.compile(r",0\.5\)"))

    panel.get_by_role("button", name="Reset the colours").click()
    expect(tint).to_have_attribute("fill", re.compile(rf",{Style().fill_opacity}\)"))
    expect(outer_set).not_to_have_css("stroke", rgb("#d0b040"))


def test_keyboard_alone_searches_pins_zooms_and_pans(page, links):
    viewer.open_link(page, links["plain"])
    page.keyboard.press("/")
    page.keyboard.type("zzz")
    expect(page.locator(".finder")).to_contain_text("No such name")
    page.keyboard.press("Control+a")
    page.keyboard.type("AN")
    expect(page.locator(".finder").get_by_role("option")).to_have_text(
        ["Ireland", "France", "Albania"]
    )
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(marks(page, "pinned-element", "text")).to_have_text(["France"] * 2)

    name = text(page, "element", "France")
    for _ in range(page.locator(".panel-buttons button").count() + 1):
        page.keyboard.press("Tab")
    before = boxes(name)[0]
    page.keyboard.press("ArrowLeft")
    viewer.settle(page)
    assert boxes(name)[0][0] == pytest.approx(before[0] + 80, abs=1)
    page.keyboard.press("-")
    viewer.settle(page)
    after = boxes(name)[0]
    assert after[2] - after[0] == pytest.approx((before[2] - before[0]) / 1.5, rel=0.02)


def test_dragging_pans_and_pins_nothing(page, links):
    viewer.open_link(page, links["plain"])
    name = text(page, "element", "France")
    x, y = viewer.centre(boxes(name)[0])
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y + 30, steps=3)
    page.mouse.up()
    viewer.settle(page)
    assert viewer.centre(boxes(name)[0]) == pytest.approx((x + 60, y + 30), abs=1)
    expect(page.locator(".pin-card")).to_have_count(0)


def test_markup_in_a_name_shows_as_exactly_that_text(page, links):
    viewer.open_link(page, links["odd"])
    expect(text(page, "element", ODD)).to_have_count(2)
    expect(text(page, "label", "=1+1")).to_have_count(2)
    viewer.point_at(page, text(page, "element", ODD))
    expect(page.get_by_role("tooltip").locator("strong")).to_have_text(ODD)
    viewer.open_tab(page, "Compare")
    expect(page.locator(".mode-compare .change-list")).to_contain_text(f"{ODD} joined =1+1")
    page.get_by_role("button", name=ODD).click()
    expect(page.locator(".pin-element h2")).to_have_text(ODD)


def test_more_lists_every_member_and_search_finds_a_hidden_one(page, links):
    viewer.open_link(page, links["crowded"])
    viewer.click(page, marks(page, "more", "text"))
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("100,000 elements")
    dialog.get_by_role("button", name="e299", exact=True).scroll_into_view_if_needed()
    expect(dialog.get_by_role("button", name="e500", exact=True)).to_be_attached()
    dialog.get_by_label("Filter").fill("e99999")
    dialog.get_by_role("button", name="e99999").click()
    expect(marks(page, "pinned-element", "text")).to_contain_text(["e99999"])
    for query, name in {"e5432": "e5432", "lukasz": "Łukasz", "soren": "Søren"}.items():
        viewer.find(page, query)
        expect(page.locator(".pin-element h2")).to_have_text(name)


def test_overview_of_many_timestamps_shows_twelve_and_leads_to_the_rest(page, links):
    viewer.open_link(page, links["long"])
    titles = marks(page, "tile", "text").all_text_contents()
    assert (len(titles), titles[0], titles[-1]) == (12, "0", "99")
    expect(page.locator(".focus-line")).to_contain_text("12 key timestamps of 100")
    tile = boxes(marks(page, "tile", "shape"))[5]
    page.mouse.dblclick(tile[2] - 2, tile[3] - 2)
    expect(text(page, "tile", titles[0])).not_to_be_in_viewport()
    viewer.settle(page)
    viewer.click(page, text(page, "tile", titles[5]))
    expect(page.locator(".playback-caption h2")).to_have_text(titles[5])
    expect(page.get_by_role("combobox", name="Jump to").locator("option")).to_have_count(100)
