import inspect
import json
import os
import re
import shlex
import subprocess
import sys

import pytest

import layout_engine
from layout_engine import Layout, Progress
from layout_engine.cli import main, pipeline
from tests.draw.documents import loaded, minimal

DATA = 'Element_Timestamp,A,"B, C",D\nx_1,1,0,0\ny_1,1,1,1\nx_2,1,1,0\ny_2,0,1,1\ny_2,0,1,1\n'


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `recteuler layout` beside data.csv and saved.json; gives the status and stderr."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text(DATA)
    (tmp_path / "saved.json").write_text(json.dumps(minimal()))

    def run(*arguments):
        with pytest.raises(SystemExit) as exit_:
            main(["layout", *arguments])
        printed = capsys.readouterr()
        assert printed.out == ""
        return exit_.value.code, printed.err

    return run


@pytest.fixture
def no_solving(monkeypatch):
    monkeypatch.setattr(pipeline, "layout", lambda *_, **__: pytest.fail("The solver was called"))


def test_one_run_writes_every_format(command, tmp_path):
    starts = {"pdf": b"%PDF", "svg": b"<svg", "PNG": b"\x89png", "json": b"{", "xlsx": b"PK"}
    starts |= {"html": b"<!doctype html", "csv": b"\xef\xbb\xbfTimestamp"}
    status, said = command("data.csv", *(f"-oout.{extension}" for extension in starts))
    assert status == 0
    assert "Note: " in said  # of the repeated row
    for extension, start in starts.items():
        assert (tmp_path / f"out.{extension}").read_bytes().lower().startswith(start.lower())


def test_flags_reach_the_layout(command, tmp_path):
    flags = ["--sets", 'A,"B, C"', "--timestamp", "2", "--seed", "3", "--alpha", "0.2", "-q"]
    flags += ["--no-warm-start", "--split", "randomSplit", "--time", "60", "--colours", "A=#112233"]
    assert command("data.csv", "-o", "out.json", *flags) == (0, "")
    document = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))
    wanted = {"seed": 3, "alpha": 0.2, "warm_start": False, "split": "random", "time_limit": 60}
    assert document["options"].items() >= wanted.items()
    assert document["sets"] == ["A", "B, C"]
    assert document["colours"]["A"] == "#112233"
    assert [frame["timestamp"] for frame in document["frames"]] == ["2"]


@pytest.mark.parametrize("function", [layout_engine.read, layout_engine.layout, Layout.save])
def test_every_keyword_has_a_flag_of_its_name(function, capsys):
    with pytest.raises(SystemExit):
        main(["layout", "--help"])
    flags = capsys.readouterr().out.split()
    parameters = inspect.signature(function).parameters.values()
    keywords = {p.name for p in parameters if p.kind is p.KEYWORD_ONLY} - {"progress", "stop"}
    assert [name for name in keywords if f"--{name.replace('_', '-')}" not in flags] == []


def test_help_imports_no_heavy_library():
    script = "import sys, atexit; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    script += "from dashboard.cli import main; main(['layout', '--help'])"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert "--set-position" in done.stdout
    assert not {"numpy", "pandas", "numba", "plotly", "dash", "scipy"} & set(done.stderr.split())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("data.csv -o out.bmp", "out.bmp.*.pdf"),
        ("data.csv -o out", "no extension"),
        ("data.csv -o nowhere/out.svg", "no folder 'nowhere'"),
        ("data.csv -o good.svg -o data.csv", "would be overwritten"),
        ("data.csv -o out.svg --alpha 2", "alpha is 2.0.*0.95"),
        ("data.csv -o out.svg --view pie", "'pie'.*rectangles"),
        ("data.csv -o out.svg --table changes", ".csv or .xlsx"),
        ("data.csv -o out.svg --colours A=red", "'red'.*#"),
        ("data.csv -o out.svg --colours Z=#112233", "'Z'.*no such set"),
        ("data.csv -o out.svg --energy-weights area=big", "'big'.*number"),
        ("absent.csv -o out.svg", "absent.csv"),
        ("saved.json -o out.svg --timestamp 1999", "'1999'.*'2020'"),
        ("saved.json -o out.svg --static", "saved layout.*--static"),
    ],
)
def test_bad_input_gets_one_message_before_solving(command, no_solving, tmp_path, arguments, words):
    status, said = command(*arguments.split())
    assert (status, len(said.splitlines())) == (2, 1)
    assert re.search(words, said)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data.csv", "saved.json"]
    assert (tmp_path / "data.csv").read_text() == DATA


