"""Moved to layout_engine.export.browser.series."""

from layout_engine.export.browser.series import scene_data, series_data, style_data

__all__ = ["scene_data", "series_data", "style_data"]
