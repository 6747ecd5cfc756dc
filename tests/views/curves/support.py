from functools import cache

import shapely

import layout_engine
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.readers.formats.description import read_description
from layout_engine.views.curves import regions

VIEWS = ("curves", "dual")


@cache
def drawn(source, view):
    """The document of a bundled example or a description. It is shared, so copy it to change it."""
    data = source if source == "animals" else read_description(source)
    return layout_engine.layout(data, view=view).to_dict()


def series(*frames):
    """A dataset of {element: letters of its sets} for each timestamp."""
    sets = sorted({name for frame in frames for sets in frame.values() for name in sets})
    return Dataset(tuple(sets), tuple(Frame.of(str(t), f) for t, f in enumerate(frames)))


def assert_labels_are_unmistakable(frame):
    """Each touches its curve, and no part of it is in another set without being in its own."""
    shapes = {name: regions.region(rings) for name, rings in frame["curves"].items()}
    whole = shapely.union_all(list(shapes.values()))
    for name, shape in shapes.items():
        foreign = shapely.union_all([s.boundary for s in shapes.values()]) - shape.boundary
        assert len(frame["labels"][name]) == shapely.get_num_geometries(shape)
        for tab in (shapely.box(*box) for box in frame["labels"][name]):
            assert tab.intersects(shape.boundary), name
            assert not tab.buffer(-3.1).intersects(whole - shape), name
            assert not tab.intersects(foreign), name


def first_frame(source, view):
    return drawn(source, view)["frames"][0]


def broken(frame):
    return {name for name, verdict in frame["well_formed"].items() if not verdict["holds"]}
