"""The three questions that finish any table: who or what, belongs to what, and when."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import changing, fold
from dashboard.upload.names import LONGEST_TITLE, clipped, shortened
from dashboard.widgets.controls import marks
from layout_engine.readers.asking.answers import Candidate, Question

if TYPE_CHECKING:
    from layout_engine.readers.study import Study

_LABEL_LETTERS, _VALUE_LETTERS = 36, 18
_MOST_FOLDED = 80  # candidates


def questions(study: Study) -> list[Component]:
    return [_question(question, study) for question in study.questions]


def _question(question: Question, study: Study) -> Component:
    candidates = question["candidates"][: question["likely"] + _MOST_FOLDED]
    labels = shortened([each["label"] for each in candidates], _LABEL_LETTERS)
    rows = [_candidate(question, *each) for each in zip(candidates, labels, strict=True)]
    likely, rest = rows[: question["likely"]], rows[question["likely"] :]
    parts = [html.Legend(question["title"]), *likely]
    if rest:
        summary = html.Summary(f"{len(rest)} more")
        parts.append(html.Details([summary, html.Div(rest)], **fold(question["name"])))
    if question["name"] == "when" and study.timestamps:
        parts.append(_order(study))
    return html.Fieldset(parts, className=f"upload-ask upload-ask-{question['name']}")


def _candidate(question: Question, candidate: Candidate, label: str) -> Component:
    """A press makes it the answer. The button at its side adds it, or takes it out."""
    own, chosen = candidate["id"], [each for each in question["candidates"] if each["chosen"]]
    others = [each["id"] for each in chosen if each["id"] != own]

    def button(
        children: Sequence[Component | str], ids: list[str], kind: str, aria: dict[str, str]
    ) -> Component:
        change = changing({"kind": "answer", "name": question["name"], "ids": ids}, (kind, own))
        return html.Button(children, className=kind, **change, **marks(aria))

    values = ", ".join(clipped(value, _VALUE_LETTERS) for value in candidate["values"])
    title = clipped(candidate["label"], LONGEST_TITLE)
    note, detail = (candidate["note"], values) if values else ("", candidate["note"])
    words = [html.B(label, title=title), html.Small(note), html.Span(detail, title=detail)]
    state = {"aria-pressed": str(candidate["chosen"]).lower()}
    buttons = [button(words, [own], "upload-answer", state)]
    if others and not any(each["alone"] for each in (candidate, *chosen)):
        sign, verb = ("−", "Take out") if candidate["chosen"] else ("+", "Add")
        ids = others if candidate["chosen"] else [*others, own]
        named = dict.fromkeys(("aria-label", "title"), f"{verb} {title}")
        buttons.append(button([sign], ids, "upload-also", named))
    return html.Div(buttons, className="upload-candidate")


def _order(study: Study) -> Component:
    """Between each two timestamps stands a button that swaps them."""
    stamps, keywords = list(study.timestamps), study.assignment["keywords"]
    parts: list[Component] = [html.Span(clipped(stamps[0], _VALUE_LETTERS))]
    for i, (first, second) in enumerate(pairwise(stamps)):
        swapped = {**keywords, "time_order": [*stamps[:i], second, first, *stamps[i + 2 :]]}
        named = marks(dict.fromkeys(("aria-label", "title"), f"Swap {first} and {second}"))
        change = changing({"kind": "reading", "name": "order", "keywords": swapped}, i)
        parts += [html.Button("⇄", **change, **named), html.Span(clipped(second, _VALUE_LETTERS))]
    return html.Div([html.Small("In this order"), html.Div(parts)], className="upload-order")
