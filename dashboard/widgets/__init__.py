"""The controls and figures that panels are made of."""
