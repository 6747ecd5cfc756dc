"""The incidence graph of a frame, cut into its connected pieces."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.state import Flags, Floats, Ints


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    """Elements and sets that hang together. The elements are the first nodes."""

    elements: tuple[str, ...]
    sets: tuple[str, ...]
    start: Ints
    neighbours: Ints

    @property
    def size(self) -> int:
        return len(self.start) - 1

    @property
    def degrees(self) -> Ints:
        return np.diff(self.start)

    @property
    def structure(self) -> tuple[int, bytes, bytes]:
        """Equal for pieces that differ only in their names."""
        return len(self.elements), self.start.tobytes(), self.neighbours.tobytes()

    def around(self, node: int | np.integer) -> Ints:
        return self.neighbours[self.start[node] : self.start[node + 1]]

    def vertices(self, mode: str) -> Flags:
        """Which nodes are the vertices of the "primal", of the "dual", or of both ("joint")."""
        is_element = np.arange(self.size) < len(self.elements)
        return (is_element == (mode == "primal")) | (mode == "joint")

    def matrix(self) -> csr_array:
        values = np.ones(len(self.neighbours))
        return csr_array((values, self.neighbours, self.start), shape=(self.size, self.size))

    def centroids(self, xy: Floats) -> Floats:
        """The mean of each node's neighbours."""
        return np.add.reduceat(xy[self.neighbours], self.start[:-1]) / self.degrees[:, None]

    def twins(self) -> Ints:
        """For each node the first one that has the same neighbours."""
        first: dict[bytes, int] = {}
        whole, ends = self.neighbours.tobytes(), (self.start * self.neighbours.itemsize).tolist()
        lists = (whole[low:high] for low, high in pairwise(ends))
        return np.array([first.setdefault(own, node) for node, own in enumerate(lists)])


def pieces(data: Dataset, frame: Frame) -> list[Piece]:
    """The frame's connected pieces, largest first. The order of its rows makes no difference."""
    sets = data.ordered(frame.used_sets())
    members = dict(sorted((e, group.sets) for group in frame.groups for e in group.elements))
    if not members:
        return []
    names, count = [*members, *sets], len(members)
    number = {name: count + i for i, name in enumerate(sets)}
    links = np.array([(i, number[s]) for i, own in enumerate(members.values()) for s in own])
    half = coo_array((np.ones(len(links)), tuple(links.T)), shape=(len(names), len(names)))
    matrix = csr_array(half + half.T)
    labels = connected_components(matrix, directed=False)[1]
    order = np.argsort(labels, kind="stable")
    matrix = matrix[order][:, order]
    matrix.sort_indices()
    ends = np.cumsum(np.bincount(labels)).tolist()
    found = []
    for low, high in zip([0, *ends], ends, strict=False):
        start = matrix.indptr[low : high + 1].astype(np.int64)
        nodes: Iterable[int] = order[low:high].tolist()
        found.append(
            Piece(
                tuple(names[k] for k in nodes if k < count),
                tuple(names[k] for k in nodes if k >= count),
                start - start[0],
                matrix.indices[start[0] : start[-1]].astype(np.int64) - low,
            )
        )
    return sorted(found, key=lambda piece: -piece.size)
