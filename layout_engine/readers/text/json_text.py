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
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}


def looks_like_json(text: str) -> bool:
    return _START.match(text) is not None


def parse_json(text: str) -> Any:
    depths = accumulate(map(_STEP.__getitem__, _ALL_BUT_BRACKETS.sub("", text)))
    if any(map(MAX_JSON_DEPTH.__lt__, depths)):
        raise InputError(
            f"The JSON is nested deeper than the limit of {MAX_JSON_DEPTH} levels. Flatten it."
        )
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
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


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if len(value) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"One JSON object has the key {quote(key)} twice. Merge the two.")
    return value
