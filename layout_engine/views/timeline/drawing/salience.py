"""Which moves of a busy timeline get a ribbon: the unusual ones, and then the largest."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from statistics import median

from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing.chart import amount_of

# Tuned by eye on subscription histories of 24 months, and on countries by decade and by year.
_RIBBONS_PER_STEP, _LEAST_RIBBONS, _MOST_RIBBONS = 14, 30, 100  # up to which all are drawn
_KEPT_SHARE = 0.7  # of that number, once some must go
_MOST_MOVEMENT = 0.8  # the share after which further ribbons add little
_LEAST_STEPS = 4  # from which a move has a usual size
_UNUSUAL_FACTOR, _UNUSUAL_DEVIATIONS = 3, 5  # its median, and Poisson deviations on top of that


@dataclass(frozen=True, slots=True)
class Salience:
    """Indices of flows."""

    minor: frozenset[int] = frozenset()
    unusual: frozenset[int] = frozenset()


def salience(record: TimelineRecord) -> Salience:
    flows, steps = record["flows"], len(record["counts"]) - 1
    series: dict[tuple[int, int], list[int]] = defaultdict(list)
    for i, flow in enumerate(flows):
        if flow["from"] is not None and flow["to"] is not None and flow["from"] != flow["to"]:
            series[flow["from"], flow["to"]].append(i)
    moves = sorted((i for own in series.values() for i in own), key=lambda i: -amount_of(flows[i]))
    most = min(_MOST_RIBBONS, max(_LEAST_RIBBONS, _RIBBONS_PER_STEP * steps))
    if len(moves) <= most:
        return Salience()
    most = round(_KEPT_SHARE * most)
    surges: set[int] = set()
    for own in series.values() if steps >= _LEAST_STEPS else ():
        usual = median([*(flows[i]["count"] for i in own), *[0] * (steps - len(own))])
        least = _UNUSUAL_FACTOR * usual + _UNUSUAL_DEVIATIONS * math.sqrt(usual + 1)
        surges.update(i for i in own if flows[i]["count"] >= least)
    unusual = [i for i in moves if i in surges][: most // 2]
    drawn, wanted = set(unusual), _MOST_MOVEMENT * sum(amount_of(flows[i]) for i in moves)
    carried = sum(amount_of(flows[i]) for i in drawn)
    for i in moves:
        if len(drawn) >= most or carried >= wanted:
            break
        carried += 0 if i in drawn else amount_of(flows[i])
        drawn.add(i)
    return Salience(frozenset(moves) - drawn, frozenset(unusual))
