"""The scripts in assets/ as one file, in the order that assets/scripts.json states.

The classic scripts come first, one after the other. Each ES module follows as a function that
returns its exports. So they need no build step and no server, and load without a request each.
"""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from layout_engine.resources import ASSETS

Host = Literal["app", "page", "widget", "embed"]

_IMPORT = re.compile(r'^import (?:(\{[^}]*\}) from )?"([^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function\*?|class|const) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def script(host: Host, assets: Path = ASSETS) -> str:
    """The viewer and what the host adds to it, for a `<script type="module">`."""
    classic = [_read(assets, path) for path in _listed(assets, host, "classic")]
    modules = linked_modules(assets, _listed(assets, host, "modules"))
    return "\n".join([*classic, "const bundled = {};", *modules.values()])


def styles(host: Host, assets: Path = ASSETS) -> str:
    return "\n".join(_read(assets, path) for path in _listed(assets, host, "styles"))


def script_json(value: object) -> str:
    """JSON in which no text can end the script element that holds it."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def linked_modules(assets: Path, entries: Iterable[str]) -> dict[str, str]:
    """The entries and all that they import, as statements in the order in which they run."""
    sources: dict[str, str] = {}

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise ValueError(f"Modules import each other: {' > '.join([*importers, path])}")

        def link(statement: re.Match[str]) -> str:
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), statement[2]))
            add(imported, (*importers, path))
            names = (statement[1] or "{}").replace(" as ", ": ")
            return f'const {names} = bundled["{imported}"];'

        if path not in sources:
            sources[path] = _scoped(path, _IMPORT.sub(link, _read(assets, path)))

    for entry in entries:
        add(entry, ())
    return sources


def _scoped(path: str, source: str) -> str:
    exports = ", ".join(name for _, name in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    if other := _OTHER_FORM.search(body):
        raise ValueError(
            f"{path}: {other[0]!r} cannot be bundled. Import names in braces, and export "
            "functions, classes and constants where they are declared."
        )
    return f'bundled["{path}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();'


def _listed(assets: Path, host: Host, kind: str) -> list[str]:
    order = json.loads(_read(assets, "scripts.json"))
    sections = ("viewer", host) if host == "embed" else ("viewer", "plugins", host)
    return [
        path.relative_to(assets).as_posix()
        for section in sections
        for pattern in order.get(section, {}).get(kind, [])
        for path in (sorted(assets.glob(pattern)) if "*" in pattern else [assets / pattern])
    ]


def _read(assets: Path, path: str) -> str:
    return (assets / path).read_text("utf-8")
