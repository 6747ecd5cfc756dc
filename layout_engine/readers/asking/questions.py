"""The candidates for the three questions: who or what, belongs to what, and when."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

import numpy as np

from layout_engine.model.reading import Reading
from layout_engine.model.wording import counted, listed
from layout_engine.readers import lexicon
from layout_engine.readers.asking.answers import DIFFERENT, Candidate, Question, QuestionName
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import hints_of
from layout_engine.readers.forms.subjects import time_in_names
from layout_engine.readers.forms.wide import cells_of, dated_header
from layout_engine.readers.hints import EACH_ROW, ONE_SET, Hints
from layout_engine.readers.limits import MAX_TIMESTAMPS
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.across import HeaderKind, measures, timed_columns
from layout_engine.readers.readings.judge import of_header
from layout_engine.readers.readings.spans import spell_columns
from layout_engine.readers.readings.survey import Survey, blocks, is_code, says_set, time_hints
from layout_engine.readers.tables import headers, lists, profile
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing

_LIKELY = 6  # candidates that are shown at first
_MOST_COLUMNS = 300  # that are candidates each by itself
_SAMPLES = 4  # values
_FEW_VALUES = 12
_PRINTED = 4  # candidates, in a message

_Ranking = Iterable[Candidate | None]  # the likeliest first, and None before the unlikely


def questions_of(table: Table, plan: Plan, source: Hints) -> list[Question]:
    """With the answers of the plan chosen. Their order depends on the table alone."""
    survey = Survey(replace(table, columns=table.columns[:_MOST_COLUMNS]), Plan())
    said = (hints_of(table, plan, source) if plan.form else source).keywords()
    return [
        _question("who", "Who or what?", _who(survey), _chosen_who(plan, said)),
        _question("what", "Belongs to what?", _what(survey), _chosen_what(plan, said)),
        _question("when", "When?", _when(survey, plan), _chosen_when(plan, said)),
    ]


def in_words(questions: Sequence[Question]) -> str:
    """The likeliest candidates with their flags, for one who has no form."""
    lines = ["Or say it, with flags or with the keywords of the same names:"]
    for question in questions:
        lines.append(f"  {question['title']}")
        for each in question["candidates"][: min(_PRINTED, question["likely"])]:
            values = f"  ({listing(each['values'][:3])})" if each["values"] else ""
            lines.append(f"     {Hints.among(each['keywords']).flags()}{values}")
    return "\n".join(lines)


def _question(
    name: QuestionName, title: str, possible: _Ranking, chosen: Iterable[Candidate]
) -> Question:
    """A chosen candidate has the details of the present reading, and is among the first."""
    possible = list(possible)
    ranked = {each["id"]: each for each in possible if each}
    likely = [each["id"] for each in takewhile(bool, possible) if each][:_LIKELY]
    answers = {each["id"]: Candidate(**{**each, "chosen": True}) for each in chosen}
    inner = ":".join(key.partition(":")[2] for key in answers)
    whole = next((key for key in (f"columns:{inner}", f"rules:{inner}") if key in ranked), None)
    if whole:  # the columns of a block stand as one, and so do rules that go together
        parts = [each["keywords"] for each in answers.values()]
        keywords = {**parts[0], **ranked[whole]["keywords"]}
        keywords |= {"rules": {k: v for p in parts for k, v in p.get("rules", {}).items()}}
        answers = {whole: {**ranked[whole], "chosen": True, "keywords": keywords}}
    first = list(dict.fromkeys([*likely, *answers]))
    if len(places := [first.index(key) for key in answers]) > 1:  # Name comes before Surname
        for place, key in zip(sorted(places), answers, strict=True):
            first[place] = key
    every = {**ranked, **answers}
    candidates = [every[key] for key in dict.fromkeys([*first, *ranked])]
    return {"name": name, "title": title, "candidates": candidates, "likely": len(first)}


def _candidate(
    key: str, label: str, keywords: Reading, cells: Column | None = None, note: str = ""
) -> Candidate:
    delimiter = lists.list_delimiter(cells) if cells and lists.holds_lists(cells) else None
    names = lists.items(cells, delimiter).names if cells and delimiter else cells
    common = np.argsort(-names.counts[1:], kind="stable")[:_SAMPLES].tolist() if names else []
    return {
        "id": key,
        "label": label,
        "note": note,
        "values": [profile.rounded(names.values[index]) for index in sorted(common)]
        if names
        else [],
        "chosen": False,
        "alone": not key.startswith(("column", "rule")),
        "keywords": {name: value for name, value in keywords.items() if value is not None},
    }


def _of_column(column: Column, keyword: str, **more: object) -> Candidate:
    kind = profile.kind(column)
    note = "lists" if kind == "list" else f"{column.distinct:,} {DIFFERENT}"
    note = note if profile.other_answers(column) is None else "yes/no"
    return _candidate(
        f"column:{column.key}", column.key, {keyword: [column.key], **more}, column, note
    )


def _of_block(block: Key, label: str = "") -> Candidate:
    keys, ticks = [c.key for c in block], all(map(profile.other_answers, block))
    ticks = ticks or any(map(profile.is_set_like, block))
    shared = headers.question(block[0])
    found = _candidate(
        ":".join(["columns", *keys]),
        label or (shared if len(shared) > 2 else f"{keys[0]} to {keys[-1]}"),
        {"set_column": keys},
        None if ticks else cells_of(*block),
        counted(len(block), "column"),
    )
    return {**found, "values": keys[:_SAMPLES]} if ticks else found


def _parts(said: Reading, *names: str) -> Reading:
    return {name: said[name] for name in names if name in said}


def _each_row() -> Candidate:
    return _candidate("rows", "Each row is one", {"element_column": [EACH_ROW]})


def _who(survey: Survey) -> _Ranking:
    def unlikely(column: Column) -> float:
        kind, named = profile.kind(column), profile.is_text(column) or is_code(column)
        points = of_header(column).points + 2 * (column in survey.leading) + named - 2
        points += headers.says(column, lexicon.IDENTIFIER) + 2 * (column.distinct > _FEW_VALUES)
        points += 2 * (column.distinct > profile.MOST_CATEGORIES and named)
        amounts = profile.is_measure(column) and not headers.says(column, lexicon.IDENTIFIER)
        other = kind in ("yes/no", "list", "number") or time_hints(column) > 1
        return 3 * amounts + 6 * other - points

    ranked = sorted((c for c in survey.table.columns if c.distinct), key=unlikely)
    likely = [column for column in ranked if unlikely(column) < 0][: _LIKELY - 1]
    yield from (_of_column(column, "element_column") for column in likely)
    yield from (_each_row(), None)
    yield from (_of_column(column, "element_column") for column in ranked[len(likely) :])


def _chosen_who(plan: Plan, said: Reading) -> Iterator[Candidate]:
    across = _parts(said, "form", "transpose", "element_column")
    if plan.count or plan.inclusive is not None:
        counts = _parts(said, "form", "count_column", "inclusive")
        yield _candidate("counts", "Nobody by name: rows are counted", counts, plan.count)
    elif plan.transpose:
        yield _candidate("headers", "The headers", across)
    elif plan.form and not plan.elements:
        cells = plan.across or plan.headed or tuple(filter(None, (plan.start, plan.end)))
        yield _candidate("cells", "The names in the cells", across, cells_of(*cells))
    elif plan.elements and not plan.elements[0].position:
        yield _each_row()
    else:
        labels = [column.key for column in plan.labels] or None
        for column in plan.elements:
            found = _of_column(column, "element_column", label_column=labels)
            yield {**found, "note": f"shown as {listed(labels)}"} if labels else found


def _one_set() -> Candidate:
    return _candidate("listed", "One set: to be listed", {"set_column": [ONE_SET]})


def _what(survey: Survey) -> _Ranking:
    columns = [column for column in survey.table.columns if column.distinct]
    answers = tuple(sets.answer_columns(columns))
    found = blocks(survey.table.columns)
    compared = (
        c for c in columns if headers.word(c) in lexicon.COMPARISON and profile.categories(c)
    )
    for by in (None, *compared):
        if rules := {rule.name: rule.text for rule in sets.changed(survey.table, by)}:
            label = "Up and Down" + (f" for each {by.key}" if by else "")
            note = next(iter(rules.values())).replace(">", "≷")
            yield _candidate(":".join(["rules", *rules]), label, {"rules": rules}, note=note)
    yield from map(_of_block, found)
    if len(answers) > 1 and answers not in found:
        yield _of_block(answers, "All yes/no columns")
    grouped = {
        column for block in (*found, answers if len(answers) > 2 else ()) for column in block
    }

    def unlikely(column: Column) -> float:
        kind, few = profile.kind(column), 1 < len(profile.categories(column)) <= _FEW_VALUES
        points = (
            2 * says_set(column) + 3 * (kind == "list") + few + (kind in ("category", "yes/no"))
        )
        timed = time_hints(column) > 1 or dated_header(column) is not None
        alone = column.distinct == 1 or timed or (column in survey.leading and not few)
        return 2 * (column in grouped) + 5 * alone + 2 * (kind in ("name", "identifier")) - points

    ranked = sorted(columns, key=unlikely)
    likely = [column for column in ranked if unlikely(column) <= 0][:_LIKELY]
    yield from map(_as_sets, likely)
    yield from (_one_set(), None) if len(likely) < 2 else (None, _one_set())
    yield from map(_as_sets, ranked[len(likely) :])


def _as_sets(column: Column) -> Candidate:
    """Many numbers make a set by a rule, and a few a set each."""
    if not profile.is_measure(column) or profile.other_answers(column) or column.distinct < 2:
        return _of_column(column, "set_column")
    most = profile.MOST_CATEGORIES if headers.says(column, lexicon.IDENTIFIER) else _FEW_VALUES
    if column.distinct <= most and 2 * column.distinct <= column.filled:
        return _of_column(column, "set_column", expand=[column.key])
    rule = sets.median_rule(column)
    keywords = {"rules": {rule.name: rule.text}}
    return _candidate(f"rule:{rule.name}", rule.name, keywords, column, "a rule")


def _chosen_what(plan: Plan, said: Reading) -> Iterator[Candidate]:
    details = _parts(said, "threshold", "flag_column", "count_as_no")
    if plan.across and not (plan.sets or any(rule.over_cells for rule in plan.rules)):
        found = _candidate("cells", "The cells under the times", details, cells_of(*plan.across))
        yield {**found, "alone": False}
    elif plan.form and not plan.has_sets:
        moves = said.get("set_column") != ONE_SET
        yield _candidate("sides", "What is joined and left", {}) if moves else _one_set()
    for column in sorted((*plan.sets, *plan.headed), key=lambda column: column.position):
        yield _of_column(column, "set_column", **details)
    for column in plan.expand:
        yield _of_column(column, "set_column", expand=[column.key])
    for rule in plan.rules:
        keywords, cells = {"rules": {rule.name: rule.text}}, next(iter(rule.columns), None)
        yield _candidate(f"rule:{rule.name}", rule.name, keywords, cells, "a rule")


def _never() -> Candidate:
    return _candidate("never", "Never", {"static": True})


def _in_names(form: str | None) -> Candidate:
    return _candidate("names", "In the names, as in Austria_1995", {"static": False, "form": form})


def _spell(start: Column, end: Column | None, **more: object) -> Candidate:
    label = f"From {start.key} {f'to {end.key}' if end else 'on'}"
    keywords = {"start_column": start.key, "end_column": end and end.key, **more}
    return _candidate(f"spell:{label}", label, keywords, start)


def _in_headers(columns: Key, form: str | None = "wide") -> Candidate:
    keys = [column.key for column in columns]
    label, keywords = f"The headers, {keys[0]} to {keys[-1]}", {"time_column": keys, "form": form}
    return _candidate(f"headers:{label}", label, keywords, note=counted(len(keys), "column"))


def _when(survey: Survey, plan: Plan) -> _Ranking:
    yield _never()
    across, header_kind = timed_columns(survey)
    if len(across) > 1 and header_kind >= HeaderKind.STEPS:
        yield _in_headers(across)
    dated = measures(tuple(filter(dated_header, survey.table.columns)))
    yield from (_in_headers(columns) for columns in dated if len(columns) > 1)
    spells = [(start, end) for start, end, _ in spell_columns(survey) if profile.is_dated(start)]
    yield from (
        _spell(start, end) for start, end in spells if end and not headers.says(start, lexicon.LIFE)
    )
    if plan.by_row and plan.elements and time_in_names(survey.table, plan) is not False:
        yield _in_names(None)
    columns = [column for column in survey.table.columns if column.distinct]
    ranked = sorted(columns, key=lambda c: (-time_hints(c), headers.word(c) not in lexicon.TIME))
    timed = [c for c in ranked if time_hints(c) and profile.kind(c) not in ("number", "yes/no")]
    yield from (_of_column(column, "time_column") for column in timed)
    steps = (c for c in columns if headers.word(c) in lexicon.COMPARISON)
    yield from (*(_of_column(column, "time_column") for column in steps), None)
    yield from (_spell(column, None) for column in ranked if profile.is_dated(column))
    if len(across) > 1 and header_kind is HeaderKind.UNCLEAR:
        yield _in_headers(across)
    rest = sorted((c for c in ranked if c not in timed), key=lambda c: c.distinct > _FEW_VALUES)
    rest = [c for c in rest if profile.kind(c) != "yes/no" and c.distinct <= MAX_TIMESTAMPS]
    yield from (_of_column(column, "time_column") for column in rest)


def _chosen_when(plan: Plan, said: Reading) -> Iterator[Candidate]:
    if plan.time:
        log = _parts(said, "event_column", "start_column", "end_column")
        yield from (_of_column(column, "time_column", **log) for column in plan.time)
    elif plan.across:
        yield _in_headers(plan.across, said.get("form"))
    elif plan.start:
        yield _spell(plan.start, plan.end, **_parts(said, "end_inclusive"))
    elif plan.form and "time" not in plan.form.takes:
        dates = _parts(said, "form", "end_column", "end_inclusive")
        yield _candidate("dates", "The dates in the sets' columns", dates)
    elif said.get("static") is False:
        yield _in_names(None)
    elif plan.form or plan.static:
        yield _never()
