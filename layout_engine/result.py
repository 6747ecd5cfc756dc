"""A finished layout, and the ways to get it out."""

from __future__ import annotations

import copy
import inspect
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from layout_engine.document.types import Document, Note
from layout_engine.draw.fonts import using
from layout_engine.draw.scene import Show
from layout_engine.export.options import ExportOptions
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame
    from plotly.graph_objects import Figure

    from layout_engine.export.browser.widget import Viewer
    from layout_engine.export.notebook import Outputs


class Layout:
    """The diagrams of all timestamps of one dataset, as `layout` returns them.

    As the last line of a notebook's cell, it shows itself as a picture.

    Example:
        >>> import layout_engine
        >>> result = layout_engine.layout({"1990": {"EU": ["Italy"]}, "1995": {"EU": ["Sweden"]}})
        >>> result.timestamps
        ('1990', '1995')
    """

    def __init__(self, document: Document, named: Dataset | None = None) -> None:
        self._document = document
        self._named = named  # for tables and charts, if the names are too many for the document

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Layout:
        """Open a layout that was saved as JSON. It is checked and verified, not solved again.

        Args:
            path: a .json file that `save` or the app wrote.

        Example:
            >>> result.save("europe.json")
            >>> Layout.load("europe.json").timestamps == result.timestamps
            True
        """
        from layout_engine.saved import load_document

        try:
            content = Path(path).expanduser().read_bytes()
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
        return cls(load_document(content, str(path)))

    @property
    def timestamps(self) -> tuple[str, ...]:
        return tuple(frame["timestamp"] for frame in self._document["frames"])

    @property
    def notices(self) -> tuple[str, ...]:
        """What the reader and the engine had to say, such as that repeated rows were merged."""
        return tuple(self._document["notices"])

    def to_dict(self) -> Document:
        """The layout document, as plain JSON values.

        Example:
            >>> result.to_dict()["view"]
            'rectangles'
        """
        return copy.deepcopy(self._document)

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        timestamp: str | int | None = None,
        table: str | None = None,
        colours: Mapping[str, str] | None = None,
        saturation: float | None = None,
        fill_opacity: float | None = None,
        dots: bool | None = None,
        links: bool | None = None,
        show: Show | None = None,
        highlight: Iterable[str] | None = None,
        element_highlight: str | None = None,
        set_highlight: str | None = None,
        changes: bool | None = None,
        page: str | None = None,
        per_page: int | None = None,
        width: str | int | None = None,
        height: str | int | None = None,
        columns: int | None = None,
        min_type: float | None = None,
        font: str | os.PathLike[str] | None = None,
        title: str | None = None,
        subtitle: str | None = None,
        source: str | None = None,
        letters: bool | None = None,
        captions: bool | None = None,
        legend: bool | None = None,
        notes: Sequence[Note] | None = None,
        chart: str | None = None,
        embed: bool = False,
        hold: float = 1.6,
        transition: float = 0.8,
    ) -> None:
        """Write a file, whole or not at all. A format ignores the keywords that are not for it.

        A warning says what gave way to the measure.

        Args:
            path: ends in .pdf, .svg, .png, .gif, .mp4, .html, .json, .csv or .xlsx.
            timestamp: write only this one.
            table: the name of one of the tables: see `table`. Without it, CSV holds the groups
                and XLSX all.
            colours: {set: "#rrggbb"}, for the sets that should not keep their own.
            saturation: from 0 (grey) to 2; 1 leaves the colours as they are.
            fill_opacity: of a set's tint, from 0 to 1.
            dots: draw the membership dots.
            links: join the boxes of a split set by lines. By default only HTML does, on hover.
            show: a view's overlays and stages, such as {"zones": True}. {"tint_empty": True}
                tints the zones that hold no element, which are otherwise blank.
            highlight: elements or sets to follow through the pictures or the movie. Where a name
                is both, "element:Paris" and "set:Paris" say which.
            element_highlight, set_highlight: their colours, as "#rrggbb".
            changes: mark what moved since the timestamp before, and say it in a caption.
                By default, this is done unless `timestamp` is given.
            page: "a4" or "letter" puts a PDF on pages, with all timestamps at one scale.
            per_page: the timestamps on a page. By default, as many as stay readable.
            width, height: of the whole figure, with a unit: "89mm", "3.5in", "900px". The
                diagrams are packed again to suit. The height is a most. Bare numbers are a
                movie's pixels: by default 1280 at 16:9, or 4:3 if the names need the room.
            columns: diagrams in a row.
            min_type: the smallest type of a figure with a width or height, in points; 6.
            font: an installed family or a font file.
            title, subtitle, source: above and below the picture.
            letters: a, b, c in bold on the diagrams.
            captions, legend: say what changed, and how to read the picture.
            notes: [{"at": "2020", "about": "United Kingdom", "text": "Brexit"}], in place of
                the layout's own.
            chart: "turnover", "retention", "next" or "overlaps", in place of the diagrams.
            embed: make the web page for an iframe in an article.
            hold: seconds for which a movie rests on each timestamp.
            transition: seconds that it takes to the next.

        Example:
            >>> result.save("1995.pdf", timestamp=1995, width="89mm", title="Europe in 1995")
            >>> result.save("europe.pdf", page="a4")
            >>> result.save("europe.gif", highlight=["Sweden"], width=640)
            >>> result.save("spells.csv", table="spells")
        """
        options = self._options(locals())
        from layout_engine.draw.writers.files import check_output, write_file
        from layout_engine.export.progress_bar import progress_bar
        from layout_engine.export.render import (
            FORMATS,
            TABLE_FORMATS,
            check_export,
            font_warning,
            pixels_warning,
            render,
        )
        from layout_engine.export.tables import tables_of_layout

        target = Path(path).expanduser()
        extension = check_output(target, FORMATS)
        if self._named is not None and extension in TABLE_FORMATS:
            write_file(target, tables_of_layout(self._document, extension, options, self._named))
            return
        check_export(self._document, extension, options)
        export_notices: list[str] = []
        with progress_bar() as bar:
            report = None if bar is None else partial(bar, message=f"Writing {target.name}")
            content = render(
                self._document, extension, options, progress=report, notify=export_notices.append
            )
            write_file(target, content)
        _warn(
            *export_notices,
            pixels_warning(options, extension),
            font_warning(self._document, extension, options),
        )

    def figure(
        self,
        timestamp: str | int | None = None,
        *,
        colours: Mapping[str, str] | None = None,
        saturation: float | None = None,
        fill_opacity: float | None = None,
        dots: bool | None = None,
        links: bool = False,
        show: Show | None = None,
        highlight: Iterable[str] | None = None,
        element_highlight: str | None = None,
        set_highlight: str | None = None,
        changes: bool | None = None,
        width: str | None = None,
        height: str | None = None,
        columns: int | None = None,
        min_type: float | None = None,
        font: str | os.PathLike[str] | None = None,
        title: str | None = None,
        subtitle: str | None = None,
        source: str | None = None,
        letters: bool | None = None,
        captions: bool | None = None,
        legend: bool | None = None,
        notes: Sequence[Note] | None = None,
        chart: str | None = None,
    ) -> Figure:
        """A Plotly figure of one timestamp, or of all.

        A click on a group or a label gives `customdata` with its sets, count and timestamp.

        Args:
            timestamp: draw only this one.
            colours, saturation, fill_opacity, dots, links, show: the looks, as in `save`.
            highlight, element_highlight, set_highlight: what to mark, and in which colours.
            width, height, columns, min_type, font: the measure, as in `save`.
            title, subtitle, source, letters, captions, legend, notes, chart: as in `save`.
            changes: mark what moved since the timestamp before, and say it in a caption.
                By default, this is done unless `timestamp` is given.

        Example:
            >>> figure = result.figure("1995", highlight=["Sweden"])
            >>> figure.write_html("1995.html", include_plotlyjs="cdn")
        """
        options = self._options(locals())
        from layout_engine.export.figure import figure
        from layout_engine.export.measured import sheets
        from layout_engine.export.render import check_export

        check_export(self._document, "svg", options)
        with using(options.font_for(self._document)):
            made = sheets(self._document, options.on(self._document))
            _warn(made.notice)
            return figure(made, options)

    def draw(
        self, ax: Axes | None = None, timestamp: str | int | None = None, **style: Any
    ) -> Axes:
        """Draw into a Matplotlib Axes, packed for its size. It needs the extra `matplotlib`.

        Shapes and texts are ordinary artists. Those of a set have its name as their `gid`.

        Args:
            ax: where to draw. Without it, a new figure is made, of `width` if that is given.
            timestamp: draw only this one.
            style: any keywords of `figure`, such as `title`, `highlight` or `min_type`.

        Example:
            >>> ax = result.draw(timestamp="1995", width="89mm", title="Europe")
            >>> ax.figure.savefig("1995.pdf")
        """
        if strange := style.keys() - inspect.signature(self.figure).parameters.keys():
            raise TypeError(f"draw() got an unexpected keyword argument {min(strange)!r}")
        options = self._options({**style, "timestamp": timestamp})
        from layout_engine.export.axes import draw
        from layout_engine.export.render import check_export

        check_export(self._document, "svg", options)
        with using(options.font_for(self._document)):
            ax, notice = draw(self._document, options.on(self._document), ax)
        _warn(notice)
        return ax

    def table(self, name: str = "groups", timestamp: str | int | None = None) -> DataFrame:
        """What the layout shows, as a pandas DataFrame.

        If it leaves something out, `attrs["left_out"]` says what. Omitted groups are listed, with
        "no" in the column Drawn.

        Args:
            name: "groups", "changes", "members", "sets", "flows", "spells", "turnover",
                "retention", "next", "overlaps" or "findings".
            timestamp: only the rows of this one.

        Example:
            >>> list(result.table("sets").columns)
            ['Timestamp', 'Set', 'Exclusive', 'Inclusive']
        """
        from layout_engine.export.tables import data_frame

        return data_frame(
            self._document, name, ExportOptions.among(locals()).timestamp, self._named
        )

    def widget(
        self,
        *,
        colours: Mapping[str, str] | None = None,
        saturation: float | None = None,
        fill_opacity: float | None = None,
        dots: bool | None = None,
        links: bool = True,
        show: Show | None = None,
        highlight: Iterable[str] | None = None,
        element_highlight: str | None = None,
        set_highlight: str | None = None,
    ) -> Viewer:
        """The app's viewer in a notebook: Overview, Compare, Playback and Timeline.

        It needs the extra `notebook`, but no server. Its `selection` is the selected names, and
        can be read, set and observed.

        Args:
            colours, saturation, fill_opacity, dots, links, show: the looks, as in `save`.
            highlight: the elements or sets that are marked at first.
            element_highlight, set_highlight: their colours.

        Example:
            >>> widget = result.widget()
            >>> widget.selection = ["Sweden"]
        """
        options = self._options(locals())
        from layout_engine.export.browser.widget import widget
        from layout_engine.export.render import check_export

        check_export(self._document, "html", options)
        return widget(self._document, options)

    def _options(self, keywords: Mapping[str, object]) -> ExportOptions:
        return replace(ExportOptions.of(self._document, keywords), named=self._named)

    def _repr_mimebundle_(self, **_wishes: object) -> Outputs:
        from layout_engine.export.notebook import outputs

        return outputs(self._document)

    def __repr__(self) -> str:
        document = self._document
        sets, frames = counted(len(document["sets"]), "set"), len(document["frames"])
        return f"<Layout: {document['view']}, {sets}, {counted(frames, 'timestamp')}>"


def _warn(*notices: str | None) -> None:
    for notice in filter(None, notices):
        warnings.warn(notice, stacklevel=3)
