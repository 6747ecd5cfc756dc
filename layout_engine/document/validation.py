"""Checks JSON values against one of the document's types."""

from __future__ import annotations

import reprlib
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pydantic import TypeAdapter


@dataclass(frozen=True, slots=True)
class ShapeFault:
    path: tuple[int | str, ...]
    sentence: str


def shape_fault(value: object, shape: type) -> ShapeFault | None:
    """The first place where the value does not have the shape of the type."""
    from pydantic import ValidationError

    try:
        _validator(shape).validate_python(value, strict=True)
    except ValidationError as error:
        first = error.errors()[0]
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
        place = "".join(steps).removeprefix(".")
        if first["type"] == "missing":
            return ShapeFault(first["loc"], f"{place} is missing")
        wanted = "Input should be an object" if first["type"] == "dict_type" else first["msg"]
        sentence = f"{place} is {reprlib.repr(first['input'])}. {wanted.replace('Input', 'It')}"
        return ShapeFault(first["loc"], sentence)
    return None


@cache
def _validator(shape: type) -> TypeAdapter[object]:
    from pydantic import TypeAdapter

    return TypeAdapter(shape)
