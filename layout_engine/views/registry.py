"""The one registry of views, and the keywords of `layout` that follow from it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from layout_engine.draw.annotations import Annotations
from layout_engine.draw.measure import Measure
from layout_engine.model.focus.options import Focus
from layout_engine.model.kinds import Choice
from layout_engine.model.options import Option, Options
from layout_engine.views.curves.view import DualCurves, RingedCurves
from layout_engine.views.earlier import Extension
from layout_engine.views.polygons.view import Polygons
from layout_engine.views.protocol import AnyView
from layout_engine.views.rectangles.view import Rectangles
from layout_engine.views.timeline.view import Timeline

_BUILT_IN: tuple[AnyView, ...] = (
    Rectangles(),
    RingedCurves(),
    DualCurves(),
    Polygons(),
    Timeline(),
)

VIEWS: dict[str, AnyView] = {view.name: view for view in _BUILT_IN}
DEFAULT_VIEW = _BUILT_IN[0].name


def view_option() -> Option:
    titles = {name: view.title for name, view in VIEWS.items()}
    return Option("view", DEFAULT_VIEW, Choice(titles), "View", "The kind of diagram.")


def solver_options() -> dict[str, Option]:
    """The options of all views."""
    return {n: o for view in VIEWS.values() for n, o in view.options_type.declarations().items()}


def layout_options() -> dict[str, Option]:
    """Every keyword of `layout` that is also a flag."""
    shared = (kind.declarations() for kind in (Focus, Measure, Annotations, Extension))
    return {
        "view": view_option(),
        **{n: o for own in shared for n, o in own.items()},
        **solver_options(),
    }


@dataclass(frozen=True, slots=True)
class Request:
    """Keywords of `layout`, checked. `values` has every option, those of other views too."""

    view: AnyView
    focus: Focus
    options: Options
    values: Mapping[str, object]

    @classmethod
    def of(cls, keywords: Mapping[str, object]) -> Request:
        """Keywords that are no option are ignored."""
        values = {name: o.checked(keywords.get(name)) for name, o in layout_options().items()}
        view = VIEWS[values["view"]]
        return cls(view, Focus.among(values), view.options_type.among(values), values)

    def recorded(self) -> dict[str, object]:
        """The options that a document keeps: those that give it again from its own data."""
        names = ["view", *solver_options()]
        given = [name for name in ("fit", "max_groups", "cards") if self.values[name]]
        given += (name for name in Measure.declarations() if self.values[name] is not None)
        return {name: self.values[name] for name in (*names, *given) if name != "threads"}
