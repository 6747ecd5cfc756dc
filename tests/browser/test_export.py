import io
import json

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from dashboard.export import file_name
from tests.browser import viewer
from tests.draw.documents import ODD_NAMES, loaded, minimal
from tests.servers import wait_for

MOVER = ODD_NAMES[0]


@pytest.fixture(scope="module")
def link(app):
    return viewer.store(app, {"it": loaded({**minimal(mover=MOVER), "name": "My data"})})["it"]


def export(page, title, timestamp=None):
    """The name and the content of the file that an item of the menu downloads."""
    page.get_by_role("button", name="Export", exact=True).click()
    if timestamp:
        page.locator("#export-timestamp").select_option(label=timestamp)
    with page.expect_download() as started:
        page.locator(".export .dropdown-item", has=page.get_by_text(title, exact=True)).click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def test_every_item_of_the_menu_downloads_its_file(page, link, tmp_path):
    viewer.open_link(page, link)
    name, pdf = export(page, "PDF")
    assert name == "my-data.pdf"
    assert PdfReader(io.BytesIO(pdf)).pages[0].extract_text().count(MOVER) == 3  # 1 caption
    assert export(page, "PNG")[1].startswith(b"\x89PNG")
    assert export(page, "Excel workbook")[1].startswith(b"PK")
    assert f"2020,EU,2,3,Ireland; {MOVER}" in export(page, "Groups")[1].decode()
    assert f"{MOVER} joined NATO" in export(page, "Changes")[1].decode()
    assert len(json.loads(export(page, "Layout")[1])["frames"]) == 2

    name, html = export(page, "Web page")
    (tmp_path / name).write_bytes(html)
    viewer.open_link(page, (tmp_path / name).as_uri())
    expect(viewer.text(page, "element", MOVER).first).to_be_visible()


def test_one_timestamp_is_exported_in_the_users_colours(page, link):
    viewer.open_link(page, link)
    page.keyboard.down("Shift")
    viewer.click(page, viewer.text(page, "label", "NATO"))
    page.keyboard.up("Shift")
    page.locator("input[type=color]:visible").fill("#123456")
    page.keyboard.press("Escape")
    viewer.open_panel(page, "Settings").get_by_label("Membership dots").uncheck()
    wait_for(lambda: not viewer.dots(page), "the dots to go")

    name, svg = export(page, "SVG", timestamp="2020")
    assert name == "my-data-2020.svg"
    assert b'stroke="#123456"' in svg
    assert (b">2020<" in svg, b">2025<" in svg) == (True, False)
    assert svg.count(b"<circle") == 1  # the swatch of the empty set


@pytest.mark.parametrize(
    ("dataset", "timestamp", "expected"),
    [("../a\r\nb.csv", "2020/Q1", "a-b-2020-q1.pdf"), ("", None, "diagram.pdf")],
)
def test_file_name_is_safe_whatever_the_names(dataset, timestamp, expected):
    assert file_name(dataset, timestamp, None, "pdf").lower() == expected
