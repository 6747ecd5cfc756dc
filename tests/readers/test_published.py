"""Published files are read as they are."""

import json
import runpy

import pytest

from layout_engine import InputError, read
from tests.readers.support import facts, told


def test_matrices_agree_with_the_independent_reader(shared):
    read_matrix = runpy.run_path(str(shared / "tools" / "check_layout.py"))["read_matrix"]
    paths = sorted(
        p for p in (shared / "data").rglob("*.csv") if "tables" not in str(p.relative_to(shared))
    )
    assert len(paths) >= 19
    for path in paths:
        assert facts(read(path)) == read_matrix(path), path.name


@pytest.mark.parametrize(("folder", "count"), [("tables", 48), ("more_tables", 44)])
def test_tables_that_people_keep_are_read_or_asked_about(shared, folder, count):
    judge = runpy.run_path(str(shared / "tools" / "check_reading.py"))["judge"]
    results = judge(shared / "data" / folder)
    assert len(results) >= count
    assert {name: what for name, (passes, what) in results.items() if not passes} == {}


def test_zoo_and_movies_say_what_is_left_out(shared):
    zoo = told(read(shared / "data/static/zoo.csv"))
    assert "left out: 'legs'" in zoo
    assert "Rows 27 and 28" in zoo
    movies = read(shared / "data/static/upset_movies.csv")
    assert movies.timestamps == ("",)
    assert movies.element_attributes["Toy Story (1995)"]["AvgRating"] == 4.15


def test_hallmark_gene_sets(shared):
    data = read(shared / "data/static/hallmark.gmt")
    assert (len(data.sets), len(data.elements)) == (50, 4384)


def test_hif_files_keep_every_incidence(shared):
    folder = shared / "data/hif"
    compliant = sorted((folder / "HIF-compliant").iterdir())
    assert len(compliant) == 15
    for path in [*compliant, *folder.glob("*.hif.json"), folder / "diseasome.json"]:
        given = {
            (str(i["node"]), str(i["edge"])) for i in json.loads(path.read_bytes())["incidences"]
        }
        data = read(path)
        assert {(e, s) for e, sets in facts(data)[""].items() for s in sets} == given
        assert ("nothing to draw" in told(data)) == (not given)


def test_non_compliant_hif_files_are_refused(shared):
    paths = sorted((shared / "data/hif/HIF-non-compliant").iterdir())
    assert len(paths) == 16
    for path in paths:
        with pytest.raises(InputError, match=r"Not valid HIF: |that HIF requires"):
            read(path)
