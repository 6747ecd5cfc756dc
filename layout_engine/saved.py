"""Opening a saved layout. The file may come from anyone, so nothing in it is taken on trust."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from layout_engine.assembly import FORMAT, VERSION
from layout_engine.draw.colours import assign_colours
from layout_engine.draw.style import Style
from layout_engine.export.sheet import frame_scene
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.errors import InputError
from layout_engine.views.registry import VIEWS, Json

_REMEDY = "Lay the data out again, or restore the file as it was saved."
_SIGNATURE = re.compile(rb'"format"\s*:\s*"%s"' % FORMAT.encode())


def is_layout(content: bytes) -> bool:
    """Whether the bytes claim to be a layout, and not data. They may still be damaged."""
    start = content[:1024].removeprefix(codecs.BOM_UTF8).lstrip()
    return start.startswith(b"{") and _SIGNATURE.search(content) is not None


def load_document(content: bytes, name: str) -> Json:
    """A whole, verified layout document, from the bytes of the file with this name."""
    import numpy as np

    try:
        document = _parsed(content)
        try:
            with np.errstate(over="raise"):
                return _verified(_completed(document))
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
            # Views add keys of their own, whose shape only their verifiers and scenes know.
            raise InputError(f"The layout cannot be drawn ({error!r}). {_REMEDY}") from error
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _parsed(content: bytes) -> Json:
    from pydantic_core import from_json

    from layout_engine.document.validation import shape_fault

    try:
        document = from_json(content.removeprefix(codecs.BOM_UTF8), allow_inf_nan=False)
    except ValueError as error:
        raise InputError(f"This is not valid JSON ({error}). {_REMEDY}") from error
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(
            f'This is not a saved layout, as its "format" is not "{FORMAT}". '
            "Choose a file that was exported as JSON."
        )
    if (version := document.get("version")) != VERSION:
        raise InputError(
            f"The layout has version {version!r}, and this program reads version {VERSION}. "
            "Update temporal-recteuler, or lay the data out again."
        )
    if (view := document.get("view")) not in list(VIEWS):
        raise InputError(f"The view is {view!r}. Use one of: {', '.join(VIEWS)}.")
    if fault := shape_fault(document):
        raise InputError(f"{fault}. {_REMEDY}")
    return document


def _completed(document: Json) -> Json:
    """The document with every key that this program's own have, and with safe pictures."""
    frames = [{"outside": [], **_with_groups(frame)} for frame in document["frames"]]
    data = Dataset.from_dict({"sets": [], **document, "frames": frames})
    named = (
        name
        for drawn, frame in zip(frames, data.frames, strict=True)
        for name in (*sorted(frame.used_sets()), *drawn.get("empty_sets", ()))
    )
    data = replace(data, sets=tuple(dict.fromkeys([*data.sets, *named])))
    for drawn, frame in zip(frames, data.frames, strict=True):
        used = frame.used_sets()
        if wrong := used.intersection(drawn.get("empty_sets", ())):
            raise _untrue(f"the set {min(wrong)!r} is listed as empty, but has members")
        drawn["empty_sets"] = [name for name in data.sets if name not in used]
    colours = {**assign_colours(data), **Style(document.get("colours", {})).colours}
    return {
        "options": {"view": document["view"]},
        **document,
        **data.to_dict(),
        "colours": {name: colours[name] for name in data.sets},
        "pictures": _safe_pictures(data.to_dict()["pictures"]),
        "frames": frames,
    }


def _with_groups(frame: Json) -> Json:
    """A frame of curves need not list its groups, since its geometry tells them."""
    if "parts" in frame or "groups" in frame:
        return frame
    if "curves" not in frame:
        raise InputError(
            f'The frame {frame["timestamp"]!r} has no "groups", so nothing says which element '
            f"is in which set. {_REMEDY}"
        )
    from shapely import Polygon, contains_xy

    outside = set(frame.get("outside", ()))
    curves = {name: [Polygon(ring) for ring in rings] for name, rings in frame["curves"].items()}
    memberships = {
        element: [n for n, rings in curves.items() if sum(contains_xy(rings, *point)) % 2]
        for element, point in frame["points"].items()
        if element not in outside
    }
    found = Frame.of(frame["timestamp"], memberships)
    groups = [{"sets": sorted(g.sets), "elements": list(g.elements)} for g in found.groups]
    return {**frame, "groups": groups, "outside": [*frame.get("outside", ()), *found.outside]}


def _safe_pictures(pictures: Json) -> Json:
    for element, picture in pictures.items():
        from layout_engine.readers.pictures.images import safe_uri

        try:
            picture["uri"] = safe_uri(picture["uri"])
        except InputError as error:
            raise InputError(f"The picture of {element!r}: {error}") from error
    return pictures


def _verified(document: Json) -> Json:
    data = Dataset.from_dict(document)
    if faults := list(_repeats(data)) or VIEWS[document["view"]].faults(document, data):
        raise _untrue(faults[0])
    for index in range(len(data.frames)):
        frame_scene(document, index)  # what cannot be drawn is refused now, not when it is shown
    return document


def _repeats(data: Dataset) -> Iterator[str]:
    def repeated(names: Iterable[str]) -> list[str]:
        return [name for name, times in Counter(names).items() if times > 1]

    yield from (f"the timestamp {name!r} is there twice" for name in repeated(data.timestamps))
    for frame in data.frames:
        elements = [*(e for group in frame.groups for e in group.elements), *frame.outside]
        yield from (f"the element {name!r} is in a frame twice" for name in repeated(elements))
        if len({group.sets for group in frame.groups}) < len(frame.groups):
            yield f"two groups of the frame {frame.timestamp!r} have the same sets"


def _untrue(fault: str) -> InputError:
    return InputError(f"The layout would misstate its data ({fault}). {_REMEDY}")
