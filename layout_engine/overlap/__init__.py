"""The exact density of many overlapping rectangles (OL-HeatMap)."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from layout_engine.overlap.generator import generate
    from layout_engine.overlap.heatmap import HeatMap
    from layout_engine.overlap.reader import read

__all__ = ["HeatMap", "generate", "read"]

# Names load on first use, so that drawing the overlay of a diagram does not import Numba.
_MODULES = {"HeatMap": "heatmap", "generate": "generator", "read": "reader"}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
