"""Timestamps: what looks like one, their order, and steps through time."""
