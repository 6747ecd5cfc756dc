"""The Compare and Playback tabs, and the exported page that plays."""

import pytest
from playwright.sync_api import expect

from layout_engine import Layout
from tests.browser import viewer
from tests.browser.viewer import boxes, inside, marks, text
from tests.draw import documents

# At every painted frame of a transition: where Sweden and EU's right side are, and how faded
# Albania (which vanishes) and Latvia (which appears) are.
RECORD = """() => new Promise((resolve) => {
    const stage = document.querySelector(".mode-playback .stage");
    const name = (text) => [...stage.querySelectorAll('text[data-role$="element"]')]
        .find((node) => node.textContent === text);
    const opacity = (text) =>
        name(text) ? +getComputedStyle(name(text)).fillOpacity : 0;
    const samples = [];
    const sample = () => samples.push({
        element: name("Sweden").getBoundingClientRect().left,
        pin: stage.querySelector('path[data-role="pinned-element"]').getBoundingClientRect().left,
        side: stage.querySelector('[data-role="set"]').getBoundingClientRect().right,
        vanishing: opacity("Albania"),
        appearing: opacity("Latvia"),
    });
    sample();
    document.querySelector('[aria-label="Next timestamp"]').click();
    const tick = () => {
        sample();
        if (stage.ariaBusy === "true") requestAnimationFrame(tick);
        else resolve(samples);
    };
    requestAnimationFrame(tick);
})"""


def story(**names):
    """In 2025 Sweden joins NATO, EU widens, Albania vanishes, Latvia appears. 2030 is as 2020."""
    document = documents.minimal(**names)
    first, second = document["frames"]
    second["parts"][0]["sets"][0]["box"] = [0, 0, 560, 220]
    second["parts"][0]["groups"][0]["elements"].append("Latvia")
    document["frames"].append({**first, "timestamp": "2030"})
    return documents.loaded(document)


@pytest.fixture(scope="module")
def links(app):
    return viewer.store(app, {"story": story(), "static": documents.loaded(documents.split())})


def test_compare_marks_and_lists_changes_and_a_line_pins_its_element(page, links):
    viewer.open_link(page, links["story"] + "&tab=compare")
    page.get_by_role("combobox", name="To", exact=True).select_option("2025")
    expect(page.locator(".mode-compare .changes")).to_contain_text("Nothing changed")
    page.get_by_role("combobox", name="From").select_option("2020")
    lines = page.locator(".mode-compare .change-list li")
    expect(lines).to_contain_text(
        ["Albania vanished", "Latvia appeared in EU", "Sweden joined NATO"]
    )
    tags = boxes(marks(page, "mover", "shape"))
    movers = [
        b for name in ("Albania", "Latvia", "Sweden") for b in boxes(text(page, "element", name))
    ]
    assert len(tags) == len(movers) == 4
    assert all(any(inside(word, tag, slack=1) for tag in tags) for word in movers)
    assert viewer.stage_share(page) > 2 / 3
    lines.last.get_by_role("button", name="Sweden").click()
    expect(marks(page, "pinned-element", "text")).to_have_text(["Sweden"] * 2)

    page.get_by_role("button", name="Swap").click()
    expect(lines.last).to_contain_text("Sweden left NATO")
    page.wait_for_url(lambda url: "from=2025" in url and "to=2020" in url)


def test_compare_zooms_both_diagrams_together(page, links):
    viewer.open_link(page, links["story"] + "&tab=compare")
    name = text(page, "element", "France")
    before = boxes(name)
    viewer.zoom(page, name)
    left, right = boxes(name)
    assert left[2] - left[0] > 2 * (before[0][2] - before[0][0])
    assert right[0] - left[0] == pytest.approx(before[1][0] - before[0][0], abs=1)
    assert (right[1], right[3]) == pytest.approx((left[1], left[3]), abs=1)


def test_halfway_through_a_transition_things_are_between_their_two_places(page, links):
    viewer.open_link(page, links["story"] + "&tab=playback&pin=Sweden")
    page.get_by_role("combobox", name="Transition").select_option("3 s")
    first, *between, last = page.evaluate(RECORD)

    def progress(sample):
        return [(sample[key] - first[key]) / (last[key] - first[key]) for key in first]

    assert last["element"] - first["element"] > 200 and last["side"] - first["side"] > 100
    assert (
        (first["vanishing"], first["appearing"]) == (1, 0) == (last["appearing"], last["vanishing"])
    )
    assert any(all(0.15 < share < 0.85 for share in progress(sample)[:3]) for sample in between)
    assert not any(sample["vanishing"] and sample["appearing"] for sample in between)


def test_controls_and_keys_move_through_time_and_zoom_and_pins_survive(page, links):
    viewer.open_link(page, links["story"] + "&pin=France")
    viewer.open_tab(page, "Playback")
    title, name = page.locator(".playback-caption h2"), text(page, "element", "France")
    viewer.zoom(page, name, -200)
    zoomed = boxes(name)

    for key, year in (("ArrowRight", "2025"), ("End", "2030"), ("ArrowLeft", "2025")):
        page.keyboard.press(key)  # each interrupts the transition before it
        expect(title).to_have_text(year)
    expect(page.locator(".playback-caption")).to_contain_text("Sweden joined NATO")
    viewer.settle(page)
    expect(text(page, "element", "Latvia")).to_have_count(1)
    page.get_by_role("combobox", name="Transition").select_option("0.2 s")
    page.get_by_role("combobox", name="Speed").select_option("4×")
    page.get_by_role("combobox", name="Jump to").select_option("2030")
    expect(title).to_have_text("2030")
    page.get_by_role("slider", name="Timeline").fill("1")
    expect(title).to_have_text("2025")
    page.get_by_role("button", name="Previous timestamp").click()
    expect(title).to_have_text("2020")

    page.keyboard.press("Space")
    expect(title).to_have_text("2030")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    viewer.settle(page)
    assert boxes(name) == [pytest.approx(zoomed[0], abs=0.1)]
    expect(marks(page, "pinned-element", "text")).to_have_text(["France"])
    page.wait_for_url("**t=2030**")

    page.get_by_role("combobox", name="Speed").select_option("0.25×")
    page.get_by_role("button", name="Play", exact=True).click()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(title).to_have_text("2020")


def test_one_timestamp_says_that_there_is_nothing_to_play(page, links):
    page.goto(links["static"] + "&tab=playback")
    expect(page.locator(".viewer-body ~ .viewer-message")).to_contain_text("nothing to play")
    page.get_by_role("button", name="Show the diagram").click()
    expect(text(page, "element", "Malta")).to_be_visible()


def test_exported_page_plays_offline_in_the_users_colours(visit, tmp_path):
    name = "</script><!-- $a$ & <b>"
    document = story(mover=name)
    path = tmp_path / "story.html"
    Layout(document).save(path, colours={"EU": "#123456"}, letters=True, captions=False)
    page = visit(path.as_uri(), offline=True)
    viewer.open_link(page, path.as_uri())
    expect(marks(page, "set", "shape").first).to_have_css("stroke", "rgb(18, 52, 86)")
    [before] = boxes(text(page, "element", name))
    page.keyboard.press("ArrowRight")
    viewer.settle(page)
    assert boxes(text(page, "element", name))[0][0] > before[0] + 200
    viewer.open_tab(page, "Overview")
    expect(marks(page, "tile", "text")).to_have_text(["2020", "2025", "2030"])
    expect(marks(page, "letter", "text")).to_have_text(["a", "b", "c"])
    expect(marks(page, "caption", "text")).to_have_text(["4 elements"])
