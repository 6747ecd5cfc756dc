"""The Export dialog: what is exported is what the screen and the preview show."""

import io
import json
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from dashboard.export import file_name
from tests.browser import viewer
from tests.browser.exporting import download, open_export, previewed
from tests.draw.documents import ODD_NAMES, loaded, minimal
from tests.servers import wait_for

MOVER = ODD_NAMES[0]
MM = 72 / 25.4


@pytest.fixture(scope="module")
def link(app):
    return viewer.store(app, {"it": loaded({**minimal(mover=MOVER), "name": "My data"})})["it"]


def test_each_tab_previews_and_downloads_what_its_fields_show(page, link, tmp_path):
    viewer.open_link(page, link)
    dialog = open_export(page)
    expect(previewed(dialog)).to_contain_text("183 ×")
    dialog.get_by_text("Measure and type").click()
    dialog.get_by_label("Width").fill("12")
    expect(previewed(dialog)).to_contain_text("The least width that would do")
    dialog.get_by_role("button", name=re.compile("^Make it .* wide")).click()
    expect(previewed(dialog).get_by_role("img")).to_be_visible()
    least = float(dialog.get_by_label("Width").input_value().removesuffix("mm"))
    dialog.get_by_label("Title", exact=True).fill("<b>Clubs</b>")
    name, pdf = download(dialog, "PDF")
    [sheet] = PdfReader(io.BytesIO(pdf)).pages
    assert (name, float(sheet.mediabox.width)) == ("my-data.pdf", pytest.approx(least * MM, 1e-3))
    assert "<b>Clubs</b>" in sheet.extract_text().replace("\n", "")

    dialog.get_by_role("tab", name="Data").click()
    dialog.get_by_role("radio", name="Changes").check()
    expect(previewed(dialog)).to_contain_text(f"{MOVER} joined NATO")
    dialog.get_by_role("radio", name="Turnover").check()
    assert download(dialog, "CSV")[0] == "my-data-turnover.csv"
    assert download(dialog, "Excel")[1].startswith(b"PK")
    assert json.loads(download(dialog, "Layout")[1])["style"]["title"] == "<b>Clubs</b>"

    dialog.get_by_role("tab", name="Web").click()
    expect(dialog.frame_locator("iframe").get_by_text("<b>Clubs</b>").last).to_be_visible()
    name, html = download(dialog, "HTML")
    line = dialog.get_by_label("Line for your article").input_value()
    assert line.startswith(f'<iframe src="{name}" title="&lt;b&gt;Clubs')
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Export", exact=True)).to_be_focused()

    (tmp_path / name).write_bytes(html)
    (tmp_path / "article.html").write_text(line)
    page.goto((tmp_path / "article.html").as_uri())
    expect(page.frame_locator("iframe").get_by_role("button", name="Play")).to_be_visible()


def test_figure_has_the_screens_timestamp_colours_and_pin(page, link):
    viewer.open_link(page, f"{link}&tab=playback&t=2020&set=EU")
    page.evaluate("RectEuler.viewer.recolour('EU', '#123456')")
    settings = viewer.open_panel(page, "Settings")
    settings.get_by_label("Pinned set").fill("#654321")
    wait_for(lambda: page.evaluate("RectEuler.viewer.state.style.set_highlight") == "#654321", "it")

    name, svg = download(open_export(page), "SVG")
    assert name == "my-data-2020.svg"
    assert b'stroke="#123456"' in svg
    assert b'stroke="#654321"' in svg
    assert (b">2020<" in svg, b">2025<" in svg) == (True, False)


@pytest.mark.parametrize(
    ("dataset", "timestamp", "expected"),
    [("../a\r\nb.csv", "2020/Q1", "a-b-2020-q1.pdf"), ("", None, "diagram.pdf")],
)
def test_file_name_is_safe_whatever_the_names(dataset, timestamp, expected):
    assert file_name(dataset, timestamp, None, "pdf").lower() == expected
