from playwright.sync_api import expect

from tests.browser.viewer import marks, open_link, open_panel, settle, store, text
from tests.views.curves.support import drawn


def test_stages_report_and_typed_description(app, page):
    open_link(page, store(app, {"animals": drawn("animals", "dual")})["animals"])
    expect(text(page, "element", "Platypus")).to_be_visible()
    expect(marks(page, "label", "text")).to_have_count(5)

    stage = open_panel(page, "Settings").get_by_label("Stage")
    stage.select_option(label="3. Triangulation")
    expect(marks(page, "note", "text").filter(has_text="one meeting triangle")).to_be_visible()
    expect(text(page, "element", "Platypus")).to_have_count(0)
    stage.select_option(label="Finished curves")

    panel = open_panel(page, "Layout")
    panel.get_by_label("Abstract description").fill("a b2")
    panel.get_by_role("button", name="Draw description").click()
    expect(panel.get_by_role("alert")).to_contain_text("b2")
    panel.get_by_label("Abstract description").fill("∅ a b abc")
    page.keyboard.press("Enter")
    expect(marks(page, "element", "text")).to_have_text(["a", "b", "abc"])
    settle(page)

    page.get_by_role("tab", name="Statistics").click()
    expect(page.get_by_role("row", name="No concurrency")).to_contain_text("Fails")
    expect(page.get_by_role("row", name="Connected zones")).to_contain_text("Holds")
