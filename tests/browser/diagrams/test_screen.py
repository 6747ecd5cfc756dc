"""Diagrams are made for their room: no word is crossed, covered or too small, in any window."""

import pytest
from playwright.sync_api import expect

import layout_engine
from tests.browser import viewer
from tests.browser.viewer import boxes, inside, marks, text

NOTE = {"at": "2020", "about": "United Kingdom", "text": "Brexit <b>&amp;"}
WINDOWS = [(1440, 900), (1280, 720), (390, 720)]


@pytest.fixture(scope="module")
def europe():
    return layout_engine.layout("europe", max_iterations=3000, notes=[NOTE])


@pytest.fixture(scope="module")
def link(app, europe):
    return viewer.store(app, {"europe": europe.to_dict()})["europe"]


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))")
    viewer.settle(page)


def stage(page):
    [box] = boxes(page.locator(f"{viewer.MODE} .stage:visible"))
    return box


def test_overview_is_clear_in_every_window_and_grows_into_names_without_a_request(page, link):
    viewer.open_link(page, link)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    columns = []
    for window in WINDOWS:
        resize(page, *window)
        assert viewer.text_faults(page) == [], window
        columns.append(len({box[0] for box in boxes(marks(page, "tile", "shape"))}))
    assert columns[0] > columns[2] == 1
    page.mouse.move(200, 400)
    page.mouse.wheel(0, 10_000)
    expect(text(page, "tile", "2025")).to_be_in_viewport()

    resize(page, *WINDOWS[0])
    expect(text(page, "caption", "18 countries joined EEA")).to_have_count(1)
    expect(text(page, "annotation", NOTE["text"])).to_have_count(1)
    viewer.point_at(page, text(page, "annotation", NOTE["text"]))
    expect(viewer.glow(page)).to_have_count(1)  # its line
    expect(text(page, "element", "France")).to_have_count(0)
    tile = boxes(marks(page, "tile", "shape"))[-1]

    def sides():
        """The sets of the last diagram that lie wholly left of another, or above it."""
        tile = boxes(marks(page, "tile", "shape"))[-1]
        sets = marks(page, "set", "shape")
        own = {
            colour: box
            for colour, box in zip(viewer.strokes(sets), boxes(sets), strict=True)
            if inside(box, tile)
        }
        assert len(own) == 10
        pairs = [(a, b) for a in own for b in own]
        return {(a, b, i) for a, b in pairs for i in (0, 1) if own[a][i + 2] < own[b][i]}

    small = sides()
    page.mouse.dblclick(tile[2] - 3, tile[3] - 3)
    expect(text(page, "element", "France").last).to_be_in_viewport()
    viewer.settle(page)
    assert viewer.text_faults(page) == []
    assert small and not {(b, a, axis) for a, b, axis in small} & sides()
    assert [url for url in asked if "/frames" in url] == []

    page.get_by_role("button", name="Fit").click()
    viewer.find(page, "franc")
    expect(marks(page, "pinned-element", "text").first).to_have_text("France")
    assert viewer.text_faults(page) == []
    assert marks(page, "pinned-element", "text").count() == marks(page, "tile", "shape").count()
    page.keyboard.press("Escape")  # in the search box
    expect(marks(page, "pinned-element", "text")).to_have_count(0)


@pytest.mark.parametrize("window", [(390, 720), (740, 360)])
def test_playback_keeps_half_of_a_phone_with_a_pin(app, visit, link, window):
    page = visit(app.url, viewport=dict(zip(("width", "height"), window, strict=True)))
    viewer.open_link(page, f"{link}&tab=playback&pin=Sweden")
    first = stage(page)
    assert first[3] - first[1] >= window[1] / 2 and inside(first, [0, 0, *window])
    for year in ("1995", "2000"):
        page.get_by_role("button", name="Next timestamp").click()
        expect(page.locator(".playback-caption h2")).to_have_text(year)
        viewer.settle(page)
        assert stage(page) == first
        assert viewer.text_faults(page) == []
        expect(text(page, "pinned-element", "Sweden")).to_be_in_viewport()
    unpin = page.get_by_role("button", name="Unpin the element")
    expect(unpin).to_be_in_viewport(ratio=1)
    unpin.click()
    expect(marks(page, "pinned-element", "text")).to_have_count(0)
    assert stage(page) == first


