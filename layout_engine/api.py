"""From a dataset to a verified layout."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from layout_engine.assembly import assemble
from layout_engine.draw.colours import assign_colours
from layout_engine.model.dataset import Dataset
from layout_engine.readers import read
from layout_engine.result import Layout
from layout_engine.views.registry import Request
from layout_engine.views.watch import Progress, Watch


def layout(
    data: Any,
    *,
    view: str = "rectangles",
    sets: Iterable[str] | None = None,
    elements: Iterable[str] | None = None,
    timestamp: str | int | None = None,
    static: bool | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    solver: str = "search",
    split: str = "proof",
    alpha: float = 0.5,
    set_position: float = 1.0,
    set_size: float = 1.0,
    element_position: float = 1.0,
    stillness: float = 20.0,
    warm_start: bool = True,
    max_iterations: int | None = None,
    split_time: float | None = None,
    from_search: bool = False,
    polygons: str = "primal",
    start: str = "force",
    energy_weights: Mapping[str, float] | None = None,
    progress: Callable[[Progress], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Layout:
    """Lay out every timestamp of the data.

    Args:
        data: a `Dataset`, or anything that `read` accepts (`static` is passed on to it).
        view: "rectangles", "curves", "dual" or "polygons".
        sets, elements, timestamp: draw only these.
        seed: the same seed gives the same layout, whatever the number of `threads`.
        time_limit: seconds for the whole call. The layout is valid, but less refined.
        solver: "search", or "gurobi" for the paper's MIP; `from_search` starts the MIP from
            the search's layout.
        split: how a frame that cannot be drawn whole is divided: "proof", "cluster" or "random".
        alpha: from 0 (most compact) to 0.95 (steadiest).
        set_position, set_size, element_position: weights of the stability terms, from 0 to 1.
        stillness: how many times more a step counts if the element's sets did not change,
            from 1 (as in the paper) to 100.
        warm_start: start each frame from its neighbours.
        max_iterations: the most search steps, or simplex iterations, for one frame.
        split_time: seconds to look for a drawing in one piece before splitting.
        polygons, start, energy_weights: which polygons are optimised ("primal", "dual" or
            "joint"), from which start ("force", "circular" or "random"), with which weights.
        progress: called with a `Progress` now and then.
        stop: asked now and then; once it says True, the best layout so far is returned.
    """
    keywords = locals()
    started = time.perf_counter()
    request = Request.of(keywords)
    whole = data if isinstance(data, Dataset) else read(data, static=static)
    chosen = request.focus.applied_to(whole)
    request.view.admit(chosen)
    # Colours come from the whole dataset, so a set keeps its colour in every selection and view.
    complete = partial(assemble, chosen, request, assign_colours(whole))
    watch = Watch(request.options.time_limit, progress, stop, complete, started)
    return Layout(complete(request.view.solve(chosen, request.options, watch)))
