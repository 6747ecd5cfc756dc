"""A finished layout, and the ways to get it out."""

from __future__ import annotations

import copy
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from layout_engine.document.types import Document
from layout_engine.draw.scene import Show
from layout_engine.draw.style import check_coloured_sets
from layout_engine.export.options import ExportOptions
from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Layout:
    """The diagrams of all timestamps of one dataset."""

    def __init__(self, document: Document) -> None:
        self._document = document

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Layout:
        """Open a layout that was saved as JSON. It is checked and verified, not solved again."""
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
        """The layout document, as plain JSON values."""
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
        dots: bool = True,
        links: bool | None = None,
        show: Show | None = None,
    ) -> None:
        """Write a .pdf, .svg, .png, .html, .json, .csv or .xlsx file, whole or not at all.

        Args:
            timestamp: write only this one.
            table: "groups", "changes", "members" or "sets". Without it, CSV holds the groups
                and XLSX all four.
            colours: {set: "#rrggbb"}, for the sets that should not keep their own.
            saturation: from 0 (grey) to 2; 1 leaves the colours as they are.
            fill_opacity: of a set's tint, from 0 to 1.
            dots: draw the membership dots.
            links: join the boxes of a split set by lines. By default only HTML does, on hover.
            show: a view's overlays and stages, such as {"zones": True}.
        """
        options = ExportOptions.among(locals())
        from layout_engine.draw.writers.files import check_output, write_file
        from layout_engine.export.render import FORMATS, check_formats, font_warning, render

        target = Path(path).expanduser()
        extension = check_output(target, FORMATS)
        check_formats(options, [extension])
        check_coloured_sets(options.colours, self._document["sets"])
        write_file(target, render(self._document, extension, options))
        if warning := font_warning(self._document, extension):
            warnings.warn(warning, stacklevel=2)

    def figure(
        self,
        timestamp: str | int | None = None,
        *,
        colours: Mapping[str, str] | None = None,
        saturation: float | None = None,
        fill_opacity: float | None = None,
        dots: bool = True,
        links: bool = False,
    ) -> Figure:
        """A Plotly figure of one timestamp, or of all. The keywords are those of `save`."""
        options = ExportOptions.among(locals())
        from layout_engine.export.figure import figure

        check_coloured_sets(options.colours, self._document["sets"])
        return figure(self._document, options.style(self._document, "svg"), options.timestamp)

    def __repr__(self) -> str:
        document = self._document
        sets, frames = counted(len(document["sets"]), "set"), len(document["frames"])
        return f"<Layout: {document['view']}, {sets}, {counted(frames, 'timestamp')}>"
