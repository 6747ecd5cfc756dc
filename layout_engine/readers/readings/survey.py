"""Which columns could hold the elements, the time and the sets."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Trait
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import obeys
from layout_engine.readers.forms.wide import dated_header
from layout_engine.readers.readings.signs import Evidence
from layout_engine.readers.tables import headers, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import word
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.table import Table

# Shares of the elements that must recur across a column's values for it to be time. A few
# remakes do not make a film's year a timestamp.
RECURRING_IF_NAMED = 0.1
_RECURRING_IF_UNNAMED = 0.4
LEAST_ROWS = 6  # for a pattern to be more than chance
_LEAST_FILLED = 0.6  # share of the rows, in a column of elements
_MOST_LOOKED_AT = 12  # columns, for either job
_MOST_ELEMENTS = 5  # of them, that are proposed
_MOST_RECURRING = 0.8  # different values for each row, in a key whose elements recur
_MOST_TIMES = 3
_LONGEST_NAME = 60  # letters, on average
_ELEMENT_HINTS = lexicon.ELEMENT | lexicon.THING | lexicon.IDENTIFIER


@dataclass(frozen=True, slots=True)
class Proposal:
    plan: Plan
    signs: Sequence[Evidence] = ()  # of its form and, once it is judged, of its parts
    variants: Sequence[Plan] = ()  # the same rows with other sets or ends, best first

    @property
    def points(self) -> float:
        return sum(each.points for each in self.signs)

    @property
    def doubt(self) -> str:
        return next((each.reason for each in self.signs if each.sign.doubtful), "")

    def with_signs(self, *signs: Evidence) -> Proposal:
        return replace(self, signs=[*self.signs, *signs])


@dataclass(frozen=True)
class Survey:
    """Made once for a table and what is said of it, and handed to the proposers and the judge."""

    table: Table
    given: Plan
    ignored: frozenset[Column] = frozenset()
    sets_said: bool = False

    def allows(self, traits: Trait) -> bool:
        return not self.given.form or self.given.has(traits)

    def admits(self, plan: Plan) -> bool:
        """Whether the plan keeps to all that is said."""
        given = self.given
        parts = ["sets", "headed", "expand", "rules"] if self.sets_said else []
        parts += (part for part in ("elements", "across") if getattr(given, part))
        kept = all(getattr(plan, part) == getattr(given, part) for part in parts)
        return kept and obeys(plan, given) and bool(plan.elements or not plan.labels)

    @cached_property
    def open(self) -> list[Column]:
        """The columns that the user has given no role. A rule's may have another besides."""
        fields = (column for rule in self.given.rules for column in rule.fields)
        taken = {
            *replace(self.given, rules=()).columns(),
            *fields,
            *self.given.aside,
            *self.ignored,
        }
        first, *others = columns = self.table.columns
        named = any(map(profile.is_text, others)) or all(map(_is_numbers, others))
        counts = profile.is_bare_counter(first) and named
        return [column for column in (others if counts else columns) if column not in taken]

    def free(self, plan: Plan) -> list[Column]:
        """The columns that this reading has no role for yet."""
        used = set(plan.columns())
        return [column for column in self.open if column not in used]

    @cached_property
    def leading(self) -> list[Column]:
        """The first column that has no other plain job, after any numbers that may have none."""
        if found := list(filter(headers.names_members, self._could_be_elements))[:1]:
            return found
        for column in self._could_be_elements:
            if not self._has_other_job(column):
                found.append(column)
                named = says_element(column) and not profile.is_row_counter(column)
                if profile.is_text(column) or named:
                    break
        return found or self._could_be_elements[:1]

    def _has_other_job(self, column: Column) -> bool:
        dated = (other for other in self.open[:_MOST_LOOKED_AT] if profile.is_dated(other))
        timed = word(column) in lexicon.TIME or profile.has_time_values(column)
        if profile.kind(column) == "count" and relations.distinct(column) < len(column):
            timed |= headers.says_time(column) or any(relations.alike(column, o) for o in dated)
        few = len(column) < LEAST_ROWS and says_element(column)
        constant = relations.distinct(column) == 1 < len(column) and not few
        timed |= dated_header(column) is not None and not says_element(column)
        other = timed or constant or word(column) in lexicon.SET | lexicon.REMARK
        return other and word(column) not in lexicon.NAME

    @cached_property
    def _could_be_elements(self) -> list[Column]:
        found, ruled = [], {column for rule in self.given.rules for column in rule.columns}
        for column in self.open:
            if column in ruled and profile.is_numeric(column):
                continue
            kind, first = profile.kind(column.written), column is self.open[0]
            full = column.written.filled >= _LEAST_FILLED * len(column)
            answers = _is_indicator(column) if first else profile.is_set_like(column)
            if not answers and (first or (full and kind not in ("number", "blank"))):
                found.append(column)
        return found

    @cached_property
    def identities(self) -> list[Plan]:
        """The given reading with each likely column of elements, and the names for its codes."""
        if self.given.elements:
            return [self.given]
        ranked = sorted(
            self._could_be_elements,
            key=lambda c: (c not in self.leading, not says_element(c), not profile.is_text(c)),
        )[:_MOST_LOOKED_AT]
        if label := self.given.label:
            keys = [column for column in ranked if relations.determines(column, label)] or ranked
            return [replace(self.given, elements=(column,)) for column in keys[:1]]
        if any(word(column) in lexicon.NAME for column in self.leading):
            ranked = [
                c for c in ranked if word(c) not in lexicon.SET and word(c) not in lexicon.TIME
            ]
        plans, shown = list(self._full_names(ranked)), set[Column]()
        for column in ranked:
            if column not in shown and len(plans) < _MOST_ELEMENTS:
                key, label = identity(column, ranked)
                plans.append(replace(self.given, elements=(key,), labels=(label,) if label else ()))
                named = label and (label.distinct == key.distinct or key.distinct < len(key))
                shown |= {key, label if label and named else key}
        return plans

    def _full_names(self, columns: Sequence[Column]) -> Iterator[Plan]:
        texts = [column for column in columns if profile.is_text(column)]
        last = next((c for c in texts if word(c) in lexicon.SURNAME), None)
        firsts = (c for c in texts if word(c) in {*lexicon.GIVEN_NAME, "name"} and c is not last)
        if not (last and (first := next(firsts, None))):
            return
        people = relations.distinct(first, last)
        keys = (c for c in columns if is_code(c) and people < c.distinct < _MOST_RECURRING * len(c))
        if key := next((c for c in keys if relations.distinct(c, first, last) == c.distinct), None):
            yield replace(self.given, elements=(key,), labels=(first, last))  # there are namesakes
        elif people > first.distinct:
            yield replace(self.given, elements=(first, last))

    def times(self, plan: Plan) -> list[Key]:
        """The likely times of a table with a row for each element and timestamp, and no time."""
        if plan.time or plan.static or (element := plan.element) is None:
            return [plan.time]
        found: list[Key] = (
            [()] if relations.distinct(element) == len(element) else self._recurring(plan)
        )
        if plan.static is False and "_" not in element[0]:  # time is insisted on
            return list(filter(None, found)) or self.plain_times(plan) or found
        return found

    def _recurring(self, plan: Plan) -> list[Key]:
        element = plan.element
        assert element
        free = [c for c in self.open if c not in (*plan.elements, *plan.labels) and c.distinct > 1]
        free = [column for column in free if 2 * column.written.filled > len(column)]
        named = [
            column
            for column in free
            if word(column) in lexicon.TIME
            and (not profile.is_yes_no(column) or word(column) in ("time", "timestamp", "step"))
            and relations.recurring(column, element) >= RECURRING_IF_NAMED
        ]
        if named:
            time = _fewest_needed(named)
            return [time, *[()] * (is_scattered(time[0]) and not profile.is_dated(time[0]))]
        possible = sorted(filter(_could_be_time, free), key=lambda c: -time_hints(c))
        recurring = (
            (column,)
            for column in possible[:_MOST_LOOKED_AT]
            if relations.recurring(column, element)
            >= (RECURRING_IF_NAMED if time_hints(column) == 2 else _RECURRING_IF_UNNAMED)
        )
        return [*islice(recurring, _MOST_TIMES), ()]

    def plain_times(self, plan: Plan) -> list[Key]:
        """The likely times of a table whose elements are in lists, or need not recur."""
        if plan.time or plan.static:
            return [plan.time] if plan.time else []
        free = [column for column in self.free(plan) if column.distinct]
        if named := [column for column in free if word(column) in lexicon.TIME]:
            return [_fewest_needed(named)]
        hinted = sorted((c for c in free if time_hints(c)), key=lambda c: -time_hints(c))
        counts = [c for c in free if profile.kind(c) == "count" and not profile.is_bare_counter(c)]
        return [(column,) for column in (hinted or counts)[:1]]

    def categories(self, plan: Plan) -> list[Column]:
        """The free columns of text whose values would make sense as sets."""
        element, time = plan.element, plan.moment
        time = time if time and time.distinct < len(time) else None
        return [
            column
            for column in self.free(plan)
            if profile.is_text(column)
            and not profile.is_set_like(column)
            and not profile.is_measure(column)
            and not headers.says(column, lexicon.REMARK)
            and relations.distinct(column) > 1
            and (says_set(column) or not element or not _is_other_name(column, element))
            and (says_set(column) or not time or not relations.determines(time, column))
        ]


