"""A gesture in the preview becomes other keywords of `read`. No file is read for that."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, Literal, NotRequired, TypedDict, cast

from dashboard.widgets.forms import drawn_field
from layout_engine.doors.options import Names
from layout_engine.doors.reading import Assignment, Reading, rule_name, with_role

_SWITCH = {"true": True, "false": False}
_OF_THE_TABLE = ("sheet", "header_row")  # with another of these, the columns are others
_OF_THE_FORM = ("form", "static")


class RuleParts(TypedDict):
    name: str
    column: str
    sign: str
    value: str


class Change(TypedDict):
    """What a control stands for. The page adds its `value`."""

    kind: Literal["reading", "role", "keyword", "rule"]
    name: NotRequired[str]  # of the column, the keyword, or the rule's part
    keywords: NotRequired[Reading]
    rule: NotRequired[RuleParts]
    value: NotRequired[str]


def changing(change: Change, place: object = "") -> Mapping[str, Any]:
    """The attributes of a button, or of what holds a control, that makes this change.

    `place` tells it from others of its kind and name, and must outlast the change.
    """
    key = f"upload {change['kind']} {change.get('name', '')} {place}"
    return {"data-change": json.dumps(change), **drawn_field(key)}


def fold(name: str) -> Mapping[str, Any]:
    """The attribute of details that stay open when the preview is drawn anew."""
    return {"data-fold": name}


def changed(assignment: Assignment, change: Change) -> Reading:
    keywords, name, value = assignment["keywords"], change.get("name", ""), change.get("value", "")
    if change["kind"] == "reading":
        return change["keywords"]
    if change["kind"] == "role":
        return with_role(assignment, name, value)
    if change["kind"] == "rule":
        return _with_rule(keywords, change["rule"], name, " ".join(value.split()))
    return _with_keyword(keywords, name, value)


def _with_keyword(keywords: Reading, name: str, text: str) -> Reading:
    """A bad value is passed on, for the reader to say what is wrong with it."""
    value: object = text or None
    if name == "missing" and text:
        value = [] if text.strip().lower() == "none" else Names().parsed(name, [text])
    elif name == "static":
        value = _SWITCH.get(text)
    elif name in ("header_row", "threshold"):
        value = _number(text)
    kept = dict(keywords)
    if name in (*_OF_THE_TABLE, *_OF_THE_FORM, "encoding"):
        source = {"encoding", "missing", "sheet", *(() if name == "sheet" else _OF_THE_TABLE)}
        kept = {key: kept[key] for key in source & kept.keys()}
    kept[name] = value
    return cast(Reading, {key: value for key, value in kept.items() if value is not None})


def _number(text: str) -> object:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text or None


def _with_rule(keywords: Reading, old: RuleParts, part: str, text: str) -> Reading:
    """`part` is the name, the sign or the value; or "add" for its opposite, or "remove"."""
    rules = dict(keywords.get("rules", {}))
    sign = text if part == "sign" else old["sign"]
    if part == "add":
        sign = {">=": "<", ">": "<=", "<=": ">", "<": ">=", "=": "!=", "!=": "="}[old["sign"]]
    value = text if part == "value" and text else old["value"]
    name = text if part == "name" else old["name"]
    unnamed = name == rule_name(old["column"], old["sign"], old["value"])
    if unnamed or part == "add" or not name:
        name = rule_name(old["column"], sign, value)
    while name in rules and (name != old["name"] or part == "add"):
        name += " (2)"
    new = {} if part == "remove" else {name: f"{old['column']} {sign} {value}"}
    result: dict[str, str] = {}
    for key, rule in rules.items():
        result |= {key: rule} if key != old["name"] or part == "add" else {}
        result |= new if key == old["name"] else {}
    changed = keywords.copy()
    changed["rules"] = result
    if not result:  # the reader is to find other sets
        changed.pop("form", None)
    return changed
