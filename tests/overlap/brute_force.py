"""Slow and plain answers for rectangles with small whole coordinates."""

from collections import Counter
from itertools import combinations, product

from hypothesis import strategies as st

SIDE = 8
_SPAN = st.tuples(st.integers(0, SIDE), st.integers(0, SIDE)).map(sorted)
_BOX = st.tuples(_SPAN, _SPAN).map(lambda s: (s[0][0], s[1][0], s[0][1], s[1][1]))
# So few coordinates make shared edges and nesting the rule. Duplicates are added on purpose.
BOXES = st.tuples(st.lists(_BOX, min_size=1, max_size=8), st.integers(0, 2)).map(
    lambda drawn: drawn[0] + drawn[0][: drawn[1]]
)


def squares(box):
    return set(product(range(int(box[0]), int(box[2])), range(int(box[1]), int(box[3]))))


def covers(boxes):
    """For each covered unit square, the boxes that hold it."""
    found = {}
    for index, box in enumerate(boxes):
        for square in squares(box):
            found[square] = (*found.get(square, ()), index)
    return found


def area_by_depth(boxes):
    return dict(Counter(map(len, covers(boxes).values())))


def overlaps(boxes):
    """Every combination of two or more boxes that have an area in common."""
    return {
        some
        for held in set(covers(boxes).values())
        for size in range(2, len(held) + 1)
        for some in combinations(held, size)
    }
