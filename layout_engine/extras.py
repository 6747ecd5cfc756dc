"""How to get an optional part. The project's own name is not on PyPI, and is never given."""

import re
from contextlib import suppress


def how_to_install(extra: str) -> str:
    """A sentence with a command that works however this package was installed."""
    from importlib.metadata import PackageNotFoundError, requires

    wanted = []
    with suppress(PackageNotFoundError):
        for line in requires("temporal-recteuler") or ():
            requirement, _, marker = line.partition(";")
            if re.search(rf"extra == ['\"]{extra}['\"]", marker):
                wanted.append(f'"{requirement.strip()}"')
    in_checkout = f'pip install ".[{extra}]"'
    if not wanted:
        return f"In the project's folder, run: {in_checkout}."
    return f"Run: pip install {' '.join(wanted)} (in a checkout: {in_checkout})."
