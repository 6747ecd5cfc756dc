import gc
import io
import sys
from itertools import combinations

import av
import numpy as np
import pytest
import shapely
from PIL import Image, ImageSequence

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.cli import main, pipeline
from layout_engine.document.focus import focus_line
from layout_engine.draw.geometry import extent, hull
from layout_engine.draw.scene import Scene, Shape, Text, rectangle
from layout_engine.export.captions import Captions
from layout_engine.export.movie import film
from layout_engine.export.movie.blanks import with_blanks
from layout_engine.export.movie.morph import Morph
from layout_engine.export.movie.stage import stage_for
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import render
from layout_engine.model.dataset import Frame
from layout_engine.views.registry import VIEWS
from tests.draw.documents import loaded, minimal
from tests.export.support import BRIEF, QUICK, exported, focused, history, words
from tests.export.test_sheet import apart, crowded

YELLOW = (255, 214, 10)
BT_709 = 1


def gif_shots(content):
    frames = ImageSequence.Iterator(Image.open(io.BytesIO(content)))
    return [(np.array(frame.convert("RGB")), frame.info["duration"]) for frame in frames]


def test_gif_rests_morphs_and_follows_the_highlight():
    options = {"width": 640, "hold": 2, "transition": 0.3, "highlight": ["Sweden"]}
    shots = gif_shots(exported(loaded(minimal()), "gif", **options))
    assert [milliseconds for _, milliseconds in shots] == [2000, *[60] * 5, 2000]
    # The swatch of the legend holds still, so the middle of the yellow follows the name.
    places = [np.nonzero((pixels == YELLOW).all(axis=2))[1].mean() for pixels, _ in shots]
    assert places == sorted(places)
    assert places[0] + 40 < places[3] < places[-1] - 40


def test_gif_shows_the_same_timestamp_with_the_same_pixels():
    shots = gif_shots(exported(history(4), "gif", **BRIEF))
    rests = [pixels[60:-30] for pixels, milliseconds in shots if milliseconds == 200]
    assert np.array_equal(rests[1], rests[3])
    assert not np.array_equal(rests[1], rests[2])


def test_mp4_is_h264_in_yuv420p_with_even_sides_and_true_colours():
    options = {"width": 641, "height": 361, "hold": 0.4, "transition": 0.2, "fill_opacity": 1}
    content = exported(loaded(minimal()), "mp4", colours={"EU": "#cc2344"}, **options)
    assert content.index(b"moov") < content.index(b"mdat")
    with av.open(io.BytesIO(content)) as movie:
        codec = movie.streams.video[0].codec_context
        assert (codec.name, codec.pix_fmt, codec.width, codec.height) == (
            "h264",
            "yuv420p",
            640,
            360,
        )
        assert codec.extradata[3] == 30  # the level, 3.0
        assert movie.duration / av.time_base == pytest.approx(1.0, abs=0.05)
        frame = next(movie.decode(video=0))
    # PyAV's conversion to RGB differs between versions, so the stored brightness is compared.
    luma = 16 + 219 / 255 * (0.2126 * 0xCC + 0.7152 * 0x23 + 0.0722 * 0x44)
    commonest = np.bincount(frame.to_ndarray()[:360].ravel()).argsort()[-3:]
    assert frame.colorspace == BT_709
    assert np.abs(commonest - luma).min() < 2


@pytest.mark.parametrize("view", [name for name, view in VIEWS.items() if view.plays])
def test_every_view_that_plays_makes_a_movie(view):
    data = {
        "1": {"A": ["Al", "Bo"], "B": ["Bo", "Cy"]},
        "2": {"A": ["Al"], "B": ["Al", "Bo", "Cy"]},
    }
    document = layout_engine.layout(data, view=view, **QUICK).to_dict()
    shots = gif_shots(exported(document, "gif", highlight=["Bo", "A"], **BRIEF))
    assert len({pixels.tobytes() for pixels, _ in shots}) == 4
    assert all((pixels == YELLOW).all(axis=2).any() for pixels, _ in shots)


