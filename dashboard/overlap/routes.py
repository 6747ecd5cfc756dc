"""What the page's script asks for as the user moves: rasters, places and files."""

from __future__ import annotations

from typing import Any

from flask import Blueprint, Response, jsonify, request

from dashboard.overlap import files, sources, work
from layout_engine import InputError
from layout_engine.draw.scene import Box
from layout_engine.overlap.limits import MOST_RECTANGLES, whole_number
from layout_engine.overlap.rectangles import checked

routes = Blueprint("overlap", __name__, url_prefix="/overlap")

_LONGEST_SIDE = 2_560  # pixels; the script asks for no more
_MOST_LISTED = 1_000  # rectangles at one place
_BAD_REQUEST = 400


@routes.errorhandler(InputError)
def _refuse(error: InputError) -> tuple[Response, int]:
    return jsonify(error=str(error)), _BAD_REQUEST


@routes.get("/raster/<any(exact, grid, rectangles):layer>")
def _raster(layer: str) -> Response:
    size = _whole("width", _LONGEST_SIDE), _whole("height", _LONGEST_SIDE)
    content = work.raster(_key(), layer, _grid_size() if layer == "grid" else 0, _window(), *size)
    headers = {"Content-Encoding": "gzip"}
    return Response(content, mimetype="application/octet-stream", headers=headers)


@routes.get("/place")
def _place() -> Response:
    return jsonify(work.place(_key(), _grid_size(), _window(), _whole("most", _MOST_LISTED)))


@routes.get("/file/<extension>")
def _file(extension: str) -> Response:
    """Where to download the file."""
    choices = {
        "grid": _grid_size() if "grid" in request.args else None,
        "regions": _flag("lists"),
        "graph": _flag("lists"),
        "colours": request.args.get("colours", "heat"),
        "logarithmic": _flag("logarithmic"),
        "y_down": _flag("y_down"),
        "window": _window() if "window" in request.args else None,
        "layer": request.args.get("layer"),
        "depths": _scale_ends() if "top" in request.args else None,
    }
    return jsonify(files.saved(_key(), extension, choices))


def _key() -> str:
    return request.args.get("data", "")


def _flag(name: str) -> bool:
    return request.args.get(name) == "true"


def _whole(name: str, most: int) -> int:
    return whole_number(name, request.args.get(name, type=int), 1, most)


def _grid_size() -> int:
    return _whole("grid", sources.LARGEST_GRID)


def _scale_ends() -> tuple[int, int]:
    top = _whole("top", MOST_RECTANGLES)
    return _whole("low", top), top


def _window() -> Box:
    sides: Any = request.args.get("window", "").split(",")
    return checked(sides)
