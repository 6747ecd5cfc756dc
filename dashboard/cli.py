"""`python -m dashboard.cli`: the same command as `python -m layout_engine.cli`."""

from layout_engine.cli import main

__all__ = ["main"]

if __name__ == "__main__":
    main()
