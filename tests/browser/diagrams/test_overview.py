"""Europe, from the engine to the screen, and the panels that rerun it."""

import re

import pytest
from playwright.sync_api import expect

import layout_engine
from tests.browser import viewer
from tests.browser.viewer import boxes, inside, marks, text
from tests.draw import documents

YEARS = [str(year) for year in range(1990, 2030, 5)]
PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="module")
def stored(app):
    small = documents.loaded(documents.minimal())
    many = layout_engine.read({f"Set {i}": [f"e{i}", f"e{i + 1}"] for i in range(70)})
    return viewer.store(app, {"small": small}, {"many sets": many})


def on_screen(page, found):
    window = boxes(page.locator(f"{viewer.MODE} .stage"))[0]
    return [box for box in found if inside(box, window)]


def assert_text_is_inside_its_boxes(page):
    labels = on_screen(page, boxes(marks(page, "label", "text")))
    tabs = boxes(marks(page, "label", "shape"))
    assert all(any(inside(label, tab) for tab in tabs) for label in labels)
    # Names of elements in no set stand under the diagram, outside all sets and cards.
    sets, cards = boxes(marks(page, "set", "shape")), boxes(marks(page, "group", "shape"))
    names = on_screen(page, boxes(marks(page, "element", "text")))
    members = [n for n in names if any(inside([*viewer.centre(n)] * 2, s) for s in sets)]
    assert members
    assert all(any(inside(name, card) for card in cards) for name in members)
    return max(name[3] - name[1] for name in members)


def test_picking_europe_shows_its_eight_diagrams_with_text_inside_at_any_zoom(page, stored):
    viewer.open_link(page, stored["small"])
    viewer.choose_dataset(page, "Europe")
    expect(marks(page, "tile", "text")).to_have_text(YEARS)
    viewer.settle(page)
    tiles = boxes(marks(page, "tile", "shape"))
    assert len(on_screen(page, tiles)) == 8
    assert viewer.stage_share(page) > 2 / 3
    assert viewer.text_faults(page) == []
    assert text(page, "label", "NATO").count() == 8

    heights = []
    for pixels in (-500, -400):
        viewer.zoom(page, text(page, "label", "Benelux"), pixels)
        heights.append(assert_text_is_inside_its_boxes(page))
    assert heights[1] > 2 * heights[0]
    assert text(page, "element", "Luxembourg").count()

    page.get_by_role("button", name="Fit").click()
    viewer.settle(page)
    assert boxes(marks(page, "tile", "shape")) == tiles


def test_first_visit_shows_europe_and_hover_reaches_every_timestamp(page):
    viewer.open_link(page, "/")
    expect(page.locator("#dataset")).to_contain_text("Europe")
    viewer.point_at(page, text(page, "label", "NATO"))
    outlines = viewer.glow(page).first.get_attribute("d")
    assert outlines.count("M") == 8
    viewer.find(page, "swed")
    expect(marks(page, "pinned-element", "text")).to_have_text(["Sweden"] * 8)
    expect(viewer.open_panel(page, "About")).to_contain_text("Model-labelled")


def test_layout_panel_reruns_with_its_settings_and_keeps_zoom_and_pins(page):
    viewer.open_link(page, "/?pin=France")
    panel = viewer.open_panel(page, "Layout")
    for label in ("Warm start", "Splitting strategy", "Maximum iterations", "Solver"):
        expect(panel.get_by_label(label).first).to_be_visible()
    viewer.settle(page)
    viewer.zoom(page, text(page, "label", "Benelux"), -550)
    panel.get_by_label("Splitting strategy").select_option("cluster")
    panel.get_by_label("Maximum iterations").fill("2000")
    panel = viewer.open_panel(page, "Data")
    expect(panel).to_contain_text("All sets are drawn")
    panel.get_by_role("button", name="None").click()
    for name in ("EU", "NATO"):
        panel.locator(f"input[value={name}]").check()
    panel.get_by_role("button", name="Apply").click()

    expect(page.locator(".teaser")).to_contain_text("Part of")
    viewer.settle(page)
    expect(page.locator(".pin-element")).to_contain_text("France")
    assert set(marks(page, "label", "text").all_text_contents()) == {"EU", "NATO"}
    expect(page.locator(f"{viewer.MODE} .stage")).to_contain_class("zoomed")

    page.reload()
    viewer.settle(page)
    panel = viewer.open_panel(page, "Layout")
    expect(panel.get_by_label("Splitting strategy")).to_have_value("cluster")
    expect(panel.get_by_label("Maximum iterations")).to_have_value("2000")


def test_too_many_sets_lead_to_the_choice_of_sets(page, stored):
    viewer.open_link(page, stored["small"])
    request = {"dataset": stored["many sets"], "options": {"fit": False}, "nonce": 1}
    page.evaluate("data => dash_clientside.set_props('request', { data })", request)
    expect(page.get_by_role("button", name="Show what fits")).to_be_visible()
    expect(page.locator("#runs-text")).to_contain_text("70 sets")
    page.get_by_role("button", name="Choose sets").click()
    expect(page.locator(".chooser")).to_contain_text("All sets are drawn")
    page.get_by_role("button", name="None").click()
    page.locator("input[value='Set 1']").check()
    page.get_by_role("button", name="Apply").click()
    expect(marks(page, "label", "text")).to_have_text(["Set 1"])


def test_unknown_link_says_what_to_do(page):
    page.goto("/?run=nothing&tab=nonsense")
    expect(page.locator(".viewer-body ~ .viewer-message")).to_contain_text("Choose a dataset")
    expect(page.get_by_role("tab", selected=True)).to_have_text("Overview")


def test_every_tab_fits_a_phone_and_two_fingers_zoom(app, visit, stored):
    page = visit(app.url, viewport=PHONE, has_touch=True)
    viewer.open_link(page, stored["small"])
    for tab in ("Playback", "Compare", "Overview"):
        viewer.open_tab(page, tab)
        controls = boxes(page.locator("#viewer :is(button, select, .stage):visible"))
        assert [b for b in controls if not inside(b, [0, 0, *PHONE.values()])] == [], tab
        assert viewer.text_faults(page) == []
        if tab == "Compare":  # one diagram at a time
            [later] = boxes(text(page, "element", "Sweden"))
            page.get_by_role("button", name="From", exact=True).click()
            viewer.settle(page)
            [earlier] = boxes(text(page, "element", "Sweden").filter(visible=True))
            assert earlier[2] < later[0]

    name = text(page, "element", "France")
    before = boxes(name)[0]
    x, y = viewer.centre(before)
    touch = page.context.new_cdp_session(page)
    for kind, apart in (("touchStart", 20), ("touchMove", 30), ("touchMove", 40), ("touchEnd", 0)):
        fingers = [{"x": x, "y": y + side * apart, "id": side + 1} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    viewer.settle(page)
    after = boxes(name)[0]
    assert after[2] - after[0] == pytest.approx(2 * (before[2] - before[0]), rel=0.1)
    expect(page).not_to_have_url(re.compile("pin="))
