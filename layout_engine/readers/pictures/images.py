"""A picture file becomes a `data:` URI that can run no script and load nothing."""

from __future__ import annotations

import base64
import io
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, MEGABYTE
from layout_engine.readers.pictures.svg import clean_svg

if TYPE_CHECKING:
    import PIL.Image

_LONGEST_SIDE = 320  # pixels that are kept: enough for a card that is zoomed in or printed
_JPEG_QUALITY = 88


@dataclass(frozen=True, slots=True)
class Image:
    uri: str
    aspect: float  # width over height
    stripped: bool = False  # whether active or outside content was removed


def load_image(raw: bytes) -> Image:
    """The kind is told by the content, never by the file's name."""
    if len(raw) > MAX_PICTURE_BYTES:
        raise InputError(
            f"It is larger than the limit of {MAX_PICTURE_BYTES // MEGABYTE} MB. Shrink it."
        )
    if raw.startswith((b"\x89PNG", b"\xff\xd8\xff")):
        return _bitmap(raw)
    svg, aspect, stripped = clean_svg(raw)
    return Image(_uri("svg+xml", svg), aspect, stripped)


def safe_uri(uri: str) -> str:
    """A picture from a saved layout, checked and cleaned as an uploaded one is."""
    kind, _, content = uri.partition(";base64,")
    try:
        raw = base64.b64decode(content, validate=True)
    except ValueError:
        raw = b""
    if not raw or not kind.startswith("data:image/"):
        raise InputError("A picture is not an embedded SVG, PNG or JPEG. Lay the data out again.")
    return load_image(raw).uri


def _uri(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _bitmap(raw: bytes) -> Image:
    import PIL.Image
    from PIL import ImageOps

    too_large = InputError(
        f"The picture has more than the limit of {MAX_PICTURE_PIXELS:,} pixels. Shrink it."
    )
    try:
        with warnings.catch_warnings(action="ignore"):  # our own limit on pixels is lower
            opened = PIL.Image.open(io.BytesIO(raw), formats=["PNG", "JPEG"])
        if opened.width * opened.height > MAX_PICTURE_PIXELS:
            raise too_large
        kind = "png" if opened.format == "PNG" else "jpeg"
        plain = opened.mode != "CMYK" and not opened.mode.startswith("I")
        if max(opened.size) <= _LONGEST_SIDE and not opened.getexif() and plain:
            opened.load()
            return Image(_uri(kind, raw), opened.width / opened.height)
        opened.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
        upright = _in_eight_bits(ImageOps.exif_transpose(opened))
        small = upright.convert("RGBA" if kind == "png" else "RGB")
        small.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        small.info.clear()  # a photograph's metadata can say where it was taken
        small.save(packed := io.BytesIO(), kind, quality=_JPEG_QUALITY)
    except (InputError, PIL.Image.DecompressionBombError):
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise InputError("The picture is damaged. Save it again as PNG, JPEG or SVG.") from None
    return Image(_uri(kind, packed.getvalue()), small.width / small.height)


def _in_eight_bits(image: PIL.Image.Image) -> PIL.Image.Image:
    """Pillow converts 16-bit grey by clipping it, which turns all but the darkest greys white."""
    import numpy as np
    import PIL.Image

    if not image.mode.startswith("I"):
        return image
    levels = np.asarray(image)
    grey = PIL.Image.fromarray((levels >> 8).astype(np.uint8))
    if (clear := image.info.get("transparency")) is not None:
        grey.putalpha(PIL.Image.fromarray(levels != clear).convert("L"))
    return grey
