import base64
import io
import json

import PIL.Image
import pytest
import resvg_py

from layout_engine import InputError, layout
from layout_engine.readers.pictures.images import load_image, safe_uri
from tests.readers.support import CLEAN, bitmap, svg, told

SQUARE = bitmap(size=(10, 10))
CONFIGURATION = {
    "settings": {
        "min-width": 30,
        "min-height": 30,
        "max-width": 90,
        "max-height": 90,
        "useScaling": True,
    },
    "data": {
        "France": {"name": "French Republic", "file": "a.png", "area": 1, "population": 81},
        "Norway": {"file": "../../flags/a.png", "area": 9, "population": 1},
        "Österreich": {"file": "A.PNG", "area": 4, "population": 25},
    },
}


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "pictures").mkdir()
    (path / "a.png").write_bytes(SQUARE)
    return path


def content(image):
    return base64.b64decode(image.uri.partition(",")[2])


def test_picture_belongs_to_the_element_that_it_is_named_after(read, folder):
    (folder / "france.svg").write_bytes(svg())
    (folder / "O\u0308sterreich.JPG").write_bytes(bitmap("JPEG"))
    data = read(CLEAN, pictures=folder)
    sizes = {name: (p.width, p.height) for name, p in data.pictures.items()}
    assert sizes == {"France": (48, 32), "Österreich": (48, 24)}
    assert "belong to no element: 'a.png'" in told(data)


def test_size_follows_the_square_root_between_the_limits(read, folder):
    (path := folder / "config.json").write_text(json.dumps(CONFIGURATION))
    data = read(CLEAN, picture_config=path, picture_size="population")
    assert {e: p.width for e, p in data.pictures.items()} == {
        "France": 90,
        "Norway": 30,
        "Österreich": 60,
    }
    assert data.pictures["France"].tooltip == "French Republic"


def test_pictures_have_one_size_without_scaling(read, folder):
    configuration = {**CONFIGURATION, "settings": {"max-width": 40, "useScaling": False}}
    data = read(CLEAN, pictures=folder, picture_config=configuration)
    assert [picture.width for picture in data.pictures.values()] == [40, 40, 40]


def test_configuration_cannot_name_a_file_that_was_not_given(read, folder, tmp_path):
    (private := tmp_path / "private.png").write_bytes(SQUARE)
    data = read(CLEAN, pictures=folder, picture_config={"data": {"France": {"file": str(private)}}})
    assert not data.pictures
    assert "not given" in told(data)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"picture_config": {"data": []}}, "not a configuration"),
        (
            {"picture_config": {"data": {}, "settings": {"min-width": "wide"}}},
            "min-width is 'wide'",
        ),
        ({"picture_config": CONFIGURATION, "picture_size": "age"}, "'area', 'population'"),
    ],
)
def test_bad_configuration_is_refused(read, folder, options, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, pictures=folder, **options)


@pytest.mark.parametrize(
    "active",
    [
        "<script>unsafe()</script>",
        '<g onload="unsafe()"/>',
        '<image href="unsafe.png"/>',
        '<image href="data:image/svg+xml;base64,unsafe"/>',
        '<use href="unsafe.svg#a"/>',
        '<a href="javascript:unsafe()"><g/></a>',
        "<foreignObject><p>unsafe</p></foreignObject>",
        '<set attributeName="href" to="unsafe.png"/>',
        '<style>@import "unsafe.css"; g {fill: red}</style>',
        '<g style="fill: URL( unsafe.svg#a)"/>',
        r'<g style="fill: \75rl(unsafe.svg)"/>',
        '<filter><feImage href="unsafe.png"/></filter>',
    ],
)
def test_svg_loses_what_runs_or_loads_and_keeps_what_draws(active):
    image = load_image(svg(f'{active}<rect fill="url(#shade)"/><use href="#star"/>'))
    assert image.stripped
    assert b"unsafe" not in content(image)
    assert b'<rect fill="url(#shade)" /><use xlink:href="#star" />' in content(image)


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        (b'<!DOCTYPE svg [<!ENTITY a "b">]>' + svg("&a;"), "entities"),
        (svg("<g>" * 500 + "</g>" * 500), "nested deeper"),
        (b"<html/>", "not an SVG, PNG or JPEG"),
        (b"GIF89a", "not an SVG, PNG or JPEG"),
        (bitmap()[:50], "damaged"),
    ],
    ids=["entities", "depth", "html", "gif", "cut off"],
)
def test_bad_picture_is_refused_by_name(read, folder, raw, message):
    (folder / "France.png").write_bytes(raw)
    with pytest.raises(InputError, match=rf"France\.png: .*{message}"):
        read(CLEAN, pictures=folder)


def test_photograph_is_turned_upright_shrunk_and_loses_its_metadata():
    exif = PIL.Image.Exif()
    exif[PIL.Image.ExifTags.Base.Orientation] = 6
    kept = PIL.Image.open(io.BytesIO(content(load_image(bitmap("JPEG", (1280, 640), exif=exif)))))
    assert kept.size == (160, 320)
    assert not kept.getexif()


@pytest.mark.parametrize(
    "raw", [svg('<use href="#a"/>'), bitmap("JPEG", (900, 900))], ids=["svg", "jpeg"]
)
def test_saved_picture_passes_unchanged(raw):
    assert safe_uri(load_image(raw).uri) == load_image(raw).uri


def test_pictures_reach_the_exports(read, folder, tmp_path):
    (folder / "France.svg").write_bytes(svg('<rect width="3" height="2" fill="#00fe01"/>'))
    (folder / "Norway.png").write_bytes(bitmap(colour="#fe01fe"))
    layout(read(CLEAN, pictures=folder)).save(tmp_path / "out.png")
    drawn = PIL.Image.open(tmp_path / "out.png").convert("RGB")
    colours = {colour for _, colour in drawn.getcolors(drawn.width * drawn.height)}
    assert {(0, 254, 1), (254, 1, 254)} <= colours


def test_saved_picture_must_be_embedded():
    with pytest.raises(InputError, match="not an embedded"):
        safe_uri("flags/fr.svg")


@pytest.mark.parametrize("side", [8, 400])
def test_sixteen_bit_grey_keeps_its_shade(side):
    PIL.Image.new("I;16", (side, side), 0x4000).save(packed := io.BytesIO(), "PNG")
    shown = base64.b64decode(load_image(packed.getvalue()).uri.partition(",")[2])
    assert PIL.Image.open(io.BytesIO(shown)).convert("L").getpixel((2, 2)) == 0x40


@pytest.mark.parametrize(
    "size",
    ['width="0" height="2" viewBox="0 0 3 2"', 'width="-3" height="0"', 'viewBox="0 0 0 0"'],
)
def test_svg_of_no_size_is_given_one_and_shows(size):
    picture = load_image(svg('<rect width="100" height="100" fill="blue"/>', size))
    text = base64.b64decode(picture.uri.partition(",")[2]).decode()
    drawn = PIL.Image.open(io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_string=text))))
    assert drawn.convert("RGBA").getpixel((1, 1)) == (0, 0, 255, 255)
