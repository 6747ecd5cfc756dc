from functools import cache

import layout_engine
from layout_engine.readers.formats.description import read_description

VIEWS = ("curves", "dual")


@cache
def drawn(source, view):
    """The document of a bundled example or a description. It is shared, so copy it to change it."""
    data = source if source == "animals" else read_description(source)
    return layout_engine.layout(data, view=view).to_dict()


def first_frame(source, view):
    return drawn(source, view)["frames"][0]


def broken(frame):
    return {name for name, verdict in frame["well_formed"].items() if not verdict["holds"]}
