"""The words that the reader knows: in headers, and in cells. Yes and no are in `text/cells.py`."""

import re


def _ordered(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# In headers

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
    "protein product film movie game book song thing object who mp senator legislator appointee "
    "castaway land staat pays país pais paese persona personne mitglied membre miembro firma"
)
PERSON = _words(  # who rather have things than are had
    "person customer client user subscriber account patient student pupil employee participant "
    "respondent learner usubjid subjid"
)
THING |= PERSON
NOUNS = _words(  # that a header may give to the elements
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
) | PERSON - {"usubjid", "subjid"}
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
TIME = _ordered(  # longer spans first, which is the order in which to join them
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
WEIGHT = _words(  # what elements are weighed by
    "revenue mrr arr sales amount value price cost costs spend spending income profit budget "
    "weight population pop people inhabitants size shares cap volume total charges fee paid "
    "quantity qty seats employees area gdp umsatz betrag einwohner gewicht montant importe"
)
RATIO = _words(  # of what it makes no sense to add up
    "per percap rate ratio share percent pct mean average avg median index score rank rating "
    "age exp expectancy p padj pvalue fdr lat lon lng latitude longitude year month day"
)
IDENTIFIER = _words("id key code ccode no nr num number iso uid uuid ticker symbol abbrev")


P_VALUES = _ordered("padj adjpval adjpvalue adjp padjust pvaladj fdr qvalue qval pvalue pval")
EFFECTS = _words("log2foldchange logfoldchange log2fc logfc lfc avglog2fc avglogfc nes")
COMPARISON = _words("comparison contrast condition treatment cluster")
NO_NAME = frozenset({"", "rownames", "row.names", "Unnamed: 0", "...1"})
COMBINATION = _words("combination intersection overlap zone")

# In cells

MISSING = _words("NA N/A n/a n.a. NaN nan NaT <NA> NULL null \\N . .. ... … :")
NO_SET = frozenset({"none", "∅", "(none)", "neither", "no set", "outside"})
JOINS = re.compile(
    r"(?:re-?)?(?:join(?:s|ed|ing)?|add(?:s|ed|ition)?|enter(?:s|ed)?|entry|hire[ds]?"
    r"|enroll?(?:ed|ment)?|admi(?:t|tted|ssion)|inclu(?:ded?|sion)|subscribed?|accession|acceded"
    r"|arriv(?:ed?|al)|sign(?:ed)? ?up|appointed|(?:ein|bei)(?:tritt|getreten)|aufnahme|zugang"
    r"|entrée|adhésion|arrivée|alta|entrada|ingreso)"
)
LEAVES = re.compile(
    r"left|leav(?:es?|ing)|remov(?:e[ds]?|al)|delet(?:ed?|ion)|drop(?:s|ped)?|exit(?:s|ed)?|quits?"
    r"|resign(?:ed|ation)?|fired|withdr(?:aw|ew|awn|awal)|exclu(?:ded?|sion)|unsubscribed?|expelled"
    r"|depart(?:ed|ure)?|terminat(?:ed|ion)|cancel(?:l?ed)?|aus(?:tritt|getreten)|abgang|sortie"
    r"|départ|baja|salida"
)
DIRECTIONS = {
    "in": 1,
    "on": 1,
    "+": 1,
    "+1": 1,
    "start": 1,
    "begin": 1,
    "started": 1,
} | dict.fromkeys(("out", "off", "-", "-1", "−1", "end", "stop", "ended"), -1)
MONTHS = (  # English, German, French, Spanish and Italian
    "january januar janvier enero gennaio",
    "february februar février febrero febbraio",
    "march märz mrz mars marzo",
    "april avril abril aprile",
    "may mai mayo maggio",
    "june juni juin junio giugno",
    "july juli juillet julio luglio",
    "august août agosto",
    "september septembre septiembre settembre",
    "october oktober octobre octubre ottobre",
    "november novembre noviembre",
    "december dezember décembre diciembre dicembre",
)
OPEN_ENDS = _words(
    "present current currently now today ongoing incumbent active open still none inf serving "
    "heute aktuell laufend présent actuel presente actual actualidad"
)
OPEN_PHRASES = (
    "still ",
    "currently ",
    "not yet",
    "to date",
    "in office",
    "to present",
    "till date",
)
STEPS = _words(
    "t q h w s fy bc bce ad ce time step year quarter month week day season period phase stage "
    "wave round visit movie film story book part chapter episode spring summer autumn fall winter "
    "before after pre post start end early late baseline wk yr mo qtr term semester cycle session "
    "screening followup follow up tp"
)
SEASONS = {"winter": 0, "spring": 1, "summer": 2, "autumn": 3, "fall": 3}  # within a year
BEGINNINGS = _words("screening baseline base bl pre before start t0 ctrl control untreated")
ENDINGS = _words("post after end final followup follow-up endpoint")
SECONDS = {  # in each unit of a duration
    unit: seconds
    for seconds, units in (
        (1, "s sec secs second seconds"),
        (60, "min mins minute minutes"),
        (3600, "h hr hrs hour hours hpi hpf"),
        (86_400, "d day days dpi dpf"),
        (604_800, "w wk wks week weeks"),
        (2_629_800, "mo mos mon month months"),
        (31_557_600, "y yr yrs year years"),
    )
    for unit in units.split()
}
