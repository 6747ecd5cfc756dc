"""What the reader understood, or what it asks, shown before anything is run."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from typing import TYPE_CHECKING

from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import changing, fold
from dashboard.upload.names import LONGEST_TITLE, clipped, shortened
from dashboard.upload.questions import questions
from dashboard.upload.reading import further_controls, main_controls
from dashboard.upload.rules import rule_cards
from dashboard.upload.study import Upload
from dashboard.upload.table import table
from dashboard.wording import for_page
from layout_engine import Dataset
from layout_engine.model.reading import Offer
from layout_engine.model.wording import counted
from layout_engine.views.registry import VIEWS

if TYPE_CHECKING:
    from layout_engine.readers.study import Study

_SHOWN_ELEMENTS = 5
_SHOWN_SETS = 8
_SHOWN_TIMESTAMPS = 7
_OPEN_NOTICES, _FOLDED_NOTICES = 1, 12
_NAME_LETTERS = 24
_MESSAGE_LETTERS = 600


def preview(found: Upload, name: str) -> list[Component]:
    study, data = found.study, found.study.data
    outcome = html.Div(_outcome(found), className="upload-outcome")
    parts: list[Component] = [
        html.H2(clipped(name, 3 * _NAME_LETTERS)),
        html.Div([*questions(study), outcome], className="upload-reading"),
    ]
    if cards := rule_cards(study):
        parts.append(html.Div(cards, className="upload-rules"))
    if controls := main_controls(study):
        parts.append(html.Div(controls, className="upload-controls"))
    if notices := [*_dropped(study), *(data.notices if data else ())]:
        parts.append(_notices(notices))
    if not study.error:
        parts += _pills("Mend", study.remedies, explained=True)
    parts += _pills("Other readings", study.offers[len(_leading(study)) :])
    if study.columns:
        parts += table(study)
    elif data is not None and data.element_count and not data.only_counts:
        parts.append(html.Div(_sample(data), className="upload-sample", tabIndex=0))
    return parts if found.saved else [*parts, further_controls(study)]


def _outcome(found: Upload) -> list[Component]:
    study, data = found.study, found.study.data
    if data is None:
        return [_question(study) if study.question else _error(study)]
    kind = f"It is a saved layout ({VIEWS[found.saved['view']].title})." if found.saved else ""
    sentence = _emphasised(kind or data.sentence)
    return [html.P(sentence, className="upload-sentence", role="status"), _result(data)]


def _dropped(study: Study) -> list[str]:
    if not study.dropped:
        return []
    return [f"Your choices are kept, but for what this file lacks: {', '.join(study.dropped)}."]


def _emphasised(sentence: str) -> list[Component | str]:
    """The sentence has the user's own words between quotation marks."""
    pieces = re.split("“([^”]*)”", clipped(sentence, _MESSAGE_LETTERS))
    return [html.Strong(piece) if i % 2 else piece for i, piece in enumerate(pieces)]


def _leading(study: Study) -> Sequence[Offer]:
    """The offers that stand as cards. Beside the questions there is room for one."""
    return () if study.data else study.offers[: 1 if study.questions else None]


def _choices(offers: Sequence[Offer]) -> Component:
    cards = [
        html.Button(
            [html.Span(_plain(offer["label"])), html.Small(_emphasised(offer["sentence"]))],
            className="upload-choice",
            **changing({"kind": "reading", "keywords": offer["keywords"]}, offer["flags"]),
        )
        for offer in offers
    ]
    return html.Div(cards, className="upload-choices")


def _plain(label: str) -> str:
    return label.replace("“", "").replace("”", "")


def _question(study: Study) -> Component:
    reason = html.Span(clipped(for_page(study.question), _MESSAGE_LETTERS))
    asked = [html.Strong("Which reading do you mean? "), reason]
    return html.Div(
        [html.P(asked, role="status"), _choices(_leading(study))], className="upload-question"
    )


