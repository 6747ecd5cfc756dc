"""Which colour each set gets."""

from layout_engine.dataset import Dataset

PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933")


def assign_colours(data: Dataset) -> dict[str, str]:
    return {name: PALETTE[i % len(PALETTE)] for i, name in enumerate(data.sets)}
