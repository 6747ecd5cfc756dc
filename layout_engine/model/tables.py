"""Moved to `answers.catalogue`."""

from layout_engine.answers.catalogue import TABLES, table_named

__all__ = ["TABLES", "table_named"]
