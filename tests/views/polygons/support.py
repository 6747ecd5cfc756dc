import layout_engine
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.energies.weights import ENERGIES
from layout_engine.views.polygons.graph import pieces
from layout_engine.views.polygons.optimise.problem import Problem
from layout_engine.views.registry import VIEWS


def dataset(*frames, **fields):
    """Each frame is {set: members}; a string's letters are its members."""
    built = []
    for number, sets in enumerate(frames):
        memberships = {}
        for name, members in sets.items():
            for member in members:
                memberships.setdefault(member, []).append(name)
        built.append(Frame.of(str(number) if len(frames) > 1 else "", memberships))
    return Dataset(tuple(dict.fromkeys(s for sets in frames for s in sets)), tuple(built), **fields)


def lay_out(data, **options):
    return layout_engine.layout(data, view="polygons", **options).to_dict()


def problem(sets, mode="primal", **weights):
    """The problem of a connected hypergraph, in which only the named energies count."""
    data = dataset(sets)
    [piece] = pieces(data, data.frames[0])
    return Problem(piece, mode, dict.fromkeys(ENERGIES, 0.0) | weights)


def marks(document, index=0, **show):
    return VIEWS["polygons"].scene(document, index, show).marks
