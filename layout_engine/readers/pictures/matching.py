"""Pictures are matched to elements, by file name or by RectEuler's configuration."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PureWindowsPath
from typing import Any

from layout_engine.model.dataset import Dataset, Picture
from layout_engine.model.errors import InputError, named
from layout_engine.readers.limits import MAX_PICTURES
from layout_engine.readers.pictures.images import Image, load_image
from layout_engine.readers.text.cells import as_text, clean, listing, number, quote

PICTURE_EXTENSIONS = (".svg", ".png", ".jpg", ".jpeg")

_USUAL_SIDE = 48  # diagram units
_LEAST_SIDE, _GREATEST_SIDE = 1, 1000
_LIMITS = {"min-width": 30, "min-height": 30, "max-width": 90, "max-height": 90}


@dataclass(frozen=True, slots=True)
class Configuration:
    limits: Mapping[str, float] = field(default_factory=_LIMITS.copy)
    scaling: bool = False
    entries: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # by element

    @classmethod
    def of(cls, value: Any) -> Configuration:
        """Check the content of a configuration file."""
        if not is_configuration(value) or not isinstance(value.get("settings", {}), Mapping):
            raise InputError(
                'It is not a configuration of pictures. Give one like {"settings": {}, "data": '
                '{"France": {"file": "fr.svg"}}}.'
            )
        settings = value.get("settings", {})
        limits = {key: _side(key, settings.get(key)) for key in _LIMITS if key in settings}
        for side in ("width", "height"):
            least, most = f"min-{side}", f"max-{side}"
            limits.setdefault(least, min(_LIMITS[least], limits.get(most, math.inf)))
            limits.setdefault(most, max(_LIMITS[most], limits[least]))
            if limits[least] > limits[most]:
                raise InputError(f"{least} ({limits[least]:g}) is above {most}. Swap the two.")
        entries = {clean(as_text(name)): entry for name, entry in value["data"].items()}
        return cls(limits, as_text(settings.get("useScaling")).lower() in ("true", "1"), entries)

    def fields(self) -> list[str]:
        """The numeric fields that a picture's size can follow."""
        pairs = (pair for entry in self.entries.values() for pair in entry.items())
        numeric = (key for key, value in pairs if number(as_text(value)) is not None)
        return [key for key in dict.fromkeys(numeric) if key not in ("name", "file")]


def is_configuration(value: Any) -> bool:
    data = value.get("data") if isinstance(value, Mapping) else None
    return isinstance(data, Mapping) and all(isinstance(e, Mapping) for e in data.values())


def add_pictures(
    data: Dataset,
    files: Mapping[str, bytes],
    configuration: Configuration | None = None,
    size_field: str | None = None,
) -> Dataset:
    """Give the elements their pictures. `files` holds each picture by its file name."""
    configuration = configuration or Configuration()
    if len(files) > MAX_PICTURES:
        raise InputError(f"There are more than the limit of {MAX_PICTURES:,} pictures. Use fewer.")
    notices: list[str] = []
    owners = _match(data, list(files), configuration, notices)
    images = {}
    for file in dict.fromkeys(owners.values()):
        with named(file):
            images[file] = load_image(files[file])
    if stripped := [file for file, image in images.items() if image.stripped]:
        notices.append(
            f"Scripts, animation and outside content are removed from {listing(stripped)}."
        )
    scales = _scales(list(owners), configuration, size_field, notices)
    pictures = {
        element: _picture(images[file], configuration, element, scales.get(element))
        for element, file in owners.items()
    }
    return replace(data, pictures=pictures, notices=(*data.notices, *notices))


def _side(key: str, value: Any) -> float:
    side = number(as_text(value))
    if side is None or not 0 <= side <= _GREATEST_SIDE:
        raise InputError(f"{key} is {quote(value)}. Use a number from 0 to {_GREATEST_SIDE}.")
    return max(side, _LEAST_SIDE)


def _key(name: str) -> str:
    return clean(name.replace("_", " ")).casefold()


def _match(
    data: Dataset, files: list[str], configuration: Configuration, notices: list[str]
) -> dict[str, str]:
    """Each element's file. Only a path's last part counts, so no other file can be named."""
    by_name = {_key(PureWindowsPath(file).name): file for file in files}
    by_stem = {clean(PureWindowsPath(file).stem): file for file in files}
    by_loose_stem = {_key(stem): file for stem, file in by_stem.items()}
    owners, missing = {}, []
    for element in data.elements:
        wanted = as_text(configuration.entries.get(element, {}).get("file"))
        if wanted and (file := by_name.get(_key(PureWindowsPath(wanted).name))):
            owners[element] = file
        elif wanted:
            missing.append(wanted)
        elif file := by_stem.get(element) or by_loose_stem.get(_key(element)):
            owners[element] = file
    if missing:
        notices.append(f"The configuration names pictures that are not given: {listing(missing)}.")
    if strangers := sorted(configuration.entries.keys() - set(data.elements)):
        notices.append(
            f"The configuration names elements that the data lacks: {listing(strangers)}."
        )
    if unused := sorted(set(files).difference(owners.values())):
        notices.append(
            f"These pictures belong to no element: {listing(unused)}. Name each after its element."
        )
    return owners


def _scales(
    elements: list[str], configuration: Configuration, chosen: str | None, notices: list[str]
) -> dict[str, float]:
    """Where each picture lies between the limits, from 0 to 1, by its value's square root."""
    fields = configuration.fields()
    if chosen is not None and chosen not in fields:
        remedy = f"Choose one of {listing(fields)}" if fields else "Give a configuration with one"
        raise InputError(f"The pictures have no numeric field {quote(chosen)}. {remedy}.")
    if not configuration.scaling or not fields:
        if chosen is not None:
            notices.append("Pictures have one size, since the configuration's useScaling is off.")
        return {}
    if chosen is None:
        chosen = fields[0]
        notices.append(f"The size of a picture follows its {quote(chosen)}.")
    values = {e: number(as_text(configuration.entries.get(e, {}).get(chosen))) for e in elements}
    roots = {e: math.sqrt(v) for e, v in values.items() if v is not None and v >= 0}
    if lacking := [element for element in elements if element not in roots]:
        notices.append(f"Without a {quote(chosen)} of 0 or more, {listing(lacking)} are smallest.")
    least, most = min(roots.values(), default=0), max(roots.values(), default=0)
    spread = {e: (r - least) / (most - least) if most > least else 0.5 for e, r in roots.items()}
    return dict.fromkeys(lacking, 0.0) | spread


def _picture(
    image: Image, configuration: Configuration, element: str, scale: float | None
) -> Picture:
    """The largest picture of the image's shape that fits the room that it is given."""

    def room(side: str) -> float:
        least, most = (configuration.limits[f"{end}-{side}"] for end in ("min", "max"))
        return (
            min(max(_USUAL_SIDE, least), most) if scale is None else least + scale * (most - least)
        )

    width = min(room("width"), room("height") * image.aspect)
    sides = (max(_LEAST_SIDE, round(side, 1)) for side in (width, width / image.aspect))
    tooltip = clean(as_text(configuration.entries.get(element, {}).get("name")))
    return Picture(image.uri, next(sides), next(sides), tooltip)
