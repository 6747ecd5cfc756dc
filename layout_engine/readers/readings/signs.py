"""Every sign that speaks for a reading or against it, with its points and its reason.

Two points make a clear lead, and one telling header is worth that. A reading with a sign of DOUBT
is never taken unasked. All numbers were tuned on the tables of the tests and on published files.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

DOUBT = True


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
    TIMES_AS_ELEMENTS = -6, "The elements would be times, from {}.", DOUBT
    NUMBERS_AS_ELEMENTS = -1.5, "The {} has numbers, where another has names."
    AMOUNTS_AS_ELEMENTS = -2, "The elements would be the numbers in {}.", DOUBT
    ROW_KEY = -2, "The {} only numbers the rows."
    ONE_ELEMENT = -2, "The {} has one value."
    ONE_UNNAMED_ELEMENT = -2, "There would be only one element, {}.", DOUBT
    LISTS_AS_NAMES = -4, "The {} holds lists."
    BLANK_NAMES = -1, "The {} has blanks."
    UNUSED_KEY = -1, "The {} tells the rows apart, and is not used."
    UNUSED_NAMES = -4, "Each row has a name of its own, in {}."
    REPEATS = -8, "Rows would repeat one another."
    MOSTLY_REPEATS = 0, "Most rows would repeat an element of {}.", DOUBT
    ROW_FOR_EACH = 1, "There is one row for each element or list."
    LISTS_MEMBERS = 2, "The {} lists members."
    LISTS_OPTIONS = -6, "The lists in {} may be of members, or of sets.", DOUBT

    # What
    YES_AND_NO = 4, "Columns of yes and no, or rules, make the sets."
    NAMED_SETS = 2, "The cells of {} name the sets."
    ONE_SET = 1, "To be listed is to be a member."
    LISTED_SETS = 1, "The {} lists sets."
    TELLING_SETS = 1, "The header of {} speaks of sets."
    THINGS_AS_SETS = -1, "The header of {} speaks of elements."
    TIMES_AS_SETS = -4, "The sets would be times, from {}.", DOUBT
    NUMBERS_AS_SETS = -2, "The sets would be numbers, from {}."
    SET_FOR_EACH = -3, "Nearly each element would have a set of its own, from {}.", DOUBT
    LONE_MEMBERS = 0, "Most sets would have one member, from {}.", DOUBT
    MORE_SETS = -2.1, "There would be more sets than elements."
    SWAPPED = 0, "The elements may be in {}, or in {}.", DOUBT
    ALL_IN_ALL = -1, "Every element would be in every set of {}.", DOUBT
    SEVERAL_SETS = 0, "Several columns could make the sets.", DOUBT
    REPEATED_NAMES = -2, "A list across columns would not repeat a name."
    NO_SETS = 0, "No column says who is in which set: {}.", DOUBT
    LISTED_OR_RULED = 0, "To be listed may be what counts, or its numbers may make the sets.", DOUBT
    THIN = -4, "Its only sets would be made up from numbers, or by being listed."
    TESTS = 0, "It has p-values and fold changes, which rules must make into sets.", DOUBT
    FLAGGED = 2, "The {} says whether each row holds."
    AMOUNTS = 2, "Its cells are amounts, many of them nothing."
    AMOUNTS_AND_ANSWERS = -2, "Its cells are amounts and answers."
    MAYBE_AMOUNTS = -2, "Its numbers may say how much of each set a row has, or not.", DOUBT
    MAYBE_SERIALS = 2, "Its numbers may be amounts, or dates that have lost their format.", DOUBT
    FULL_SET = 2, "Every row would be in the set of {}.", DOUBT
    ELEMENTS_ACROSS = 3, "It has more columns than rows, or the header of {} speaks of sets."
    MEMBER_COLUMNS = 7, "Each column has different names."
    SHARED_MEMBERS = 7, "Its columns have names in common."
    MAYBE_MEMBERS = 0, "Its columns may list the members of sets, or not.", DOUBT

    # When
    TIME_HEADER = 3, "The header of {} says time."
    OCCASION_HEADER = 2, "The header of {} speaks of time."
    TIME_VALUES = 2, "The {} holds times."
    PANEL = 2, "The elements recur from one timestamp to the next."
    OWN_TIMES = -3, "Each timestamp would have one element."
    MEASURED_TIME = -7, "The {} may be a measurement, and no timestamp.", DOUBT
    BOUNDS_A_SPELL = -7, "The {} may start or end a spell.", DOUBT
    OTHER_TIMES = -1, "Not only {} holds times.", DOUBT
    UNMARKED_TIME = -1, "Nothing says that {} is time.", DOUBT
    NOTHING_PERSISTS = -7, "No membership recurs across {}, as with years of joining."
    NOT_A_TIME = -2, "The header of {} speaks of sets or elements, or it has too many values."
    MAYBE_CHANGES = 0, "Each row may hold only at its own time, or until its element's next.", DOUBT
    DATED_HEADERS = 10, "Its headers are dates."
    STEP_HEADERS = 6, "Its headers are steps."
    CELLS_STAY = 3, "Cells are often like the one to their left."
    OTHER_ANSWERS = -3, "Yes/no columns without a time would be left out."
    TIMES_OR_SETS = 0, "Its headers may be timestamps, or the names of sets.", DOUBT
    NEEDS_RULE = (
        -3,
        "Its cells are numbers, which a rule or a threshold must make into sets.",
        DOUBT,
    )
    MAYBE_CODES = 0, "Its numbers may be categories, or amounts.", DOUBT
    MANY_SETS = -6, "Its cells would make {} sets.", DOUBT
    TIME_DOWN = 2, "It has a row for each time, and like cells across."
    SPELLS = 7, "The {} starts spells."
    MAYBE_SPELLS = 0, "Its two columns of times may be a start and an end, or not.", DOUBT
    ENDS_MEET = 0, "Some spells end just as the next one starts, and some do not.", DOUBT
    OPEN_ENDS = 1, "Some spells have no end yet."
    DESCRIBING_DATES = -5, "Its dates may only describe its rows."
    JOINING_DATES = 3, "Each of its columns of dates may be of joining a set."
    MAYBE_JOINING = -1.5, "The times in {} may be of joining, or not.", DOUBT
    LOG = 8, "Its words or headers say joining and leaving."
    LOG_SIDES = 7, "Two columns say who or what is added and removed."
    MAYBE_A_LOG = -2, "It may be a log of joining and leaving, or say who belongs when.", DOUBT

    # How many
    COUNTS = 14, "The {} counts combinations of sets."
    MAYBE_COUNTS = 7, "Its numbers may count how many are in each combination, or not.", DOUBT

    def __init__(self, points: float, reason: str, doubtful: bool = False) -> None:
        self.points, self.reason, self.doubtful = points, reason, doubtful

    def __call__(self, *subjects: object, strength: float = 1) -> Evidence:
        return Evidence(self, subjects, strength)


class Strength:
    """Factors of a sign's points, where it shows more plainly than usual or less."""

    REVERSED = -1  # of any sign, where the table speaks the other way

    # Who
    KEY_WITHOUT_PANEL = 4  # of UNUSED_KEY
    LIST_FOR_EACH_TIME = 3  # of ROW_FOR_EACH

    # What
    NAMES_AS_SETS, PEOPLE_AS_SETS = 3, 5  # of THINGS_AS_SETS
    FEW_ALIASES = 1.5  # of MORE_SETS
    EXPANDED_SETS = 0.5  # of MANY_SETS
    UNCHANGING_LIST = 0.5  # of THIN
    UNNAMED_FLAG, NAMED_FLAG = 2, 3  # of FLAGGED
    LONE_COLUMN, MEMBERS_BY_TIME = 0.6, 0.7  # of MEMBER_COLUMNS and SHARED_MEMBERS

    # When
    OTHER_HEADER, SPARSE_TIME = 2, 3  # of UNMARKED_TIME
    MANY_NUMBERS = 2.5  # of NOT_A_TIME
    LOOSE_HEADERS, DATED_STEM, LISTS_UNDER_DATES = 0.2, 0.5, 0.9  # of DATED_HEADERS
    STEPS_OF_AMOUNTS = 0.5  # of STEP_HEADERS
    STAYING_OVER_STEPS = 2 / 3  # of CELLS_STAY
    SHARED_CATEGORIES = 2.5  # of TIME_DOWN
    UNDATED_SPELLS, AMONG_OTHER_DATES = 0.2, 0.6  # of SPELLS
    ONE_SPELL_EACH, RECURRING_SPELLS = 0.3, 0.85  # of SPELLS
    STATED_START, LONE_START, LONE_START_WITH_SETS = 0.4, 0.8, 1.7  # of DESCRIBING_DATES
    LIFE_DATES, ROSTER, DATES_IN_MATRIX = 0.4, 0.6, 2  # of DESCRIBING_DATES
    BESIDE_CATEGORIES, BESIDE_ANSWERS_OR_REPEATS = 0.4, 1.2  # of DESCRIBING_DATES; they add up
    NO_START_AND_END = 5 / 3  # of JOINING_DATES
    UNNAMED_SIDES, FEW_TURNS = 1.5, 3  # of MAYBE_A_LOG

    # How many
    COUNTED_PATHS, REPEATED_COMBINATIONS = 0.5, 0.6  # of COUNTS
    ONE_STATIC_FACTOR, FACTOR_SAYS_SET = 0.4, 0.3  # of MAYBE_COUNTS; they add up
    TWO_FACTORS, MANY_FACTORS = 0.3, 1.3  # of MAYBE_COUNTS


class AcrossPoints:
    """Added to those of ELEMENTS_ACROSS, for the header in the corner and the table's shape."""

    KIND_CORNER, SET_CORNER = 1, 3
    TALL, SQUARE, WIDE, VERY_WIDE = -4, -0.5, 3.0, 5.0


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
