"""What the viewer must work out by itself, as a saved page has no server, agrees with Python."""

import json
import math
import subprocess
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np
import pytest

from layout_engine.draw.scene import Dot, Scene, SetPaint, Shape, Text
from layout_engine.draw.style import Style
from layout_engine.export.browser.marks import Tables, scene_marks
from layout_engine.export.browser.series import style_data
from layout_engine.export.browser.steps import events
from layout_engine.export.movie.morph import Morph, eased
from layout_engine.model import wording
from layout_engine.model.dataset import Dataset, Frame
from tests.scripts.node import npm

SETS = ["A", "b", "Ç", "D & d", "E", "F"]
NAMES = [f"{letter}{number}" for letter in "aBcÉ" for number in range(8)]


def answers(twin, calls):
    npm()
    question = json.dumps([twin, calls]).encode()
    script = Path(__file__).with_name("twins.mjs")
    return json.loads(subprocess.check_output(["node", script], input=question))


def random_frame(random, timestamp, sets):
    present = random.sample(NAMES, random.randint(20, len(NAMES)))
    places = {e: random.sample(sets, random.randint(0, len(sets))) for e in present}
    unknown = tuple(e for e in present[:8] if sets[0] not in places[e])
    return replace(Frame.of(timestamp, places), missing={sets[0]: unknown})


def test_the_same_numbers_join_and_leave_each_set():
    random, steps = Random(1), []
    for size in [1, 2, 6] * 20:
        frames = tuple(random_frame(random, timestamp, SETS[:size]) for timestamp in "12")
        steps.append(Dataset(tuple(SETS[:size]), frames))

    def moment(frame):
        groups = [{"sets": list(g.sets), "elements": g.elements} for g in frame.all_groups()]
        return {"groups": groups, "missing": dict(frame.missing)}

    def counts(found):
        return {(event["kind"], event["set"]): event["count"] for event in found}

    told = answers("events", [list(map(moment, data.frames)) for data in steps])
    assert list(map(counts, told)) == [counts(events(data, 0, 1)) for data in steps]
    assert len({event["kind"] for found in told for event in found}) == 6


def test_numbers_are_written_alike():
    random = Random(2)
    weights = [0, 0.5, 2.5, 9.96, 12.5, 9999.4, 9999.6, 999_600, 1e15]
    weights += [10 ** random.uniform(-2, 13) for _ in range(200)]
    calls = [[w, unit, bare] for w in weights for unit, bare in (("US$", 0), ("kg", 0), ("kg", 1))]
    assert answers("weighed", calls) == [wording.weighed(w, u, bare=b) for w, u, b in calls]
    for twin, calls in {
        "percent": [[part, whole] for whole in (0, 8, 1000) for part in range(whole + 1)],
        "counted": [[n, noun] for n in (0, 1, 1200) for noun in ("set", "person/people")],
        "listed": [[NAMES[:n], most] for n in range(7) for most in (1, 4)],
    }.items():
        assert answers(twin, calls) == [getattr(wording, twin)(*call) for call in calls]


def test_paints_have_the_same_colours():
    random, cases = Random(3), []
    for colour in ["#000000", "#ffffff", *(f"#{random.randbytes(3).hex()}" for _ in range(60))]:
        style = Style({"A": colour}, saturation=random.choice([0, 0.4, 1, 2]), fill_opacity=0.25)
        cases += [(style, use) for use in ("solid", "tint", "contrast", "ink")]
    told = answers("paint", [[style_data(style), ["A", use]] for style, use in cases])
    for css, (style, use) in zip(told, cases, strict=True):
        colour, opacity = style.resolve(SetPaint("A", use))
        *channels, alpha = json.loads(f"[{css[5:-1]}]")
        assert alpha == opacity
        assert channels == pytest.approx(list(bytes.fromhex(colour[1:])), abs=1)  # of rounding


def test_playback_and_movies_move_marks_the_same_way():
    random = Random(4)

    def scene(corners):
        def ring(count):
            x, y, turn = random.uniform(0, 300), random.uniform(0, 300), random.random()
            angles = (2 * math.pi * (turn + i / count) for i in range(count))
            return tuple((x + 80 * math.cos(a), y + 50 * math.sin(a)) for a in angles)

        shapes = [Shape(key=str(i), role="set", rings=(ring(n),)) for i, n in enumerate(corners)]
        x, y = ring(1)[0]
        name = Text(key="name", role="element", text="Ann", x=x, y=y, size=random.randint(9, 20))
        dot = Dot(key="dot", role="dot", x=y, y=x, radius=random.randint(2, 5))
        return Scene((0, 0, 400, 400), (*shapes, name, dot))

    scenes = scene([4, 3, 30, 40]), scene([4, 7, 45, 12])
    [told] = answers("morph", [[*(scene_marks(s, Tables())["marks"] for s in scenes), 0.3]])
    expected = {mark.key: mark for mark in Morph(*scenes, ()).at(0.3).marks}
    assert [mark["key"] for mark in told] == [mark.key for mark in scenes[1].marks]
    for mark in told:
        own = expected[mark["key"]]
        if isinstance(own, Shape):
            assert np.allclose(mark["rings"], own.rings, atol=0.02)
        else:
            extent = "size" if isinstance(own, Text) else "radius"
            place = [own.x, own.y, getattr(own, extent)]
            assert [*mark["at"], mark[extent]] == pytest.approx(place, abs=0.02)
    times = [0, 0.2, 0.5, 0.9, 1]
    assert answers("eased", [[time] for time in times]) == pytest.approx(list(map(eased, times)))