def _error(study: Study) -> Component:
    message = clipped(for_page(study.error), _MESSAGE_LETTERS)
    alert = html.Div(message, className="alert alert-danger", role="alert")
    ways_out = [html.P("Or read it in another way:"), _choices(_leading(study))]
    mends = _pills("Mend", study.remedies)
    return html.Div([alert, *mends, *(ways_out if study.offers else [])])


def _pills(title: str, offers: Sequence[Offer], explained: bool = False) -> list[Component]:
    parts: list[Component] = [html.Span(title)]
    for offer in offers:
        change = changing({"kind": "reading", "keywords": offer["keywords"]}, offer["flags"])
        parts.append(html.Button(_plain(offer["label"]), title=offer["sentence"], **change))
        parts += [html.Small(clipped(offer["sentence"], _MESSAGE_LETTERS))] if explained else []
    return [html.Div(parts, className="upload-others")] if offers else []


def _result(data: Dataset) -> Component:
    """The first sets and timestamps, by which to see at a glance that the reading is right."""
    sets = [html.Li(name) for name in shortened(data.sets[:_SHOWN_SETS], _NAME_LETTERS)]
    if hidden := len(data.sets[_SHOWN_SETS:]):
        sets.append(html.Li(f"+ {hidden:,} more", className="upload-more"))
    facts: dict[str, Component] = {"Sets": html.Ul(sets, className="upload-sets")}
    stamps = [clipped(stamp, _NAME_LETTERS) for stamp in data.timestamps]
    if len(stamps) > _SHOWN_TIMESTAMPS:
        stamps = [*stamps[: _SHOWN_TIMESTAMPS - 3], "…", stamps[-1]]
    if any(stamps):
        facts["Time"] = html.Ul(list(map(html.Li, stamps)), className="upload-times")
    if data.pictures:
        some = islice(data.pictures.values(), _SHOWN_SETS)
        thumbnails = [html.Img(src=picture.uri, alt="") for picture in some]
        facts["Pictures"] = html.Span([*thumbnails, counted(len(data.pictures), "picture")])
    rows = [part for title, fact in facts.items() for part in (html.Dt(title), html.Dd(fact))]
    return html.Dl(rows, className="upload-result")


def _notices(notices: Sequence[str]) -> Component:
    """The reader puts the most important first."""
    texts = [clipped(for_page(notice), _MESSAGE_LETTERS) for notice in notices]
    parts: list[Component] = [html.P(text) for text in texts[:_OPEN_NOTICES]]
    if folded := texts[_OPEN_NOTICES:]:
        items = [html.Li(text) for text in folded[:_FOLDED_NOTICES]]
        if hidden := len(folded[_FOLDED_NOTICES:]):
            items.append(html.Li(f"About lists {counted(hidden, 'further notice')}."))
        parts.append(
            html.Details(
                [html.Summary(counted(len(folded), "more note")), html.Ul(items)], **fold("notes")
            )
        )
    return html.Div(parts, className="upload-notices")


def _sample(data: Dataset) -> Component:
    """One element of each of the first groups, since those of one group all look alike."""
    frame = next((frame for frame in data.frames if frame.groups), data.frames[0])
    memberships = frame.memberships()
    firsts = [group.elements[0] for group in frame.groups if group.elements]
    elements = list(islice(dict.fromkeys([*firsts, *memberships]), _SHOWN_ELEMENTS))
    used = frozenset().union(*(memberships[element] for element in elements))
    sets = data.ordered(sorted(data.sets, key=lambda name: name not in used)[:_SHOWN_SETS])
    header = [html.Td(clipped(frame.timestamp, _NAME_LETTERS)), *_headers(sets)]
    rows = [
        html.Tr([name, *(html.Td("●" * (s in memberships[element])) for s in sets)])
        for element, name in zip(elements, _headers(elements), strict=True)
    ]
    return html.Table([html.Thead(html.Tr(header)), html.Tbody(rows)])


def _headers(names: Sequence[str]) -> list[Component]:
    pairs = zip(shortened(names, _NAME_LETTERS), names, strict=True)
    return [html.Th(short, title=clipped(name, LONGEST_TITLE)) for short, name in pairs]
