"""The font that text is measured and set in: the bundled one, or one that the user names."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb

from layout_engine.document.types import Header
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed
from layout_engine.resources import FONTS

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_WEIGHT, _PERMISSIONS, _SELECTION = slice(4, 6), slice(8, 10), slice(62, 64)  # in the OS/2 table
_WIDTH_CLASS, _NORMAL_WIDTH = slice(6, 8), 5
_USAGE_BITS, _NO_EMBEDDING, _ITALIC = 0x000F, 0x0002, 0x0001
_REGULAR, _BOLD = 400, 700
_LIKE_THE_DEFAULT = ("arial", "helvetica")


@dataclass(frozen=True, slots=True)
class Font:
    """A family's files. Where it has no bold, both are the same."""

    family: str
    regular: Path
    bold: Path

    def files(self, bold: bool = False) -> tuple[Path, Path]:
        """The face, and the one that covers the letters that it lacks."""
        return self.bold if bold else self.regular, FALLBACK.regular


DEFAULT = Font(
    "Liberation Sans", FONTS / "LiberationSans-Regular.ttf", FONTS / "LiberationSans-Bold.ttf"
)
FALLBACK = Font("DejaVu Sans", FONTS / "DejaVuSans.ttf", FONTS / "DejaVuSans.ttf")
_current = ContextVar("font", default=DEFAULT)


def current_font() -> Font:
    return _current.get()


@contextmanager
def using(font: Font) -> Iterator[None]:
    """Measure and set all text in the font, in this thread."""
    token = _current.set(font)
    try:
        yield
    finally:
        _current.reset(token)


def font_of(document: Header) -> Font:
    """The font that a layout was measured in, or the default if this machine lacks it."""
    name = document["options"].get("font")
    try:
        return find_font(name if isinstance(name, str) else None)
    except InputError:
        return DEFAULT


@lru_cache(maxsize=32)
def find_font(name: str | None) -> Font:
    """An installed family, or the font in a file."""
    if name is None:
        return DEFAULT
    if name.lower().endswith(_SUFFIXES):
        return _from_file(Path(os.path.expanduser(name)))  # noqa: PTH111 - Path's may raise
    bundled = {font.family.casefold(): font for font in (DEFAULT, FALLBACK)}
    wanted = " ".join(name.casefold().split())
    if wanted in bundled:
        return bundled[wanted]
    families = _families(font_files())
    if wanted in families:
        return families[wanted]
    raise _unknown(name, {**families, **bundled})


def installed_families() -> list[str]:
    """The default first."""
    others = {font.family for font in _families(font_files()).values()} | {FALLBACK.family}
    return [DEFAULT.family, *sorted(others - {DEFAULT.family})]


def font_folders() -> list[Path]:
    """Where Linux, macOS and Windows keep fonts."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises if there is none
    data = Path(os.environ.get("XDG_DATA_HOME") or home / ".local/share")
    windows = {"WINDIR": "Fonts", "LOCALAPPDATA": "Microsoft/Windows/Fonts"}
    return [
        *(data / "fonts", home / ".fonts", home / "Library/Fonts"),
        *map(Path, ("/usr/share/fonts", "/usr/local/share/fonts")),
        *map(Path, ("/Library/Fonts", "/System/Library/Fonts")),
        *(Path(os.environ[root], inner) for root, inner in windows.items() if root in os.environ),
    ]


def font_files() -> list[Path]:
    found = {path for folder in font_folders() for path in folder.rglob("*")}
    return sorted(path for path in found if path.suffix.lower() in _SUFFIXES)


@cache
def embeddable_face(path: Path) -> hb.Face | None:
    """None if the file is no font, or if its licence forbids embedding it."""
    try:
        face = hb.Face(hb.Blob.from_file_path(str(path)))  # mapped, not read
    except hb.HarfBuzzError:
        return None
    allowed = _field(face, _PERMISSIONS) & _USAGE_BITS != _NO_EMBEDDING
    return face if face.glyph_count and allowed else None


def _field(face: hb.Face, place: slice) -> int:
    return int.from_bytes(face.reference_table("OS/2").data[place])


def _family(face: hb.Face) -> str:
    return face.get_name(hb.OTNameIdPredefined.FONT_FAMILY) or "Unnamed"


def _families(paths: Iterable[Path]) -> dict[str, Font]:
    """By their names in lower case."""
    members: dict[str, dict[Path, hb.Face]] = {}
    for path in paths:
        if face := embeddable_face(path):
            members.setdefault(_family(face), {})[path] = face
    return {
        family.casefold(): Font(family, _nearest(faces, _REGULAR), _nearest(faces, _BOLD))
        for family, faces in members.items()
    }


def _nearest(faces: dict[Path, hb.Face], weight: int) -> Path:
    def unlikeness(path: Path) -> tuple[int, ...]:
        selection, width, own = (
            _field(faces[path], f) for f in (_SELECTION, _WIDTH_CLASS, _WEIGHT)
        )
        return selection & _ITALIC, abs(width - _NORMAL_WIDTH), abs(own - weight)

    return min(faces, key=unlikeness)


def _from_file(path: Path) -> Font:
    """Its bold is looked for in the same folder."""
    if not os.path.isfile(path):  # noqa: PTH113 - Path raises on a name that is too long
        raise InputError(f"font: there is no file {str(path)!r}. Check the path.")
    if (face := embeddable_face(path)) is None:
        raise InputError(
            f"font: {str(path)!r} is no TrueType or OpenType font, or one that may not be "
            "embedded in a file. Choose another."
        )
    family = _family(face)
    beside = (each for each in sorted(path.parent.glob("*")) if each.suffix.lower() in _SUFFIXES)
    return Font(family, path, _families([path, *beside])[family.casefold()].bold)


def _unknown(name: str, families: dict[str, Font]) -> InputError:
    near = get_close_matches(name.casefold(), families, cutoff=0)
    offered = listed([repr(families[key].family) for key in near])
    alike = name.casefold() in _LIKE_THE_DEFAULT
    hint = f" The default, {DEFAULT.family}, has the same widths." if alike else ""
    return InputError(
        f"font: no family {name!r} is installed. The nearest are {offered}; "
        f"the path of a .ttf or .otf file will do too.{hint}"
    )
