"""An order of the rows with short ribbons: a minimum linear arrangement, by local search."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import fmean

_MOST_ROUNDS = 8
_MOST_STARTS = 6
_PRICE_OF_DATES = 1.15  # how much longer ribbons may be for an order that follows time
_ROWS_FOR_ONE_START = 200  # a round takes time in the square of the rows

Traffic = Mapping[tuple[int, int], int]  # elements that went from one row to another
_Links = Sequence[Counter[int]]  # for each row, the traffic with each other row


def ribbon_length(order: Sequence[int], traffic: Traffic) -> int:
    """The rows that all moving elements cross."""
    place = {row: i for i, row in enumerate(order)}
    return sum(count * abs(place[a] - place[b]) for (a, b), count in traffic.items())


def short_order(heydays: Sequence[float], traffic: Traffic, *, last_is_fixed: bool) -> list[int]:
    """The best of a few orders, each grown from another row and then improved.

    `heydays` has the mean time of each row's elements.
    """
    rows = len(heydays)
    links: list[Counter[int]] = [Counter() for _ in range(rows)]
    for (a, b), count in traffic.items():
        links[a][b] += count
        links[b][a] += count
    free = rows - last_is_fixed
    starts = min(free, _MOST_STARTS, max(1, _ROWS_FOR_ONE_START // rows))
    grown = (_grown(links, free, free * start // starts) for start in range(starts))
    orders = (_improved([*order, *range(free, rows)], links, free) for order in grown)
    best = min(orders, key=lambda order: ribbon_length(order, traffic))
    dated = _by_heyday(best[:free], links, heydays)
    longest = _PRICE_OF_DATES * ribbon_length(best, traffic)
    orders = ([*order, *best[free:]] for order in (dated, dated[::-1]))
    return next((order for order in orders if ribbon_length(order, traffic) <= longest), best)


def _by_heyday(order: Sequence[int], links: _Links, heydays: Sequence[float]) -> list[int]:
    """Families of rows that exchange no elements, such as generations, in order of time."""
    place = {row: i for i, row in enumerate(order)}
    unseen, families = dict.fromkeys(order), []
    while unseen:
        family = [unseen.popitem()[0]]
        for row in family:  # which grows meanwhile
            for other in links[row].keys() & unseen.keys():
                family.append(other)
                del unseen[other]
        families.append(sorted(family, key=place.__getitem__))
    families.sort(key=lambda family: fmean(heydays[row] for row in family))
    return [row for family in families for row in family]


def _grown(links: _Links, free: int, first: int) -> list[int]:
    """Next comes the row with the most traffic to those before, so that families stay together."""
    pull = dict.fromkeys(range(free), 0) | {first: 1}
    order = []
    while pull:
        row = max(pull, key=pull.__getitem__)
        order.append(row)
        del pull[row]
        for other in links[row].keys() & pull.keys():
            pull[other] += links[row][other]
    return order


def _improved(order: list[int], links: _Links, free: int) -> list[int]:
    """Move each row to its best place among the first `free`, until none moves."""
    lean = [0] * len(order)  # a row's traffic with later rows, less that with earlier ones
    for i, row in enumerate(order):
        lean[row] = sum(links[row][later] for later in order[i:]) * 2 - links[row].total()

    def swap(upper: int) -> int:
        """Exchange the rows at this place and the next. Returns the growth in length."""
        a, b = order[upper], order[upper + 1]
        between = links[a].get(b, 0)
        growth = lean[b] - lean[a] + 2 * between
        lean[a] -= 2 * between
        lean[b] += 2 * between
        order[upper], order[upper + 1] = b, a
        return growth

    for _ in range(_MOST_ROUNDS):
        before = order.copy()
        for row in before[:free]:
            start = order.index(row)
            growth = sum(swap(i) for i in reversed(range(start)))
            growths = [growth, *((growth := growth + swap(i)) for i in range(free - 1))]
            best = growths.index(min(growths)) if min(growths) < 0 else start
            for i in reversed(range(best, free - 1)):
                swap(i)
        if order == before:
            break
    return order
