"""Weights, a filter and colours, chosen in the app alone."""

import re

from playwright.sync_api import expect

from tests.browser import viewer
from tests.browser.strip import current, next_run, open_blank


def test_revenue_by_product_mix_for_one_segment_is_three_choices_away(page):
    def weighs():
        return page.evaluate("RectEuler.viewer.series.facts.weightColumn")

    open_blank(page, "playback")
    wish = {"dataset": "subscriptions", "options": {"since": "2025-11", "max_iterations": 200}}
    next_run(page, lambda: page.evaluate("wish => RectEuler.request(wish)", wish))
    size = page.get_by_role("combobox", name="Size by")
    expect(size).to_have_value("revenue")

    panel = viewer.open_panel(page, "Data")
    panel.get_by_role("button", name="Only where").click()
    page.get_by_role("option", name="segment = Enterprise").click()
    page.keyboard.press("Escape")
    panel.get_by_role("combobox", name="Colour by").select_option("segment")
    next_run(page, lambda: size.select_option(label="By count"))  # which leaves the panel as it is
    expect(panel.get_by_label("Unit")).to_be_hidden()
    next_run(page, panel.get_by_role("button", name="Apply").click)
    expect(page.locator("#viewer")).to_contain_text("Only where segment = Enterprise")
    assert (weighs(), current(page)["options"]["colour_by"]) == ("", "segment")

    next_run(page, lambda: size.select_option("revenue"))
    page.reload()
    expect(page.locator("#viewer")).to_contain_text("Only where segment = Enterprise")
    expect(viewer.open_panel(page, "Data")).to_contain_text("segment = Enterprise")
    expect(
        viewer.marks(page, "count", "text").filter(has_text=re.compile(r"^\$")).first
    ).to_be_visible()
    assert weighs() == "revenue"
