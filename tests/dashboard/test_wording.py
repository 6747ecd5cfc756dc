"""On the page, messages name controls."""

import ast
import re

import pytest

from dashboard.wording import _options, for_page
from tests.servers import ROOT


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("time_limit is -1. Use a number.", "“Time limit (s)” is -1. Use a number."),
        (
            "Keep fewer (max_timestamps), or shorten `hold`.",
            "Keep fewer (“Most timestamps”), or shorten “Rest (s)”.",
        ),
        ("a.csv: Too many. Set every to 37.", "a.csv: Too many. Set “Timestamps” to 37."),
        ("every is 5, but every row is the same.", "“Timestamps” is 5, but every row is the same."),
        (
            "Draw less (--fit), or use --view polygons.",
            "Draw less (“Fit large data”), or use “View”: Polygons.",
        ),
        ("Draw less: fit=True chooses.", "Draw less: “Fit large data”: on chooses."),
    ],
)
def test_keywords_and_flags_become_the_names_of_their_controls(message, shown):
    assert for_page(message) == shown


@pytest.mark.parametrize(
    "message",
    [
        "The data has no set 'time_limit'. It isn't in “max_sets”.",
        "max_rows.csv has 3 sets, and every one is empty.",
        "It is rough. Details: on the command line, this is --time-limit.",
    ],
)
def test_users_names_plain_words_and_details_stay_as_they_are(message):
    assert for_page(message) == message


def sentences(path):
    """The texts of a module that are not its docstrings."""
    tree = ast.parse(path.read_text("utf-8"))
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and node not in docstrings and " " in str(node.value):
            yield str(node.value)


def test_no_sentence_of_the_library_leaves_a_keyword_on_the_page():
    joined = [name for name in _options() if "_" in name]
    flags = [option.flag for option in _options().values()]
    left = re.compile(rf"(?<![\w'\"-])({'|'.join([*joined, *flags])})(?![\w'\"-])")
    paths = [p for p in (ROOT / "layout_engine").rglob("*.py") if "cli" not in p.parts]
    texts = [text for path in paths for text in sentences(path) if left.search(text)]
    assert texts
    gists = (for_page(text).partition("ommand line")[0] for text in texts)
    assert [gist for gist in gists if left.search(gist)] == []
