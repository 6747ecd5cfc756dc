"""What the polygon view can draw."""

from layout_engine.model.dataset import Dataset


def admit(data: Dataset) -> None:
    """Any dataset: the optimiser bounds its own work."""