def _is_other_name(column: Column, element: Column) -> bool:
    listed = "list" in (profile.kind(column), profile.kind(element))
    return not listed and relations.is_alias(column, element)


def time_hints(column: Column) -> int:
    """How many of its header and its values look like time."""
    return headers.says_time(column) + profile.has_time_values(column)


def is_scattered(time: Column) -> bool:
    """Whether most of its times have only one row."""
    return 2 * time.distinct > len(time) >= 2 * LEAST_ROWS


def blocks(columns: Sequence[Column]) -> list[Key]:
    """The tick-all questions, largest first: options with a header in common, or side by side."""
    names = Counter(column.name for column in columns)  # such as "Other", twice
    found: dict[tuple[str | int, bool], list[Column]] = {}
    run = 0
    for column in columns:
        question = headers.question(column)
        ticks = bool(column.distinct) and profile.holds_answers(column)
        if not (bool(question) if ticks else column.distinct <= 1):
            run += 1
        elif names[column.name] == 1 and (question or column.filled < len(column)):
            found.setdefault((question or run, ticks), []).append(column)
    enough = (
        b
        for (_, ticks), b in found.items()
        if (len(b) if ticks else sum(map(profile.is_option, b))) > 1
    )
    return sorted(map(tuple, enough), key=len, reverse=True)


