"""The language of rules and of `where`: comparisons, joined by and, or and not.

A condition is parsed, and never run. A name with spaces goes in quotation marks, which may be left
out where the table has just such a header or cell.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from layout_engine.model.errors import InputError
from layout_engine.model.lookup import nearest
from layout_engine.readers.limits import MAX_RULE_DEPTH, MAX_RULE_LETTERS
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, remembered
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import clean, listing, quote
from layout_engine.readers.time.dates import is_date

ANY_CELL = "value"  # what a rule calls the cells of a table with a column for each timestamp
THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:[,_ ]\d{3})+(?:\.\d+)?")

_SPELLINGS = {"==": "=", "≥": ">=", "≤": "<=", "≠": "!=", "<>": "!="}
_SIGN = re.compile(
    r" ?(<=|>=|!=|==|<>|[<>=≥≤≠]|(?<![\w.])(?:not )?(?:in(?= ?\()|contains\b)) ?", re.I
)
_QUOTED = re.compile(
    r"""(?:"((?:[^"]|"")*+)"|'((?:[^']|'')*+)'|`((?:[^`]|``)*+)`|[“„]([^“”]*)[”“]|‘([^’]*)’) ?"""
)
_END = re.compile(r" (?:and|or)(?=[ (]|$)| ?\)|$", re.I)  # of a comparison
_END_OF_ITEM = re.compile(r" ?[,)]|$")
_WORD = re.compile(r"""(?!["'`“„‘])[^ ()<>=≥≤≠]+""")
_KEYWORD = re.compile("and|or|not|in|contains", re.I)
_AND, _OR, _NOT = (re.compile(rf" ?{word}(?: |(?=\()|$)", re.I) for word in ("and", "or", "not"))
_OPEN, _CLOSE, _COMMA = (re.compile(rf" ?{sign} ?") for sign in (r"\(", r"\)", ","))
_LONGEST_BARE = 200  # letters of a value without quotation marks
_HOW = "Write a column, one of < <= = != >= > in contains, and a value, as in 'gdp >= 10000'."


@dataclass(frozen=True, slots=True)
class Comparison:
    column: Column | None  # None: the column of each timestamp
    sign: str  # < <= = != >= > or contains
    value: str


@dataclass(frozen=True, slots=True)
class Junction:
    word: Literal["and", "or", "not"]
    parts: tuple[Condition, ...]


Condition = Comparison | Junction


def comparisons(condition: Condition) -> Iterator[Comparison]:
    if isinstance(condition, Comparison):
        yield condition
    else:
        for part in condition.parts:
            yield from comparisons(part)


def written(name: str) -> str:
    """A header or a value as it stands in a condition."""
    plain = _WORD.fullmatch(name) and "," not in name and not _KEYWORD.fullmatch(name)
    return name if plain else '"{}"'.format(name.replace('"', '""'))


def parse(text: str, table: Table, subject: str) -> Condition:
    """`subject` is how a message starts, such as "The rule 'Rich'"."""
    if len(text) > MAX_RULE_LETTERS:
        raise InputError(
            f"{subject} is longer than the limit of {MAX_RULE_LETTERS:,} letters. Shorten it, or "
            "add a column that says yes or no."
        )
    return _Parser(clean(text), table, subject).whole()


def named_column(name: str, table: Table, lead: str) -> Column:
    """`lead` is what a refusal says before "the table has no column"."""
    try:
        return table.column(name)
    except InputError:
        near = listing(nearest(name, [column.key for column in table.columns]))
        raise InputError(
            f"{lead} the table has no column {quote(name)}. Choose one that it has, such as {near}."
        ) from None


@remembered
def folded_values(column: Column) -> frozenset[str]:
    return frozenset(map(str.casefold, column.values))


