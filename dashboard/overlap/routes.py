"""What the page's script asks for as the user moves: rasters, places and files."""

from __future__ import annotations

import gzip
import io
from typing import Any

from flask import Blueprint, Response, abort, jsonify, request, send_file

from dashboard.overlap import sources
from layout_engine import InputError
from layout_engine.draw.scene import Box
from layout_engine.overlap.drawing.outlines import outlines
from layout_engine.overlap.limits import whole_number
from layout_engine.overlap.rectangles import checked

routes = Blueprint("overlap", __name__, url_prefix="/overlap")

_LONGEST_SIDE = 2_560  # pixels; the script asks for no more
_MOST_LISTED = 1_000  # rectangles at one place
_BAD_REQUEST, _NOT_FOUND = 400, 404


@routes.errorhandler(InputError)
def _refuse(error: InputError) -> tuple[Response, int]:
    return jsonify(error=str(error)), _BAD_REQUEST


@routes.get("/raster/<any(exact, grid, rectangles):layer>")
def _raster(layer: str) -> Response:
    """A little-endian 32-bit value for each pixel, from the least y. The script colours them."""
    view = _window(), _whole("width", _LONGEST_SIDE), _whole("height", _LONGEST_SIDE)
    if layer == "exact":
        values = sources.heat_map(_key()).raster(*view)
    elif layer == "grid":
        values = sources.grid(_key(), _grid_size()).raster(*view)
    else:
        values = outlines(sources.heat_map(_key()).rectangles.boxes, *view)
    content = gzip.compress(values.astype("<i4").tobytes(), compresslevel=1)
    headers = {"Content-Encoding": "gzip"}
    return Response(content, mimetype="application/octet-stream", headers=headers)


@routes.get("/place")
def _place() -> Response:
    """The deepest place within a window. In a pixel, that is what gave it its colour."""
    heat = sources.heat_map(_key())
    box = heat.deepest(_window())
    found, data = heat.at(*box[:2]), heat.rectangles
    listed = found[: _whole("most", _MOST_LISTED)]
    return jsonify(
        box=box,
        depth=len(found),
        cell=int(sources.grid(_key(), _grid_size()).raster(box, 1, 1)[0, 0]),
        rectangles=[{"name": data.name(i), "box": data.boxes[i].tolist()} for i in listed],
    )


@routes.get("/file/<extension>")
def _file(extension: str) -> Response:
    from layout_engine.overlap.export import FORMATS, Choices, render

    if extension not in FORMATS:
        abort(_NOT_FOUND)
    choices = Choices(
        grid=_grid_size() if "grid" in request.args else None,
        regions=_flag("lists"),
        graph=_flag("lists"),
        colours=request.args.get("colours", "heat"),
        logarithmic=_flag("logarithmic"),
        y_down=_flag("y_down"),
        window=_window() if "window" in request.args else None,
    )
    content = io.BytesIO(render(sources.heat_map(_key()), extension, choices))
    return send_file(content, as_attachment=True, download_name=f"overlap.{extension}")


def _key() -> str:
    return request.args.get("data", "")


def _flag(name: str) -> bool:
    return request.args.get(name) == "true"


def _whole(name: str, most: int) -> int:
    return whole_number(name, request.args.get(name, type=int), 1, most)


def _grid_size() -> int:
    return _whole("grid", sources.LARGEST_GRID)


def _window() -> Box:
    sides: Any = request.args.get("window", "").split(",")
    return checked(sides)
