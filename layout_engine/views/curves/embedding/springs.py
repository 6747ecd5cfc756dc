"""A straight-line drawing of the triangulated dual, and the spring embedder that improves it."""

from __future__ import annotations

import math

import numpy as np

from layout_engine.views.curves.embedding.mesh import Graph, Mesh

REWEIGHTINGS = 7
ROUNDS = 150
MEAN_DEGREE = 6
SPRING = 0.04  # share of an edge's length by which it pulls its ends, in each round
REPULSION = 0.06  # of a corner from the opposite edge, likewise, in a triangle of mean size
SAFE_SHARE = 0.25  # of a triangle's least height: no corner that moves less can fold it over


def barycentric(graph: Graph) -> Mesh:
    """Tutte's drawing: the outside is a circle, and each zone a weighted mean of its neighbours.

    Any positive weights give a planar drawing. With equal ones most zones would huddle together,
    so the edges of large triangles are made to pull harder.
    """
    graph, rim = graph.opened(0)
    size, frame, triangles = len(graph.zones), list(rim.values()), np.array(graph.triangles)
    angles = np.linspace(0, math.tau, len(frame), endpoint=False)
    fixed = np.zeros((size, 2))
    fixed[frame] = np.column_stack([np.cos(angles), np.sin(angles)])
    weights = np.ones(len(triangles))
    for _ in range(REWEIGHTINGS):
        system = np.zeros((size, size))
        np.add.at(system, (triangles[:, :, None], triangles[:, None, :]), -weights[:, None, None])
        system[np.diag_indices(size)] -= system.sum(axis=1)
        system[frame] = np.eye(size)[frame]
        mesh = Mesh(graph, np.linalg.solve(system, fixed))
        areas = mesh.areas()
        weights *= np.clip(areas / areas.mean(), 0.2, 5) ** 0.5
    return mesh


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
        push = REPULSION * ideal**2 * 1j * along / rise
        recoil = (np.roll(push, 1, axis=1) + np.roll(push, -1, axis=1)) / 2
        force = np.zeros_like(points)
        np.add.at(force, triangles, SPRING * (start + end - 2 * corner) / 2 + push - recoil)
        room = np.full(len(points), np.inf)
        np.minimum.at(room, triangles, np.abs(rise).min(axis=1, keepdims=True))
        move = MEAN_DEGREE * force / degree
        limit = cooling * SAFE_SHARE * room
        points = points + free * move * limit / np.maximum(np.abs(move), limit)
    return Mesh(mesh.graph, np.column_stack([points.real, points.imag]))
