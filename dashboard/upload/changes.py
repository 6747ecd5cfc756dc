"""A gesture in the preview becomes other keywords of `read`. No file is read for that."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, Literal, NotRequired, TypedDict

from dashboard.widgets.forms import drawn_field
from layout_engine.model.kinds import Names
from layout_engine.model.reading import Reading
from layout_engine.readers.asking.roles import Assignment, rule_name, with_answer, with_role

_SWITCH = {"true": True, "false": False}
_OF_THE_TABLE = ("sheet", "header_row")  # with another of these, the columns are others
_OF_THE_FORM = ("form", "static")
_OPPOSITES = {">=": "<", ">": "<=", "<=": ">", "<": ">=", "=": "!=", "!=": "="}


class RuleParts(TypedDict):
    name: str
    column: str
    sign: str
    value: str
    operand: str  # the column, as a rule's text has it
    text: str  # all of the rule


class Change(TypedDict):
    """What a control stands for. The page adds its `value`."""

    kind: Literal["reading", "answer", "role", "keyword", "rule"]
    name: NotRequired[str]  # of the question, the column, the keyword, or the rule's part
    ids: NotRequired[list[str]]  # of the candidates that make the answer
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
    if change["kind"] == "answer":
        return with_answer(assignment, name, change["ids"])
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
    elif name in ("header_row", "threshold", "universe"):
        value = _number(text)
    kept = dict(keywords)
    if name in (*_OF_THE_TABLE, *_OF_THE_FORM, "encoding"):
        source = {"encoding", "missing", "sheet", *(() if name == "sheet" else _OF_THE_TABLE)}
        kept = {key: kept[key] for key in source & kept.keys()}
    if name == "weight_column":
        kept |= dict.fromkeys(("weight_rule", "unit"))
    kept[name] = value
    return {key: value for key, value in kept.items() if value is not None}


def _number(text: str) -> object:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text or None


def _with_rule(keywords: Reading, old: RuleParts, part: str, text: str) -> Reading:
    """`part` is its name, sign, value or text; or "add" for its opposite, or "remove"."""
    rules = dict(keywords.get("rules", {}))
    name, rule = _edited(old, part, text)
    while name in rules and (name != old["name"] or part == "add"):
        name += " (2)"
    new = {} if part == "remove" else {name: rule}
    result: dict[str, str] = {}
    for key, each in rules.items():
        result |= {key: each} if key != old["name"] or part == "add" else {}
        result |= new if key == old["name"] else {}
    changed = {**keywords, "rules": result}
    if not result:  # the reader is to find other sets
        changed.pop("form", None)
    return changed


def _edited(old: RuleParts, part: str, text: str) -> tuple[str, str]:
    """A rule's name and text. A name that the user has not given follows the rule."""
    sign = text if part == "sign" else _OPPOSITES[old["sign"]] if part == "add" else old["sign"]
    value = text if part == "value" and text else old["value"]
    if sign and part != "text":
        rule, own_name = f"{old['operand']} {sign} {value}", rule_name(old["column"], sign, value)
    else:
        rule = own_name = text if part == "text" and text else old["text"]
    name = text if part == "name" else old["name"]
    unnamed = name in ("", old["text"], rule_name(old["column"], old["sign"], old["value"]))
    return own_name if unnamed or part == "add" else name, rule
