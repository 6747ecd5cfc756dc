"""A scene as SVG, in the plain subset that browsers, editors and converters all read."""

from __future__ import annotations

import re
from collections.abc import Container
from html import escape

from layout_engine.draw.scene import Box, Dot, Image, Mark, Paint, Scene, Shape, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.text import ANCHORS
from layout_engine.draw.writers.font import font_face, font_families

BASELINE_EM = 0.35  # below a line's middle; `dominant-baseline` is ignored by many editors
DASHES = (4, 2.5)  # a dash and a gap, in stroke widths
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_svg(
    scene: Scene,
    style: Style,
    *,
    embed_font: bool = True,
    scale: float = 1.0,
    unit: str = "",
    title: str = "",
    description: str = "",
    outlined: Container[str] = (),
) -> str:
    """A whole SVG file, on a white ground, that refers to nothing outside itself.

    One of the scene's units is `scale` of `unit`, which is pixels by default.
    Screen readers get the title and the description. Texts in `outlined` become paths.
    """
    marks = [mark for mark in scene.marks if style.shows(mark)]
    x0, y0, x1, y1 = scene.box
    view_box = " ".join(map(_number, (x0, y0, x1 - x0, y1 - y0)))
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'{_size(scene.box, scale, unit)} viewBox="{view_box}" '
        f'font-family="{font_families()}" '
        'fill-rule="evenodd" stroke-linejoin="round" text-rendering="geometricPrecision"'
        + (f' role="img" aria-label="{escape(_legal(title))}">' if title else ">")
    ]
    # A <title> here would be the tooltip of the whole picture, so the title is a label.
    if description:
        lines.append(f"<desc>{_escaped(description)}</desc>")
    if embed_font:
        texts = [mark for mark in marks if isinstance(mark, Text)]
        plain, bold = ([t.text for t in texts if t.bold == weight] for weight in (False, True))
        lines.append(f"<style>{font_face(plain, bold)}</style>")
    lines.append(f'<rect {_place(scene.box)} fill="{WHITE}"/>')
    lines += [_element(mark, style, outlined) for mark in marks]
    return "\n".join([*lines, "</svg>\n"])


def _element(mark: Mark, style: Style, outlined: Container[str]) -> str:
    content = ""
    match mark:
        case Shape():
            tag, attributes = "path", _shape(mark, style)
        case Text() if mark.text in outlined:
            tag, attributes = "path", _outlines(mark, style)
        case Text():
            tag, attributes, content = "text", _text(mark, style), _escaped(mark.text)
        case Dot():
            tag = "circle"
            attributes = f'cx="{_number(mark.x)}" cy="{_number(mark.y)}" r="{_number(mark.radius)}"'
            attributes += _paint("fill", mark.fill, mark.opacity, style)
        case Image():
            tag, attributes = "image", _image(mark)
        case _:
            raise TypeError(f"{type(mark).__name__} is not a kind of mark that can be drawn")
    drawn = f"<{tag} {attributes}>{content}</{tag}>" if content else f"<{tag} {attributes}/>"
    if mark.hint and not (isinstance(mark, Text) and mark.hint == mark.text):
        return f"<g><title>{_escaped(mark.hint)}</title>{drawn}</g>"
    return drawn


def _shape(shape: Shape, style: Style) -> str:
    end = "Z" if shape.closed else ""
    path = "".join(
        "M" + "L".join(f"{_number(x)} {_number(y)}" for x, y in ring) + end
        for ring in shape.rings
        if ring
    )
    attributes = f'd="{path}"' + _paint("fill", shape.fill, shape.opacity, style)
    if shape.stroke is not None:
        width = shape.stroke_width
        attributes += _paint("stroke", shape.stroke, shape.opacity, style)
        attributes += f' stroke-width="{_number(width)}"'
        if shape.dashed:
            attributes += f' stroke-dasharray="{" ".join(_number(d * width) for d in DASHES)}"'
    return attributes


def _text(text: Text, style: Style) -> str:
    baseline = text.y + BASELINE_EM * text.size
    anchor = "" if text.anchor == "start" else f' text-anchor="{text.anchor}"'
    place = f'x="{_number(text.x)}" y="{_number(baseline)}" font-size="{_number(text.size)}"'
    turn = f' transform="{_turn(text)}"' if text.angle else ""
    weight = ' font-weight="bold"' if text.bold else ""
    return place + anchor + weight + turn + _paint("fill", text.colour, text.opacity, style)


def _turn(text: Text) -> str:
    return f"rotate({_number(-text.angle)} {_number(text.x)} {_number(text.y)})"


def _outlines(text: Text, style: Style) -> str:
    from layout_engine.draw.writers.shaping import shaped
    from layout_engine.draw.writers.typefaces import EM

    line, scale = shaped(text.text, text.bold), text.size / EM
    x, y = text.x - ANCHORS[text.anchor] * line.width * scale, text.y + BASELINE_EM * text.size
    place = f"matrix({scale:.6g} 0 0 {-scale:.6g} {_number(x)} {_number(y)})"
    paint = _paint("fill", text.colour, text.opacity, style)
    return f'd="{line.path()}" transform="{_turn(text)} {place}" fill-rule="nonzero"{paint}'


def _image(image: Image) -> str:
    return (
        f'{_place(image.box)} opacity="{_number(image.opacity)}" xlink:href="{escape(image.uri)}"'
    )


def _place(box: Box) -> str:
    return f'x="{_number(box[0])}" y="{_number(box[1])}" {_size(box, 1)}'


def _size(box: Box, scale: float, unit: str = "") -> str:
    width, height = (box[2] - box[0]) * scale, (box[3] - box[1]) * scale
    return f'width="{_number(width)}{unit}" height="{_number(height)}{unit}"'


def _paint(attribute: str, paint: Paint | None, opacity: float, style: Style) -> str:
    if paint is None:
        return f' {attribute}="none"'
    colour, share = style.resolve(paint)
    faded = "" if share * opacity == 1 else f' {attribute}-opacity="{_number(share * opacity)}"'
    return f' {attribute}="{escape(colour)}"{faded}'


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _escaped(text: str) -> str:
    return escape(_legal(text), quote=False)


def _legal(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)
