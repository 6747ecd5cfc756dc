"""What the Timeline and Insights tabs tell of a run's data, and answers about its names."""

from layout_engine.export.browser.directory import QUESTIONS
from layout_engine.export.browser.insights import Insights
from layout_engine.export.browser.timeline import TabData
from layout_engine.model.history.queries import Term

__all__ = ["QUESTIONS", "Insights", "TabData", "Term"]
