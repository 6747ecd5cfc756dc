"""`python -m dashboard.cli`, for where the `recteuler` script is not on the path."""

from dashboard.cli import main

if __name__ == "__main__":
    main()
