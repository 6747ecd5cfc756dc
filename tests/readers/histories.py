"""A random history of memberships, and that history written down in every form."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

PEOPLE = "Ada Bo Cy Di Ed Flo Gus Hal Ivy Jo Kit Lou Max Nia Oz Pia Quin Rae Sol Tia".split()  # noqa: SIM905
CLUBS = ["Chess", "Choir", "Rowing", "Drama", "Judo"]
HEADERS = {  # of each job: plain English, other English, other languages, and no telling words
    "who": (["Name", "person", "member"], ["student", "Player"], ["Osoba", "Henkilö"], ["aaa"]),
    "set": (["Set", "club", "Group"], ["society", "Team"], ["Kerho", "Kółko"], ["bbb"]),
    "time": (["Year", "date"], ["as_of", "fiscal_year"], ["Vuosi", "Év"], ["ccc"]),
    "start": (["start", "From"], ["first_year", "joined"], ["Alku", "Od"], ["ddd"]),
    "end": (["end", "To"], ["last_year", "left"], ["Loppu", "Do"], ["eee"]),
    "event": (["event"], ["what", "action"], ["Tapahtuma"], ["fff"]),
    "members": (["members"], ["roster", "people"], ["Jäsenet"], ["ggg"]),
    "sets": (["Sets", "clubs"], ["activities"], ["Kerhot"], ["hhh"]),
    "add": (["add"], ["joined", "In"], ["Tulijat"], ["iii"]),
    "remove": (["remove"], ["left", "Out"], ["Lähtijät"], ["jjj"]),
}
ANSWERS = [("1", "0"), ("TRUE", "FALSE"), ("yes", "no"), ("x", ""), ("1", "NA"), ("1.0", "0.0")]
EVENTS = [("joined", "left"), ("Add", "Remove"), ("in", "out"), ("liittyi", "erosi")]


@dataclass
class Writing:
    random: Random
    style: int  # an index into HEADERS
    facts: dict[str, dict[str, set[str]]]  # timestamp -> element -> sets, where it has any

    def __getitem__(self, job):
        return self.random.choice(HEADERS[job][self.style])

    @property
    def people(self):
        return sorted({who for frame in self.facts.values() for who in frame})

    @property
    def clubs(self):
        return sorted({club for _, _, club in self.memberships()})

    def memberships(self):
        frames = self.facts.items()
        return [(t, who, club) for t, f in frames for who in f for club in sorted(f[who])]

    def holds(self, year, who, club):
        return club in self.facts.get(str(year), {}).get(who, ())

    def spells(self):
        for year, who, club in self.memberships():
            if not self.holds(int(year) - 1, who, club):
                end = int(year)
                while self.holds(end + 1, who, club):
                    end += 1
                yield who, club, int(year), end

    def events(self):
        last = int(max(self.facts))
        for who, club, start, end in self.spells():
            yield start, who, club, True
            if end < last:
                yield end + 1, who, club, False


def history(random: Random, kind: str):
    """Somebody joins in the last year, so that every form names that year."""
    people = random.sample(PEOPLE, random.randint(8, len(PEOPLE)))
    clubs = random.sample(CLUBS, 1 if kind == "one set" else random.randint(2, len(CLUBS)))
    first = random.randint(1950, 2015)
    years = range(first, first + random.randint(3, 7))
    state = {who: {random.choice(clubs)} for who in people[: len(people) * 3 // 4]}
    facts = {}
    for year in years:
        for who in random.sample(people[1:-1], 3) if year != first else ():
            held, club = state.get(who, set()), {random.choice(clubs)}
            changed = {"exclusive": club, "growing": held | club}
            state[who] = changed.get(kind, held ^ club)
        if year == years[1] and kind != "growing":
            state[people[0]] = set()
        if year == years[-1]:
            state[people[-1]] = {clubs[0]}
        facts[str(year)] = {who: set(held) for who, held in state.items() if held}
    return facts


def _matrix(w):
    yes, no = w.random.choice(ANSWERS)
    rows = [
        [who, year, *(yes if w.holds(year, who, club) else no for club in w.clubs)]
        for year in w.facts
        for who in w.people
    ]
    return [w["who"], w["time"], *w.clubs], rows


def _long(w):
    return [w["time"], w["who"], w["set"]], w.memberships()


def _lists(w):
    sign = w.random.choice(["|", "; ", ", "])
    rows = [[who, t, sign.join(sorted(f[who]))] for t, f in w.facts.items() for who in f]
    return [w["who"], w["time"], w["sets"]], rows


def _spells(w):
    last, still = int(max(w.facts)), w.random.choice([None, "", "present", "NA"])
    rows = [
        [who, club, start, still if end == last and still is not None else end]
        for who, club, start, end in w.spells()
    ]
    return [w["who"], w["set"], w["start"], w["end"]], rows


def _dates(w):
    starts = {(who, club): start for who, club, start, _ in w.spells()}
    never = w.random.choice(["", "NULL", "-"])
    rows = [[who, *(starts.get((who, club), never) for club in w.clubs)] for who in w.people]
    return [w["who"], *w.clubs], rows


def _wide(w):
    gap = w.random.choice(["", "..", "NA"])
    frames = w.facts.values()
    rows = [[who, *("|".join(sorted(f.get(who, ()))) or gap for f in frames)] for who in w.people]
    return [w["who"], *w.facts], rows


def _snapshots(w):
    sign = w.random.choice([",", ", ", ";"])
    rows = [
        [year, club, sign.join(who for who in w.people if w.holds(year, who, club))]
        for year in w.facts
        for club in w.clubs
    ]
    return [w["time"], w["set"], w["members"]], rows


def _events(w):
    words = w.random.choice(EVENTS[:3] if w.style < 2 else EVENTS)
    rows = [[year, who, club, words[not joins]] for year, who, club, joins in sorted(w.events())]
    return [w["time"], w["who"], w["set"], w["event"]], rows


def _changes(w):
    def those(year, joining):
        return ",".join(who for t, who, _, joins in w.events() if (t, joins) == (year, joining))

    years = sorted({year for year, *_ in w.events()})
    return [w["time"], w["add"], w["remove"]], [[t, those(t, True), those(t, False)] for t in years]


def _sets_as_rows(w):
    rows = [
        [club, year, *(int(w.holds(year, who, club)) for who in w.people)]
        for year in w.facts
        for club in w.clubs
    ]
    return [w["set"], w["time"], *w.people], rows


def _abundances(w):
    rows = [
        [who, year, *(w.random.randint(2, 99) * w.holds(year, who, club) for club in w.clubs)]
        for year in w.facts
        for who in w.people
    ]
    return [w["who"], w["time"], *w.clubs], rows


def _options(w):
    """A tick-all question, with a column for each option that holds its text or nothing."""
    gap = w.random.choice(["", "NA"])
    rows = [
        [who, year, *(club if w.holds(year, who, club) else gap for club in w.clubs)]
        for year in w.facts
        for who in w.people
    ]
    return [w["who"], w["time"], *(f"Q4_{n}" for n, _ in enumerate(w.clubs, 1))], rows


def _third_answer(w):
    header, rows = _matrix(w)
    yes, no, third = w.random.choice([("Yes", "No", "Not asked"), ("1", "0", "9")])
    for number, row in enumerate(rows):
        who, year, *_ = row
        other = no if number % 3 else third
        row[2:] = (yes if w.holds(year, who, club) else other for club in w.clubs)
    return header, rows


def _measures(w):
    """Years over measures. The second row of the header is the first of the rows."""
    rows = [[who] for who in w.people]
    for frame in w.facts.values():
        for row in rows:
            row += [w.random.randint(1, 7), "".join(frame.get(row[0], "-"))]
    header = ["Year", *(cell for year in w.facts for cell in (year, ""))]
    return header, [["", *["Score", "Status"] * len(w.facts)], *rows]


def _durations(w):
    lengths = ["baseline", "30min", "2h", "24h", "3d", "2 weeks", "1 month"]
    w.facts = dict(zip(lengths, w.facts.values(), strict=False))
    return [w["time"] if w.style else "time", w["who"], w["set"]], w.memberships()[::-1]


def _two_names(w):
    """People share their first names, and timestamps their years."""
    full = {who: f"{PEOPLE[n % 3]} {who}son" for n, who in enumerate(w.people)}
    stamps = [f"{2020 + n // 2}-{1 + n % 2}" for n in range(len(w.facts))]
    frames = ({full[who]: f[who] for who in f} for f in w.facts.values())
    w.facts = dict(zip(stamps, frames, strict=True))
    rows = [[*who.split(), *stamp.split("-"), club] for stamp, who, club in w.memberships()]
    return ["Name", "Surname", "Year", "Quarter", w["set"]], rows


FORMS: dict[str, tuple[Callable, str]] = {  # its writer, and the kind of history that it can hold
    "matrix": (_matrix, "any"),
    "long": (_long, "any"),
    "panel": (_long, "exclusive"),
    "lists": (_lists, "any"),
    "spells": (_spells, "any"),
    "successive spells": (_spells, "exclusive"),
    "dates": (_dates, "growing"),
    "wide": (_wide, "exclusive"),
    "wide with lists": (_wide, "any"),
    "snapshots": (_snapshots, "any"),
    "events": (_events, "any"),
    "changes": (_changes, "one set"),
    "sets as rows": (_sets_as_rows, "any"),
    "abundances": (_abundances, "any"),
    "options": (_options, "any"),
    "third answer": (_third_answer, "any"),
    "years over measures": (_measures, "exclusive"),
    "durations": (_durations, "any"),
    "two names": (_two_names, "any"),
}


def _answers(write, header, facts):
    """The keywords that answer the three questions, and the form where they do not tell it."""
    first, second, *rest = header
    by_row = {"element_column": first, "time_column": second, "set_column": rest}
    by_time = {"time_column": first, "element_column": second, "set_column": rest[0]}
    return {
        _matrix: by_row,
        _lists: by_row,
        _options: by_row,
        _third_answer: {**by_row, "count_as_no": ["Not asked", "9"]},
        _abundances: {**by_row, "threshold": 0},
        _sets_as_rows: {**by_row, "transpose": True},
        _long: by_time,
        _durations: by_time,
        _events: {**by_time, "event_column": rest[-1]},
        _snapshots: {"time_column": first, "set_column": second, "element_column": rest},
        _wide: {"element_column": first, "time_column": header[1:]},
        _measures: {"element_column": "column 1", "time_column": [f"{t}: Status" for t in facts]},
        _dates: {"form": "dates", "element_column": first, "set_column": header[1:]},
        _two_names: {"element_column": header[:2], "time_column": rest[:2], "set_column": rest[2:]},
        _spells: {
            **{"element_column": first, "set_column": second, "end_inclusive": True},
            **{"start_column": rest[0], "end_column": rest[-1]},
        },
        _changes: {
            **{"form": "events", "time_column": first, "set_column": "one set"},
            **{"start_column": second, "end_column": rest[0]},
        },
    }[write]


def _misleading(random, size):
    """Columns that a guess would use, or stumble over."""

    def cells(*values):
        return [random.choice(values) for _ in range(size)]

    return [
        ["active", *cells("yes", "no")],
        ["ticked", "maybe", *cells("1", "0")[1:]],
        ["Season", *cells("1999", "2000", "2001")],
        ["Category", *cells("red", "green|blue", "")],
        ["begin", *cells("1990-01-02", "1991-05-06")],
        ["until", *cells("1992-03-04", "", "1980-01-01")],
        ["value", *cells("0", "1")],
        ["ratio", *cells("0.5", "#DIV/0!")],
        ["tenure", *cells("1970–1975, 1980–present", "1971–1972", "1960–1990")],
        ["Other", *cells("", "a_1995")],
        ["Other", *cells("joined", "left")],
    ]


def written(form: str, seed: int, misleading: bool = False):
    """The text of a table, the facts that it states, and the keywords that say how."""
    random = Random(f"{form} {seed}")
    write, kind = FORMS[form]
    writing = Writing(random, seed % 4, history(random, kind))
    header, rows = write(writing)
    keywords, movable = _answers(write, header, writing.facts), write is not _measures
    if random.random() < 0.3 and movable:
        rows = random.sample(rows, len(rows))
    columns = [[name, *cells] for name, *cells in zip(header, *rows, strict=True)]
    useless = {
        "source": ["census"] * len(rows),
        "score": [f"{random.uniform(1, 90):.2f}" for _ in rows],
        random.choice(["row", "id", ""]): list(range(1, len(rows) + 1)),
        "notes": [random.choice(["", "", "", f"checked on page {i}"]) for i in range(len(rows))],
    }
    if random.random() < 0.5 and movable:
        random.shuffle(columns)
    for name in random.sample(list(useless), random.randint(0, 2) * movable):
        columns.insert(random.randint(0, len(columns)) if name else 0, [name, *useless[name]])
    for name, *cells in random.sample(_misleading(random, len(rows)), 8 * misleading):
        if movable:
            columns.insert(random.randint(1, len(columns)), [name, *cells])
        else:
            columns.append([name, "more", *cells[1:]])
    writer = csv.writer(text := io.StringIO(), delimiter=random.choice(",;\t"))
    writer.writerows(zip(*columns, strict=True))
    return text.getvalue(), writing.facts, keywords


def stated(data, lone):
    """A dataset's facts, with `lone` for the name of an only set, and no header before a value."""
    return {
        frame.timestamp: {
            who: {lone or name.rpartition(": ")[2] for name in sets}
            for who, sets in frame.memberships().items()
            if sets
        }
        for frame in data.frames
    }


def lone_set(facts):
    """The name of the only set, if there is only one."""
    lone, *others = {name for frame in facts.values() for sets in frame.values() for name in sets}
    return "" if others else lone
