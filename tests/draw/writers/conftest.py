import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen

from layout_engine.draw import fonts
from layout_engine.draw.writers import shaping, typefaces


def forget_fonts():
    for cached in (typefaces.installed, typefaces.typeface_for, shaping._shaped):
        cached.cache_clear()


def write_cjk_font(path, permissions=0):
    """Like the real ones, it has CFF outlines and plain Greek but no ά. Each glyph is a block."""
    letters = {ord(letter): f"u{ord(letter):04X}" for letter in "東京 Ελαδ\u0301"}
    pen = T2CharStringPen(1000, None)
    pen.moveTo((50, 0))
    pen.lineTo((950, 0))
    pen.curveTo((950, 300), (950, 500), (950, 800))
    pen.lineTo((50, 800))
    pen.closePath()
    names = [".notdef", *letters.values()]
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(letters)
    builder.setupCFF("BlockCJK", {}, {name: pen.getCharString() for name in names}, {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 50)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Block CJK", "psName": "BlockCJK"})
    builder.setupOS2(fsType=permissions)
    builder.setupPost()
    builder.save(path)


@pytest.fixture
def install_cjk_font(tmp_path, monkeypatch):
    """The machine has no fonts but a broken one, until the function that this gives is called."""
    (tmp_path / "broken.ttf").write_bytes(b"no font")
    monkeypatch.setattr(fonts, "font_folders", lambda: [tmp_path, tmp_path / "absent"])
    forget_fonts()

    def install(permissions=0):
        write_cjk_font(tmp_path / "block.otf", permissions)
        forget_fonts()

    yield install
    forget_fonts()
