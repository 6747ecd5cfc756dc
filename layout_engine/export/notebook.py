"""A layout as the output of a notebook's cell."""

from __future__ import annotations

from layout_engine.answers.key_frames import key_indices
from layout_engine.document.types import Document
from layout_engine.draw.fonts import font_of, using
from layout_engine.draw.geometry import grown, sides
from layout_engine.draw.scene import Scene
from layout_engine.draw.writers.png import to_png
from layout_engine.draw.writers.svg import to_svg
from layout_engine.export.captions import Captions
from layout_engine.export.measured import sheets
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import MARGIN, Grid, plane
from layout_engine.model.description import describe

Outputs = tuple[dict[str, str | bytes], dict[str, dict[str, int | str]]]  # data, metadata

_CELL_PIXELS = 1000  # the usual width of a cell's output
_WIDEST_ROW = 1600  # diagram units, at which names are still about 8 pixels high
_PIXEL_RATIO = 1.6  # for dense screens
_MOST_COLUMNS, _MOST_ROWS, _FEWEST_FRAMES = 3, 3, 4


def outputs(document: Document) -> Outputs:
    """SVG is sharp and has the names as text, but only a trusted notebook shows it. PNG always."""
    with using(font_of(document)):
        return _outputs(document, ExportOptions.of(document).on(document))


def _outputs(document: Document, options: ExportOptions) -> Outputs:
    captions, style = Captions(document, options), options.style(document, "svg")
    scene, words = key_sheet(captions), describe(captions.data)
    width = sides(scene.box)[0]
    scale = min(1.0, _CELL_PIXELS / width)
    title = captions.data.name or "Diagram"
    data: dict[str, str | bytes] = {
        "image/svg+xml": to_svg(scene, style, scale=scale, title=title, description=words),
        "image/png": to_png(scene, style, scale * _PIXEL_RATIO),
    }
    return data, {"image/png": {"width": round(width * scale), "alt": words}}


def key_sheet(captions: Captions) -> Scene:
    """As many timestamps as a cell can show legibly: of a long history, the key ones."""
    frames = captions.data.frames
    if captions.options.is_measured or not captions.view.plays:
        return sheets(captions.document, captions.options, lenient=True).scene
    width = sides(plane([captions.panel(0, None), captions.panel(len(frames) - 1, None)]))[0]
    columns = max(1, min(_MOST_COLUMNS, int(_WIDEST_ROW / max(width, 1))))
    indices = key_indices(captions.data, max(_FEWEST_FRAMES, columns * _MOST_ROWS))
    remark = ""
    if len(indices) < len(frames):
        remark = f"{len(indices)} key timestamps of {len(frames):,}. save() and widget() show all."
    columns = 2 if len(indices) == _FEWEST_FRAMES and columns > 2 else columns
    scene = Grid.natural(captions, captions.panels(indices), columns, remark).scene()
    return Scene(grown(scene.box, MARGIN), scene.marks)
