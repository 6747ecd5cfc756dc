import json

import pytest

from layout_engine.cli import main

DATA = "name,x0,y0,x1,y1\na,0,0,2,2\nb,3,3,1,1\nc,3,0,4,4\n"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `recteuler overlap` beside data.csv; gives the status and standard error."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text(DATA)

    def run(line):
        with pytest.raises(SystemExit) as ended:
            main(["overlap", *line.split()])
        return ended.value.code, capsys.readouterr().err

    return run


def test_json_holds_the_figures_and_notices_go_to_standard_error(command, tmp_path):
    status, told = command("data.csv -o out.json --grid 2 --regions --graph")
    found = json.loads((tmp_path / "out.json").read_text())
    assert (status, told) == (0, f"Note: {found['notices'][0]}\n")
    assert (found["rectangles"], found["max_depth"], found["total_overlaps"]) == (3, 2, 1)
    assert found["area_by_depth"] == {"1": 10, "2": 1}
    assert found["grid"] == {"size": 2, "cell_accuracy": 0, "area_accuracy": 2 / 16}
    assert (found["names"], found["graph"]) == (["a", "b", "c"], [[0, 1]])
    assert found["regions"][0] == {
        "rectangles": [0, 1],
        "depth": 2,
        "area": 1,
        "pieces": [[1, 1, 2, 2]],
    }


def test_extension_picks_the_picture(command, tmp_path):
    assert command("data.csv -q -o a.png -o a.pdf -o a.svg --window -1 -1 2 2 --y-down") == (0, "")
    for name, start in (("a.png", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.svg", b"<svg")):
        assert (tmp_path / name).read_bytes().startswith(start)


def test_generated_rectangles_give_the_same_figures_when_read_back(command, tmp_path):
    command("--generate 300 --distribution gaussian --size-percent 10 --seed 4 -o a.csv -o a.json")
    command("a.csv -o b.json")
    assert json.loads((tmp_path / "a.json").read_text())["rectangles"] == 300
    assert (tmp_path / "a.json").read_text() == (tmp_path / "b.json").read_text()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("absent.csv -o out.json", "absent.csv: There is no such file"),
        ("data.csv -o out.gif", "'.gif' is not known"),
        ("data.csv -o data.csv", "would be overwritten"),
        ("data.csv -o out.json --grid 0", "grid size is 0"),
        ("data.csv -o out.png --colours pink", "'pink'"),
        ("data.csv -o out.png --window 1 1 0 0", "x0 < x1"),
        ("data.csv -o out.png --regions", ".json file"),
        ("data.csv -o out.json --sheet One", "no workbook"),
        ("data.csv -o out.json --seed 1", "either a file"),
        ("-o out.json", "either a file"),
    ],
)
def test_bad_input_gives_status_2_one_message_and_no_file(command, tmp_path, line, words):
    status, told = command(line)
    assert (status, told.count("\n")) == (2, 1)
    assert words in told
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"data.csv": DATA}
