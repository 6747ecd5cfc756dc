import os
from pathlib import Path

import pytest

from tests.support import missing


@pytest.fixture(scope="session")
def shared():
    """The folder of reference data and independent checkers."""
    folder = os.environ.get("RECTEULER_SHARED")
    if not folder:
        pytest.skip("RECTEULER_SHARED does not name the folder of reference data")
    if not Path(folder, "data").is_dir():
        missing(f"RECTEULER_SHARED is {folder}, which has no data folder")
    return Path(folder)
