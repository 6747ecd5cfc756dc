"""Small layouts of every kind, solved once, and ways to read files back."""

import csv
import io
from functools import cache
from xml.etree import ElementTree

from pypdf import PdfReader

import layout_engine
from layout_engine.draw.scene import Text
from layout_engine.export.measured import sheets
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import render
from layout_engine.model.dataset import Dataset, Frame, Group
from tests.draw.documents import loaded, minimal

QUICK = {"max_iterations": 200, "threads": 1}
BRIEF = {"width": 480, "hold": 0.2, "transition": 0.12}  # a movie of few, small pictures


def exported(document, extension, **options):
    return render(document, extension, ExportOptions(**options))


def sheet(document, **options):
    return sheets(document, ExportOptions(**options)).scene


def svg_words(content):
    texts = ElementTree.fromstring(content).iter("{http://www.w3.org/2000/svg}text")
    return " ".join(text.text or "" for text in texts)


def pdf_pages(content):
    return PdfReader(io.BytesIO(content)).pages


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def words(marks):
    return " ".join(mark.text for mark in marks if isinstance(mark, Text))


def history(count):
    """Sweden joins and leaves NATO in turn, in so many frames of fixed geometry."""
    document = minimal()
    frames = document["frames"]
    document["frames"] = [{**frames[i % 2], "timestamp": f"Week {i}"} for i in range(count)]
    return loaded(document)


@cache
def focused():
    """Two of three sets and two of three groups. Bo moves into the group that is not drawn."""
    a, b = [f"a{i}" for i in range(9)], [f"b{i}" for i in range(6)]
    data = {
        "2020": {"A": [*a, "Bo", "Di"], "B": [*b, "Di"], "C": ["Cy"]},
        "2025": {"A": [*a, "Bo", "Di"], "B": [*b, "Bo", "Di"], "C": ["Cy"]},
    }
    return layout_engine.layout(data, max_sets=2, max_groups=2, cards="counts", **QUICK).to_dict()


@cache
def only_counts(view="rectangles"):
    def frame(timestamp, alone, both):
        groups = Group(frozenset("A"), (), alone), Group(frozenset("AB"), (), both)
        return Frame(timestamp, groups, outside_count=1_204)

    data = Dataset(("A", "B"), (frame("2020", 10**9, 5 * 10**8), frame("2025", 10**9, 7 * 10**8)))
    return layout_engine.layout(data, view=view, **QUICK).to_dict()
