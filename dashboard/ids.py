"""The ids of the components that more than one panel uses."""

DATASET = "dataset"  # dropdown; `value` is a dataset's id
VIEW = "view"  # select; `value` is a key of VIEWS

# Stores
REQUEST = "request"  # {"dataset", "options", "nonce"}: a layout that the user asks for
RUN = "run"  # {"id", "dataset", "options", "state", "revision"}: the layout on the screen
SHOW = "show"  # the stages and overlays that scenes are drawn with
STYLE = "style"  # the user's fields of `Style`
TAB = "tab"  # "overview", "compare", "playback" or "statistics"


def option(name: str) -> dict[str, str]:
    """The id of a control whose value becomes this keyword of `layout`. A dot in it nests."""
    return {"kind": "option", "name": name}


def show(name: str) -> dict[str, str]:
    """The id of a control whose value becomes this key of the store SHOW."""
    return {"kind": "show", "name": name}