def test_zoomed_playback_follows_the_pin_and_keeps_the_keyboards_focus(page, link):
    viewer.open_link(page, f"{link}&tab=playback&pin=Sweden")
    page.get_by_role("combobox", name="Transition").select_option("0.2 s")
    viewer.zoom(page, text(page, "pinned-element", "Sweden"), -1100)
    fold = page.get_by_role("button", name="Fold or unfold")
    fold.focus()
    for key, year in (("ArrowRight", "1995"), ("End", "2025")):
        page.keyboard.press(key)
        expect(page.locator(".playback-caption h2")).to_have_text(year)
        viewer.settle(page)
        assert inside(boxes(text(page, "pinned-element", "Sweden"))[0], stage(page))
        expect(fold).to_be_focused()

    changes = page.get_by_role("list", name="Changes")
    changes.get_by_role("button", name="NATO").click()
    expect(changes.get_by_role("listitem")).to_have_text(["Finland and Sweden joined NATO"])
    page.keyboard.press("Home")
    expect(changes).to_be_focused()


def test_embed_is_small_tells_its_story_and_leaves_the_scrolling_to_the_article(
    visit, europe, tmp_path
):
    europe.save(tmp_path / "embed.html", embed=True, title="A <title>", source="Treaties")
    assert (tmp_path / "embed.html").stat().st_size <= 1_500_000
    article = tmp_path / "article.html"
    article.write_text(
        '<body style="margin:0;height:4000px">'
        '<iframe src="embed.html" style="width:100%;height:560px;border:0"></iframe>'
    )
    page = visit(article.as_uri(), offline=True, viewport={"width": 320, "height": 700})
    page.goto(article.as_uri())
    embed = page.frames[1]
    viewer.settle(embed)
    expect(embed.locator(".words-above")).to_have_text("A <title>", use_inner_text=True)
    expect(embed.locator(".words-below")).to_have_text("Treaties")
    expect(text(embed, "label", "NATO")).to_be_in_viewport()
    assert viewer.text_faults(embed) == []

    embed.get_by_role("slider").fill("5")
    embed.get_by_role("button", name="Play").click()
    expect(text(embed, "annotation", NOTE["text"])).to_be_in_viewport()
    embed.get_by_role("button", name="Pause").click()
    viewer.settle(embed)
    expect(embed.locator(".news")).to_contain_text("United Kingdom left EU")
    expect(marks(embed, "leader", "shape")).to_have_count(1)
    assert viewer.text_faults(embed) == []

    surface = embed.locator(".stage-surface:visible")
    expect(surface).to_have_css("touch-action", "auto")
    surface.click(position={"x": 2, "y": 2})
    page.mouse.wheel(0, 60)
    page.wait_for_function("scrollY === 60")
    page.keyboard.press("End")
    page.wait_for_function("scrollY > 3000")


def test_author_writes_on_the_picture_and_drags_a_set_past_another(page, link):
    viewer.open_link(page, f"{link}&tab=playback&t=2020")
    page.evaluate("window.wishes = []; RectEuler.viewer.onWish = (w) => wishes.push(w.text); 0")
    page.get_by_role("button", name="Annotate").click()
    page.get_by_role("textbox", name="Title", exact=True).fill("Europe")
    page.keyboard.press("Enter")
    viewer.settle(page)
    viewer.click(page, text(page, "element", "Norway"))
    page.get_by_role("dialog", name="Note on Norway in 2020").get_by_role("textbox").fill(
        "Stays out"
    )
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Annotate").click()
    expect(marks(page, "leader", "shape")).to_have_count(2)
    viewer.settle(page)
    assert viewer.text_faults(page) == []
    viewer.click(page, text(page, "annotation", NOTE["text"]))
    page.get_by_role("button", name="Delete").click()
    expect(marks(page, "annotation", "text")).to_have_text(["Stays out"])
    expect(page.get_by_role("textbox", name="Title", exact=True)).to_have_value("Europe")
    expect(page.get_by_role("textbox", name="Source", exact=True)).to_be_hidden()

    viewer.settle(page)
    start, other = (viewer.centre(boxes(text(page, "label", n))[0]) for n in ("Benelux", "EFTA"))
    axis = int(abs(other[1] - start[1]) > abs(other[0] - start[0]))
    relation = [["left of", "right of"], ["above", "below"]][axis][other[axis] > start[axis]]
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*(to + 0.03 * (to - at) for at, to in zip(start, other, strict=True)), steps=4)
    expect(page.get_by_role("tooltip")).to_have_text(f"Put Benelux {relation} EFTA")
    page.mouse.up()
    viewer.find(page, "nato")
    page.get_by_role("button", name="Move…").press("Enter")
    page.get_by_label("Where", exact=True).select_option("below")
    page.get_by_label("Other set").select_option("EU")
    page.get_by_role("button", name="Move it there").press("Enter")
    assert page.evaluate("wishes") == [f"Benelux {relation} EFTA", "NATO below EU"]
