"""JSON, with a bound on its nesting and errors that name the place."""

from __future__ import annotations

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_JSON_DEPTH
from layout_engine.readers.text.cells import quote

_START = re.compile(r'\s*(?:\{\s*(?:["\'}]|$)|\[\s*(?:["\[\]{]|$))')
_ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++', re.DOTALL)
_NOT_SPACE = re.compile(r"[^ \t\r\n]")
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}


def looks_like_json(text: str) -> bool:
    return _START.match(text) is not None


def parse_json(text: str) -> Any:
    """JSON Lines, with a record on each line, give the list of those."""
    depths = accumulate(map(_STEP.__getitem__, _ALL_BUT_BRACKETS.sub("", text)))
    if any(map(MAX_JSON_DEPTH.__lt__, depths)):
        raise InputError(
            f"The JSON is nested deeper than the limit of {MAX_JSON_DEPTH} levels. Flatten it."
        )
    try:
        return _values(text)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        found = quote(text[error.pos : error.pos + 20]) if error.pos < len(text) else "the end"
        raise InputError(
            f"Line {error.lineno}, column {error.colno} (at {found}) is not valid JSON: "
            f"{error.msg}. Correct it there."
        ) from None
    except ValueError:
        raise InputError("The JSON has a number of thousands of digits. Shorten it.") from None


def _values(text: str) -> Any:
    decoder = json.JSONDecoder(object_pairs_hook=_without_repeats)
    values, end = list[Any](), _after_space(text, 0)
    while not values or end < len(text):
        if values and not (isinstance(values[0], dict) and text[end] == "{"):
            raise json.JSONDecodeError("Extra data", text, end)
        value, end = decoder.raw_decode(text, end)
        values.append(value)
        end = _after_space(text, end)
    return values if len(values) > 1 else values[0]


def _after_space(text: str, start: int) -> int:
    found = _NOT_SPACE.search(text, start)
    return found.start() if found else len(text)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if len(value) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"One JSON object has the key {quote(key)} twice. Merge the two.")
    return value
