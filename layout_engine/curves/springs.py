"""A straight-line drawing of the triangulated dual, and the spring embedder that improves it."""

from __future__ import annotations

import math

import numpy as np

from layout_engine.curves.mesh import Graph, Mesh, apexes

ROUNDS = 150
SPRING = 0.04  # share of an edge's length by which it pulls its ends, in each round
SAFE_SHARE = 0.25  # of a triangle's least height: no corner that moves less can fold it over


def barycentric(graph: Graph) -> Mesh:
    """Tutte's drawing: the outside is a circle, and each zone the mean of its neighbours."""
    graph, rim = graph.opened(0)
    size, frame = len(graph.zones), list(rim.values())
    system = np.zeros((size, size))
    system[tuple(np.array(list(apexes(graph.triangles))).T)] = -1
    system[np.diag_indices(size)] = -system.sum(axis=1)
    system[frame] = np.eye(size)[frame]
    angles = np.linspace(0, math.tau, len(frame), endpoint=False)
    fixed = np.zeros((size, 2))
    fixed[frame] = np.column_stack([np.cos(angles), np.sin(angles)])
    return Mesh(graph, np.linalg.solve(system, fixed))


def spread(mesh: Mesh) -> Mesh:
    """Even out the triangles: edges pull their ends, and push away the corner opposite."""
    triangles = np.array(mesh.graph.triangles)
    points = mesh.points @ np.array([1, 1j])
    free = np.abs(points) < 1 - 1e-9
    degree = np.bincount(triangles.ravel())
    ideal = math.sqrt(math.pi / len(triangles))  # about the height of a triangle of mean size
    for cooling in np.linspace(1, 0.1, ROUNDS):
        corner = points[triangles]
        start, end = np.roll(corner, -1, axis=1), np.roll(corner, 1, axis=1)
        along = (end - start) / np.abs(end - start)
        rise = ((corner - start) / along).imag
        push = 2 * SPRING * ideal**2 * 1j * along / rise
        recoil = (np.roll(push, 1, axis=1) + np.roll(push, -1, axis=1)) / 2
        force = np.zeros_like(points)
        np.add.at(force, triangles, SPRING * (start + end - 2 * corner) / 2 + push - recoil)
        room = np.full(len(points), np.inf)
        np.minimum.at(room, triangles, np.abs(rise).min(axis=1, keepdims=True))
        move = 6 * force / degree
        limit = cooling * SAFE_SHARE * room
        points = points + free * move * limit / np.maximum(np.abs(move), limit)
    return Mesh(mesh.graph, np.column_stack([points.real, points.imag]))
