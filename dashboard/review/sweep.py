"""The sweep of a trade-off: the open run again with other values of one option, and their plot.

A sweep has no state of its own. It is the runs that differ from the open one in that option
alone, so it outlives its page, and values that have been tried are not run again.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import cast

from dashboard import ids
from dashboard.review.listing import UNFITTED, Entry, is_finished, options_of, written
from dashboard.runs import orders, visitor
from dashboard.runs.service import current
from dashboard.statistics.settings import method, method_line
from dashboard.store.runs import Run, stop, submit_all
from dashboard.store.schema import ACTIVE, State
from dashboard.views import TradeOff, family_of
from dashboard.widgets.figures import SERIES_COLOURS, Figure, plot
from layout_engine.model.records import Json

_OPENED_COLOUR = "#1f2933"
PLOT_HEIGHT = 270  # pixels
_CLOSE = 0.09  # of an axis: a point so near to a named one goes without its name


@dataclass(frozen=True, slots=True)
class Sweep:
    trade_off: TradeOff
    options: ids.Keywords  # of the open run
    members: Sequence[Run]

    @classmethod
    def around(cls, options: ids.Keywords, found: Sequence[Run]) -> Sweep | None:
        """None in a view that has no trade-off. An extended layout would not heed it."""
        if (trade_off := family_of(options["view"]).TRADE_OFF) is None:
            return None
        afresh, varied = options | {"earlier": None}, [trade_off.option]
        return cls(trade_off, options, [r for r in found if _alike(afresh, _options(r), varied)])

    @property
    def active(self) -> list[Run]:
        """The runs that are under way, unless that is only the open one."""
        waiting = [r for r in self.members if r.state in ACTIVE and not r.stop_asked]
        return waiting if any(not _alike(self.options, _options(r)) for r in waiting) else []

    @property
    def missing(self) -> list[float]:
        """The values that have no finished run, and none under way."""
        kept = [r for r in self.members if r.state in (State.DONE, *ACTIVE) and not r.stop_asked]
        tried = {self._value(run) for run in kept}
        return [value for value in self.trade_off.values if value not in tried]

    def progress(self) -> tuple[int, int, float]:
        """How many values are done, of how many, and the share of all the work that is."""
        done = {self._value(run) for run in self.members if run.state == State.DONE}
        total = len(done) + len(self.active)
        return len(done), total, (len(done) + sum(r.fraction for r in self.active)) / (total or 1)

    def start(self, opened: ids.RunData) -> None:
        service, owner = current(), visitor.owner()
        each = (self.options | {self.trade_off.option: v, "earlier": None} for v in self.missing)
        wishes = [orders.order(service, owner, opened["dataset"], options) for options in each]
        submit_all(service.database, wishes, service.settings.max_queue)
        for _ in wishes:
            service.manager.call()

    def stop(self) -> None:
        stop(current().database, visitor.owner(), *(run.id for run in self.active))

    def _value(self, run: Run) -> float:
        return _swept(run.options, self.trade_off)


def _options(run: Run) -> ids.Keywords:
    return UNFITTED | run.options


def _alike(options: ids.Keywords, other: ids.Keywords, varied: Collection[str] = ()) -> bool:
    return orders.sameness(options, varied) == orders.sameness(other, varied)


def _swept(options: ids.Keywords, trade_off: TradeOff) -> float:
    return cast(float, orders.values_of(options)[trade_off.option])


def points(listed: Sequence[Entry], opened: Entry, trade_off: TradeOff) -> list[list[Entry]]:
    """The finished runs that differ from the open one only in their method, in one line each."""
    centre: ids.Keywords = options_of(opened) | {"earlier": None}
    varied = family_of(centre["view"]).METHOD
    lines: dict[tuple[object, ...], list[Entry]] = {}
    for entry in listed:
        values = orders.values_of(options_of(entry))
        measured = {trade_off.across, trade_off.up} <= entry["figures"].keys()
        if measured and is_finished(entry) and _alike(centre, options_of(entry), varied):
            key = tuple(values[name] for name in varied if name != trade_off.option)
            lines.setdefault(key, []).append(entry)
    return [sorted(line, key=lambda e: _swept(options_of(e), trade_off)) for line in lines.values()]


def trade_off_plot(listed: Sequence[Entry], opened: Entry, trade_off: TradeOff) -> Figure:
    view, across, up = opened["options"]["view"], trade_off.across, trade_off.up
    short = family_of(view).METHOD[trade_off.option]
    lines = points(listed, opened, trade_off)
    named = _named([entry for line in lines for entry in line], opened, (across, up))

    def trace(line: Sequence[Entry], colour: str) -> Json:
        words = [value for name, value in method(options_of(line[0])).items() if name != short]
        return {
            "type": "scatter",
            "mode": "lines+markers+text",
            "name": ", ".join(words),
            "x": [entry["figures"][across] for entry in line],
            "y": [entry["figures"][up] for entry in line],
            "customdata": [entry["id"] for entry in line],
            "text": [f"{short} {method(options_of(e))[short]}" * (e["id"] in named) for e in line],
            "textposition": "top right",
            "cliponaxis": False,
            "hovertext": [_hint(entry, (up, across)) for entry in line],
            "hoverinfo": "text",
            "line": {"color": colour, "width": 1, "dash": "dot"},
            "marker": {
                "size": [15 if entry is opened else 11 for entry in line],
                "color": colour,
                "opacity": 1,
                "line": {
                    "color": [_OPENED_COLOUR if entry is opened else "white" for entry in line],
                    "width": 2,
                },
            },
        }

    # Plotly would spread a single cost over one unit.
    heights = [entry["figures"][up] for line in lines for entry in line]
    span = {"range": [0.9 * heights[0], 1.1 * heights[0]]} if len(set(heights)) == 1 else {}
    share = {"tickformat": ".1~%"} if across in family_of(view).SHARES else {}
    return plot(
        [trace(line, colour) for line, colour in zip(lines, SERIES_COLOURS, strict=False)],
        height=PLOT_HEIGHT,
        margin={"l": 8, "r": 40, "t": 20, "b": 8},
        hovermode="closest",
        xaxis={"title": {"text": trade_off.across_title}, "rangemode": "tozero", **share},
        yaxis={
            "title": {"text": trade_off.up_title, "standoff": 14},
            "tickformat": ",~r",
            "ticklabelstandoff": 10,
            **span,
        },
    )


def _named(plotted: Sequence[Entry], opened: Entry, labels: tuple[str, str]) -> set[str]:
    """The points that have room for their names, the open one first."""
    values = {label: [entry["figures"][label] for entry in plotted] or [0] for label in labels}
    spans = {labels[0]: 2 * max(values[labels[0]])}  # that axis starts at 0, and names are wide
    spans[labels[1]] = max(values[labels[1]]) - min(values[labels[1]])

    def near(a: Entry, b: Entry) -> bool:
        return all(abs(a["figures"][k] - b["figures"][k]) <= _CLOSE * spans[k] for k in labels)

    named: list[Entry] = []
    for entry in sorted(plotted, key=lambda entry: entry is not opened):
        if not any(near(entry, other) for other in named):
            named.append(entry)
    return {entry["id"] for entry in named}


def _hint(entry: Entry, labels: Sequence[str]) -> str:
    view = entry["options"]["view"]
    figures = [f"{label} {written(view, label, entry['figures'][label])}" for label in labels]
    return "<br>".join([f"Run {entry['number']}: {method_line(options_of(entry))}", *figures])
