"""The options that say which part of a dataset is drawn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Choice, Kind, Names, Number, Switch, Text, refusal
from layout_engine.model.options import Declared, option

Merges = Mapping[str, tuple[str, ...]]  # a new set -> those that it stands for
_SETS, _GROUPS, _TIME = "Sets", "Groups", "Time"
_AT_LEAST_ONE = Number(least=1, whole=True)


@dataclass(frozen=True, slots=True)
class NamedLists(Kind):
    """A list of names for each of some names: NEW=A,B, with a flag for each."""

    metavar: str = "NEW=A,B"

    def checked(self, name: str, value: Any) -> dict[str, tuple[str, ...]]:
        if not isinstance(value, Mapping):
            raise refusal(name, value, 'the sets for each new name, as in {"New": ["A", "B"]}')
        lists = {" ".join(str(k).split()): Names().checked(name, v) for k, v in value.items()}
        if len(lists) < len(value) or not all(new and old for new, old in lists.items()):
            raise refusal(name, value, "a different name, and at least one set, for each entry")
        return lists

    def parsed(self, flag: str, texts: Sequence[str]) -> dict[str, list[str]]:
        lists: dict[str, list[str]] = {}
        for text in texts:
            new, _, old = text.partition("=")
            if not (new.strip() and old.strip()):
                raise InputError(f"{flag} has {text!r}. Write it as NEW=A,B.")
            lists.setdefault(new.strip(), []).extend(Names().parsed(flag, [old]))
        return lists

    def written(self, value: Merges) -> list[str]:
        return [f"{new}={Names().written(old)[0]}" for new, old in value.items()]


@dataclass(frozen=True, kw_only=True)
class Focus(Declared):
    fit: bool = option(
        False,
        Switch(),
        "Fit large data",
        "Choose the sets, groups and timestamps that give one readable diagram, where you have "
        "not. Small data is left whole.",
        section="Data",
    )
    elements: tuple[str, ...] | None = option(
        None, Names(), "Elements", "Draw only these elements.", section="Data", unset="all"
    )
    sets: tuple[str, ...] | None = option(
        None,
        Names(),
        "Sets",
        "Draw only these sets. Fewer sets give a simpler diagram.",
        section=_SETS,
        unset="all",
    )
    max_sets: int | None = option(
        None,
        _AT_LEAST_ONE,
        "Most sets",
        "Keep this many sets: those with the most members over time.",
        section=_SETS,
        unset="all",
    )
    merge: Merges | None = option(
        None,
        NamedLists(),
        "Merge sets",
        "One set in place of several; with one name, it renames.",
        section=_SETS,
    )
    max_groups: int | None = option(
        None,
        _AT_LEAST_ONE,
        "Most groups",
        "Draw at most this many groups at a timestamp: the largest that fit in one diagram.",
        section=_GROUPS,
        unset="all",
    )
    cards: str | None = option(
        None,
        Choice({"names": "Names", "counts": "Counts", "auto": "Names if they can be read"}),
        "Groups show",
        "Names, or counts; auto gives counts where names would be too many to read.",
        section=_GROUPS,
        unset="names, or auto with fit",
    )
    weighted: bool = option(
        True,
        Switch(),
        "Size by weight",
        "Where the data has weights, areas and bars follow them. Off, they follow the counts.",
        section=_GROUPS,
    )
    colour_by: str | None = option(
        None,
        Text("COLUMN"),
        "Colour by",
        "Divide cards and bars by this attribute: up to 8 values, or the quartiles of numbers.",
        section=_GROUPS,
        unset="nothing",
    )
    panels: str | None = option(
        None,
        Text("COLUMN"),
        "Panels",
        "A diagram for each value of this attribute, at one timestamp: the last, by default.",
        section=_GROUPS,
        unset="none",
    )
    timestamp: str | None = option(
        None, Text("T"), "Timestamp", "Draw only this timestamp.", section=_TIME, unset="all"
    )
    timestamps: tuple[str, ...] | None = option(
        None, Names("T,U,V"), "Timestamps", "Draw only these.", section=_TIME, unset="all"
    )
    since: str | None = option(
        None, Text("T"), "From", "The first timestamp to draw.", section=_TIME, unset="the first"
    )
    until: str | None = option(
        None, Text("T"), "To", "The last timestamp to draw.", section=_TIME, unset="the last"
    )
    max_timestamps: int | None = option(
        None,
        _AT_LEAST_ONE,
        "Most timestamps",
        "Keep this many: the first, the last, and those with the most news.",
        section=_TIME,
        unset="all",
    )

    @property
    def reported(self) -> bool:
        """Whether pictures say what is left out. A plain choice by name needs no word."""
        plain = Focus(sets=self.sets, elements=self.elements, timestamp=self.timestamp)
        return replace(self, weighted=True, colour_by=None) != plain
