from playwright.sync_api import expect

from tests.browser import viewer
from tests.servers import wait_for
from tests.views.polygons.support import dataset, lay_out


def lit_sides(page, locator):
    """Whether something is highlighted left and right of the dual's title."""
    [title] = viewer.boxes(viewer.text(page, "note", "Dual: elements are polygons"))
    found = viewer.boxes(locator)
    return any(box[0] < title[0] for box in found), any(box[2] > title[0] for box in found)


def test_selecting_shows_properties_and_the_counterpart(app, page):
    viewer.open_link(page, viewer.store(app, {"films": lay_out("films")})["films"])
    expect(viewer.text(page, "element", "Ian Holm")).to_be_visible()
    assert not viewer.text_faults(page)
    viewer.open_panel(page, "Settings").locator("select", has_text="Primal only").select_option(
        "both"
    )
    expect(viewer.text(page, "note", "Dual: elements are polygons")).to_be_visible()
    page.keyboard.press("Escape")
    viewer.settle(page)

    viewer.click(page, viewer.marks(page, "set", "dot"))  # a film, as a vertex of the dual
    expect(page.get_by_role("region", name="Pinned set")).to_contain_text("director:")
    assert lit_sides(page, viewer.marks(page, "pinned-set", "shape")) == (True, True)

    viewer.point_at(page, viewer.marks(page, "element", "dot"))  # an actor, in the primal
    expect(page.get_by_role("tooltip")).to_contain_text("Sets:")
    assert lit_sides(page, viewer.glow(page)) == (True, True)

    names = viewer.marks(page, "element", "text").count()
    viewer.zoom(page, viewer.marks(page, "element", "dot"), -800)
    wait_for(lambda: viewer.marks(page, "element", "text").count() > names, "more names")


def test_the_vertex_of_a_count_lists_its_members(app, page):
    document = lay_out(dataset({"A": ["Ada", "Bo"]}), cards="counts")
    viewer.open_link(page, viewer.store(app, {"counts": document})["counts"])
    viewer.click(page, viewer.marks(page, "group", "dot"))
    expect(page.get_by_role("region", name="Selection")).to_contain_text("Ada")


def test_weights_colours_and_energies_of_a_run(app, page):
    viewer.open_link(page, viewer.store(app, {"films": lay_out("films")})["films"])
    viewer.open_panel(page, "Settings").get_by_label("Colour by").select_option(
        label="Attribute: genre"
    )
    expect(viewer.text(page, "note", "Crime")).to_have_count(1)

    panel = viewer.open_panel(page, "Layout")
    panel.get_by_label("Optimise").select_option("joint")
    expect(panel.get_by_label("Regularity")).to_have_attribute("placeholder", "0.2")
    panel.get_by_label("Area").fill("0.75")
    panel.get_by_role("button", name="Run layout").click()

    page.get_by_role("tab", name="Statistics").click()
    expect(page.get_by_role("row").filter(has_text="Area")).to_contain_text("0.75")
    expect(page.get_by_role("columnheader", name="Dual, final")).to_be_visible()
