"""Puts a layout document together from the data and a view's share, and verifies it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

from layout_engine.document.types import FORMAT, VERSION, Document, Share
from layout_engine.model.errors import VerificationError
from layout_engine.views.focusing import Focused
from layout_engine.views.registry import Request


def assemble(focused: Focused, request: Request, share: Share[Any]) -> Document:
    """The share's frames are those of the data, or in a draft the first of them."""
    data = replace(focused.data, frames=focused.data.frames[: len(share["frames"])], origin=None)
    is_short = 0 < len(data.frames) < len(focused.data.frames)
    common = data.to_dict()
    frames = []
    for frame, facts, drawn in zip(data.frames, common["frames"], share["frames"], strict=True):
        whole = {**facts, "empty_sets": data.empty_sets(frame), **drawn}
        if "parts" in drawn:  # which hold the groups
            del whole["groups"]
        frames.append(whole)
    document = {
        "format": FORMAT,
        "version": VERSION,
        "view": request.view.name,
        **common,
        "options": request.recorded(),
        "colours": dict(focused.colours),
        "cards": focused.options.cards,
        **({} if focused.record is None else {"focus": focused.record}),
        **({"solved_up_to": data.timestamps[-1]} if is_short else {}),
        **share,
        "notices": [*data.notices, *share.get("notices", ())],
        "frames": frames,
    }
    for fault in request.view.faults(document, data):
        raise VerificationError(
            f"The computed layout would misstate the data ({fault}), so it is withheld. "
            "Try another seed, and please report this with the data."
        )
    return cast(Document, document)
