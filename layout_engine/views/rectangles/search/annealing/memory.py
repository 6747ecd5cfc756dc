"""What the kernels work on. Each thread has one `Work`, with room for the largest part.

The nodes of an axis are the sets' low edges, their high edges, and the groups' centres, in that
order. A collection of sets is the bits of an integer.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from layout_engine.kernels.lanes import WIDTH
from layout_engine.kernels.structs import Struct, field, viewer
from layout_engine.views.rectangles.limits import MOST_GROUPS, MOST_SETS

Reals = NDArray[np.float32]
Wholes = NDArray[np.int64]

FAR = 1e9  # units; beyond any diagram
MOST_CARDS = 12  # shapes of one group
MOST_ALIKE = 40  # groups beside which a move may put another
REPAIRS = 2  # flips that may follow a move, to mend the one rule that it broke
MEMO_SIZE, ZONE_TABLE_SIZE = 2**11, 2**15  # the second holds a zone for every cell of 64 sets
_SETS, _EDGES = MOST_SETS + WIDTH, 2 * MOST_SETS + WIDTH
_NODES = (_EDGES + MOST_GROUPS + WIDTH) // WIDTH * WIDTH


class Rule(Struct):
    """What is asked of a group, or of a set at its low edge. Implied rules are left out."""

    around: int = field(np.int64)  # the sets directly around it
    apart: int = field(np.int64)  # those that it must keep out of
    within: int = field(np.int64)  # a set's direct subsets
    crossing: int = field(np.int64)
    loose: int = field(np.int64)  # crossing sets that may be apart, as they meet in another part
    sets: int = field(np.int64)  # all of a group's sets
    cards: int = field(np.int64)
    precedes: Wholes = field(np.int64, 2)  # by axis: the sets whose centres its own is to lead
    room: Reals = field(np.float32, 2)  # of the whole part, in the first set's rule
    label: Reals = field(np.float32, 2)
    half: Reals = field(np.float32, MOST_CARDS, 2)  # by card and axis
    alike: Wholes = field(np.uint16, MOST_ALIKE)  # other groups' nodes, from the most similar


class Place(Struct):
    """A node of a layout. `shape` is a group's card, or for a high edge a bit for each axis on
    which it trails: it is packed to the far side."""

    at: Reals = field(np.float32, 2)
    shape: float = field(np.float32)


class Term(Struct):
    """A set, or some elements, in the earlier and the later of two neighbouring frames."""

    low: Wholes = field(np.int32, 2)
    high: Wholes = field(np.int32, 2)
    step_price: float = field(np.float32)
    growth_price: float = field(np.float32)
    stays: int = field(np.int32)  # 0 for elements that changed their sets


class Counterpart(Struct):
    """Where a node starts from in a neighbouring frame."""

    node: int = field(np.int32)  # -1 for the edge of a new set
    weight: float = field(np.float32)  # a group's price for leaving that place
    is_new: int = field(np.int32)


class Sides(Struct):
    """How a thing lies to the sets, which together with its picks decides its arcs."""

    key: int = field(np.int64)  # a hash of all that
    linked: int = field(np.int64)  # the key for which its arcs were last written
    ahead: int = field(np.int64)  # sets that are apart and come after it
    meets: int = field(np.int64)  # sets that it does cross
    leads: Wholes = field(np.int64, 2)  # by axis: sets that start after this one
    short: Wholes = field(np.int64, 2)  # and sets that end after it


class GroupArcs(Struct):
    """On one axis. The lengths are by edge, and -FAR where there is no arc."""

    entry: Reals = field(np.float32, _EDGES)
    exit: Reals = field(np.float32, _EDGES)
    tails: Wholes = field(np.uint8, MOST_SETS)  # the edges with an entry
    count: int = field(np.int32)
    _padding: Wholes = field(np.int32, WIDTH - 1)


class Pull(Struct):
    """Towards one neighbouring frame, in units of cost. Low edges stand for their sets' middles
    here, and high edges for their sizes."""

    target: Reals = field(np.float32, 2, _NODES)
    weight: Reals = field(np.float32, _NODES)
    other: Reals = field(np.float32, 2, _NODES)  # the mean place of a group's changers
    other_weight: Reals = field(np.float32, _NODES)
    anchor: Reals = field(np.float32, _NODES)  # the node's say in how the frames line up
    home: Reals = field(np.float32, 2, _NODES)  # its place for that purpose
    shift: Reals = field(np.float32, WIDTH)  # by axis


class Work(Struct):
    """Arrays of two rows are by axis. `kept` ones are of the layout that moves start from."""

    at: Reals = field(np.float32, 2, _NODES)
    kept: Reals = field(np.float32, 2, _NODES)
    half: Reals = field(np.float32, 2, _NODES)
    clearance: Reals = field(np.float32, _NODES)  # the share of a group's size that its sets allow
    earliest: Reals = field(np.float32, 2, _NODES)
    latest: Reals = field(np.float32, 2, _NODES)
    shifting: Reals = field(np.float32, _NODES)  # 0 for sizes, 1 for places
    label: Reals = field(np.float32, 2, _SETS)
    foreign: Reals = field(np.float32, _NODES, _SETS)  # by group and set: FAR unless a member
    extents: Reals = field(np.float32, REPAIRS + 2, 4, _SETS)  # of sets' groups, by turn and edge
    packed: Reals = field(np.float32, 2, _EDGES)
    trailing: Reals = field(np.float32, 2, _EDGES)  # FAR for edges that go to the far side
    sign: Reals = field(np.float32, _EDGES)  # of an edge in the cost
    direct: Reals = field(np.float32, 2, _EDGES, _EDGES)  # arcs from edge to edge
    length: Reals = field(np.float32, 2, _EDGES, _EDGES)  # the same, or by way of a group
    home: Reals = field(np.float32, 2, _NODES)  # for untangling
    best: Reals = field(np.float32, 2, _NODES)
    weight: Reals = field(np.float32, _NODES)
    pull: list[Pull] = field(Pull, 2)
    arcs: list[list[GroupArcs]] = field(GroupArcs, _NODES, 2)
    rule: list[Rule] = field(Rule, _NODES)
    sides: list[Sides] = field(Sides, _NODES)
    vertical: Wholes = field(np.int64, _NODES)  # the sets whose rule with it holds along y
    kept_vertical: Wholes = field(np.int64, _NODES)
    held: Wholes = field(np.int64, _NODES)  # the picks that a move insists on
    shape: Wholes = field(np.int64, _NODES)
    order: Wholes = field(np.uint8, 2, _EDGES)
    block: Wholes = field(np.uint16, _NODES)
    slabs: Wholes = field(np.int64, 2, _EDGES)
    zones: Wholes = field(np.int64, ZONE_TABLE_SIZE)
    memo_key: Wholes = field(np.int64, MEMO_SIZE)
    memo_energy: Reals = field(np.float32, MEMO_SIZE)
    sets: int = field(np.int64)
    edges: int = field(np.int64)
    nodes: int = field(np.int64)
    pulls: int = field(np.int64)
    random: int = field(np.int64)
    touched: int = field(np.int64)  # the sets of the groups that the last change moved
    placed: int = field(np.int64)  # the sets whose edges it put somewhere itself
    moved_clearance: float = field(np.float32)  # the `clearance` of the groups that it moved


as_work, as_rules, as_places = viewer(Work), viewer(Rule), viewer(Place)
as_terms, as_counterparts = viewer(Term), viewer(Counterpart)
