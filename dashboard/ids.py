"""The ids of the components that more than one panel uses, and what their stores hold."""

from typing import Any, TypedDict

DATASET = "dataset"  # dropdown; `value` is a dataset's id
VIEW = "view"  # select; `value` is a key of VIEWS

# Stores
PANEL = "panel"  # the name of the open side panel
REQUEST = "request"  # RequestData
RUN = "run"  # RunData
SELECTION = "selection"  # the query for the elements that the viewer has selected
SHOW = "show"  # the stages and overlays that scenes are drawn with
STYLE = "style"  # StyleData
TAB = "tab"  # the name of the open tab
# By tab, a store that is written when that tab opens, or when the run changes while it is open.
IN_SIGHT = {"statistics": "statistics-in-sight", "runs": "runs-in-sight"}

Keywords = dict[str, Any]  # of `read`, `layout` or `Style`, as JSON values that are not yet checked


class RequestData(TypedDict, total=False):
    """A layout that the user asks for: a stored `run`, or a `dataset` with `options`."""

    run: str
    dataset: str
    options: Keywords
    amends: bool  # it changes a few options, and leaves what is typed in the panels alone
    nonce: str  # so that the same request is heard again


class RunData(TypedDict):
    """The layout on the screen."""

    id: str
    dataset: str
    options: Keywords
    state: str
    revision: int  # 0 until there is a draft


class StyleData(TypedDict, total=False):
    """The user's fields of `Style`, not yet checked."""

    colours: dict[str, str]
    saturation: float
    fill_opacity: float
    dots: bool
    links: bool


ControlValue = str | float | bool | list[str] | None


class ControlId(TypedDict):
    kind: str
    name: str


def option(name: str) -> dict[str, str]:
    """The id of a control whose value becomes this keyword of `layout`. A dot in it nests."""
    return {"kind": "option", "name": name}


def show(name: str) -> dict[str, str]:
    """The id of a control whose value becomes this key of the store SHOW."""
    return {"kind": "show", "name": name}
