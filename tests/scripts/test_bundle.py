"""The order in which scripts load."""

import pytest

from layout_engine.export.browser.bundle import linked_modules, script
from layout_engine.resources import ASSETS


def write(folder, sources):
    for path, source in sources.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(source)


def test_module_comes_once_and_after_its_imports(tmp_path):
    write(
        tmp_path,
        {
            "a/main.mjs": 'import {\n  x,\n} from "./x.mjs";\nimport "../b/y.mjs";\n',
            "a/x.mjs": 'export { x } from "../b/y.mjs";\nexport const name = "./z.mjs";\n',
            "b/y.mjs": "export const x = 1;\n",
        },
    )
    modules = linked_modules(tmp_path, ["a/main.mjs", "b/y.mjs"])
    assert list(modules) == ["b/y.mjs", "a/x.mjs", "a/main.mjs"]
    assert modules["a/x.mjs"].split('"')[1::2] == ["bundled:b/y.mjs", "./z.mjs"]


def test_circle_of_imports_is_named(tmp_path):
    write(tmp_path, {"a.mjs": 'import "./b.mjs";', "b.mjs": 'import "./a.mjs";'})
    with pytest.raises(ValueError, match=r"a\.mjs > b\.mjs > a\.mjs"):
        linked_modules(tmp_path, ["a.mjs"])


def test_every_script_is_loaded_by_some_host():
    bundles = script("app") + script("page") + script("widget")
    forgotten = [
        path
        for path in (p.relative_to(ASSETS).as_posix() for p in ASSETS.rglob("*.*js"))
        if f'["{path}",' not in bundles
        and (ASSETS / path).read_text("utf-8") not in bundles
        and path != "widget/outside.mjs"  # anywidget loads it
    ]
    assert forgotten == []
