"""The curved views' own types and stages."""

from layout_engine.views.curves.conditions import CONDITIONS
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.drawing.stage_names import FINISHED, STAGES
from layout_engine.views.curves.limits import admit

__all__ = ["CONDITIONS", "FINISHED", "STAGES", "CurveDocument", "CurveFrame", "admit"]
