"""A curved diagram, and the stages of its construction, as marks."""
