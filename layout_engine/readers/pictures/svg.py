"""An SVG picture is rebuilt from the parts that only draw."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element, ParseError, tostring

from layout_engine.model.errors import InputError
from layout_engine.readers.text.cells import vocabulary

_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_DRAWING = vocabulary(
    "svg g defs symbol use switch style path rect circle ellipse line polyline polygon text tspan "
    "textPath image clipPath mask pattern marker linearGradient radialGradient stop filter feBlend "
    "feColorMatrix feComposite feDropShadow feFlood feGaussianBlur feMerge feMergeNode "
    "feMorphology feOffset"
)
_SILENT = frozenset({"title", "desc", "metadata"})  # they do not show, so nobody misses them
# A backslash could spell any of the others as a CSS escape.
_REACHES_OUT = re.compile(r"""url\((?!\s*['"]?#)|@import|image-set|src\(|javascript:|\\""", re.I)
_EMBEDDED_BITMAP = re.compile(r"data:image/(?:png;base64,\s*iVBOR|jpe?g;base64,\s*/9j/)[\w+/=\s]*")
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d{1,2})?)\s*(?:px|pt|mm|cm|in|em)?\s*")
_DEEPEST = 100  # levels of elements


def clean_svg(raw: bytes) -> tuple[bytes, float, bool]:
    """The safe picture, its width over its height, and whether anything unsafe was removed."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import fromstring

    try:
        root = fromstring(raw.lstrip())
    except DefusedXmlException:
        raise InputError("The SVG declares entities. Save it as plain SVG or as PNG.") from None
    except (ParseError, LookupError, ValueError):
        root = Element("")
    if _tag(root) != "svg":
        raise InputError("It is not an SVG, PNG or JPEG picture. Save it as one of these.")
    removed: list[str] = []
    safe = _copy(root, removed, depth=0)
    width, height = _size(safe)
    if not all(_is_positive(safe.get(side, "1")) for side in ("width", "height")):
        safe.attrib.update(width=f"{width:g}", height=f"{height:g}")  # or nothing would be drawn
    box = re.split(r"[\s,]+", safe.get("viewBox", "").strip())
    if len(box) != 4 or not all(map(_is_positive, box[2:])):
        safe.set("viewBox", f"0 0 {width:g} {height:g}")
    safe.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK})
    return tostring(safe, encoding="unicode").encode(), width / height, bool(removed)


def _tag(element: Element) -> str:
    return element.tag.removeprefix(f"{{{_SVG}}}")


def _copy(element: Element, removed: list[str], depth: int) -> Element:
    if depth > _DEEPEST:
        raise InputError(f"The SVG is nested deeper than {_DEEPEST} levels. Save it as PNG.")
    tag = "g" if _tag(element) == "a" else _tag(element)  # a link's content stays
    copy = Element(tag, _attributes(element, removed))
    copy.text, copy.tail = element.text, element.tail
    if tag == "style":
        copy.text = "".join(element.itertext())
        if _REACHES_OUT.search(copy.text):
            copy.text = _safe_rules(copy.text)
            removed.append(tag)
        return copy
    for child in element:
        if _tag(child) in _DRAWING or _tag(child) == "a":
            copy.append(_copy(child, removed, depth + 1))
        elif _tag(child) not in _SILENT and not _tag(child).startswith("{"):
            removed.append(child.tag)
    return copy


def _safe_rules(css: str) -> str:
    return "".join(rule + "}" for rule in css.split("}")[:-1] if not _REACHES_OUT.search(rule))


def _attributes(element: Element, removed: list[str]) -> dict[str, str]:
    kept = {}
    for name, value in element.attrib.items():
        if name in ("href", f"{{{_XLINK}}}href"):
            is_image = _tag(element) == "image"
            safe = bool(_EMBEDDED_BITMAP.fullmatch(value)) if is_image else value.startswith("#")
            name = "xlink:href"
        elif name.startswith("{"):
            continue  # an editor's own notes
        else:
            safe = not name.lower().startswith("on") and not _REACHES_OUT.search(value)
        if safe:
            kept[name] = value
        else:
            removed.append(name)
    return kept


def _is_positive(length: str) -> bool:
    match = _LENGTH.fullmatch(length[:40].removesuffix("%"))
    return match is not None and float(match[1]) > 0


def _size(svg: Element) -> tuple[float, float]:
    given = [svg.get("width", ""), svg.get("height", "")]
    for lengths in (given, re.split(r"[\s,]+", svg.get("viewBox", "").strip())[2:]):
        sides = [float(m[1]) for length in lengths if (m := _LENGTH.fullmatch(length[:40]))]
        if len(sides) == 2 and min(sides) > 0:
            return sides[0], sides[1]
    return 100.0, 100.0
