"""The movies that are refused before any work."""

from __future__ import annotations

from importlib.util import find_spec

from layout_engine.export.captions import Captions
from layout_engine.export.options import ExportOptions
from layout_engine.extras import how_to_install
from layout_engine.model.errors import InputError
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import VIEWS

MOVIE_FORMATS = ("gif", "mp4")
TALLEST = 3 / 4  # height / width of a movie whose height is not given
_LONGEST_SECONDS = 600
# In units of `hold`: a story's rests, without a note and with one, and how fast a note is read.
_PASSING, _NOTED, _LETTERS_IN_HOLD = 0.5, 2.0, 30
_USUAL_PIXELS = 1280 * 960  # a movie with more must be shorter in proportion


def check_encoder(extension: str) -> None:
    if extension == "mp4" and find_spec("av") is None:
        raise InputError(f"An .mp4 file needs an extra; a .gif does not. {how_to_install('video')}")


def check_movie(options: ExportOptions, view: AnyView, timestamps: int) -> None:
    if not view.plays:
        others = ", ".join(name for name, other in VIEWS.items() if other.plays)
        raise InputError(
            f"The {view.name} view is one picture of all timestamps, so it makes no movie. "
            f"Save a .pdf, .svg or .png, or use another view: {others}."
        )
    if timestamps < 2 or options.timestamp is not None:
        raise InputError(
            "A movie needs at least two timestamps, and this has one. "
            "Choose more timestamps, or save a .png, .svg or .pdf."
        )
    check_length(options, timestamps, timestamps * options.hold)


def rests(captions: Captions) -> list[float]:
    """Seconds on each timestamp. A story rests where it has notes, and passes the others."""
    hold, indices = captions.options.hold, range(len(captions.data.frames))
    letters = [sum(len(note["text"]) for note in captions.notes_at(index)) for index in indices]
    usual = hold * _PASSING if any(letters) else hold
    return [hold * (_NOTED + n / _LETTERS_IN_HOLD) if n else usual for n in letters]


def check_length(options: ExportOptions, timestamps: int, resting: float) -> None:
    seconds = resting + (timestamps - 1) * options.transition
    width, height = options.movie_size
    pixels = width * (height or width * TALLEST)
    if seconds > (longest := _LONGEST_SECONDS * min(1.0, _USUAL_PIXELS / pixels)):
        raise InputError(
            f"The movie of {timestamps:,} timestamps would last {seconds:,.0f} s, and the most at "
            f"this size is {longest:,.0f} s. Keep fewer timestamps (max_timestamps), shorten "
            "`hold` and `transition`, or make a movie of over 1280 pixels smaller."
        )
