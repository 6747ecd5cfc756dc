"""The rectangle view: topology by SAT, compaction by annealing, polish by a linear program."""