class _Parser:
    """By recursive descent: `not` binds before `and`, and `and` before `or`."""

    def __init__(self, text: str, table: Table, subject: str) -> None:
        self._text, self._table, self._at, self._depth = text, table, 0, 0
        self._lead = f"{subject} is {quote(text)}"
        self._headers = sorted((column.key for column in table.columns), key=len, reverse=True)

    def whole(self) -> Condition:
        condition = self._either()
        if self._rest():
            raise self._left_over(self._rest())
        return condition

    def _either(self) -> Condition:
        return self._joined("or", _OR, lambda: self._joined("and", _AND, self._single))

    def _joined(
        self, word: Literal["and", "or"], between: re.Pattern[str], part: Callable[[], Condition]
    ) -> Condition:
        parts = [part()]
        while self._take(between):
            parts.append(part())
        return parts[0] if len(parts) == 1 else Junction(word, tuple(parts))

    def _single(self) -> Condition:
        if (header := self._known_header()) is not None:
            return self._comparison(header)
        negated = self._take(_NOT)
        if not (negated or self._take(_OPEN)):
            return self._comparison(self._quoted() or self._unknown_header())
        self._depth += 1
        if self._depth > MAX_RULE_DEPTH:
            raise self._fault(f"It is nested beyond the limit of {MAX_RULE_DEPTH}. Flatten it.")
        condition = Junction("not", (self._single(),)) if negated else self._either()
        if not negated:
            self._close()
        self._depth -= 1
        return condition

    def _known_header(self) -> str | None:
        """A header may have spaces, signs and brackets in it."""
        for header in self._headers:
            end = self._at + len(header)
            if self._text[self._at : end].casefold() == header.casefold() and (
                _SIGN.match(self._text, end) or _END.match(self._text, end)
            ):
                self._at = end
                return header
        return None

    def _unknown_header(self) -> str:
        sign = _SIGN.search(self._text, self._at)
        if sign is None or sign.start() == self._at:
            raise self._fault(_HOW)
        header, self._at = self._text[self._at : sign.start()], sign.start()
        return header

    def _comparison(self, header: str) -> Condition:
        column = None
        if header.casefold() != ANY_CELL or ANY_CELL in map(str.casefold, self._headers):
            column = named_column(header, self._table, f"{self._lead}, but")
        if not (found := self._take(_SIGN)):
            if column is None or not profile.is_yes_no(column):
                raise self._fault(_HOW)
            return Comparison(column, "=", "yes")
        word = found[1].lower()
        sign = _SPELLINGS.get(word, word.removeprefix("not "))
        condition = (
            self._list(column) if sign == "in" else Comparison(column, sign, self._value(column))
        )
        if sign not in ("=", "!=", "in") and not next(comparisons(condition)).value:
            raise self._fault(_HOW)
        return Junction("not", (condition,)) if word.startswith("not ") else condition

    def _list(self, column: Column | None) -> Condition:
        self._take(_OPEN)
        values = [self._value(column, _END_OF_ITEM)]
        while self._take(_COMMA):
            values.append(self._value(column, _END_OF_ITEM))
        self._close()
        return Junction("or", tuple(Comparison(column, "=", value) for value in values))

    def _value(self, column: Column | None, end: re.Pattern[str] = _END) -> str:
        """Without quotation marks it is one word, a number, a date, or a cell of the column."""
        if (value := self._quoted()) is not None:
            return value
        stops = end.finditer(self._text, self._at)
        first, *longer = (self._text[self._at : stop.start()] for stop in stops)
        word = _WORD.match(first)
        plain = (word and word[0] == first) or THOUSANDS.fullmatch(first) or is_date(first)
        options = [first, *(each for each in longer if len(each) <= _LONGEST_BARE)]
        numeric = column is None or (plain and profile.is_numeric(column))
        cells = frozenset() if numeric or column is None else folded_values(column)
        held = [each for each in options if each.casefold() in cells]
        if not (held or plain):
            raise self._left_over(first[word.end() :].strip()) if word else self._fault(_HOW)
        value = held[-1] if held else first
        self._at += len(value)
        return value

    def _quoted(self) -> str | None:
        if not (match := self._take(_QUOTED)):
            return None
        self._at -= match[0].endswith(" ")
        mark = match[0][0]
        return match[match.lastindex or 1].replace(mark * 2, mark).strip()

    def _close(self) -> None:
        if not self._take(_CLOSE):
            rest = self._rest()
            raise self._left_over(rest) if rest else self._fault("A bracket is open. Close it.")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._at):
            self._at = match.end()
        return match

    def _rest(self) -> str:
        return self._text[self._at :].strip()

    def _fault(self, remedy: str) -> InputError:
        return InputError(f"{self._lead}. {remedy}")

    def _left_over(self, rest: str) -> InputError:
        return InputError(
            f"{self._lead}, in which {quote(rest)} is left over. Join comparisons with and or or, "
            "and put a name with spaces in quotation marks."
        )