def test_unknown_set_is_refused_with_the_file_and_the_choices(command):
    status, said = command("data.csv", "-o", "out.svg", "--sets", "A,Z")
    assert (status, len(said.splitlines())) == (2, 1)
    assert re.search("data.csv.*'Z'.*'D'", said)


def test_flag_that_is_no_number_is_quoted(command):
    status, said = command("data.csv", "-o", "out.svg", "--alpha", "0,5")
    assert status == 2
    assert re.search("--alpha.*'0,5'.*number", said)


def test_saved_layout_is_exported_without_solving(command, no_solving, tmp_path):
    assert command("saved.json", "-o", "out.csv", "--table", "changes") == (0, "")
    assert "Sweden joined NATO" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_tables_need_no_layout_and_the_first_findings_are_printed(command, no_solving, tmp_path):
    status, said = command("europe", "-o", "out.csv", "--table", "turnover", "--sets", "EU")
    assert status == 0
    assert "2000,2005,EU,15,10,0,0,0,25" in (tmp_path / "out.csv").read_text(encoding="utf-8")
    sentences = layout_engine.read("europe").table("findings")["In words"]
    assert [sentence in said for sentence in sentences[:4]] == [True, True, True, False]


def test_saved_layout_is_solved_again_for_other_options(command, tmp_path):
    status, said = command("saved.json", "-o", "out.json", "--sets", "NATO")
    assert (status, "laid out again" in said) == (0, True)
    assert Layout.load(tmp_path / "out.json").to_dict()["sets"] == ["NATO"]


def test_without_a_terminal_only_compilation_is_reported(command, monkeypatch):
    def solver(data, progress, **options):
        for message in ("Compiling the search", "Compiling the search", "Searching"):
            progress(Progress(0.1, message))
        return Layout(loaded(minimal()))

    monkeypatch.setattr(pipeline, "layout", solver)
    status, said = command("data.csv", "-o", "out.json")
    assert (status, said.partition("Each row is")[0]) == (0, "Compiling the search\n")


def test_terminal_gets_a_progress_bar():
    pty = pytest.importorskip("pty")
    script = (
        "from layout_engine.cli.progress import Progress, reporter\n"
        "with reporter(quiet=False) as report: report(Progress(0.4, 'Frame [/b]'))"
    )
    screen, terminal = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "COLUMNS": "80"}
    subprocess.run([sys.executable, "-c", script], stderr=terminal, env=environment, check=True)
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen)
    os.close(terminal)
    assert "40%" in shown
    assert "Frame [/b]" in shown


def test_question_gives_flags_that_answer_it(command, tmp_path):
    (tmp_path / "two.csv").write_text("country,Trade bloc,Coin\nAvalor,1990,1999\nBrinia,1995,\n")
    status, said = command("two.csv", "-o", "out.json", "--view", "timeline")
    assert (status, "Choose a reading" in said) == (2, True)
    (flags,) = (line for line in said.splitlines() if "--form dates" in line)
    status, said = command("two.csv", "-o", "out.json", "--view", "timeline", *shlex.split(flags))
    assert (status, "at which it joined “Trade bloc” and “Coin”: 2 countries" in said) == (0, True)


def test_several_files_with_rules_are_a_timestamp_each(command, tmp_path):
    for year, height in ((2020, 150), (2025, 180)):
        (tmp_path / f"class_{year}.csv").write_text(f"Name,cm\nAda,{height}\nBo,175\n")
    rules = ["--rule", "Tall: cm >= 170", "--rule", "Short: cm < 160"]
    files = ["class_2025.csv", "class_2020.csv"]
    assert command(*files, "-o", "out.json", "--view", "timeline", "-q", *rules) == (0, "")
    data = layout_engine.Dataset.from_dict(json.loads((tmp_path / "out.json").read_text()))
    assert (data.name, data.timestamps) == ("class", ("2020", "2025"))
    assert [frame.memberships()["Ada"] for frame in data.frames] == [{"Short"}, {"Tall"}]


def test_explain_prints_the_signs_and_needs_no_output(tmp_path, capsys):
    (path := tmp_path / "clubs.csv").write_text("person,club,year\nAda,Owls,2001\nAda,Foxes,2002\n")
    with pytest.raises(SystemExit) as ended:
        main(["layout", str(path), "--explain"])
    assert not ended.value.code
    assert re.search(r"^ +[+-]\d+\.\d +\w+: \w", capsys.readouterr().out, re.M)
    assert list(tmp_path.iterdir()) == [path]
