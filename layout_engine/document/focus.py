"""The line that says what a layout leaves out of its dataset."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from layout_engine.document.types import Document
from layout_engine.model.dataset import Dataset, Frame, frame_of
from layout_engine.model.families import short_names
from layout_engine.model.records import FocusRecord
from layout_engine.model.wording import ELEMENT, counted, listed, percent, plural

_MOST_MERGES, _MOST_UNSEEN_SETS = 2, 3
# A set loses much more than the whole if it loses so many times the whole's share and a little
# more, or a great deal more. One or two of a few members do not count, unless they are half.
_TIMES_MORE, _LITTLE_MORE, _FAR_MORE = 2, 0.15, 0.3
_LEAST_LOST, _HALF = 3, 0.5


def whole_size(document: Document, index: int) -> int:
    """The number of elements that shares are of: all that the dataset has at that timestamp."""
    frame = document["frames"][index]
    sizes = document["focus"]["frames"].get(frame["timestamp"]) if "focus" in document else None
    return frame_of(frame).whole().size if sizes is None else sizes["elements"]


def focus_line(document: Document, index: int | None = None) -> str:
    """For one frame or for all; empty if nothing is left out.

    Shares are of all the dataset's elements at those timestamps, whatever their sets.
    """
    records = document["frames"] if index is None else [document["frames"][index]]
    divided = any(record.get("omitted") for record in records)  # only then do the groups matter
    data = Dataset(
        tuple(document.get("sets", ())),
        tuple(frame_of(r) if divided else Frame(r["timestamp"], ()) for r in records),
        noun=document.get("noun", ELEMENT),
        weight_column=document.get("weight_column", ""),
        where=document.get("where", ""),
        panels=document.get("panels", ""),
    )
    clauses = list(_clauses(data, document.get("focus")))
    if document.get("unfinished"):
        reached = document.get("solved_up_to")
        far = f"solved up to {reached}, and " if reached else ""
        clauses.insert(0, f"unfinished run: {far}the layout may still change")
    return _line(clauses)


def left_out(data: Dataset, focus: FocusRecord | None) -> str:
    """The same of data that is not laid out."""
    return _line(list(_clauses(data, focus)))


def _line(clauses: Sequence[str]) -> str:
    line = "; ".join(clauses)
    return line[:1].upper() + line[1:]


def _clauses(data: Dataset, focus: FocusRecord | None) -> Iterator[str]:
    if data.where:
        yield f"only where {data.where}"
    if focus:
        yield from _portions(data, focus)
    known = focus["frames"] if focus else {}
    sizes = [known[timestamp] for timestamp in data.timestamps if timestamp in known]
    whole, weight = sum(s["elements"] for s in sizes), sum(s.get("weight", 0) for s in sizes)

    def amount(number: int, theirs: float) -> str:
        shares = [f"{percent(theirs, weight)} of {data.weight_column or 'the weight'}"] * (
            weight > 0
        )
        if whole and len(data.frames) > 1:
            words = f"{percent(number, whole)} of the {plural(data.noun)}"
        else:
            words, shares = (
                counted(number, data.noun),
                [percent(number, whole)] * (whole > 0) + shares,
            )
        return f"{words} ({', '.join(shares)})" if shares else words

    omitted = [group for frame in data.frames for group in frame.omitted]
    if groups := len({group.sets for group in omitted}):
        theirs = amount(sum(g.size for g in omitted), sum(g.weight or 0 for g in omitted))
        verb = "is" if groups == 1 else "are"
        yield f"{counted(groups, 'smaller group')} with {theirs} {verb} not drawn{_losses(data)}"
    if elsewhere := sum(size["only_in_other_sets"] for size in sizes):
        theirs = amount(elsewhere, sum(size.get("weight_in_other_sets", 0) for size in sizes))
        verb = "is" if elsewhere == len(data.frames) == 1 else "are"
        yield f"{theirs} {verb} only in the other sets"


def _portions(data: Dataset, focus: FocusRecord) -> Iterator[str]:
    if "at" in focus:
        yield f"at {focus['at']}"
    for portion, noun in (
        (focus["sets"], "sets"),
        (focus["elements"], plural(data.noun)),
        (focus["timestamps"], "panels" if data.panels else "timestamps"),
    ):
        if portion["shown"] < portion["total"]:
            yield f"{portion['shown']:,} of {portion['total']:,} {noun}"
    if merges := [f"{listed(old, 3)} as {new}" for new, old in focus["merged"].items() if old[1:]]:
        yield f"merged {listed(merges, _MOST_MERGES)}"


def _losses(data: Dataset) -> str:
    """The sets that the omitted groups take all of, or far more of than of the whole."""
    labels, divided = short_names(data.sets), [frame for frame in data.frames if frame.omitted]
    unseen = frozenset().union(*(f.whole().used_sets() - f.used_sets() for f in divided))
    parts = []
    if names := [labels[name] for name in data.ordered(unseen)]:
        when = "" if len(data.frames) == 1 else "at times "
        parts.append(f"{when}all of {listed(names, _MOST_UNSEEN_SETS)}")
    held = Frame("", tuple(group for frame in data.frames for group in frame.whole().groups))
    lost = Frame("", tuple(group for frame in divided for group in frame.omitted))
    overall, sizes, losses = lost.size / held.size, held.set_sizes(), lost.set_sizes()
    much = min(max(_TIMES_MORE * overall, overall + _LITTLE_MORE), overall + _FAR_MORE)
    shares = {name: losses[name] / sizes[name] for name in data.ordered(losses.keys() - unseen)}
    parts += [
        f"{percent(losses[name], sizes[name])} of {labels[name]}"
        for name, share in sorted(shares.items(), key=lambda item: -item[1])
        if share >= much and (losses[name] >= _LEAST_LOST or share >= _HALF)
    ]
    return f", and with them {listed(parts)}" if parts else ""
