"""Each view's share of the dashboard.

A view's module has `options_panel()`, `show_panel()`, `statistics(document, timestamp)` and
`register(app)`. Views may share a module.
"""

from types import ModuleType

from dashboard.views import curves, polygons, rectangles

MODULES: dict[str, ModuleType] = {
    "rectangles": rectangles,
    "curves": curves,
    "dual": curves,
    "polygons": polygons,
}
