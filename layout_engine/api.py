"""From a dataset to a verified layout."""

from __future__ import annotations

import json
import os
import time
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from layout_engine.assembly import assemble
from layout_engine.document.types import Document
from layout_engine.draw.fonts import find_font, using
from layout_engine.draw.measure import Measure
from layout_engine.export.progress_bar import Bar, progress_bar
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.sweeps import rare_sweeps
from layout_engine.readers import read
from layout_engine.result import Layout
from layout_engine.views.authoring import authored_focus
from layout_engine.views.earlier import inherited
from layout_engine.views.registry import Request, layout_options
from layout_engine.views.watch import Progress, Watch


def layout(
    data: Any,
    *,
    view: str = "rectangles",
    sets: Iterable[str] | None = None,
    elements: Iterable[str] | None = None,
    timestamp: str | int | None = None,
    timestamps: Iterable[str | int] | None = None,
    since: str | int | None = None,
    until: str | int | None = None,
    max_timestamps: int | None = None,
    max_sets: int | None = None,
    merge: Mapping[str, Iterable[str]] | None = None,
    max_groups: int | None = None,
    cards: str | None = None,
    fit: bool = False,
    weighted: bool = True,
    colour_by: str | None = None,
    panels: str | None = None,
    width: str | None = None,
    height: str | None = None,
    columns: int | None = None,
    min_type: float | None = None,
    font: str | os.PathLike[str] | None = None,
    extend: Layout | str | os.PathLike[str] | None = None,
    place: Iterable[str] | None = None,
    notes: Iterable[Mapping[str, str | int]] | None = None,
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
    rows: str = "groups",
    max_rows: int = 30,
    order: str | Iterable[Iterable[str]] = "flow",
    min_degree: int | None = None,
    max_degree: int | None = None,
    min_size: int | None = None,
    progress: Callable[[Progress], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Layout:
    """Lay out every timestamp of the data.

    Args:
        data: a `Dataset`, or anything that `read` accepts (`static` is passed on to it).
        view: "rectangles", "curves", "dual", "polygons" or "timeline".
        sets, elements, timestamp, timestamps: draw only these.
        since, until: draw only this range of timestamps, with both ends.
        max_timestamps: keep so many: the first, the last, and those that show the most change.
        max_sets: keep so many: those with the most members over time.
        merge: {"New": ["A", "B"]} puts one set in place of several, or renames one.
        max_groups: draw at most so many groups at a timestamp: the largest that fit in one
            diagram. The others are listed as omitted, and every picture says so.
        cards: "names", "counts" (a card's area is then proportional to its number), or "auto":
            counts where names would be too many to read. The default is names, or auto with `fit`.
        fit: choose whichever of the above you did not, to give one readable diagram.
        weighted: where the data has weights, areas, bars and `fit` follow them, not the counts.
        colour_by: an attribute by which count cards and bars are divided, and names marked.
        panels: an attribute: a diagram for each of its values, at one timestamp (the last, by
            default), with one arrangement and one scale.
        width, height: of the whole figure, with a unit: "89mm", "3.5in" or "900px". The height
            is a most. Cards and gaps give way until the figure fits, with a notice.
        columns: how many diagrams stand in a row of that figure.
        min_type: its smallest type, in points on the page. The default is 6.
        font: an installed family or a font file, in which text is measured and drawn.
        extend: an earlier `Layout`, or its file. Its timestamps keep every box and colour, and
            only the new ones are solved.
        place: wishes such as "EU left of NATO"; also "right of", "above" and "below".
        notes: such as [{"at": "2020", "about": "United Kingdom", "text": "Brexit"}]. A note
            stands beside its diagram. "about" is an element or a set, and may be left out.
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
        rows, max_rows: what the timeline's rows are ("groups", "sets", "elements" or
            "intersections"), and how many it has at most. The last then gathers the rest.
        order: of those rows: "flow", "size", "degree", "name", or a list of rows, each a list
            of sets. Those not listed follow.
        min_degree, max_degree, min_size: which combinations of sets get a row.
        progress: called with a `Progress` now and then. Without it, a notebook shows a bar.
        stop: asked now and then; once it says True, the best layout so far is returned.

    Example:
        >>> import layout_engine
        >>> layout_engine.layout("europe", sets=["EU", "NATO", "EFTA"], since=2015)
        <Layout: rectangles, 3 sets, 3 timestamps>
    """
    keywords = locals()
    started = time.perf_counter()
    request, earlier = Request.of(keywords), None
    if extend is not None:
        earlier = _document_of(extend)
        request = Request.of(inherited(request.values, layout_options(), earlier))
    whole = data if isinstance(data, Dataset) else read(data, static=static)
    with progress_bar() as bar, using(find_font(Measure.among(request.values).font)):
        if progress is None and bar is not None:
            progress = partial(_show, bar)
        watch = Watch(request.options.time_limit, progress, stop, started=started)
        return _solved(whole, request, earlier, watch)


def _show(bar: Bar, now: Progress) -> None:
    bar(now.fraction, now.message)


def _document_of(earlier: Layout | Document | str | os.PathLike[str]) -> Document:
    if isinstance(earlier, Mapping):
        from layout_engine.saved import load_document

        return load_document(json.dumps(earlier).encode(), "extend")
    return (earlier if isinstance(earlier, Layout) else Layout.load(earlier))._document


@rare_sweeps()
def _solved(whole: Dataset, request: Request, earlier: Document | None, watch: Watch) -> Layout:
    chosen, authored = authored_focus(whole, request, earlier, watch)
    watch.complete = lambda share: authored.added_to(assemble(chosen, request, share))
    watch.doing("laying out")
    share = request.view.solve(chosen.data, chosen.options, watch)
    watch.doing("verifying the layout")
    document = watch.complete(share)
    if earlier is None and Measure.among(request.values).is_measured:
        from layout_engine.export.measured import made_to_measure

        watch.doing("packing for the measure")  # an extension keeps its boxes, and `save` packs it
        unhurried = watch.time_limit is None and not watch.expired()
        document = made_to_measure(document, reshape=unhurried)
    document["notices"] += watch.notices()
    # Packing for a measure may have left out more, and then the named data is no longer its own.
    lacks_names = chosen.data.names_left_out and document.get("focus") == chosen.record
    return Layout(document, chosen.named if lacks_names else None)
