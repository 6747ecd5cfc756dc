"""Datasets, runs and results, in SQLite or PostgreSQL. Each change is one transaction."""
