"""From what the dialog sends to a layout and the options of its export. Nothing goes unsaid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self, cast

from pydantic import BaseModel, ConfigDict, ValidationError

from dashboard import runs
from dashboard.ids import Keywords
from dashboard.insights.data import NOT_UNDERSTOOD, run_of, tab_data
from dashboard.insights.elements import selected
from dashboard.views import timeline
from layout_engine import Dataset, InputError
from layout_engine.document.types import Document
from layout_engine.draw.fonts import installed_families
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import MOVIE_FORMATS, cut
from layout_engine.model.wording import counted, listed, noun_of

TAB = "timeline"  # as a part: the picture on that tab, which every run has
_TIME_FACTORS = {"slow": 1.75, "normal": 1.0, "quick": 0.5}
_MOST_NAMED = 3  # in a remark
_GONE = "This layout is no longer stored. Choose its dataset again."


class Wish(BaseModel):
    """What the dialog sends. Any further key, and each of `style`, is a keyword of `save`."""

    model_config = ConfigDict(extra="allow")

    run: str
    revision: int = 0  # so that the file of an earlier draft is not reused
    extension: str
    part: str = ""  # a table's name, or TAB
    tab: dict[str, str | None] = {}  # the viewer's state, as a link has it
    timestamp: str | None = None
    timestamps: list[str] | None = None
    style: dict[str, Any] = {}
    highlight: list[str] = []
    selection: str | None = None  # its query
    noun: str | None = None
    paper: Literal["a4", "letter", "fitted"] = "a4"
    pace: Literal["slow", "normal", "quick"] = "normal"

    @classmethod
    def of(cls, sent: object) -> Self:
        try:
            wish = cls.model_validate(sent)
        except ValidationError:
            raise InputError(NOT_UNDERSTOOD) from None
        if strange := wish.keywords.keys() - ExportOptions.declarations().keys():
            raise InputError(f"An export has no setting {min(strange)[:40]!r}. Reload the page.")
        if (font := wish.keywords.get("font")) and font not in installed_families():
            raise InputError("This server lacks that font. Choose one from the list.")
        return wish

    @property
    def keywords(self) -> Keywords:
        return {**self.style, **(self.model_extra or {})}

    @property
    def of_data(self) -> bool:
        """Whether it is a picture of the Timeline or Insights tab, which need no diagrams."""
        return self.part == TAB or bool(self.keywords.get("chart"))


@dataclass(frozen=True, slots=True)
class Export:
    document: Document
    options: ExportOptions
    remarks: list[str]  # on what the screen has and this file cannot


def export_of(wish: Wish) -> Export:
    """For a picture, a page, a movie or the layout itself."""
    document = timeline.shown(wish.run, wish.tab) if wish.of_data else runs.document(wish.run)
    if document is None:
        raise InputError(_GONE)
    if wish.noun:
        document = cast(Document, {**document, "noun": noun_of(wish.noun)})
    data, remarks = Dataset.from_dict(document), list[str]()
    options = ExportOptions.of(document, _keywords(wish, data))

    if options.chart and data.names_left_out:
        run = run_of(wish.run)
        options = replace(options, named=tab_data(run.dataset, run.options).shown.named)

    followed, absent = _highlight(wish, options.data_for(data))
    if absent and options.data_for(data).names_left_out:
        remarks.append("This layout is too large to hold names, so none is highlighted.")
    elif absent:
        remarks.append(f"Not in this layout, so not highlighted: {listed(absent, _MOST_NAMED)}.")
    if document["view"] == TAB and wish.selection and wish.extension != "html":
        followed, pin = _less_the_pin(followed, wish)
        options = replace(options, show={"pin": pin})
    options = replace(options, highlight=followed)

    if wish.extension in MOVIE_FORMATS:
        factor = _TIME_FACTORS[wish.pace]
        hold, transition = options.hold * factor, options.transition * factor
        options = replace(options, hold=hold, transition=transition)
    elif wish.part != TAB:
        options = replace(options, timestamp=wish.timestamp)
        if wish.timestamps:
            document = cut(document, wish.timestamps)
    if wish.extension == "pdf" and wish.paper != "fitted":
        options = replace(options, page=wish.paper)
    if options.notes:
        options = _with_notes_that_apply(options, data, document, remarks)
    return Export(document, options, remarks)


def _keywords(wish: Wish, data: Dataset) -> Keywords:
    keywords = wish.keywords
    if wish.extension != "html":  # the screen shows links only on hover, which needs a pointer
        keywords.pop("links", None)
    if wish.of_data:  # overlays are the diagrams'
        keywords.pop("show", None)
    if isinstance(colours := keywords.get("colours"), dict):  # the browser has other data's too
        keywords["colours"] = {name: own for name, own in colours.items() if name in data.sets}
    return keywords


def _highlight(wish: Wish, data: Dataset) -> tuple[tuple[str, ...], list[str]]:
    """With the names that the layout lacks: a selection is of the whole dataset."""
    if wish.extension == "json":
        return (), []
    pinned = [] if wish.keywords.get("chart") else wish.highlight  # a chart follows the selection
    wanted = [*pinned, *(f"element:{name}" for name in selected(wish.run, wish.selection))]
    known: set[str] = set()
    for kind, names in (("set", data.sets), ("element", data.elements)) if wanted else ():
        known |= {*names, *(f"{kind}:{name}" for name in names)}
    absent = [
        name.removeprefix("set:").removeprefix("element:") for name in wanted if name not in known
    ]
    return tuple(name for name in wanted if name in known), absent


def _less_the_pin(followed: tuple[str, ...], wish: Wish) -> tuple[tuple[str, ...], str]:
    """The timeline traces the pinned element, and shows only the selection as shares."""
    for at, name in enumerate(() if wish.keywords.get("chart") else followed):
        if name in wish.highlight and name.startswith("element:"):
            return followed[:at] + followed[at + 1 :], name.removeprefix("element:")
    return followed, ""


def _with_notes_that_apply(
    options: ExportOptions, data: Dataset, shown: Document, remarks: list[str]
) -> ExportOptions:
    """Notes belong to the dataset, of which a layout may be a part."""
    times: Sequence[str] = [frame["timestamp"] for frame in shown["frames"]]
    dated = [note for note in options.notes or () if note["at"] in times]
    names = {None, *data.sets, *data.elements}
    if lost := [note for note in dated if note.get("about") not in names]:
        subjects = listed([note["about"] for note in lost], _MOST_NAMED)
        remarks.append(
            f"Not in this layout, so {counted(len(lost), 'note')} has no line: {subjects}."
        )
    notes = [{"at": n["at"], "text": n["text"]} if n in lost else n for n in dated]
    return replace(options, notes=cast(Any, notes))
