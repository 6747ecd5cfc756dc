"""Moves that give one choice another option."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import bit_count, each_bit
from layout_engine.kernels.lanes import maximum
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.limits import MOST_SETS
from layout_engine.views.rectangles.search.annealing.bounds import LEAST_STEP, mark_moved
from layout_engine.views.rectangles.search.annealing.memory import Work
from layout_engine.views.rectangles.search.annealing.random_numbers import below, uniform

TRIES_FOR_TIGHT = 4
TIGHT = GAP + 1  # units; things this near hold each other back
TRIES_OF_SETS = 2  # as often as of a group, since two sets that cross have several choices
# One of so many options is drawn. The first flip a label's axis; the last part sets that may part.
OPTIONS, LABEL_OPTIONS, FIRST_PARTING_OPTION = 12, 2, 9


@inlined
def _put_before(work: Work, axis: int, u: int, v: int) -> None:
    at = work.at[axis]
    if at[v] <= at[u]:
        ahead = uniform(work) < 0.5
        step = (LEAST_STEP + uniform(work)) * (GAP + work.half[axis][u] + work.half[axis][v])
        node = v if ahead else u
        at[node] = at[u] + step if ahead else at[v] - step
        mark_moved(work, node)


@inlined
def _hold_axis(work: Work, node: int, s: int, axis: int) -> None:
    work.held[node] |= 1 << s
    work.vertical[node] = work.vertical[node] & ~(1 << s) | axis << s


@inlined
def separate(work: Work, node: int, s: int, way: int) -> None:
    """Put a thing before or after a set, by the lower bit of `way`, on the axis of its higher."""
    axis, high = way >> 1, node if node >= work.edges else work.sets + node
    _put_before(work, axis, high if way & 1 else work.sets + s, s if way & 1 else node)
    _hold_axis(work, node, s, axis)
    if node < work.sets:
        _hold_axis(work, s, node, axis)


@inlined
def _any_of(work: Work, mask: int) -> int:
    skipped = below(work, bit_count(mask))
    for s in each_bit(mask):
        if skipped == 0:
            return s
        skipped -= 1
    return -1


@inlined
def flip(work: Work) -> int:
    """Flip a random choice, preferably a tight one. Things that are to be apart in another way
    are not moved here: it returns `(node * MOST_SETS + set) * 4 + way` for `separate`, else -1.
    """
    sets, groups = work.sets, work.nodes - work.edges
    for attempt in range(TRIES_FOR_TIGHT):
        draw = below(work, groups + TRIES_OF_SETS * sets)
        node = work.edges + draw if draw < groups else (draw - groups) // TRIES_OF_SETS
        rule, is_set, last = work.rule[node], node < sets, attempt == TRIES_FOR_TIGHT - 1
        s = _any_of(work, rule.apart | rule.crossing | (rule.within if is_set else rule.around))
        if s < 0:
            continue
        axis, option = work.vertical[node] >> s & 1, below(work, OPTIONS)
        at, half = work.at[axis], work.half[axis][node]
        if rule.apart >> s & 1 or (rule.loose >> s & 1 and option >= FIRST_PARTING_OPTION):
            away = maximum(at[s] - at[sets + node if is_set else node], at[node] - at[sets + s])
            if last or away - half < TIGHT:
                way = (2 * axis + (at[s] > at[node]) + 1 + option % 3) & 3
                return (node * MOST_SETS + s) * 4 + way
        elif not rule.crossing >> s & 1 or (
            option < LABEL_OPTIONS
            and work.at[0][s] > work.at[0][node]
            and work.at[1][s] > work.at[1][node]
        ):
            label = work.label[axis][node if is_set else s]
            if last or abs(at[s] - at[node]) - half - label < TIGHT:
                _hold_axis(work, node, s, 1 - axis)
                break
        else:  # the low or the high edges of two sets that cross change places
            axis, first = option & 1, sets * (option >> 1 & 1)
            at = work.at[axis]
            u, v = (node, s) if at[first + node] < at[first + s] else (s, node)
            if (
                last
                or at[first + v] - at[first + u] - (0 if first else work.label[axis][u]) < TIGHT
            ):
                _put_before(work, axis, first + v, first + u)
                break
    return -1
