"""The Node tools that package.json names. `make test` installs them if there is npm."""

import shutil

from tests.servers import ROOT
from tests.support import missing

MODULES = ROOT / "node_modules"


def npm():
    if not (program := shutil.which("npm")):
        missing("npm is not installed")
    if not MODULES.exists():
        missing("the Node tools are not installed: run `npm ci`")
    return program


def axe_source():
    """axe-core, for `page.evaluate`."""
    npm()
    return (MODULES / "axe-core" / "axe.min.js").read_text("utf-8")
