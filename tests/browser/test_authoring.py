"""An author's whole way: a wish, a note, a title, two exports, and then another year."""

import io
import json
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from layout_engine.resources import DATASETS
from tests.browser import viewer
from tests.browser.exporting import download, open_export, previewed
from tests.browser.strip import current, drop, next_run, open_blank, upload

EUROPE = (DATASETS / "europe.csv").read_text("utf-8")
UNTIL_2020 = "\n".join(line for line in EUROPE.splitlines() if "_2025," not in line)
WISH = "EU left of NATO"
BREXIT = {"at": "2020", "about": "United Kingdom", "text": "Brexit"}


def saved_layout(page):
    saved = json.loads(download(open_export(page, "Data"), "Layout")[1])
    page.keyboard.press("Escape")
    return saved


def boxes(frame):
    return [[each["box"] for each in (*part["sets"], *part["groups"])] for part in frame["parts"]]


def wish(page):
    viewer.find(page, "EU")
    page.get_by_role("button", name="Move…").click()
    page.get_by_label("Other set").select_option("NATO")
    next_run(page, page.get_by_role("button", name="Move it there").click)
    page.get_by_role("button", name="Unpin").click()


def test_published_layout_keeps_its_boxes_wish_and_words_when_a_year_is_added(page, app, visit):
    open_blank(page)
    next_run(page, lambda: upload(page, UNTIL_2020, "europe.csv"))
    free = current(page)["id"]
    wish(page)
    wished = current(page)["id"]
    next_run(page, page.get_by_role("button", name="Undo").click)
    assert current(page)["id"] == free
    next_run(page, page.go_back)
    assert current(page)["id"] == wished
    expect(viewer.open_panel(page, "Layout").get_by_role("list", name="Wishes")).to_have_text(WISH)
    page.keyboard.press("Escape")

    viewer.open_tab(page, "Playback")
    page.evaluate("RectEuler.viewer.update({ timestamp: '2020' })")
    page.get_by_role("button", name="Annotate").click()
    page.get_by_label("Title", exact=True).fill("Europe's clubs")
    page.get_by_label("Source", exact=True).fill("The treaties")
    page.keyboard.press("Enter")
    viewer.settle(page)
    viewer.click(page, viewer.text(page, "element", BREXIT["about"]))
    page.get_by_label("Note", exact=True).fill("Brexit")
    page.keyboard.press("Enter")

    viewer.open_tab(page, "Overview")
    dialog = open_export(page)
    expect(previewed(dialog)).not_to_contain_text(re.compile("(sets|groups) were left out"))
    dialog.get_by_role("radio", name="One column").check()
    expect(previewed(dialog)).to_contain_text("89 ×")
    [sheet] = PdfReader(io.BytesIO(download(dialog, "PDF")[1])).pages
    assert float(sheet.mediabox.width) == pytest.approx(89 * 72 / 25.4, 1e-3)
    assert all(w in sheet.extract_text() for w in ("Europe's clubs", "The treaties", "Brexit"))
    dialog.get_by_role("tab", name="Web").click()
    assert b"Brexit" in download(dialog, "HTML")[1]
    page.keyboard.press("Escape")
    published = saved_layout(page)

    drop(page, EUROPE, "europe.csv")
    expect(page.get_by_label("This file adds 2025")).to_be_checked()
    next_run(page, page.locator("#upload-run").click)
    viewer.settle(page)
    extended = saved_layout(page)
    assert [frame["timestamp"] for frame in extended["frames"][-2:]] == ["2020", "2025"]
    assert list(map(boxes, extended["frames"][:-1])) == list(map(boxes, published["frames"]))
    assert (extended["notes"], extended["options"]["place"]) == ([BREXIT], [WISH])

    reader = visit(app.url)
    viewer.open_link(reader, page.url)
    expect(reader.get_by_label("Title", exact=True)).to_have_value("Europe's clubs")
    assert reader.evaluate("RectEuler.viewer.notes") == [BREXIT]
    page.keyboard.press("Control+z")  # there is nothing to undo in other data
    assert page.evaluate("RectEuler.viewer.notes") == [BREXIT]