def says_set(column: Column) -> bool:
    return headers.says(column, lexicon.SET | lexicon.KIND)


def is_code(column: Column) -> bool:
    return headers.says(column, lexicon.IDENTIFIER) or profile.is_coded(column)


def says_element(column: Column) -> bool:
    return headers.says_name(column) or headers.says(column, _ELEMENT_HINTS)


def _is_numbers(column: Column) -> bool:
    return profile.kind(column) in ("count", "year") and column.distinct == column.filled


def _is_indicator(column: Column) -> bool:
    """Whether it is surely yes/no, and not names such as x and y."""
    lettered = any(len(value) == 1 and value.isalpha() for value in column.values[:26])
    repeats = column.distinct < column.filled
    if not profile.is_set_like(column) or word(column) in lexicon.ELEMENT or not column.name:
        return False
    return repeats or (profile.is_yes_no(column) and not lettered)


def _could_be_time(column: Column) -> bool:
    answers = profile.is_yes_no(column) or (profile.is_set_like(column) and not time_hints(column))
    other = word(column) in lexicon.SET | lexicon.REMARK or profile.kind(column) == "list"
    return not answers and not other and (column.distinct < len(column) or time_hints(column) == 2)


def _fewest_needed(columns: list[Column]) -> Key:
    """Year and Month are one timestamp together, but Date needs no Year beside it."""
    columns = sorted(columns, key=lambda column: lexicon.TIME.index(word(column)))
    together = relations.distinct(*columns)
    return next(((c,) for c in columns if relations.distinct(c) >= together), tuple(columns))


def identity(column: Column, others: Sequence[Column]) -> tuple[Column, Column | None]:
    """The column that tells the elements apart, and the one with their names if that is another."""
    coded = is_code(column) and profile.kind(column) not in ("number", "date", "year")
    if coded and not headers.says_name(column):
        names = [c for c in others if c is not column and _names(c, column)]
        names.sort(key=lambda c: (not says_element(c), abs(c.position - column.position)))
        if names and profile.is_row_counter(column) and names[0].written.distinct == len(column):
            return names[0], None
        return column, next(iter(names), None)
    repeats = (c for c in others if column.distinct < c.distinct < len(c))
    keys = (c for c in repeats if headers.says(c, lexicon.IDENTIFIER) and _names(column, c))
    return (key, column) if (key := next(keys, None)) else (column, None)


def _names(label: Column, key: Column) -> bool:
    """Whether the one column has a name for each code of the other."""
    if profile.kind(label) not in ("name", "category") or says_set(label):
        return False
    if headers.says(label, lexicon.REMARK) or profile.has_time_values(label):
        return False
    if is_code(label) and not headers.says_name(label):
        return False
    short = len(label.text) <= _LONGEST_NAME * label.distinct
    named = word(label) in lexicon.NAME and 2 * label.distinct > key.distinct
    many = named or label.distinct >= 0.8 * key.distinct
    return short and many and relations.determines(key, label)
