"""Simulated annealing of one part, compiled with Numba."""
