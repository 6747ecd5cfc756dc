"""Every sign that speaks for a reading or against it, with its points and its reason.

Two points make a clear lead, and one telling header is worth that. A reading with a sign that ASKS
is never taken unasked. The points were tuned on the tables of the tests and on published files.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

ASKS = True


class Sign(Enum):
    STATED = 4, "The keywords say {}."
    STATED_FORM = 14, "The keywords say its form."

    # Who
    NAME_HEADER = 3, "The header of {} says name."
    THING_HEADER = 2, "The header of {} says what elements often are."
    KIND_HEADER = -1, "The header of {} says what sets often are."
    SET_HEADER = -2.5, "The header of {} says set."
    REMARK_HEADER = -4, "The header of {} says remark."
    LEADS = 2, "The {} is the first without another job."
    FULL_NAME = 2, "A first name and a last tell more people apart than either."
    RESPONSES = 5, "Each row is a response to a form, sent at the time in {}."
    TIMES_AS_ELEMENTS = -6, "The elements would be times, from {}.", ASKS
    NUMBERS_AS_ELEMENTS = -1.5, "The {} has numbers, where another has names."
    AMOUNTS_AS_ELEMENTS = -2, "The elements would be the numbers in {}.", ASKS
    ROW_KEY = -2, "The {} only numbers the rows."
    ONE_ELEMENT = -2, "The {} has one value."
    ONE_UNNAMED_ELEMENT = -2, "There would be only one element, {}.", ASKS
    LISTS_AS_NAMES = -4, "The {} holds lists."
    BLANK_NAMES = -1, "The {} has blanks."
    UNUSED_KEY = -1, "The {} tells the rows apart, and is not used."
    UNUSED_NAMES = -4, "Each row has a name of its own, in {}."
    REPEATS = -8, "Rows would repeat one another."
    MOSTLY_REPEATS = 0, "Most rows would repeat an element of {}.", ASKS
    ROW_FOR_EACH = 1, "There is one row for each element or list."
    LISTS_MEMBERS = 2, "The {} lists members."
    LISTS_OPTIONS = -6, "The lists in {} may be of members, or of sets.", ASKS

    # What
    YES_AND_NO = 4, "Columns of yes and no, or rules, make the sets."
    NAMED_SETS = 2, "The cells of {} name the sets."
    ONE_SET = 1, "To be listed is to be a member."
    LISTED_SETS = 1, "The {} lists sets."
    TELLING_SETS = 1, "The header of {} speaks of sets."
    THINGS_AS_SETS = -1, "The header of {} speaks of elements."
    TIMES_AS_SETS = -4, "The sets would be times, from {}.", ASKS
    NUMBERS_AS_SETS = -2, "The sets would be numbers, from {}."
    SET_FOR_EACH = -3, "Nearly each element would have a set of its own, from {}.", ASKS
    LONE_MEMBERS = 0, "Most sets would have one member, from {}.", ASKS
    MORE_SETS = -2.1, "There would be more sets than elements."
    SWAPPED = 0, "The elements may be in {}, or in {}.", ASKS
    ALL_IN_ALL = -1, "Every element would be in every set of {}.", ASKS
    SEVERAL_SETS = 0, "Several columns could make the sets.", ASKS
    REPEATED_NAMES = -2, "A list across columns would not repeat a name."
    NO_SETS = 0, "No column says who is in which set: {}.", ASKS
    LISTED_OR_RULED = 0, "To be listed may be what counts, or its numbers may make the sets.", ASKS
    THIN = -4, "Its only sets would be made up from numbers, or by being listed."
    TESTS = 0, "It has p-values and fold changes, which rules must make into sets.", ASKS
    FLAGGED = 2, "The {} says whether each row holds."
    AMOUNTS = 2, "Its cells are amounts, many of them nothing."
    AMOUNTS_AND_ANSWERS = -2, "Its cells are amounts and answers."
    MAYBE_AMOUNTS = -2, "Its numbers may say how much of each set a row has, or not.", ASKS
    MAYBE_SERIALS = 2, "Its numbers may be amounts, or dates that have lost their format.", ASKS
    FULL_SET = 2, "Every row would be in the set of {}.", ASKS
    ELEMENTS_ACROSS = 3, "It has more columns than rows, or the header of {} speaks of sets."
    MEMBER_COLUMNS = 7, "Each column has different names."
    SHARED_MEMBERS = 7, "Its columns have names in common."
    MAYBE_MEMBERS = 0, "Its columns may list the members of sets, or not.", ASKS

    # When
    TIME_HEADER = 3, "The header of {} says time."
    OCCASION_HEADER = 2, "The header of {} speaks of time."
    TIME_VALUES = 2, "The {} holds times."
    PANEL = 2, "The elements recur from one timestamp to the next."
    OWN_TIMES = -3, "Each timestamp would have one element."
    MEASURED_TIME = -7, "The {} may be a measurement, and no timestamp.", ASKS
    BOUNDS_A_SPELL = -7, "The {} may start or end a spell.", ASKS
    OTHER_TIMES = -1, "Not only {} holds times.", ASKS
    UNMARKED_TIME = -1, "Nothing says that {} is time.", ASKS
    NOTHING_PERSISTS = -7, "No membership recurs across {}, as with years of joining."
    NOT_A_TIME = -2, "The header of {} speaks of sets or elements, or it has too many values."
    MAYBE_CHANGES = 0, "Each row may hold only at its own time, or until its element's next.", ASKS
    DATED_HEADERS = 10, "Its headers are dates."
    STEP_HEADERS = 6, "Its headers are steps."
    CELLS_STAY = 3, "Cells are often like the one to their left."
    OTHER_ANSWERS = -3, "Yes/no columns without a time would be left out."
    TIMES_OR_SETS = 0, "Its headers may be timestamps, or the names of sets.", ASKS
    NEEDS_RULE = -3, "Its cells are numbers, which a rule or a threshold must make into sets.", ASKS
    MAYBE_CODES = 0, "Its numbers may be categories, or amounts.", ASKS
    MANY_SETS = -6, "Its cells would make {} sets.", ASKS
    TIME_DOWN = 2, "It has a row for each time, and like cells across."
    SPELLS = 7, "The {} starts spells."
    MAYBE_SPELLS = 0, "Its two columns of times may be a start and an end, or not.", ASKS
    ENDS_MEET = 0, "Some spells end just as the next one starts, and some do not.", ASKS
    OPEN_ENDS = 1, "Some spells have no end yet."
    DESCRIBING_DATES = -5, "Its dates may only describe its rows."
    JOINING_DATES = 3, "Each of its columns of dates may be of joining a set."
    MAYBE_JOINING = -1.5, "The times in {} may be of joining, or not.", ASKS
    LOG = 8, "Its words or headers say joining and leaving."
    LOG_SIDES = 7, "Two columns say who or what is added and removed."
    MAYBE_A_LOG = -2, "It may be a log of joining and leaving, or say who belongs when.", ASKS

    # How many
    COUNTS = 14, "The {} counts combinations of sets."
    MAYBE_COUNTS = 7, "Its numbers may count how many are in each combination, or not.", ASKS

    def __init__(self, points: float, reason: str, asks: bool = False) -> None:
        self.points, self.reason, self.asks = points, reason, asks

    def __call__(self, *subjects: object, strength: float = 1) -> Evidence:
        return Evidence(self, subjects, strength)


@dataclass(frozen=True, slots=True)
class Evidence:
    """A sign as it shows in one table. `subjects` are the columns or words that it is about."""

    sign: Sign
    subjects: tuple[object, ...] = ()
    strength: float = 1  # a factor of the sign's points

    @property
    def points(self) -> float:
        return self.sign.points * self.strength

    @property
    def reason(self) -> str:
        return self.sign.reason.format(*(getattr(each, "label", each) for each in self.subjects))
