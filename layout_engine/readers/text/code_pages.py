"""Which code page a file that is not Unicode was saved in.

A membership table is mostly digits, with a few names. That is too little for statistics over
the whole file, so only the words with bytes above 127 are judged, by whether one language could
have written them all.
"""

from __future__ import annotations

import re
import unicodedata
from itertools import islice, pairwise

from layout_engine.model.errors import InputError

_WESTERN = (
    "äöüßé",
    "àâçéèêëîïôùûœ",
    "áéíñóúü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "åäöé",
    "æøåé",
    "áðéíóúýþæö",
)
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_ALPHABETS = {  # the letters beyond ASCII of each language; commoner pages come first
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": ("çğıöşüâi̇",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_SCRIPTS = {  # the commonest letters of each, which make up well over half of any text
    "cp1251": "оеаинтсрвлкмя",
    "cp1253": "αοιετσνηρπκλάίς",
    "cp1255": "יוהלארתבמנש",
    "cp1256": "اليمونرتبةدس",
}
_ASIAN = ["cp932", "gb18030", "cp949", "cp950", "cp874"]
_PUNCTUATION = "\xa0‘’“”„«»–—…•·°€£®™©×"
_LINE = re.compile(rb"[\x80-\xff][^\r\n]{0,200}")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,60}")
_SAMPLE_PLACES = 300
_LOOK_BACK = 30  # bytes before a foreign letter, to find the start of its word
_ONE_LANGUAGE_BONUS = 0.1  # small, since names come from many languages


def foreign_words(raw: bytes) -> list[bytes]:
    """The first words that hold bytes beyond ASCII."""
    places = islice(_LINE.finditer(raw), _SAMPLE_PLACES)
    pieces = (raw[max(0, m.start() - _LOOK_BACK) : m.end()] for m in places)
    lines = (re.split(rb"[\r\n]", piece)[-1] for piece in pieces)
    words = (word for line in lines for word in _WORD.findall(line) if not word.isascii())
    return list(dict.fromkeys(words))[:_SAMPLE_PLACES]


def guess_code_page(raw: bytes) -> str:
    words = foreign_words(raw)
    sample = b" ".join(words)
    scores = {
        page: _latin_score(text, page) if page in _ALPHABETS else _script_score(text, page)
        for page in (*_ALPHABETS, *_SCRIPTS)
        if "\ufffd" not in (text := sample.decode(page, "replace"))
    }
    best = max(scores, key=scores.__getitem__)
    if scores[best] < 0.85 and (asian := _asian_page(raw, words)):
        return asian
    if scores[best] < 0.3 and sum(byte > 127 for byte in sample) > _LOOK_BACK:
        raise InputError(
            "It is not text in an encoding that can be recognised. Save it as UTF-8 CSV or as "
            "XLSX, or set the encoding."
        )
    return best


def _latin_score(text: str, page: str) -> float:
    """The share of foreign letters that are where a letter of this page could be."""
    padded = f"  {text} "
    found = [
        (letter.lower()[0], _sits_well(padded[i - 2 : i + 2]))
        for i, letter in enumerate(padded)
        if not letter.isascii()
    ]
    known = "".join(_ALPHABETS[page]) + "šž" + _PUNCTUATION

    def share(letters: str) -> float:
        return sum(well and letter in letters for letter, well in found) / max(1, len(found))

    return share(known) + _ONE_LANGUAGE_BONUS * max(
        share(alphabet + _PUNCTUATION) for alphabet in _ALPHABETS[page]
    )


def _sits_well(around: str) -> bool:
    """Judge the third of four letters."""
    earlier, before, letter, after = tuple(around)
    if letter in "…™®€£•©":
        return not after.isalpha()
    if letter == "þ":  # it starts Icelandic words, while the Turkish ş is anywhere
        return not before.isalpha()
    if not letter.isalpha():
        return letter in "’\xa0–—·×" or not (before.isalpha() and after.isalpha())
    if letter.isupper() and before.islower():
        return False
    # Latin words seldom have three accents in a row, but other scripts read as Latin do.
    return before.isascii() or (earlier.isascii() and after.isascii())


def _script_score(text: str, page: str) -> float:
    """Like the Latin score, for a script whose words have no ASCII letters."""
    words = [w for w in text.split() if len(w) > 1 and all(map(_is_foreign_letter, w))]
    words = [w for w in words if not any(a.islower() and b.isupper() for a, b in pairwise(w))]
    letters = "".join(words).lower()
    common = sum(letter in _SCRIPTS[page] for letter in letters)
    return (0.4 * len(letters) + 0.8 * common) / max(1, sum(not c.isascii() for c in text))


def _is_foreign_letter(letter: str) -> bool:
    return not letter.isascii() and unicodedata.category(letter)[0] in "LM"


def _asian_page(raw: bytes, words: list[bytes]) -> str | None:
    sample = b"".join(words)
    if 2 * sum(byte > 127 for byte in sample) < len(sample):
        return None
    from charset_normalizer import from_bytes

    pages = [page for page in _ASIAN if "\ufffd" not in raw.decode(page, "replace")]
    lines = b"\n".join(m[0] for m in islice(re.finditer(rb"[\x80-\xff][^\r\n]*", raw), 100))
    best = from_bytes(lines, cp_isolation=pages).best() if pages else None
    return best.encoding if best else None
