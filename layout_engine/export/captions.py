"""The words round the diagrams of one export, and the emphasis within them.

Sheets, pages and movies arrange these pieces, each in its own way.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from string import ascii_lowercase

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document, Note
from layout_engine.draw.annotations import checked_notes, notes_of
from layout_engine.draw.geometry import moved, scaled
from layout_engine.draw.paragraphs import SPACE, SWATCH, Flow, stacked
from layout_engine.draw.scene import INK, Mark, Scene, Shape, Show, rectangle
from layout_engine.draw.text import HEADING_SIZE, TITLE_SIZE, text_width
from layout_engine.export.emphasis import MOVER_TAG, Highlight, emphasised, tag_box
from layout_engine.export.legend import keys
from layout_engine.export.notes import MOST_NAMES, notes
from layout_engine.export.options import ExportOptions
from layout_engine.model.changes import movers
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.families import short_names
from layout_engine.model.news import News, news
from layout_engine.model.wording import counted, listed, plural
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import VIEWS

MOST_NEWS = 3  # sentences
_MOST_LINES = 4  # of a heading or a sentence
_MOST_FOLLOWED = 6  # names that are written out
_FEW = 3  # highlighted elements, each of which is worth a sentence
_MOST_IN_KEY = 40


@dataclass(frozen=True, slots=True)
class Panel:
    """A frame in an export. Its changes are told since the frame `before`, if there is one."""

    index: int
    before: int | None
    diagram: Scene
    letter: str = ""


def title(text: str, width: float, size: float = HEADING_SIZE) -> Scene:
    flow = Flow(width, size)
    flow.paragraph("title", text, colour=INK, most_lines=_MOST_LINES, bold=True)
    return flow.scene()


def header(title: str | None, subtitle: str | None, width: float) -> Scene:
    """What stands over a whole figure."""
    first, second = Flow(width, TITLE_SIZE), Flow(width, HEADING_SIZE)
    first.paragraph("figure:title", title or "", colour=INK, bold=True)
    second.paragraph("figure:subtitle", subtitle or "")
    return stacked([first.scene(), second.scene()])


def source_line(source: str | None) -> str:
    """The word "Source" is put in front, unless the text starts with a word and a colon."""
    words = (source or "").split()
    return " ".join(words if not words or words[0].endswith(":") else ["Source:", *words])


class Captions:
    """Blocks of text start at the origin, and are as wide as they are told."""

    def __init__(
        self, document: Document, options: ExportOptions, source: Captions | None = None
    ) -> None:
        """A layout that was packed from a `source` may have lost what a note or highlight names."""
        self.document, self.options = document, options
        self.view: AnyView = VIEWS[document["view"]]
        self.data = Dataset.as_drawn(document)
        self.highlight: Highlight
        self.story: list[Note]
        if source is not None:
            self.highlight, self.story = source.highlight.among(self.data.sets), source.story
        else:
            data = options.data_for(self.data)
            self.highlight = Highlight.within(options.highlight, document, data)
            given = options.notes
            every = notes_of(document) if given is None else checked_notes(given, self.data)
            self.story = [note for note in every if note["at"] in self.data.timestamps]
        self.tells_changes = options.tells_changes and self.view.plays and not self.data.panels
        self._draws_names = document.get("cards") != "counts"  # or a count card names its movers
        self._movers, self._news = cache(self._movers_between), cache(self._news_between)

    def panel(self, index: int, before: int | None, letter: str = "") -> Panel:
        before = before if self.tells_changes else None
        show = {**self.options.show, "since": False if before is None else before}
        diagram = self.view.scene(self.document, index, show)
        self._draws_names |= any(mark.role == "element" for mark in diagram.marks)
        return Panel(index, before, scaled(diagram, 1 / diagram.text_scale), letter)

    def panels(self, indices: Sequence[int]) -> list[Panel]:
        """Each follows the one before it, and the first its neighbour in the layout."""
        befores = [indices[0] - 1 if indices[0] else None, *indices]
        letters = (_letter(n) if self.options.letters else "" for n in range(len(indices)))
        return list(map(self.panel, indices, befores, letters))

    def picture(self, room: Show | None = None) -> Scene | None:
        """The one picture of a view that does not play. It draws the highlight itself."""
        chosen = {
            "highlight": "\n".join(sorted(self.highlight.elements)),
            "highlight_sets": "\n".join(sorted(self.highlight.sets)),
            "element_highlight": self.options.element_highlight,
            "set_highlight": self.options.set_highlight,
            "timestamp": self.options.timestamp,
        }
        given = {key: value for key, value in chosen.items() if value}
        show = {**self.options.show, **given, "legend": self.options.legend, **(room or {})}
        return self.view.picture(self.document, show)

    def movers(self, panel: Panel) -> frozenset[str]:
        return frozenset() if panel.before is None else self._movers(panel.before, panel.index)

    def emphasised(self, scene: Scene, panel: Panel) -> Scene:
        """Movers are only looked for if there are names to mark."""
        named = any(mark.role == "element" for mark in scene.marks)
        moved = self.movers(panel) if named else frozenset()
        return emphasised(scene, self.highlight, moved, self.options)

    def diagram(self, panel: Panel) -> Scene:
        return self.emphasised(panel.diagram, panel)

    def title(self, panel: Panel, width: float, size: float = HEADING_SIZE) -> Scene:
        """The timestamp, in bold unless a bold letter stands before it."""
        timestamp = self.data.timestamps[panel.index]
        if not panel.letter:
            return title(timestamp, width, size)
        letter = title(panel.letter, width, size)
        indent = text_width(panel.letter, size, bold=True) + size / 2
        flow = Flow(width - indent, size)
        flow.paragraph("title", timestamp, colour=INK, most_lines=_MOST_LINES)
        marks = (replace(letter.marks[0], key="letter"), *(moved(m, indent, 0) for m in flow.marks))
        return Scene((0, 0, width, max(letter.box[3], flow.y)), marks)

    def news(self, panel: Panel, width: float, most: int = MOST_NEWS) -> Scene:
        """What changed, in at most so many sentences and one that counts the rest."""
        flow = Flow(width)
        if panel.before is None or not (most and self.options.captions):
            return flow.scene()
        sentences = "; ".join(line.sentence for line in self._news(panel.before, panel.index, most))
        since = self.data.timestamps[panel.before]
        skips = panel.index - panel.before > 1 or self.options.timestamp is not None
        start = f"Since {since}: " if skips and not sentences.endswith(since) else ""
        flow.paragraph("news", f"{start}{sentences}.", colour=INK, most_lines=_MOST_LINES * most)
        return flow.scene()

    def notes(self, panel: Panel, width: float, most_names: int = MOST_NAMES) -> Scene:
        """What the diagram cannot show."""
        listed_notes = notes(self.document, panel.index, panel.diagram, width, most_names)
        marks = (*panel.diagram.marks, *listed_notes.marks)
        named = {element for mark in marks if mark.role == "element" for element in mark.elements}
        flow = Flow(width)
        for number, line in enumerate(self._whereabouts(self.data.frames[panel.index], named)):
            key = f"followed:{number}"
            swatch = _swatch(key, self.options.element_highlight)
            flow.paragraph(key, line, swatch, colour=INK, most_lines=3)
        marked = self.emphasised(listed_notes, panel)
        return stacked([flow.scene(), marked])

    def notes_at(self, index: int) -> list[Note]:
        """The author's notes on a frame."""
        return [note for note in self.story if note["at"] == self.data.timestamps[index]]

    def header(self, width: float) -> Scene:
        return header(self.options.title, self.options.subtitle, width)

    def footer(self, indices: Sequence[int], width: float, remark: str = "") -> Scene:
        """How to read these frames, what is left out of them, and the source."""
        flow = Flow(width)
        if self.options.legend:
            self._write_keys(flow)
        legend = self._legend if self.options.legend else ""
        return stacked([flow.scene(), self.provenance(indices, width, legend, remark)])

    def provenance(
        self, indices: Sequence[int], width: float, legend: str, remark: str = ""
    ) -> Scene:
        """What is left out of these frames, run on with the legend; and the source."""
        flow = Flow(width)
        frames = [self.document["frames"][i] for i in indices]
        if self.options.chart is not None:  # which counts the groups that are not drawn too
            frames = [{**frame, "omitted": []} for frame in frames]
        line = focus_line({**self.document, "frames": frames})
        flow.sentences("note:legend", " ".join(filter(None, (line and f"{line}.", remark, legend))))
        if absent := _named_or_counted(self.highlight.absent, "name"):
            words = f"Not highlighted, as this layout leaves them out: {absent}"
            flow.paragraph("note:absent", words, most_lines=3)
        flow.paragraph("figure:source", source_line(self.options.source))
        return flow.scene()

    def _write_keys(self, flow: Flow) -> None:
        for number, key in enumerate(keys(self.document)):
            flow.key(f"key:{number}", key.title, key.entries, _MOST_IN_KEY)
        for noun, chosen, colour in (
            (self.data.noun, self.highlight.elements, self.options.element_highlight),
            ("set", self.highlight.sets, self.options.set_highlight),
        ):
            if names := [name for name in self.highlight.names if name in chosen]:
                words = f"Highlighted: {_named_or_counted(names, noun)}"
                name = f"note:{plural(noun)}"
                swatch = [_swatch(name, colour)] if self.view.plays else []
                flow.paragraph(name, words, *swatch, most_lines=_MOST_LINES)
        if self._marks_changes and self._draws_names:
            word = flow.note("note:movers", "Shaded", SPACE / 3, INK)
            tag = Shape(key="note:tag", role="note", rings=rectangle(tag_box(word)), fill=MOVER_TAG)
            flow.put(tag_box(word)[2] - SPACE / 2, tag, word)
            flow.run_on(
                "note:movers:why", f"{plural(self.data.noun)} are new, or changed their sets."
            )

    @property
    def _marks_changes(self) -> bool:
        return self.tells_changes and len(self.data.frames) > 1

    @cached_property
    def _legend(self) -> str:
        legend = self.view.legend(self.document, self.options.show)
        counts = self._marks_changes and self.document.get("cards") == "counts"
        marks = (
            self.view.scene(self.document, len(self.data.frames) - 1, {}).marks if counts else ()
        )
        if any(mark.key.startswith("gain:") for mark in marks):
            where = ", where a card has room" if self.document.get("few_gains") else ""
            return (
                f"{legend} + and \N{MINUS SIGN} give the change since the timestamp before{where}."
            )
        return legend

    def _movers_between(self, before: int, after: int) -> frozenset[str]:
        return frozenset(movers(self.data.frames[before], self.data.frames[after]))

    def _news_between(self, before: int, after: int, most: int) -> list[News]:
        elements = self.highlight.elements if len(self.highlight.elements) <= _FEW else ()
        return news(self.data, before, after, most, elements, self.highlight.sets)

    def _whereabouts(self, frame: Frame, named: set[str]) -> Iterator[str]:
        """Where the highlighted elements are, if the picture does not name them."""
        chosen = self.highlight.elements
        omitted = {e for group in frame.omitted for e in chosen.intersection(group.elements)}
        if len(chosen) > _FEW:
            if omitted:
                yield f"Highlighted, but in groups that are not drawn: {len(omitted):,}"
            return
        places, short = frame.whole().memberships() if chosen else {}, short_names(self.data.sets)
        for element in sorted(chosen - named):
            if element not in places:
                yield f"{element} is not in the data at this time"
            else:
                sets = listed([short[name] for name in self.data.ordered(places[element])])
                hidden = ", a group that is not drawn" if element in omitted else ""
                yield f"{element} is in {sets or 'none of these sets'}{hidden}"


def _letter(number: int) -> str:
    """From 0: a to z, and then aa, ab and so on."""
    rest, last = divmod(number, len(ascii_lowercase))
    return (_letter(rest - 1) if rest else "") + ascii_lowercase[last]


def _named_or_counted(names: Sequence[str], noun: str) -> str:
    return listed(names) if len(names) <= _MOST_FOLLOWED else counted(len(names), noun)


def _swatch(key: str, colour: str) -> Mark:
    square = rectangle((0, -SWATCH, 2 * SWATCH, SWATCH))
    return Shape(key=f"{key}:swatch", role="note", rings=square, fill=colour)
