"""The viewer tells changes itself, as a saved page has no server. It must agree with the model."""

import json
import subprocess
from pathlib import Path
from random import Random

from layout_engine.model.changes import changes, moves
from layout_engine.model.dataset import Frame, Group
from tests.scripts.node import npm

SETS = ["A", "b", "Ç", "D & d", "E", "F"]
NAMES = [f"{letter}{number}" for letter in "aBcÉ" for number in range(8)]


def named(random):
    sets = SETS[: random.choice([1, 2, 6])]
    present = random.sample(NAMES, random.randint(20, len(NAMES)))
    return Frame.of("", {e: random.sample(sets, random.randint(0, len(sets))) for e in present})


def counted(random):
    kinds = {frozenset(random.sample(SETS[:3], random.randint(1, 3))) for _ in range(4)}
    sizes = [1, 2, 3, 10**9]
    groups = tuple(Group(sets, (), random.choice(sizes)) for sets in sorted(kinds, key=sorted))
    return Frame("", groups, outside_count=random.randint(0, 2))


def as_json(frame):
    inside = [{"sets": list(g.sets), "elements": g.elements, "size": g.size} for g in frame.groups]
    return {
        "groups": [*inside, {"sets": [], "elements": frame.outside, "size": frame.outside_size}]
    }


def test_viewer_and_model_say_the_same_of_random_steps():
    npm()
    random = Random(1)
    pairs = [(make(random), make(random)) for make in (named, counted) for _ in range(60)]
    told = subprocess.run(
        ["node", Path(__file__).with_name("tell_moves.mjs")],
        input=json.dumps([[as_json(frame) for frame in pair] for pair in pairs]).encode(),
        capture_output=True,
        check=True,
    )
    expected = [
        [move.sentence() for move in moves(*pair)] or [c.sentence for c in changes(*pair)]
        for pair in pairs
    ]
    assert any("moved from" in line for lines in expected for line in lines)
    assert json.loads(told.stdout) == expected
