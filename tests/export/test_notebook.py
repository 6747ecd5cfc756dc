import doctest
import inspect
import io
import re

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

import layout_engine
from layout_engine import Dataset, Layout
from layout_engine.model.dataset import Frame
from tests.draw.documents import ODD_NAMES, loaded, minimal
from tests.export.support import QUICK, history, svg_words
from tests.servers import ROOT

PUBLIC = [
    layout_engine.read,
    layout_engine.layout,
    *(Dataset.members, Dataset.table, Dataset.select),
    *(getattr(Layout, n) for n in vars(Layout) if n[0] != "_" and callable(getattr(Layout, n))),
]
# The kernel interrupts itself once the bar is up, as its Stop button would.
INTERRUPTED = """
import signal
from layout_engine.export import progress_bar

progress_bar._PATIENCE_SECONDS = 0
publisher, shown = get_ipython().display_pub, []
publisher.register_hook(lambda message: shown.append(message["content"]["data"]) or message)
try:
    layout_engine.layout("europe", stop=lambda: bool(shown) and signal.raise_signal(signal.SIGINT))
except KeyboardInterrupt:
    print("interrupted after", shown[0]["text/html"])
"""


def test_tutorial_runs_and_an_interrupted_layout_takes_its_bar_away(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "tutorial.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(INTERRUPTED))
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    *cells, last = [cell for cell in notebook.cells if cell.cell_type == "code"]
    _, data, picture, changes, cohort, figure, movie = (cell.outputs[-1].data for cell in cells)
    assert "6 elements, 3 sets and 3 timestamps" in data["text/html"]
    assert "moved from EFTA to EU" in svg_words(picture["image/svg+xml"])
    assert "Sweden joined NATO" in changes["text/html"]
    assert cohort["text/plain"] == "['Austria', 'Finland', 'Sweden']"
    assert "Highlighted: Austria" in str(figure)
    assert "image/gif" in movie
    bar, said = last.outputs
    assert re.match(r"interrupted after .*<progress value=", said.text)
    assert bar.data["text/plain"] == ""


def test_long_history_shows_its_key_timestamps_in_a_picture_that_needs_no_trust():
    data, metadata = Layout(history(40))._repr_mimebundle_()
    said = svg_words(data["image/svg+xml"])
    titles = re.findall(r"(?<!since )(?<!Since )Week (\d+)", said)
    assert (titles[0], titles[-1]) == ("0", "39")
    assert f"{len(titles)} key timestamps of 40" in said
    assert Image.open(io.BytesIO(data["image/png"])).width >= metadata["image/png"]["width"]


def test_names_stay_text_in_a_notebook():
    name = ODD_NAMES[0]
    picture, _ = Layout(loaded(minimal(mover=name)))._repr_mimebundle_()
    assert name in svg_words(picture["image/svg+xml"])
    frames = (Frame.of("", {"Al": [name]}),)
    summary = Dataset((name,), frames, name, notices=(name,))._repr_html_()
    assert "<b>x" not in summary
    assert summary.count("&lt;b&gt;x&lt;/b&gt; &amp;") == 3


@pytest.fixture(scope="module")
def result():
    chosen = {"sets": ["EU", "EFTA"], "elements": ["Sweden", "Italy"], "until": 1995}
    return layout_engine.layout("europe", **chosen, **QUICK)


@pytest.mark.parametrize("function", PUBLIC, ids=lambda function: function.__qualname__)
def test_help_explains_every_keyword_and_has_an_example_that_runs(
    function, result, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(function)
    explained = set(re.findall(r"\w+", text.partition("Example")[0]))
    assert set(inspect.signature(function).parameters) - explained - {"self"} == set()
    scope = {"result": result, "Layout": Layout, "read": layout_engine.read}
    example = doctest.DocTestParser().get_doctest(text, scope, function.__name__, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, bool(attempted)) == (0, True)
