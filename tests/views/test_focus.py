import json
import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

import layout_engine
from layout_engine import InputError, Layout, TooLargeError
from layout_engine.cli import main
from layout_engine.document.focus import focus_line
from layout_engine.draw.colours import assign_colours
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.registry import VIEWS
from tests.views.rectangles.support import IMPOSSIBLE, dataset, nested, solved


def history(seed, sets=14, elements=300, frames=4):
    """Sets of falling size, with a tenth of the elements drawn anew at each step."""
    rng = np.random.default_rng(seed)
    names = [f"S{s}" for s in range(sets)]
    odds = 0.4 / np.arange(1, sets + 1) ** 0.7
    member, result = rng.random((elements, sets)) < odds, []
    for t in range(frames):
        rows = {f"e{i}": np.compress(row, names).tolist() for i, row in enumerate(member)}
        result.append(Frame.of(str(2000 + t), rows))
        anew = rng.random(elements) < 0.1
        member[anew] = rng.random((anew.sum(), sets)) < odds
    return Dataset(tuple(names), tuple(result))


LARGE = history(0)
YEARS = history(1, sets=3, elements=12, frames=8)


def quick(data, **options):
    return solved(data, max_iterations=200, **options)


def times(**options):
    return [frame["timestamp"] for frame in quick(YEARS, **options)["frames"]]


def drawn(frame):
    return [group for part in frame["parts"] for group in part["groups"]]


@pytest.fixture(scope="module")
def fitted():
    return quick(LARGE, fit=True)


def test_timestamps_are_chosen_by_name_or_by_a_range_with_both_ends():
    assert times(timestamps=[2005, "2001"]) == ["2001", "2005"]
    assert times(since=2002, until="2004") == ["2002", "2003", "2004"]
    assert times(since=1990, until="2001-06") == ["2000", "2001"]


def test_most_timestamps_are_the_ends_and_the_turn_between_them():
    calm, other = {"x": "a", "y": "a"}, {"x": "b", "y": "b"}
    data = dataset(calm, calm, calm, other, calm, calm)
    assert [f["timestamp"] for f in quick(data, max_timestamps=3)["frames"]] == ["0", "3", "5"]


def test_most_sets_are_the_largest_over_time():
    data = dataset({"x": "ab", "y": "b", "z": "c"}, {"x": "c", "y": "bc", "z": "c"})
    document = quick(data, max_sets=2)
    assert document["sets"] == ["b", "c"]
    assert focus_line(document) == "2 of 3 sets"


def test_merged_set_holds_the_members_of_all_and_one_name_renames():
    data = dataset({"x": "a", "y": "bc", "z": "ab"})
    document = quick(data, merge={"New": ["a", "b"], "C": "c"})
    members = Dataset.from_dict(document).frames[0].memberships()
    assert members == {"x": {"New"}, "y": {"New", "C"}, "z": {"New"}}
    assert focus_line(document) == "Merged a and b as New"
    assert document["colours"]["C"] == assign_colours(data)["c"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"merge": {"New": ["S0", "S 1"]}}, "merge 'New'.*'S 1'.*S1"),
        ({"merge": {"S0": ["S1"]}}, "already has a set of that name"),
        ({"merge": {"New": []}}, "at least one set"),
        ({"since": 2005, "until": 2003}, "No timestamp lies in the range.*'2000' to '2007'"),
        ({"since": 2050}, "No timestamp lies"),
        ({"until": "spring"}, "until.*'spring'"),
        ({"timestamp": 2001, "timestamps": [2002]}, "Leave one of them out"),
        ({"max_groups": 0}, "max_groups is 0"),
        ({"cards": "sizes"}, "names, counts, auto"),
    ],
)
def test_bad_focus_names_the_place_and_the_remedy(options, message):
    with pytest.raises(InputError, match=message):
        quick(YEARS, **options)


@pytest.mark.parametrize("seed", range(3))
def test_omitted_and_drawn_groups_together_are_the_data(seed):
    data = history(seed, sets=7, elements=120)
    document = quick(data, max_groups=12)
    for frame, truth in zip(document["frames"], data.frames, strict=True):
        assert len(frame["parts"]) == 1 and len(drawn(frame)) <= 12 and frame["omitted"]
        groups = [*drawn(frame), *frame["omitted"], {"sets": [], "elements": frame["outside"]}]
        placed = [(e, frozenset(g["sets"])) for g in groups for e in g["elements"]]
        assert Counter(placed) == Counter(truth.memberships().items())
    again = Dataset.from_dict(document)
    assert changes(*again.frames[:2]) == changes(*data.frames[:2])  # so nobody "vanishes"


def test_a_combination_is_kept_or_omitted_at_every_timestamp(fitted):
    kept = {tuple(g["sets"]) for frame in fitted["frames"] for g in drawn(frame)}
    omitted = {tuple(g["sets"]) for frame in fitted["frames"] for g in frame["omitted"]}
    assert kept and omitted and kept.isdisjoint(omitted)


