"""Getting the views' engines ready before anyone waits for them."""

from layout_engine.kernels.loading import compile_at_leisure, compiling_put_off
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import DEFAULT_VIEW, VIEWS
from layout_engine.views.watch import Watch

_PAGE_SECONDS = 5  # for which a browser needs the cores to open its first page
_SAMPLE = Dataset(
    ("A", "B", "C"),
    (
        Frame.of("1", {"u": "A", "v": "AB", "w": "B", "x": "BC", "y": "C"}),
        Frame.of("2", {"u": "A", "v": "AB", "w": "AB", "x": "BC", "y": "ABC"}),
    ),
)


def preload() -> None:
    """Load the default view's engine. If it is not compiled, that starts soon afterwards."""
    with compiling_put_off(_PAGE_SECONDS):
        _solve_sample(VIEWS[DEFAULT_VIEW], Watch())


def compile_other_views() -> None:
    """Start to fill the cache for all views but the default, without slowing any run."""
    compile_at_leisure(__name__)


def warm_up() -> None:
    """What that process does."""
    for name, view in VIEWS.items():
        if name != DEFAULT_VIEW:
            _solve_sample(view, Watch())


def _solve_sample(view: AnyView, watch: Watch) -> None:
    view.solve(_SAMPLE, view.options_type(threads=1), watch)
