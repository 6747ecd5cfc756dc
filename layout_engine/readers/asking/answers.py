"""Three questions finish any table. An answer to one becomes keywords, and reads no file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, TypedDict

from layout_engine.model.errors import InputError
from layout_engine.model.reading import Reading
from layout_engine.readers.hints import Hints

QuestionName = Literal["who", "what", "when"]

DIFFERENT = "different"  # ends the note of a column that is neither lists nor yes/no

_OF_THE_TIME = ("every", "time_order")


class Candidate(TypedDict):
    id: str
    label: str
    note: str  # such as "500 different"
    values: list[str]  # a few
    chosen: bool
    alone: bool  # it cannot be combined with others
    keywords: Reading  # its part of a reading


class Question(TypedDict):
    name: QuestionName
    title: str
    candidates: list[Candidate]  # the likeliest first
    likely: int  # how many to show at first


def answered(
    keywords: Reading, questions: Sequence[Question], name: str, ids: Sequence[str]
) -> Reading:
    """The keywords with this answer to one question, and the answers that the others have."""
    known = {c["id"]: c for q in questions if q["name"] == name for c in q["candidates"]}
    if not known or not set(ids) <= known.keys():
        raise InputError("That is no longer among the answers. Choose another.")
    new = [known[each] for each in dict.fromkeys(ids)]
    new = new[-1:] if new and new[-1]["alone"] else [each for each in new if not each["alone"]]
    answer = _merged(each["keywords"] for each in new)
    kept = _merged(
        each["keywords"]
        for question in questions
        for each in question["candidates"]
        if each["chosen"] and question["name"] != name
    )
    named = [each for each in new if each["note"].endswith(DIFFERENT) and name == "what"]
    values = [value for each in named for value in each["values"]]
    if len(set(values)) < len(values) and "threshold" not in answer and "form" not in kept:
        answer["expand"] = [each["label"] for each in named]  # one's "Agree" is not the other's
    for header in _headers(answer):
        kept = without_column(kept, header)
    source = Hints.among(keywords).of_the_source().keywords()
    source = {k: v for k, v in source.items() if name != "when" or k not in _OF_THE_TIME}
    return Hints.among(_merged([source, kept, answer])).keywords()


def _merged(parts: Iterable[Reading]) -> Reading:
    whole: Reading = {}
    for key, value in (item for part in parts for item in part.items()):
        if isinstance(value, list):
            value = [*whole.get(key, ()), *value]
        whole[key] = {**whole.get(key, {}), **value} if isinstance(value, dict) else value
    return whole


def _headers(keywords: Reading) -> list[str]:
    hints = Hints.among(keywords)
    return [header for name in hints.column_hints() for header in hints.headers(name)]


def without_column(keywords: Reading, header: str, *besides: str) -> Reading:
    """The keywords in which this column has no role in the reading, nor in the hints `besides`."""
    hints, kept = Hints.among(keywords), dict(keywords)
    for name in {*hints.column_hints(), "expand", "ignore"} & {*hints.about_columns(), *besides}:
        if header in (said := hints.headers(name)):
            kept[name] = [each for each in said if each != header] or None
    return {name: value for name, value in kept.items() if value is not None}
