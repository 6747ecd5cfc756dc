import json
import subprocess
import sys

import pytest

import layout_engine

EXTRA_PARTS = {"marvel": 1, "video_games": 2}


def checked(shared, path, folder, **options):
    result = layout_engine.layout(path, max_iterations=5000, **options)
    result.save(folder / "layout.json")
    checker = [sys.executable, shared / "tools/check_layout.py", path, folder / "layout.json"]
    run = subprocess.run(checker, capture_output=True, text=True)
    assert run.returncode == 0, f"{path.name}: {run.stdout}{run.stderr}"
    return json.loads(run.stdout), result.to_dict()["statistics"]


@pytest.mark.parametrize("folder", ["temporal", "static/recteuler"])
def test_independent_checker_finds_no_fault_and_the_same_figures(shared, tmp_path, folder):
    paths = sorted((shared / "data" / folder).glob("*.csv"))
    assert paths
    for path in paths:
        theirs, ours = checked(shared, path, tmp_path)
        assert theirs["parts"] == theirs["frames"] + EXTRA_PARTS.get(path.stem, 0), path.name
        assert ours["cost"] == pytest.approx(theirs["cost"], abs=0.1)
        assert ours["movement"] == pytest.approx(theirs["movement"], abs=1e-4)


def test_zoo_takes_at_most_three_parts(shared, tmp_path):
    assert checked(shared, shared / "data/static/zoo.csv", tmp_path)[0]["parts"] <= 3