def test_groups_that_cannot_share_a_diagram_are_omitted_instead_of_split():
    (frame,) = quick(dataset(IMPOSSIBLE), max_groups=99)["frames"]
    assert len(frame["parts"]) == 1 and 0 < len(frame["omitted"]) < 6


def test_sets_are_related_as_in_the_whole_timestamp():
    data = dataset({"p": "ab", "q": "ab", "r": "a", "s": "a", "t": "abc"}, {"p": "ab", "u": "b"})
    document = quick(data, max_groups=1)
    first, second = (
        {s["name"]: s["box"] for s in f["parts"][0]["sets"]} for f in document["frames"]
    )
    assert nested(first["b"], first["a"]) and nested(second["a"], second["b"])
    assert focus_line(document, 0) == (
        "2 smaller groups with 3 elements (60 %) are not drawn, and with them all of c"
    )


def test_line_gives_shares_of_the_whole_dataset():
    members = dict.fromkeys("pqrstu", "a") | {"v": "b", "w": "b", "x": "ab", "y": "c"}
    assert focus_line(quick(dataset(members), max_sets=2, max_groups=2)) == (
        "2 of 3 sets; 1 smaller group with 1 element (10 %) is not drawn; "
        "1 element (10 %) is only in the other sets"
    )


def test_fit_cuts_large_data_down_and_says_so(fitted):
    assert len(fitted["sets"]) == 10 and fitted["cards"] == "counts"
    assert all(len(f["parts"]) == 1 and len(drawn(f)) <= 30 for f in fitted["frames"])
    assert focus_line(fitted).startswith("10 of 14 sets; ")
    assert fitted["colours"] == {name: assign_colours(LARGE)[name] for name in fitted["sets"]}


def test_fit_keeps_what_the_user_chose():
    document = quick(LARGE, fit=True, max_sets=3, cards="names", timestamp=2000)
    assert (document["sets"], document["cards"]) == (["S0", "S1", "S2"], "names")


def test_fit_leaves_small_data_whole_and_split():
    document = quick(dataset(IMPOSSIBLE), fit=True)
    assert len(document["frames"][0]["parts"]) == 2 and focus_line(document) == ""
    assert document["cards"] == "names"


def test_fit_gives_a_crowd_one_diagram_and_keeps_every_group_that_fits():
    def crowd(zones):
        return dataset({f"{zone}{i}": zone for zone in zones.split() for i in range(20)})

    (frame,) = quick(crowd(IMPOSSIBLE), fit=True)["frames"]
    assert len(frame["parts"]) == 1 and frame["omitted"]
    speck = dataset(dict.fromkeys(map(str, range(900)), "a") | {"x": "ab"})
    assert "omitted" not in quick(speck, fit=True)["frames"][0]


def test_without_focus_the_document_has_none_and_a_refusal_names_fit():
    assert "focus" not in quick(YEARS, sets=["S0"])
    with pytest.raises(TooLargeError, match="--fit"):
        quick(history(0, sets=90, elements=2000, frames=1))


def test_the_sets_shown_of_many_have_different_colours():
    many = history(0, sets=80, elements=200, frames=1)
    for options in ({"max_sets": 12}, {"sets": many.sets[30:50]}):
        colours = quick(many, max_groups=3, **options)["colours"]
        assert len(set(colours.values())) == len(colours)


@pytest.mark.parametrize("view", VIEWS)
def test_fitted_layout_of_every_view_opens_again_and_its_picture_says_what_is_left_out(
    view, tmp_path
):
    options = {"max_sets": 4, "max_groups": 5, "until": 2001, "max_iterations": 200}
    result = layout_engine.layout(LARGE, view=view, fit=True, **options)
    result.save(tmp_path / "a.json")
    again = Layout.load(tmp_path / "a.json")
    assert again.to_dict() == result.to_dict()
    again.save(tmp_path / "a.svg")
    assert "4 of 14 sets" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_flags_reach_the_layout(tmp_path):
    flags = ["--merge", "West=EU,NATO", "--merge", "Free trade=EFTA", "--sets", "West,EFTA"]
    with pytest.raises(SystemExit) as ended:
        main(["layout", "europe", *flags, "--since", "2020", "-o", str(tmp_path / "a.json")])
    document = json.loads((tmp_path / "a.json").read_text(encoding="utf-8"))
    assert not ended.value.code
    assert (document["sets"], len(document["frames"])) == (["West", "Free trade"], 2)


def test_the_films_fit_one_diagram_by_the_independent_checker(shared, tmp_path):
    films, saved = shared / "data/static/upset_movies.csv", tmp_path / "films.json"
    result = layout_engine.layout(films, fit=True, max_iterations=2000)
    result.save(saved)
    (frame,) = result.to_dict()["frames"]
    assert len(frame["parts"]) == 1
    assert sum(len(group["elements"]) for group in drawn(frame)) >= 0.8 * 3883
    checker = [sys.executable, shared / "tools/check_layout.py", films, saved]
    judged = subprocess.run([*checker, "--static", "--focus"], capture_output=True, text=True)
    assert judged.returncode == 0, judged.stdout
