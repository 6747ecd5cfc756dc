import base64
import io
import json
import re
import zipfile
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTFont
from PIL import Image
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from layout_engine import InputError
from layout_engine.draw.scene import Scene, Text
from layout_engine.draw.style import Style
from layout_engine.draw.writers.formats import render_scene
from layout_engine.draw.writers.spreadsheets import to_csv, to_xlsx
from layout_engine.draw.writers.svg import to_svg
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import render
from tests.draw.documents import ODD_NAMES, loaded, minimal, split
from tests.export.support import csv_rows, sheet

SVG = "{http://www.w3.org/2000/svg}"


def svg_texts(content):
    return [text.text for text in ElementTree.fromstring(content).iter(f"{SVG}text")]


def sheets(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


@pytest.mark.parametrize("name", ODD_NAMES)
def test_odd_name_is_exactly_that_text_in_svg_pdf_and_xlsx(name):
    document = loaded(minimal(mover=name, second_set=name))
    assert svg_texts(render(document, "svg")).count(name) == 4
    assert PdfReader(io.BytesIO(render(document, "pdf"))).pages[0].extract_text().count(name) == 6
    workbook = render(document, "xlsx")
    assert [name, "joined", name] in [row[2:5] for row in sheets(workbook)["Changes"]]
    with zipfile.ZipFile(io.BytesIO(workbook)) as parts:
        assert not any(b"<f>" in parts.read(part) for part in parts.namelist())


def test_pdf_is_vector_with_the_font_embedded():
    page = PdfReader(io.BytesIO(render(loaded(minimal()), "pdf"))).pages[0]
    fonts = set()
    page.extract_text(
        visitor_text=lambda _t, _c, _m, font, _s: font and fonts.add(font["/BaseFont"])
    )
    assert not page.images
    assert {font.partition("+")[2] for font in fonts} == {"LiberationSans", "LiberationSans-Bold"}


def test_svg_embeds_only_the_letters_that_it_uses():
    content = render(loaded(minimal()), "svg").decode()
    fonts = [
        TTFont(io.BytesIO(base64.b64decode(f))) for f in re.findall(r"base64,([^)]+)", content)
    ]
    letters = {chr(code) for font in fonts for code in font.getBestCmap()}
    assert (len(fonts), letters) == (2, set("".join(svg_texts(content))))


def test_letters_that_xml_forbids_leave_the_svg_well_formed():
    scene = Scene((0, 0, 50, 20), (Text(key="a", role="note", text="a\x01b", x=0, y=9, size=9),))
    assert svg_texts(to_svg(scene, Style(), embed_font=False)) == ["a\ufffdb"]


def test_png_is_in_the_chosen_colours():
    document = loaded(minimal())
    options = ExportOptions(colours={"EU": "#ff0000"}, fill_opacity=0.2, timestamp="2025")
    picture = Image.open(io.BytesIO(render(document, "png", options))).convert("RGB")
    by_area = [colour for _, colour in sorted(picture.getcolors(1 << 20), reverse=True)]
    assert (255, 204, 204) in by_area[:2]
    assert (255, 0, 0) in by_area[:6]


def test_png_is_opaque_up_to_its_edges():
    content = render_scene(Scene((0, 0, 100.2, 50.2), ()), Style(), "png")
    assert Image.open(io.BytesIO(content)).convert("RGBA").getextrema() == ((255, 255),) * 4


def test_png_of_a_vast_scene_is_scaled_down():
    picture = Image.open(io.BytesIO(render_scene(Scene((0, 0, 1e6, 2e3), ()), Style(), "png")))
    assert picture.size == (16_000, 32)


def test_dots_and_links_can_be_left_out():
    scene = sheet(loaded(split()))

    def count(tag, **choices):
        return to_svg(scene, Style(**choices), embed_font=False).count(f"<{tag} ")

    assert count("circle") - count("circle", dots=False) == 5
    assert count("path", links=True) - count("path", links=False) == 1


@pytest.mark.parametrize("extension", ["svg", "pdf", "png", "csv", "json"])
def test_same_layout_gives_the_same_file(extension):
    assert render(loaded(minimal()), extension) == render(loaded(minimal()), extension)


def test_one_timestamp_leaves_the_others_out():
    document = loaded(minimal())
    assert {"2020", "2025"} & set(
        svg_texts(render(document, "svg", ExportOptions(timestamp="2025")))
    ) == {"2025"}
    frames = json.loads(render(document, "json", ExportOptions(timestamp="2025")))["frames"]
    assert [frame["timestamp"] for frame in frames] == ["2025"]


@pytest.mark.parametrize("extension", ["svg", "csv", "json"])
def test_unknown_timestamp_is_refused_with_the_known_ones(extension):
    with pytest.raises(InputError, match=r"'1999'.*'2020' and '2025'"):
        render(loaded(minimal()), extension, ExportOptions(timestamp="1999"))


def test_groups_have_exclusive_and_inclusive_counts():
    assert csv_rows(render(loaded(minimal()), "csv", ExportOptions(timestamp="2020"))) == [
        ["Timestamp", "Sets", "Exclusive", "Inclusive", "Members"],
        ["2020", "EU", "2", "3", "Ireland; Sweden"],
        ["2020", "EU; NATO", "1", "1", "France"],
        ["2020", "", "1", "", "Albania"],
    ]


def test_workbook_has_every_table():
    tables = sheets(render(loaded(minimal()), "xlsx"))
    assert [row[-1] for row in tables["Changes"][1:]] == ["Albania vanished", "Sweden joined NATO"]
    assert ["2025", "Sweden", "EU; NATO"] in tables["Members"]
    assert tables["Sets"][-3:] == [
        ["2025", "EU", 1, 3],
        ["2025", "NATO", 0, 2],
        ["2025", "EFTA", 0, 0],
    ]
    assert len(tables["Groups"]) == 6


def test_csv_marks_what_a_spreadsheet_would_compute_and_nothing_else():
    risky, harmless = ("=1+1", "+A1", "-2+3", "@SUM(A1)"), ("-500", "a=b", 'x, "y"')
    assert csv_rows(to_csv(["h"], [risky, harmless]))[1:] == [[f"'{c}" for c in risky], [*harmless]]


def test_text_too_long_for_one_cell_goes_on_in_the_next():
    members = "; ".join(f"element {i}" for i in range(5000))
    row = sheets(to_xlsx({"Groups": (["Members"], [(members,)])}))["Groups"][1]
    assert "".join(row) == members


def test_pdf_of_a_vast_scene_has_a_page_that_readers_can_show():
    content = render_scene(Scene((0, 0, 1e5, 5e4), ()), Style(), "pdf")
    assert list(PdfReader(io.BytesIO(content)).pages[0].mediabox) == [0, 0, 14_400, 7_200]


def test_lettering_in_a_picture_reaches_png_and_pdf():
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><text y="16" '
    svg += b'font-family="Unheard Of" font-size="20" fill="red">H</text></svg>'
    uri = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    document = minimal()
    document["pictures"] = {"France": {"uri": uri, "width": 30, "height": 30}}
    page = PdfReader(io.BytesIO(render(loaded(document), "pdf"))).pages[0]
    for picture in (Image.open(io.BytesIO(render(loaded(document), "png"))), page.images[0].image):
        assert (255, 0, 0) in {colour for _, colour in picture.convert("RGB").getcolors(1 << 20)}
