"""`python -m layout_engine.cli`, for where the `recteuler` script is not on the path."""

from layout_engine.cli import main

main()
