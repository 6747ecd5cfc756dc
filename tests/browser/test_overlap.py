import json

import pytest
from playwright.sync_api import expect

from layout_engine.overlap import HeatMap, generate
from layout_engine.overlap.limits import SCALES

MARKUP = "<img src=x onerror=alert(1)>"
# In a square of 10, the two overlap from 4 to 7 in x and from 4 to 6 in y.
DATA = f"name,x0,y0,x1,y1\nlow,0,0,7,6\n{MARKUP},10,10,4,4\n"
COLOUR_AT = """([surface, x, y]) => {
    const canvas = surface.firstChild, ratio = canvas.width / surface.clientWidth;
    const pixel = canvas.getContext("2d").getImageData(x * ratio, y * ratio, 1, 1).data;
    return "#" + [...pixel.slice(0, 3)].map((c) => c.toString(16).padStart(2, "0")).join("");
}"""


def surface(page, layer="exact"):
    return page.locator(f"#overlap-maps [data-layer={layer}]")


def tile(page, caption):
    return page.locator(f".overlap-summary dt:text-is('{caption}') + dd")


def load(page, text, name="two.csv"):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load a file").last.press("Enter")
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def spot(page, x, y):
    """Where a point of the square is on the fitted exact map."""
    box = surface(page).bounding_box()
    unit = 0.096 * min(box["width"], box["height"])
    return {"x": box["width"] / 2 + (x - 5) * unit, "y": box["height"] / 2 - (y - 5) * unit}


def expect_colour(page, position, colour):
    place = [surface(page).element_handle(), position["x"], position["y"]]
    page.wait_for_function(f"(place) => ({COLOUR_AT})(place) === '{colour}'", arg=place)


def test_visitor_generates_loads_hovers_zooms_and_saves(page, app, visit):
    page.goto("/overlap")
    expect(tile(page, "Rectangles")).to_have_text("2,000")
    page.locator("#overlap-count").fill("300")
    page.locator("#overlap-distribution").select_option("gaussian")
    page.locator("#overlap-size_percent").select_option("10")
    page.get_by_role("button", name="Generate").click()
    heat = HeatMap(generate(300, size_percent=10, distribution="gaussian"))
    expect(tile(page, "Overlaps of 2 or more")).to_have_text(f"{heat.total_overlaps:,}")

    load(page, "x0,y0,x1,y1\n0,0,1,1\n0,0,nan,1\n", "bad.csv")
    expect(page.locator("#overlap-error")).to_contain_text("bad.csv: Row 3, column 'x1': 'nan'")
    load(page, DATA)
    expect(page.locator("#overlap-notices")).to_contain_text("Swapped corners")
    expect(page.locator("#overlap-error")).to_be_hidden()
    page.locator("#overlap-grid-size").fill("1")
    expect(tile(page, "Grid: correct area")).to_have_text("6.00 %")
    expect(page.locator(".overlap-ramp span")).to_have_text(["1", "2"])
    both, low, empty = spot(page, 6.5, 5), spot(page, 2, 2), spot(page, 2, 8)
    for position, colour in (
        (both, SCALES["heat"][-1]),
        (low, SCALES["heat"][0]),
        (empty, "#ffffff"),
    ):
        expect_colour(page, position, colour)
    page.locator("#overlap-colours").select_option("blues")
    expect_colour(page, low, SCALES["blues"][0])

    tooltip = page.locator(".overlap-tooltip")
    surface(page).hover(position=both)
    expect(tooltip.locator("strong")).to_have_text("Depth 2")
    expect(tooltip.locator("li")).to_have_text(["low", MARKUP])
    surface(page).hover(position=empty)
    expect(tooltip).to_contain_text("Depth 0Grid value 2")

    surface(page).hover(position=both)
    page.mouse.wheel(0, -2000)
    expect_colour(page, empty, SCALES["blues"][-1])
    page.get_by_role("button", name="Show everything").last.click()
    surface(page).drag_to(surface(page), source_position=low, target_position=empty)
    expect_colour(page, empty, SCALES["blues"][0])

    page.get_by_role("button", name="Save", exact=True).click()
    with page.expect_download() as download:
        page.get_by_text("Figures (JSON)").click()
    saved = json.loads(download.value.path().read_text())
    assert saved["area_by_depth"] == {"1": 66, "2": 6}
    assert saved["grid"]["area_accuracy"] == pytest.approx(0.06)

    page.locator("#overlap-layers").get_by_text("Outlines").click()
    page.get_by_role("button", name="Save", exact=True).click()
    with page.expect_download() as download:
        page.get_by_text("Picture (SVG)").click()
    drawn = download.value.path().read_text()
    assert (">The rectangles<" in drawn, ">Exact<" in drawn) == (True, False)

    phone = visit(app.url, viewport={"width": 390, "height": 844}, has_touch=True)
    phone.goto(page.url)
    expect(surface(phone)).to_have_attribute("aria-busy", "false")
    surface(phone).tap(position=spot(phone, 2, 2))
    expect(phone.locator(".overlap-card li")).to_have_text(["low"])
    assert phone.locator("#overlap-page").evaluate("page => page.scrollWidth") <= 390
