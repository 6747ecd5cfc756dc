"""The library's messages name keywords and flags. On the page they name the controls instead."""

from __future__ import annotations

import re
from functools import cache

from layout_engine.export.options import ExportOptions
from layout_engine.model.kinds import Choice
from layout_engine.model.options import Option
from layout_engine.readers.hints import Hints
from layout_engine.views.registry import layout_options

DETAILS = " Details: "  # what follows this is for those who want it, and may speak of the command
_USERS_TEXT = r"""(?<!\w)'[^']*'(?!\w)|"[^"]*"|“[^”]*”"""


@cache
def _options() -> dict[str, Option]:
    return {**Hints.declarations(), **ExportOptions.declarations(), **layout_options()}


@cache
def _mentions() -> re.Pattern[str]:
    """A keyword that is also a plain word counts only where no plain word would stand."""
    names = sorted(_options(), key=len, reverse=True)
    each, joined = "|".join(names), "|".join(name for name in names if "_" in name)
    flags = each.replace("_", "-")
    value = r"""\w+|'\w+'|"\w+\""""
    places = (
        rf"`(?P<ticked>{each})`",
        rf"(?<![\w-])--(?:no-)?(?P<flag>{flags})(?![\w-])(?: (?P<word>[a-z]+)(?=[).,]))?",
        rf"\b(?P<given>{each})=(?P<value>{value})",
        rf"(?:^|(?<=[.:] ))(?P<subject>{each})(?= (?:is|has|names|gives|needs|keeps) |: |\[)",
        rf"(?<=\b[Ss]et )(?P<object>{each})(?= to | for )",
        rf"(?<=\()(?P<aside>{each})(?=\))",
        rf"(?<![\w./-])(?P<joined>{joined})(?![\w/-]|\.\w)",
        _USERS_TEXT,
    )
    return re.compile("|".join(places))


def for_page(message: str) -> str:
    """Such as "Keep fewer timestamps (“Most timestamps”)". Quoted names stay as they are."""
    gist, mark, details = message.partition(DETAILS)
    return _mentions().sub(_control, gist) + mark + details


def _control(mention: re.Match[str]) -> str:
    found = {place: text for place, text in mention.groupdict().items() if text}
    value = found.pop("word", "") or found.pop("value", "").strip("'\"")
    if not found:
        return mention[0]
    [name] = found.values()
    option = _options()[name.replace("-", "_")]
    if isinstance(option.kind, Choice):
        value = option.kind.labels.get(value, value)
    value = {"True": "on", "False": "off"}.get(value, "off" if "--no-" in mention[0] else value)
    return f"“{option.label}”: {value}" if value else f"“{option.label}”"
