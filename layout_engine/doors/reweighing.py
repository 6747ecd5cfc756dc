"""Other weights, or a filter, for a stored dataset. Importing this loads NumPy."""

from layout_engine.readers.values.stored import filtered, reweighed, weight_columns

__all__ = ["filtered", "reweighed", "weight_columns"]
