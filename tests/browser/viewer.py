"""Reading and working the viewer as a user does: by what is on the screen."""

import re
from itertools import combinations

from playwright.sync_api import expect

from dashboard import runs
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from tests.servers import wait_for

MODE = "#viewer .mode:not([hidden])"
_BOXES = """nodes => nodes.map(node => {
    const { left, top, right, bottom } = node.getBoundingClientRect();
    return [left, top, right, bottom];
})"""
_TEXTS = """nodes => nodes.map(node => {
    const { left, top, right, bottom } = node.getBoundingClientRect();
    const size = parseFloat(getComputedStyle(node).fontSize), middle = (top + bottom) / 2;
    return [node.textContent, size, [left, middle - 0.36 * size, right, middle + 0.36 * size]];
})"""
_SIDES = """paths => paths.flatMap(path => path.getAttribute("d").split("M").flatMap(ring => {
    const points = (ring.match(/[-.\\d]+,[-.\\d]+/g) ?? []).map(pair =>
        new DOMPoint(...pair.split(",")).matrixTransform(path.getScreenCTM()));
    const ends = ring.endsWith("Z") ? [...points, points[0]] : points;
    return ends.slice(1).map((to, i) => [ends[i], to])
        .filter(([a, b]) => a.x === b.x || a.y === b.y)
        .map(([a, b]) => [Math.min(a.x, b.x), Math.min(a.y, b.y),
                          Math.max(a.x, b.x), Math.max(a.y, b.y)]);
}))"""
LEAST_TEXT = 9  # pixels


def store(app, documents=None, datasets=None):
    """Put layouts and datasets into a running app's store. Returns links and ids by name."""
    server = create_app(Service(Settings(home=app.home))).server
    with server.test_request_context():
        links = {name: f"/?run={runs.add_layout(d)}" for name, d in (documents or {}).items()}
        return links | {name: runs.add_dataset(d) for name, d in (datasets or {}).items()}


def settle(page):
    """Wait until the run has ended and its picture is at rest."""
    page.wait_for_function(
        """() => {
            const viewer = document.querySelector("#viewer, main.viewer");
            const stages = [...(viewer?.querySelectorAll(".mode:not([hidden]) .stage") ?? [])];
            return stages.length && viewer.ariaBusy !== "true"
                && stages.every((stage) => stage.ariaBusy === "false");
        }"""
    )


def open_link(page, link):
    page.goto(link)
    page.get_by_role("tablist").wait_for()  # the controls come after a link's diagram
    settle(page)


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def open_panel(page, name):
    page.locator(".panel-buttons").get_by_role("button", name=name).click()
    return page.locator(".side-panel.open")


def choose_dataset(page, title):
    page.locator("#dataset").click()
    page.get_by_role("option", name=title).click()


def marks(page, role, kind):
    """The drawn marks of a role: texts, dots, or the outlines of shapes."""
    element = {"text": "text", "dot": "circle", "shape": "path"}[kind]
    roles = [role, "pinned-element"] if (role, kind) == ("element", "text") else [role]
    own = ", ".join(f'[data-role="{each}"]' for each in roles)
    return page.locator(f".mode:not([hidden]) {element}:is({own})")


def dots(page):
    """The centre on the screen of each membership dot."""
    return [centre(box) for box in boxes(marks(page, "dot", "dot"))]


def text(page, role, name):
    return marks(page, role, "text").filter(has_text=re.compile(f"^{re.escape(name)}$"))


def glow(page):
    """The paths that highlight what the pointer is on."""
    return page.locator(f"{MODE} .stage-glow path")


def boxes(locator):
    """[left, top, right, bottom] on the screen, of each element."""
    return locator.evaluate_all(_BOXES)


def centre(box):
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def inside(inner, outer, slack=0.5):
    return all(
        outer[i] - slack <= inner[i] and inner[i + 2] <= outer[i + 2] + slack for i in (0, 1)
    )


def overlap(a, b, slack=1):
    return all(min(a[i + 2], b[i + 2]) - max(a[i], b[i]) > slack for i in (0, 1))


def strokes(locator):
    return locator.evaluate_all("paths => paths.map(path => path.getAttribute('stroke'))")


def text_faults(page):
    """The texts in the open tab that are too small, lie on each other, or have a border through."""
    plots = page.locator(".mode:not([hidden]) .stage:visible .stage-plot")
    texts = plots.locator("text").evaluate_all(_TEXTS)
    sides = plots.locator("path[stroke]").evaluate_all(_SIDES)
    assert texts
    small = [word for word, size, _ in texts if size < LEAST_TEXT - 0.01]
    crossed = [
        f"{word} is crossed"
        for word, _, (x0, y0, x1, y1) in texts
        if any(s[0] < x1 - 1 and x0 + 1 < s[2] and s[1] < y1 and y0 < s[3] for s in sides)
    ]
    colliding = [(a[0], b[0]) for a, b in combinations(texts, 2) if overlap(a[2], b[2])]
    return small + crossed + colliding


def stage_share(page):
    """The share of the window that the open tab gives its diagrams."""
    stages = boxes(page.locator(".mode:not([hidden]) .stage:visible"))
    window = page.viewport_size["width"] * page.viewport_size["height"]
    return sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in stages) / window


def point_at(page, locator):
    expect(locator.first).to_be_attached()
    page.mouse.move(*centre(boxes(locator)[0]))


def click(page, locator):
    point_at(page, locator)
    page.mouse.down()
    page.mouse.up()
    settle(page)


def zoom(page, locator, pixels=-400):
    point_at(page, locator)
    before = boxes(locator)
    if page.locator(f"{MODE} .stage-surface.scrolls").count():  # there the plain wheel scrolls
        page.keyboard.down("Control")
    page.mouse.wheel(0, pixels)
    page.keyboard.up("Control")
    wait_for(lambda: boxes(locator) != before, "the zoom")
    settle(page)


def find(page, query):
    page.get_by_role("combobox", name="Find an element or set").fill(query)
    page.keyboard.press("Enter")
    settle(page)
