"""The focus, with what the author adds to it: an earlier layout, wishes and notes."""

from __future__ import annotations

from dataclasses import dataclass, replace

from layout_engine.document.types import Document, Note
from layout_engine.draw.annotations import Annotations, checked_notes
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed
from layout_engine.views.earlier import (
    as_drawn_before,
    as_fitted_before,
    check_related,
    kept_colours,
)
from layout_engine.views.focusing import Focused, focused
from layout_engine.views.registry import Request
from layout_engine.views.watch import Watch
from layout_engine.views.wishes import Wishes, check_wishes


@dataclass(frozen=True, slots=True)
class Additions:
    notes: list[Note]
    notices: list[str]

    def added_to(self, document: Document) -> Document:
        if self.notes:
            document["notes"] = self.notes
        document["notices"] += self.notices
        return document


def authored_focus(
    whole: Dataset, request: Request, earlier: Document | None, watch: Watch
) -> tuple[Focused, Additions]:
    view, focus, notices = request.view, request.focus, []
    if wishes := Wishes().checked("place", request.values["place"] or ()):
        check_wishes(wishes, [*whole.sets, *(focus.merge or ())])
        if not view.obeys:
            notices.append(
                f"The view {view.name} cannot place sets as wished, so place is not obeyed. "
                "The view rectangles can."
            )
    if earlier is not None:
        if not view.obeys:
            raise InputError(
                f"extend: a layout of the view {view.name} cannot be extended; only one of "
                "rectangles can. Leave extend out, to lay all timestamps out anew."
            )
        focus = as_fitted_before(focus, whole, earlier)
    chosen = focused(whole, focus, view, request.options, watch)
    if earlier is not None:
        chosen = _after(chosen, earlier)
    notes, unshown = _shown(Annotations.among(request.values).notes or [], whole, chosen.named)
    if unshown:
        texts = listed([repr(note["text"]) for note in unshown], most=3)
        notices.append(f"Notes on what this layout does not draw are left out: {texts}.")
    return chosen, Additions(notes, notices)


def _after(chosen: Focused, earlier: Document) -> Focused:
    check_related(chosen.data, earlier)
    cards = earlier.get("cards", "names")
    if cards == "names" and chosen.data.only_counts:
        raise InputError(
            "extend: the earlier layout lists names, and this data gives only counts. "
            "Leave extend out, to lay all timestamps out anew."
        )
    return replace(
        chosen,
        data=as_drawn_before(chosen.data, earlier),
        options=replace(chosen.options, cards=cards, earlier=earlier),
        colours=kept_colours(chosen.colours, earlier),
    )


def _shown(notes: list[Note], whole: Dataset, drawn: Dataset) -> tuple[list[Note], list[Note]]:
    """Those about what is drawn, and those about the rest of the data. Others are refused."""
    shown, unshown = [], []
    for note in notes:
        try:
            shown += checked_notes([note], drawn)
        except InputError:
            unshown += checked_notes([note], drawn if drawn.panels else whole)
    return shown, unshown
