import io

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from layout_engine.draw.scene import Scene, Text
from layout_engine.draw.style import Style
from layout_engine.draw.writers.formats import render_scene
from layout_engine.draw.writers.shaping import shaped
from layout_engine.export.render import font_warning
from tests.draw.documents import loaded, minimal
from tests.export.support import pdf_pages

MIXED = "東京 Ελλάδα"
NO_EMBEDDING = 2


def line(text):
    return Scene((0, 0, 200, 40), (Text(key="a", role="note", text=text, x=0, y=20, size=20),))


def pdf_page(text):
    return pdf_pages(render_scene(line(text), Style(), "pdf"))[0]


def fonts_of(page):
    fonts = (font.get_object() for font in page["/Resources"]["/Font"].values())
    return {font["/BaseFont"].partition("+")[2]: font for font in fonts}


@pytest.mark.parametrize("installed", [False, True], ids=["without a CJK font", "with one"])
@pytest.mark.parametrize("text", [MIXED, "office Vie\u0323\u0302t", "🦀 (京) 🙂"])
def test_pdf_text_is_copied_exactly(install_cjk_font, installed, text):
    if installed:
        install_cjk_font()
    assert pdf_page(text).extract_text() == text


def test_installed_font_is_embedded_for_just_the_letters_that_ours_lacks(install_cjk_font):
    assert list(fonts_of(pdf_page(MIXED))) == ["LiberationSans"]
    install_cjk_font()
    descriptor = fonts_of(pdf_page(MIXED))["BlockCJK"]["/DescendantFonts"][0]["/FontDescriptor"]
    program = TTFont(io.BytesIO(descriptor["/FontFile2"].get_data()))
    assert [program["glyf"][name].numberOfContours for name in program.getGlyphOrder()] == [1] * 3


def test_font_that_forbids_embedding_is_left_alone(install_cjk_font):
    install_cjk_font(NO_EMBEDDING)
    assert list(fonts_of(pdf_page(MIXED))) == ["LiberationSans"]


def test_png_draws_each_letter_in_the_font_that_has_it(install_cjk_font):
    install_cjk_font()
    picture = Image.open(io.BytesIO(render_scene(line(MIXED), Style(), "png"))).convert("L")
    block, greek = picture.crop((10, 40, 50, 75)), picture.crop((150, 40, 190, 75))
    assert block.getextrema()[1] < 64
    assert greek.getextrema()[0] < 64 < greek.getextrema()[1]


def test_only_letters_that_no_font_has_are_reported(install_cjk_font):
    document = loaded(minimal(mover=MIXED))
    assert "東 and 京" in font_warning(document, "png")
    assert font_warning(document, "svg") is None
    install_cjk_font()
    assert font_warning(document, "pdf") is None


@pytest.mark.parametrize(
    ("text", "from_the_left"),
    [("ab אבג דה cd", "ab הד גבא cd"), ("אב 12.5 ג", "ג 12.5 בא"), ("אב (48) c", ")48( בא c")],
)
def test_right_to_left_words_are_set_in_reading_order(text, from_the_left):
    assert "".join(g.text for run in shaped(text).runs for g in run.glyphs) == from_the_left


def test_arabic_letters_are_joined():
    [word], [alone] = shaped("ببب").runs, shaped("ب").runs
    assert len({glyph.index for glyph in (*word.glyphs, *alone.glyphs)}) == 4
