"""Opening a saved layout. The file may come from anyone, so nothing in it is taken on trust."""

from __future__ import annotations

import codecs
import re
from dataclasses import replace
from typing import cast

from layout_engine.document.types import FORMAT, VERSION, Document
from layout_engine.document.validation import shape_fault
from layout_engine.draw.colours import assign_colours
from layout_engine.draw.style import Style
from layout_engine.export.sheet import frame_scene
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.consistency import inconsistencies
from layout_engine.model.records import Json
from layout_engine.views.registry import VIEWS

_REMEDY = "Lay the data out again, or restore the file as it was saved."
_SIGNATURE = re.compile(rb'"format"\s*:\s*"%s"' % FORMAT.encode())


def is_layout(content: bytes) -> bool:
    """Whether the bytes claim to be a layout, and not data. They may still be damaged."""
    start = content[:1024].removeprefix(codecs.BOM_UTF8).lstrip()
    return start.startswith(b"{") and _SIGNATURE.search(content) is not None


def load_document(content: bytes, name: str) -> Document:
    """A whole, verified layout document, from the bytes of the file with this name."""
    try:
        return _verified(_completed(_validated(_parsed(content))))
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _parsed(content: bytes) -> Json:
    from pydantic_core import from_json

    try:
        parsed = from_json(content.removeprefix(codecs.BOM_UTF8), allow_inf_nan=False)
    except ValueError as error:
        raise InputError(f"This is not valid JSON ({error}). {_REMEDY}") from error
    if not isinstance(parsed, dict) or parsed.get("format") != FORMAT:
        raise InputError(
            f'This is not a saved layout, as its "format" is not "{FORMAT}". '
            "Choose a file that was exported as JSON."
        )
    if (version := parsed.get("version")) != VERSION:
        raise InputError(
            f"The layout has version {version!r}, and this program reads version {VERSION}. "
            "Update temporal-recteuler, or lay the data out again."
        )
    if (view := parsed.get("view")) not in list(VIEWS):
        raise InputError(f"The view is {view!r}. Use one of: {', '.join(VIEWS)}.")
    return parsed


def _validated(parsed: Json) -> Document:
    """The document, with the keys that a file may leave out."""
    blank: Json = {"options": {"view": parsed["view"]}, "colours": {}, **Dataset((), ()).to_dict()}
    del blank["frames"]
    parsed = blank | parsed
    listed = parsed.get("frames")
    frames = [f for f in listed if isinstance(f, dict)] if isinstance(listed, list) else []
    for frame in frames:
        frame.setdefault("outside", [])
        frame.setdefault("empty_sets", [])
    shape = VIEWS[parsed["view"]].document_type
    fault = shape_fault(parsed, shape)
    if fault and "statistics" in (*fault.path[:1], *fault.path[2:3]):  # another program's, perhaps
        for holder in (parsed, *frames):
            holder.pop("statistics", None)
        notice = f"The file's statistics are left out, as {fault.sentence}."
        if not (fault := shape_fault(parsed, shape)):
            parsed["notices"].append(notice)
    if fault:
        raise InputError(f"{fault.sentence}. {_REMEDY}")
    return cast(Document, parsed)


def _completed(document: Document) -> Document:
    """The document with all its sets listed and coloured, and with safe pictures."""
    document = VIEWS[document["view"]].completed(document)
    data = Dataset.from_dict(document)
    pairs = list(zip(document["frames"], data.frames, strict=True))
    named = (
        n for drawn, frame in pairs for n in (*sorted(frame.used_sets()), *drawn["empty_sets"])
    )
    data = replace(data, sets=tuple(dict.fromkeys([*data.sets, *named])))
    for drawn, frame in pairs:
        if wrong := frame.used_sets().intersection(drawn["empty_sets"]):
            raise _untrue(f"the set {min(wrong)!r} is listed as empty, but has members")
        drawn["empty_sets"] = data.empty_sets(frame)
    colours = {**assign_colours(data), **Style(colours=document["colours"]).colours}
    document["sets"] = list(data.sets)
    document["colours"] = {name: colours[name] for name in data.sets}
    _make_pictures_safe(document)
    return document


def _make_pictures_safe(document: Document) -> None:
    for element, picture in document["pictures"].items():
        from layout_engine.readers.pictures.images import safe_uri

        try:
            picture["uri"] = safe_uri(picture["uri"])
        except InputError as error:
            raise InputError(f"The picture of {element!r}: {error}") from error
        picture.setdefault("tooltip", "")


def _verified(document: Document) -> Document:
    data = Dataset.as_drawn(document)
    for fault in inconsistencies(data):
        raise _untrue(fault)
    for fault in VIEWS[document["view"]].faults(document, data):
        raise _untrue(fault)
    # What cannot be drawn is refused now, not when it is shown.
    if VIEWS[document["view"]].picture(document, {}) is None:
        for index in range(len(data.frames)):
            frame_scene(document, index)
    return document


def _untrue(fault: str) -> InputError:
    return InputError(f"The layout would misstate its data ({fault}). {_REMEDY}")
