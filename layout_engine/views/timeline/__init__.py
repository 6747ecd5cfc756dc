"""The timeline: the whole history in one picture. It counts, and solves nothing."""
