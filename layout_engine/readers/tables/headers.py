"""What a column's header says about its job."""

from __future__ import annotations

import re

from layout_engine.readers.tables.column import Column, remembered
from layout_engine.readers.text.cells import vocabulary

_LONGEST_NAME = 40  # letters
_OPTION = re.compile(r"(.+?)(?:: .+| ?\[.+\]|/.+|___\w+|[_.r]\d+)")


def _words(text: str) -> frozenset[str]:
    return frozenset(vocabulary(text))


NAME = _words("name element title nom nombre nome naam")
MEMBERS = _words(
    "members elements items genes nodes tickers symbols constituents components people persons "
    "players names countries participants roster mitglieder membres miembros"
)
LISTED = _words("members elements items genes nodes")  # whose commas surely make lists
ELEMENT = NAME | MEMBERS | _words("id item member node entity gene person")
THING = _words(  # what elements often are, though any of them can be a set too
    "country state nation economy territory city town company firm ticker symbol stock player "
    "athlete driver student pupil employee staff user customer client patient participant "
    "respondent subject author artist actor musician character species taxon otu asv animal plant "
    "protein product film movie game book song thing object who mp senator legislator castaway "
    "land staat pays país pais paese persona personne mitglied membre miembro firma"
)
PERSON = _words(  # who rather have things than are had
    "person customer client user subscriber account patient student pupil employee participant "
    "respondent learner"
)
THING |= PERSON
NOUNS = (
    _words(  # that a header may give to the elements
        "country state nation economy territory city town village county region district "
        "company firm "
        "ticker stock player athlete driver author artist actor musician character species taxon "
        "animal plant protein gene transcript metabolite product film movie game book song track "
        "album senator legislator member officer item node team club school university hospital "
        "household family sample site station paper article journal language word drug compound "
        "disease strain cell tumour tumor mutation variant car vehicle ship airline "
        "airport store shop "
        "brand bank fund project repository package app device order subscription teacher worker "
        "voter candidate donor visitor child dog bird fruit food recipe band party subject"
    )
    | PERSON
)
SET = _words(
    "set sets group groups category categories tag tags genre genres class classes edge "
    "hyperedge membership memberships organisation organization organisations organizations "
    "pathway label labels topic topics club clubs cluster gruppe menge groupe grupo"
)
KIND = _words(  # what sets often are
    "band party regime status tribe index sector industry type kind committee chamber faction "
    "department division league tier rating alliance bloc body bodies org course role region "
    "continent level plan segment verein partei kategorie parti partido catégorie categoría"
)
FLAG = _words("member ismember membership value in present belongs")
TIME = vocabulary(  # longer spans first, which is the order in which to join them
    "year jahr année annee año ano anno jaar rok år год season quarter month week date datum "
    "fecha day time timestamp datetime timepoint timestep zeit period snapshot step wave t"
)
OCCASION = _words(
    "episode tournament round term session semester edition visit stage phase chapter release yr "
    "fy asof when saison monat woche runde mois semaine mes semana temporada"
)
START = _words(
    "start started starts startdate begin began beginning from since in joined join joining entry "
    "entered enter added first hired hire admitted admission accession elected appointed opened "
    "von beginn anfang eintritt seit ab début debut depuis entrée inicio desde inizio dal van"
)
END = _words(
    "end ended ends enddate finish stop to until till thru through out left leave leaving exit "
    "exited removed last terminated termination departure resigned closed withdrawal expiry "
    "discharge bis ende austritt fin sortie hasta fine al tot"
)
LIFE = _words("born birth birthday birthdate dob died death founded geburtstag naissance")
ADD = _words("add adds added addition additions joined joiners in entered entries promoted to new")
REMOVE = _words(
    "remove removes removed removal removals deleted deletions dropped left leavers out exited "
    "exits relegated from old"
)
COUNT = _words(
    "n count counts freq frequency size number total cardinality exclusive inclusive anzahl "
    "häufigkeit effectif frecuencia"
)
TOTAL = _words("total totals sum grandtotal subtotal gesamt summe insgesamt totale totaal somme")
REMARK = _words(
    "note notes comment comments remark remarks description reason url link email notiz "
    "bemerkung kommentar commentaire notas"
)
GIVEN_NAME = _words("first firstname givenname forename vorname prénom")
SURNAME = _words("last lastname familyname surname nachname nom")
IDENTIFIER = _words("id key code ccode no nr num number iso uid uuid ticker symbol abbrev")


@remembered
def word(column: Column) -> str:
    """The header in small letters, without spaces, punctuation and a trailing "name"."""
    letters = re.sub(r"[\W_]", "", column.name.lower())
    stem = re.sub(r"(?:name|id)$", "", letters)
    return stem if stem in SET or stem in ELEMENT else letters


@remembered
def words(column: Column) -> frozenset[str]:
    """The words of a header such as ReleaseDate or fiscal_year, and all of it as one."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.name).lower()
    whole = word(column)
    stem = re.sub(r"(?<=..)(?:name|code|date|year)$", "", whole)
    return frozenset([*re.findall(r"[^\W\d_]+", spaced), whole, stem])


def says(column: Column, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(words(column))


def says_name(column: Column) -> bool:
    return word(column) in NAME or word(column).endswith("name")


def says_time(column: Column) -> bool:
    return any(len(part) > 1 and (part in TIME or part in OCCASION) for part in words(column))


def quoted(name: str) -> str:
    """As sentences and buttons show it."""
    half = _LONGEST_NAME // 2
    return f"“{name if len(name) <= _LONGEST_NAME else f'{name[:half]}…{name[-half:]}'}”"


def subject(column: Column) -> str:
    """What a header such as customer_id or CountryName is of."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.name).lower()
    parts = [part for part in re.findall(r"[^\W_]+", spaced) if part not in IDENTIFIER | {"name"}]
    return " ".join(parts or re.findall("^(?:ticker|symbol)$", spaced))


def question(column: Column) -> str:
    """What the options Q4_1, sym___2 and "Clubs [Chess]" are of. Blank for other headers."""
    match = _OPTION.fullmatch(column.name)
    return match[1] if match else ""


def stem(column: Column) -> str:
    """What "Type 1" and "Type 2" have in common."""
    return re.sub(r"\d", "", word(column))
