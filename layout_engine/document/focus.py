"""The line that says what a layout leaves out of its dataset."""

from __future__ import annotations

from layout_engine.document.types import Document
from layout_engine.model.dataset import frame_of
from layout_engine.model.wording import counted, listed, percent

_MOST_MERGES, _MOST_UNSEEN_SETS = 2, 3


def whole_size(document: Document, index: int) -> int:
    """The number of elements that shares are of: all that the dataset has at that timestamp."""
    frame = document["frames"][index]
    sizes = document["focus"]["frames"].get(frame["timestamp"]) if "focus" in document else None
    return frame_of(frame).whole().size if sizes is None else sizes["elements"]


def focus_line(document: Document, index: int | None = None) -> str:
    """For one frame or for all; empty if nothing is left out.

    Shares are of all the dataset's elements at those timestamps, whatever their sets.
    """
    frames = document["frames"] if index is None else [document["frames"][index]]
    divided = [frame_of(frame) for frame in frames if frame.get("omitted")]
    omitted = [group for frame in divided for group in frame.omitted]
    clauses, whole, elsewhere = [], 0, 0
    if focus := document.get("focus"):
        clauses = [
            f"{focus[noun]['shown']:,} of {focus[noun]['total']:,} {noun}"
            for noun in ("sets", "elements", "timestamps")
            if focus[noun]["shown"] < focus[noun]["total"]
        ]
        merges = [f"{listed(old, 3)} as {new}" for new, old in focus["merged"].items() if old[1:]]
        clauses += [f"merged {listed(merges, _MOST_MERGES)}"] if merges else []
        sizes = [focus["frames"][t] for f in frames if (t := f["timestamp"]) in focus["frames"]]
        whole = sum(size["elements"] for size in sizes)
        elsewhere = sum(size["only_in_other_sets"] for size in sizes)

    def amount(number: int) -> str:
        if not whole:
            return counted(number, "element")
        if len(frames) == 1:
            return f"{counted(number, 'element')} ({percent(number, whole)})"
        return f"{percent(number, whole)} of the elements"

    if groups := len({group.sets for group in omitted}):
        subject = f"{counted(groups, 'smaller group')} with {amount(sum(g.size for g in omitted))}"
        clauses.append(f"{subject} {'is' if groups == 1 else 'are'} not drawn")
        unseen = frozenset().union(*(f.whole().used_sets() - f.used_sets() for f in divided))
        if names := [name for name in document["sets"] if name in unseen]:
            when = "" if len(frames) == 1 else " at times"
            clauses[-1] += f", and with them{when} all of {listed(names, _MOST_UNSEEN_SETS)}"
    if elsewhere:
        verb = "is" if elsewhere == len(frames) == 1 else "are"
        clauses.append(f"{amount(elsewhere)} {verb} only in the other sets")
    line = "; ".join(clauses)
    return line[:1].upper() + line[1:]
