"""A spanning tree of a piece, which says what hangs on each node."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.sparse.csgraph import breadth_first_order

from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.state import Ints


@dataclass(frozen=True, slots=True, eq=False)
class Tree:
    """`order` lists each node right before its branch. The root's parent is negative."""

    parent: Ints
    weight: Ints  # the number of nodes in each node's branch, with itself
    order: Ints
    rank: Ints  # each node's place in the order

    def branch(self, node: int) -> Ints:
        return self.order[self.rank[node] : self.rank[node] + self.weight[node]]


def spanning_tree(piece: Piece, rng: Generator) -> Tree:
    """A random breadth-first tree from the middle, so that its branches are small."""
    weight = _tree(piece, int(rng.integers(piece.size)), rng).weight
    middle = np.where(2 * weight > piece.size, weight, piece.size + 1).argmin()
    return _tree(piece, int(middle), rng)


def _tree(piece: Piece, root: int, rng: Generator) -> Tree:
    shuffle = rng.permutation(piece.size)
    back = np.argsort(shuffle)
    matrix = piece.matrix()[shuffle][:, shuffle].sorted_indices()
    visits, before = breadth_first_order(matrix, back[root])
    parent = np.where(before < 0, -1, shuffle[np.maximum(before, 0)])[back]
    below, above = shuffle[visits[1:]].tolist(), parent.tolist()
    weight, rank, taken = [1] * piece.size, [0] * piece.size, [1] * piece.size
    for node in reversed(below):
        weight[above[node]] += weight[node]
    for node in below:
        rank[node] = rank[above[node]] + taken[above[node]]
        taken[above[node]] += weight[node]
    return Tree(parent, np.array(weight), np.argsort(rank), np.array(rank))
