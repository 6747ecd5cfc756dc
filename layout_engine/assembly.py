"""The layout document: the JSON that all views share, and that every picture is drawn from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, replace

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import VerificationError
from layout_engine.model.options import Options
from layout_engine.views.registry import VIEWS, Json

FORMAT = "recteuler-layout"
VERSION = 1
ENGINE_VERSION = "1"  # raise it when the same data and options give another layout


def assemble(data: Dataset, options: Options, colours: Mapping[str, str], share: Json) -> Json:
    """Put what all views have in common around a view's share, and verify the whole.

    The share's frames are those of the data, or in a draft the first of them.
    """
    data = replace(data, frames=data.frames[: len(share["frames"])])
    common = data.to_dict()
    frames = []
    for frame, facts, drawn in zip(data.frames, common["frames"], share["frames"], strict=True):
        if "parts" in drawn:
            del facts["groups"]
        used = frame.used_sets()
        frames.append({**facts, "empty_sets": [s for s in data.sets if s not in used], **drawn})
    document = {
        "format": FORMAT,
        "version": VERSION,
        "view": options.view,
        **common,
        "options": {k: v for k, v in asdict(options).items() if k != "threads"},
        "colours": {name: colours[name] for name in data.sets},
        **share,
        "notices": [*data.notices, *share.get("notices", ())],
        "frames": frames,
    }
    if faults := VIEWS[options.view].faults(document, data):
        raise VerificationError(
            f"The computed layout would misstate the data ({faults[0]}), so it is withheld. "
            "Try another seed, and please report this with the data."
        )
    return document
