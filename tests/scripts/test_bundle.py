"""The order in which scripts load."""

import subprocess

import pytest

from layout_engine.export.browser.bundle import linked_modules, script
from layout_engine.resources import ASSETS
from tests.scripts.node import npm


def write(folder, sources):
    for path, source in sources.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(source)


def test_modules_run_once_after_their_imports_and_keep_their_names_apart(tmp_path):
    npm()
    write(
        tmp_path,
        {
            "a/main.mjs": 'import {\n x as z } from "./x.mjs";\nconst y = 5; console.log(z(), y);',
            "a/x.mjs": 'import { y } from "../b/y.mjs";\nexport function x() { return y; }',
            "b/y.mjs": 'console.log("y");\nexport const y = 1;',
        },
    )
    modules = linked_modules(tmp_path, ["a/main.mjs", "b/y.mjs"])
    program = "\n".join(["const bundled = {};", *modules.values()])
    assert subprocess.check_output(["node"], input=program, text=True) == "y\n1 5\n"


@pytest.mark.parametrize("line", ["export default 1;", "export let x;", 'import * as b from "b";'])
def test_form_that_cannot_be_bundled_is_named(tmp_path, line):
    write(tmp_path, {"a.mjs": line})
    with pytest.raises(ValueError, match=r"a\.mjs: .* cannot be bundled"):
        linked_modules(tmp_path, ["a.mjs"])


def test_circle_of_imports_is_named(tmp_path):
    write(tmp_path, {"a.mjs": 'import "./b.mjs";', "b.mjs": 'import "./a.mjs";'})
    with pytest.raises(ValueError, match=r"a\.mjs > b\.mjs > a\.mjs"):
        linked_modules(tmp_path, ["a.mjs"])


def test_every_script_is_loaded_by_some_host():
    bundles = "".join(map(script, ("app", "page", "widget", "embed")))
    forgotten = [
        path
        for path in (p.relative_to(ASSETS).as_posix() for p in ASSETS.rglob("*.*js"))
        if f'bundled["{path}"] =' not in bundles
        and (ASSETS / path).read_text("utf-8") not in bundles
        and path != "widget/outside.mjs"  # anywidget loads it
    ]
    assert forgotten == []
