import os

import pytest


def missing(reason):
    """Skip a test for want of a program, except in CI, where everything must be there."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)
