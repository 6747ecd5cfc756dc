"""Seeing what changed: in a morph, in counts, and in groups that are not drawn."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

import layout_engine
from layout_engine.export.browser.series import MOST_NAMED
from layout_engine.model.dataset import Dataset, Frame, Group
from tests.browser import viewer
from tests.browser.viewer import boxes, inside, marks, text
from tests.draw import documents

EARLY, LATE = "The first and very long timestamp", "The second and very long timestamp"

# At every painted frame of a transition: the texts that can be seen, the blank zones and the sets.
RECORD = """async () => {
    const stage = document.querySelector(".mode-playback .stage");
    const box = (node) => {
        const { left, top, right, bottom } = node.getBoundingClientRect();
        return [left, top, right, bottom];
    };
    const opacity = (node) => +getComputedStyle(node).fillOpacity;
    const all = (selector) => [...stage.querySelectorAll(selector)];
    const samples = [];
    document.querySelector('[aria-label="Next timestamp"]').click();
    do {
        await new Promise(requestAnimationFrame);
        samples.push({
            names: all("text").filter((n) => opacity(n) > 0.5).map((n) => [n.textContent, box(n)]),
            blanks: all('[data-role="blank"]').map((n) => [opacity(n), box(n)]),
            sets: all('[data-role="set"]').map(box),
        });
    } while (stage.ariaBusy === "true");
    return samples;
}"""


def crossing():
    """Two names swap cards along one line, while the blank zone in NATO alone widens."""
    document = documents.with_unwanted_zone()
    first = {**document["frames"][0], "timestamp": EARLY}
    second = {**documents.with_unwanted_zone()["frames"][0], "timestamp": LATE}
    for frame, (left, right) in ((first, ("Malta", "Norway")), (second, ("Norway", "Malta"))):
        alone, both, _ = frame["parts"][0]["groups"]
        alone.update(elements=[left], box=[10, 72, 200, 140])
        both["elements"] = [right]
    second["parts"][0]["sets"][1]["box"][2] = 900
    return documents.loaded({**document, "frames": [first, second]})


def focused():
    """In 2021 Ann moves into a group that is too small to be drawn."""
    a, b = [f"a{i}" for i in range(12)], [f"b{i}" for i in range(6)]
    history = {
        "2020": {"Art": [*a, "Ann"], "Band": b, "Choir": ["Cy"]},
        "2021": {"Art": [*a, "Ann"], "Band": [*b, "Ann"], "Choir": ["Cy"]},
    }
    data = layout_engine.read(history)
    return layout_engine.layout(data, max_sets=2, max_groups=2, cards="counts").to_dict()


def only_counts(view="rectangles"):
    def frame(timestamp, alone, both):
        sizes = {frozenset("A"): alone, frozenset("AB"): both}
        return Frame(timestamp, tuple(Group(sets, (), size) for sets, size in sizes.items()))

    data = Dataset(("A", "B"), (frame("2020", 3000, 1000), frame("2021", 2500, 1200)))
    return layout_engine.layout(data, view=view, cards="counts").to_dict()


@pytest.fixture(scope="module")
def links(app):
    others = {view: only_counts(view) for view in ("curves", "polygons")}
    return viewer.store(app, {f.__name__: f() for f in (crossing, focused, only_counts)} | others)


def test_in_a_morph_names_do_not_collide_and_a_blank_zone_keeps_to_its_set(page, links):
    viewer.open_link(page, links["crossing"] + "&tab=playback")
    expect(page.locator(".viewer .legend")).to_contain_text("Blank zones")
    expect(page.locator(".ticks span")).to_have_text([EARLY, LATE])
    for whole in page.locator(".ticks span, .playback-caption h2").all():
        assert whole.evaluate("node => node.scrollWidth <= node.clientWidth")
    page.get_by_role("combobox", name="Transition").select_option("3 s")
    samples = page.evaluate(RECORD)
    assert len({round(max(box[2] for box in sample["sets"])) for sample in samples}) > 5
    for sample in samples:
        pairs = combinations(sample["names"], 2)
        assert [(a[0], b[0]) for a, b in pairs if viewer.overlap(a[1], b[1], slack=5)] == []
        side = max(box[2] for box in sample["sets"])
        assert all(box[2] == pytest.approx(side, abs=4) for _, box in sample["blanks"])
        assert max(opacity for opacity, _ in sample["blanks"]) == 1
    expect(page.locator(".playback-caption li")).to_have_text(
        ["Malta joined NATO", "Norway left NATO"]
    )
    expect(page.get_by_role("img", name="One timestamp")).to_have_accessible_description(
        re.compile(f"at {LATE}: .* Largest groups: .* Malta joined NATO")
    )

    viewer.open_panel(page, "Settings").get_by_label("Tint empty zones").check()
    expect(marks(page, "blank", "shape")).to_have_count(0)
    expect(page.locator(".viewer .legend")).not_to_contain_text("Blank zones")


def test_what_is_left_out_is_said_listed_and_found_and_never_called_gone(page, links):
    viewer.open_link(page, links["focused"] + "&tab=playback&t=2021")
    assert viewer.stage_share(page) > 2 / 3
    expect(page.locator(".playback-caption li")).to_have_text(
        ["Ann joined Bandnow in a group that is not drawn"]
    )
    page.get_by_role("button", name="2 of 3 sets; 1 smaller group with 1 element (5 %)").click()
    dialog = page.get_by_role("dialog", name="What is not drawn")
    expect(dialog.locator("summary")).to_have_text(
        ["ArtBand1 (5 %)", "In none of the sets shown1 (5 %)"]
    )
    dialog.locator("summary").last.click()
    dialog.get_by_role("button", name="Cy").click()
    expect(page.locator(".pin-element")).to_contain_text("In none of the sets shown in 2021")

    page.get_by_role("combobox", name="Find an element or set").fill("ann")
    expect(page.locator(".finder").get_by_role("option")).to_contain_text("not drawn; in Art, Band")
    page.keyboard.press("Enter")
    expect(page.locator(".pin-element")).to_contain_text("in a group that is not drawn")
    viewer.settle(page)

    [number] = boxes(text(page, "count", "12"))
    page.mouse.move(*viewer.centre(number))
    expect(page.get_by_role("tooltip")).to_contain_text("12 elements (60 %) in Art only")
    page.mouse.click(*viewer.centre(number))
    expect(page.get_by_role("button", name="a11", exact=True)).to_be_visible()
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Change", exact=True).click()
    expect(page.locator(".side-panel.open")).to_contain_text("Sets")


def test_large_data_is_compared_and_listed_by_asking_the_server(app, page):
    crowd = [f"e{i:04}" for i in range(MOST_NAMED + 1)]
    history = {str(t): {"A": crowd, "B": crowd[: 10 + 20 * t]} for t in range(3)}
    document = layout_engine.layout(history, cards="counts", max_iterations=100).to_dict()
    viewer.open_link(page, viewer.store(app, {"it": document})["it"] + "&tab=compare&pin=e0035")
    lines = page.locator(".mode-compare .change-list li")
    expect(lines).to_have_text(["20 elements joined B"])
    expect(marks(page, "pinned-element", "text")).to_have_text(["e0035"] * 2)
    page.get_by_role("combobox", name="From").select_option("0")
    lines.get_by_role("button", name="40 elements").click()
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(crowd[10:50])
    page.get_by_role("button", name="Select them all").click()
    page.wait_for_url("**select=**")
    assert "e0020" not in page.url


def test_data_with_only_counts_is_compared_and_played_as_differences(page, links):
    viewer.open_link(page, links["only_counts"] + "&tab=compare")
    lines = ["A only: 3,000 → 2,500 (−500)", "A and B only: 1,000 → 1,200 (+200)"]
    for tab in ("Compare", "Playback"):
        viewer.open_tab(page, tab)
        page.keyboard.press("End")
        viewer.settle(page)
        expect(page.locator(f"{viewer.MODE} .change-list li")).to_have_text(lines)
        expect(marks(page, "gain", "text")).to_have_text(["−500", "+200"])
        [number], [growth] = (
            boxes(text(page, "count", "2,500"))[-1:],
            boxes(text(page, "gain", "−500")),
        )
        assert any(
            inside(number, c) and inside(growth, c) for c in boxes(marks(page, "group", "shape"))
        )
    viewer.point_at(page, text(page, "label", "B"))
    expect(page.get_by_role("tooltip")).to_contain_text("1,200 members (32 %)")


@pytest.mark.parametrize("view", ["curves", "polygons"])
def test_a_count_without_a_card_has_its_difference_beside_it(page, links, view):
    viewer.open_link(page, links[view] + "&tab=playback&t=2021")
    for count, difference in (("2,500", "−500"), ("1,200", "+200")):
        [growth] = boxes(text(page, "gain", difference))
        numbers = boxes(text(page, "count", count))
        assert any(viewer.overlap(number, growth, slack=-8) for number in numbers)
    assert viewer.text_faults(page) == []
