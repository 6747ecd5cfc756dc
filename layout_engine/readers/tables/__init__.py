"""Tables of clean columns, and what can be said of each column."""
