"""The dual and its embeddings, before any smoothing."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import shapely

from layout_engine.views.curves.embedding import rings, springs, topology
from layout_engine.views.curves.embedding.routing import route


def search(zones, hurried=False):
    return topology.Search(max(zones).bit_length(), (), np.random.default_rng(0), lambda: hurried)


def encloses_its_zones(network):
    lines = shapely.MultiLineString([arc.points for arc in network.arcs])
    curves = range(max(network.centres).bit_length())
    shapes = [[shapely.Polygon(ring) for ring in network.rings(curve)] for curve in curves]
    return lines.is_simple and all(
        zone == sum(int(shapely.contains_xy(shapes[c], *at).sum() % 2) << c for c in curves)
        for zone, at in network.centres.items()
    )


@pytest.mark.parametrize("find", [topology.planar_duals, topology.ringed_duals])
def test_every_description_on_three_sets_has_a_dual_with_connected_sets(find):
    for zones in (z for size in range(1, 8) for z in combinations(range(1, 8), size)):
        used = int(np.bitwise_or.reduce(zones))
        if used & (used + 1):
            continue  # the same as a description on the first sets
        graph = find(zones, search(zones))[0]
        dual = nx.Graph(graph.walls)
        assert nx.check_planarity(dual)[0]
        for curve in range(used.bit_length()):
            assert nx.is_connected(dual.subgraph(v for v in dual if graph.zones[v] >> curve & 1))


@pytest.mark.parametrize("seed", range(8))
def test_contours_enclose_their_zones_in_every_embedding(seed):
    rng = random.Random(seed)
    sets = rng.randint(3, 8)
    zones = sorted({2**sets - 1, *(rng.randrange(1, 2**sets) for _ in range(3 * sets))})
    # A hurried search leaves poor duals, with split sets and zones that fit no ring by rank.
    graph = topology.planar_duals(zones, search(zones, hurried=True))[0]
    planar = springs.barycentric(graph)
    for mesh in (planar, springs.spread(planar), rings.circular(graph)):
        assert encloses_its_zones(route(mesh))


def test_zones_stand_on_the_ring_of_their_rank():
    zones = list(range(1, 16))
    mesh = rings.circular(topology.ringed_duals(zones, search(zones))[0])
    for zone, (_, radius) in zip(mesh.graph.zones, mesh.points, strict=True):
        assert radius == max(4 - zone.bit_count(), rings.HUB_RADIUS)


def test_spring_embedder_widens_the_thinnest_triangle():
    zones = list(range(1, 16))
    planar = springs.barycentric(topology.planar_duals(zones, search(zones))[0])
    assert springs.spread(planar).areas().min() > planar.areas().min()


@pytest.mark.parametrize(
    ("zones", "helpers"),
    [
        ([0b01, 0b10, 0b11], ()),
        ([0b01, 0b10], ()),
        ([0b001, 0b010, 0b111], (0b011,)),  # a skipped rank
        ([0b011, 0b101], (0b001,)),  # no parent
    ],
)
def test_fewest_helper_zones_are_chosen(zones, helpers):
    assert topology.helper_zones(zones, search(zones)) == helpers
