"""What an upload may be, and how it can be read."""

from layout_engine.model.reading import Offer, Reading
from layout_engine.readers import examples
from layout_engine.readers.asking.answers import Candidate, Question
from layout_engine.readers.asking.roles import (
    ROLES,
    SIGNS,
    Assignment,
    rule_name,
    with_answer,
    with_role,
)
from layout_engine.readers.examples import Example, catalogue
from layout_engine.readers.hints import ALL_SHEETS, FORMS, Hints
from layout_engine.readers.limits import (
    MAX_FILE_BYTES,
    MAX_SOURCES,
    MAX_WHOLE_BYTES,
    MEGABYTE,
    check_size,
)
from layout_engine.readers.pictures.images import load_image
from layout_engine.readers.pictures.matching import Configuration, add_pictures
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.json_text import parse_json

__all__ = [
    "ALL_SHEETS",
    "FORMS",
    "MAX_FILE_BYTES",
    "MAX_SOURCES",
    "MAX_WHOLE_BYTES",
    "MEGABYTE",
    "ROLES",
    "SIGNS",
    "Assignment",
    "Candidate",
    "Configuration",
    "Example",
    "Hints",
    "Offer",
    "Question",
    "Reading",
    "add_pictures",
    "catalogue",
    "check_size",
    "clean",
    "decode",
    "examples",
    "load_image",
    "parse_json",
    "rule_name",
    "with_answer",
    "with_role",
]
