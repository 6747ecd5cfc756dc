"""Scenes, and their way to the browser and to files."""

from layout_engine.draw.scene import INK, MUTED, Box, Scene, Show
from layout_engine.draw.style import Style
from layout_engine.draw.text import FAMILY
from layout_engine.export.browser.bundle import script
from layout_engine.export.browser.series import SeriesData, scene_data, series_data, style_data
from layout_engine.export.browser.steps import events
from layout_engine.export.browser.timeline import run_timeline_data, timeline_keywords
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import (
    MOVIE_FORMATS,
    TABLE_FORMATS,
    check_export,
    font_warning,
    render,
)
from layout_engine.export.sheet import frame_scene

__all__ = [
    "FAMILY",
    "INK",
    "MOVIE_FORMATS",
    "MUTED",
    "TABLE_FORMATS",
    "Box",
    "ExportOptions",
    "Scene",
    "SeriesData",
    "Show",
    "Style",
    "check_export",
    "events",
    "font_warning",
    "frame_scene",
    "render",
    "run_timeline_data",
    "scene_data",
    "script",
    "series_data",
    "style_data",
    "timeline_keywords",
]
