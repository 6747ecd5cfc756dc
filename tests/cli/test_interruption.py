import json
import signal
import subprocess
import sys

import pytest

from layout_engine.cli import main
from layout_engine.draw.writers import bitmaps
from layout_engine.kernels import loading
from layout_engine.views.rectangles.search.solver import KERNELS
from tests.views.rectangles.support import zones_of

# Runs the command, and tells when a stage has begun. The stage is then repeated without end.
DRIVER = """
import pkgutil, sys
from layout_engine.cli import main

owner, name = pkgutil.resolve_name(sys.argv[1]), sys.argv[2]
stage = getattr(owner, name)

def endless(*arguments, **keywords):
    print(flush=True)
    while True:
        stage(*arguments, **keywords)

setattr(owner, name, endless)
main(sys.argv[3:])
"""
RECTANGLES = "layout_engine.views.rectangles."
POLYGONS = ["--view", "polygons"]
SMALL, HARD = zones_of("abcd", 1, 2, 3), zones_of("abcdefghij", 2, 3)


def written(folder, zones):
    sets = {s: [zone for zone in zones.split() if s in zone] for s in sorted({*zones} - {" "})}
    (folder / "data.json").write_text(json.dumps(sets))
    return str(folder / "data.json")


@pytest.mark.skipif(sys.platform == "win32", reason="a test cannot send Ctrl+C to one process")
@pytest.mark.parametrize(
    ("owner", "stage", "zones", "flags"),
    [
        (RECTANGLES + "topology.plan", "peel", HARD, ["--split-time", "0.1"]),
        (RECTANGLES + "search.annealer", "anneal", SMALL, []),
        (RECTANGLES + "mip.gurobi", "_optimise", SMALL, ["--solver", "gurobi"]),
        ("layout_engine.views.curves.smoothing.smooth", "smooth", "a b ab", ["--view", "curves"]),
        ("layout_engine.views.polygons.optimise.schedule", "swap_pairs", SMALL, POLYGONS),
        ("layout_engine.cli.pipeline", "read", "a", []),
        ("layout_engine.cli.pipeline", "write_file", "a", ["--time", "0"]),
    ],
    ids=["SAT", "search", "Gurobi", "curves", "polygons", "reading", "writing"],
)
def test_ctrl_c_ends_the_command_with_130_and_no_partial_file(tmp_path, owner, stage, zones, flags):
    command = ["layout", written(tmp_path, zones), "-q", "-o", tmp_path / "out.json", *flags]
    with subprocess.Popen(
        [sys.executable, "-c", DRIVER, owner, stage, *command],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # as on a terminal
    ) as process:
        try:
            assert process.stdout.readline(), process.stderr.read()
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.3)  # by when it is inside the library
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == 130
            assert process.stderr.read() == b""
        finally:
            process.kill()
    left = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert left.keys() <= {"data.json", "out.json"}
    assert all(map(json.loads, left.values()))
    assert "out.json" not in left or stage == "write_file"


SWALLOWED = """
import signal, time
from layout_engine.cli.interruption import interruptible

class Finalised:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
with interruptible():
    Finalised()
    time.sleep(60)
"""


def test_ctrl_c_inside_a_finaliser_ends_the_command_without_a_traceback():
    ended = subprocess.run([sys.executable, "-c", SWALLOWED], capture_output=True, check=False)
    assert (ended.returncode, ended.stderr) == (130, b"")


@pytest.fixture
def while_compiling(monkeypatch):
    """Functions that are called while the command waits for a compiler."""
    assert loading.load(KERNELS, lambda: True)
    calls = []
    monkeypatch.setattr(loading, "is_loaded", lambda _: False)
    monkeypatch.setattr(loading, "begin", lambda _: False)
    monkeypatch.setattr(loading, "load", lambda *_: [call() for call in calls])
    return calls


def test_a_new_picture_holds_a_draft_until_the_result_replaces_it(
    tmp_path, while_compiling, capsys
):
    new, old, seen = tmp_path / "new.svg", tmp_path / "old.svg", []
    old.write_text("mine")
    while_compiling.append(lambda: seen.extend([new.read_text(), old.read_text()]))
    outputs = ["-o", str(new), "-o", str(old)]
    with pytest.raises(SystemExit, match="0"):
        main(["layout", written(tmp_path, SMALL), *outputs, "--max-iterations", "5000"])
    assert "<svg" in seen[0] and seen[1] == "mine"
    assert seen[0] != new.read_text() == old.read_text()
    assert "new.svg holds a draft" in capsys.readouterr().err


def test_a_draft_does_not_outlive_a_failure(tmp_path, while_compiling):
    picture = tmp_path / "new.svg"
    while_compiling.extend([picture.stat, lambda: 1 / 0])
    with pytest.raises(ZeroDivisionError):
        main(["layout", written(tmp_path, SMALL), "-o", str(picture)])
    assert not picture.exists()


def test_a_large_png_is_the_same_when_converted_where_it_cannot_hold_up_ctrl_c(monkeypatch):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><text y="8">é</text></svg>'
    here = bitmaps.svg_as_png(svg)
    monkeypatch.delattr(bitmaps, "resvg_py")
    assert bitmaps.svg_as_png(svg, large=True) == here