@pytest.mark.parametrize("height", [None, 1600])
@pytest.mark.parametrize("make", [focused, crowded])
def test_captions_name_the_timestamp_and_keep_clear_of_the_diagram(make, height):
    document = make()
    captions = Captions(document, ExportOptions(height=height))
    stage, panel = stage_for(captions, lambda _: None), captions.panel(1, 0)
    texts = [mark for mark in (*stage.words(panel), *stage.track(1)) if isinstance(mark, Text)]
    for phrase in (document["frames"][1]["timestamp"], focus_line(document, 1)):
        assert phrase in words(texts)
    assert ("Bo joined B" if make is focused else "No change since Week 0") in words(texts)
    boxes = [*map(extent, texts), hull(map(extent, stage.diagram(panel.diagram)))]
    assert all(apart(a, b) for a, b in combinations(boxes, 2))
    assert hull([(0, 0, *stage.size), *boxes]) == (0, 0, *stage.size)


def test_name_that_is_passed_over_fades_meanwhile():
    def scene(x):
        name = {"role": "element", "y": 0, "size": 10}
        al = Text(key="Al", text="Al", elements=("Al",), x=x, **name)
        return Scene((0, 0, 1, 1), (al, Text(key="Bo", text="Bo", elements=("Bo",), x=50, **name)))

    morph = Morph(scene(0), scene(100), [["Al"]])
    seen = [{mark.key: mark.opacity for mark in morph.at(share).marks} for share in (0.1, 0.5, 0.9)]
    assert seen == [{"Al": 1, "Bo": 1}, {"Al": 1, "Bo": 0}, {"Al": 1, "Bo": 1}]


def test_zone_that_fills_during_a_morph_loses_its_cover_gradually():
    boxes = {"A": (0, 0, 20, 10), "B": (10, 0, 40, 10)}
    sets = tuple(Shape(key=n, role="set", sets=(n,), rings=rectangle(b)) for n, b in boxes.items())
    before, after = Frame.of("1", {"x": "AB"}), Frame.of("2", {"x": "AB", "y": "B"})
    marks = with_blanks(Scene((0, 0, 40, 10), sets), before, after, 0.25).marks
    covers = [m for m in marks if m.role == "blank" and m.rings]
    assert {shapely.Polygon(m.rings[0]).bounds: m.opacity for m in covers} == {
        (0, 0, 10, 10): 1,
        (20, 0, 40, 10): 0.75,
    }


def test_pictures_are_not_kept_and_progress_rises_to_the_end():
    shares, alive = [], []

    def watch(share):
        shares.append(share)
        if len(shares) in (20, 40):
            alive.append(
                sum(
                    type(thing) is Image.Image and thing.mode == "RGB" for thing in gc.get_objects()
                )
            )

    render(history(12), "gif", ExportOptions(**BRIEF), progress=watch)
    assert shares == sorted(shares)
    assert shares[-1] == pytest.approx(1)
    assert alive[1] <= alive[0] + 1


@pytest.mark.parametrize(
    ("count", "options", "message"),
    [
        (1, {}, "at least two timestamps"),
        (2, {"timestamp": "Week 1"}, "at least two timestamps"),
        (30, {"hold": 30}, r"923 s.*600 s.*max_timestamps"),
        (30, {"width": 3840}, r"71 s.*67 s"),
        (2, {"width": 10**5}, "width is 100000.*320 to 3840"),
        (2, {"hold": 0}, "hold is 0"),
    ],
)
def test_impossible_movie_is_refused_before_any_work(
    count, options, message, tmp_path, monkeypatch
):
    monkeypatch.setattr(film, "movie", None)
    with pytest.raises(InputError, match=message):
        Layout(history(count)).save(tmp_path / "a.gif", **options)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("europe -o a.mp4", 'pip install ".[video]"'),
        ("europe -o a.gif --highlight Swedn", "'Sweden'"),
        ("europe -o a.gif --timestamp 1995", "two timestamps"),
        ("animals -o a.gif", "two timestamps"),
        ("europe -o a.gif --view timeline", "no movie"),
    ],
)
def test_command_refuses_before_solving(flags, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "av", None)
    monkeypatch.setattr(pipeline, "layout", None)
    with pytest.raises(SystemExit, match="2"):
        main(["layout", *flags.split()])
    assert message in capsys.readouterr().err
