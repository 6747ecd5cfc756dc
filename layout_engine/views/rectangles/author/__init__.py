"""What the author has settled: the boxes of an earlier layout, and wishes for where sets lie."""
