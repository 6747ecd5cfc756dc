"""The paper's method: each part as one mixed-integer program."""
