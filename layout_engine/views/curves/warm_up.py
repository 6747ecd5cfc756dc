"""Calls each kernel of the curved views once: see `kernels.loading`."""

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.options import Options
from layout_engine.views.curves.frames import Drafter
from layout_engine.views.pace import Pace
from layout_engine.views.watch import Watch


def warm_up() -> None:
    frame = Frame.of("", {"u": "A", "v": "AB", "w": "B", "x": "C"})
    drafter = Drafter(Dataset(("A", "B", "C"), (frame,)), "dual", Options())
    drafter.draw([frame], Pace(Watch(), until=0), None)
