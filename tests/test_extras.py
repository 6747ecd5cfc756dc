import re

from layout_engine.extras import how_to_install
from tests.servers import ROOT


def test_command_names_the_packages_of_the_extra():
    assert re.fullmatch(
        r'Run: pip install "av>=\d+" \(in a checkout: pip install "\.\[video\]"\)\.',
        how_to_install("video"),
    )


def test_no_message_or_page_has_anyone_install_the_project_by_name():
    folders = (ROOT / name for name in ("layout_engine", "dashboard", "docs"))
    kinds = (".py", ".md", ".ipynb")
    files = [ROOT / "README.md", *(p for f in folders for p in f.rglob("*") if p.suffix in kinds)]
    by_name = re.compile(r"temporal-recteuler\[\w+\](?! @)|install .?temporal-recteuler\b(?!\[)")
    assert [path for path in files if by_name.search(path.read_text(encoding="utf-8"))] == []
