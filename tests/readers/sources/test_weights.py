"""Weights, attributes and filters, held against pandas."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.model.history.packing import from_bytes, to_bytes
from layout_engine.readers.values.stored import filtered, reweighed, weight_columns
from tests.readers.support import facts, told

LONG = {"element_column": "customer", "set_column": "product", "time_column": "year"}
BILLS = "customer,year,product,revenue\na,2020,P,5\na,2020,Q,5.0\nb,2020,P,2\nb,2021,Q,3\n"


def history(seed):
    """Rows may repeat, and an amount may be missing."""
    random, size = np.random.default_rng(seed), 60
    return pd.DataFrame(
        {
            "customer": random.choice(list("abcdefghijkl"), size),
            "year": random.choice([2020, 2021, 2022], size),
            "product": random.choice(list("PQR"), size),
            "revenue": random.choice([0, 1.5, 20, 300.25, np.nan], size),
        }
    ).assign(segment=lambda rows: np.where(rows.customer < "e", "Large", "Small"))


def recount(rows, rule="sum"):
    """{(timestamp, sets): weight}, by pandas."""
    each = rows.groupby(["year", "customer"]).agg(
        sets=("product", lambda names: "".join(sorted(set("".join(names))))),
        weight=("revenue", rule),
    )
    sums = each.groupby(["year", "sets"]).weight.sum()
    return pytest.approx({(str(year), sets): weight for (year, sets), weight in sums.items()})


def weights(data):
    groups = ((frame.timestamp, group) for frame in data.frames for group in frame.all_groups())
    return {(time, "".join(sorted(group.sets))): group.weight for time, group in groups}


def read(rows, **keywords):
    text = rows if isinstance(rows, str) else rows.to_csv(index=False)
    return layout_engine.read(io.StringIO(text), **{"weight_column": "revenue", **keywords})


@pytest.mark.parametrize("seed", range(6))
def test_weighted_sums_equal_a_recount_in_every_form(seed):
    rows = history(seed)
    assert weights(read(rows, **LONG)) == recount(rows)
    large = rows[rows.segment == "Large"]
    assert weights(data := read(rows, where="segment = Large", **LONG)) == recount(large)
    assert "Only rows where segment = Large count." in data.sentence

    each = rows.groupby(["year", "customer"])
    repeated = rows.assign(revenue=each.revenue.transform("max"))
    assert weights(read(repeated, **LONG)) == recount(repeated, "max")
    assert weights(read(repeated, weight_rule="sum", **LONG)) == recount(repeated)

    listed = each.agg(product=("product", "|".join), revenue=("revenue", "sum")).reset_index()
    assert weights(read(listed, form="lists", **LONG)) == recount(rows)
    flags = {name: each["product"].transform(lambda p, n=name: n in set(p)) for name in "PQR"}
    matrix = rows.drop(columns="product").assign(**flags)
    assert weights(read(matrix, **{**LONG, "set_column": list("PQR")})) == recount(rows)

    spells = rows.assign(end=rows.year + rows.index % 3)
    held = spells.assign(year=list(map(range, spells.year, spells.end + 1))).explode("year")
    said = {**LONG, "time_column": None, "start_column": "year", "end_column": "end"}
    assert weights(read(spells, end_inclusive=True, **said)) == recount(held)


def test_column_for_each_year_has_one_weight_at_all():
    data = read("name,revenue,2020,2021\na,5,P,Q\nb,2,P,P\nc,1,Q,P\n")
    assert weights(data) == {("2020", "P"): 7, ("2020", "Q"): 1, ("2021", "P"): 3, ("2021", "Q"): 5}


def test_sentence_says_the_rule_and_the_other_is_offered_if_it_can_be_followed():
    once = read(BILLS)
    assert (once.weight_rule, weights(once)["2020", "PQ"]) == ("once", 5)
    assert once.sentence.endswith("Each weighs its “revenue”, taken once.")
    summed = read(BILLS, **once.readings[0])
    assert (weights(summed)["2020", "PQ"], "summed" in summed.sentence) == (10, True)
    unlike = read(BILLS.replace("5.0", "6"))
    assert not any("weight_rule" in reading for reading in unlike.readings)
    with pytest.raises(InputError, match="Row 3, column 'revenue' holds '6', but row 2 has '5'"):
        read(BILLS.replace("5.0", "6"), weight_rule="once")


@pytest.mark.parametrize(
    ("cell", "fault"),
    [("-2", "negative"), ("-99", "negative"), ("free", "not a number"), ("#REF!", "not a number")],
)
def test_faulty_weight_is_refused_with_its_row_and_can_be_taken_as_missing(cell, fault):
    text = BILLS.replace("P,2", f"P,{cell}").replace("5.0", "5")
    with pytest.raises(InputError, match=f"Row 4, .* '{cell}', which is {fault}") as refusal:
        read(text, **LONG)
    data = read(text, **refusal.value.readings[0])
    assert weights(data)["2020", "P"] == 0
    assert "The weight is missing in 1 row, such as row 4" in told(data)


def test_weights_that_cannot_be_had_say_why():
    with pytest.raises(InputError, match=r"no column 'revenu'.*'revenue'"):
        read(BILLS, weight_column="revenu")
    with pytest.raises(InputError, match="make it the column of the counts"):
        read("sets,n,revenue\nA,3,10\nB,2,5\nA&B,1,4\n", count_column="n")
    with pytest.raises(InputError, match="no weights"):
        read(BILLS, weight_column=None, weight_rule="sum")


def test_currency_in_the_cells_is_the_unit():
    data = read('name,A,revenue\na,1,"$1,200.50"\nb,1,$3\n')
    assert (data.unit, weights(data)) == ("$", {("", "A"): 1203.5})


@pytest.mark.parametrize(
    ("cells", "total"),
    [
        (["621", "1.242"], 1863),
        (["6,5", "1.242"], 1248.5),
        (["6", "1.242"], 7.242),
        ([*map(str, range(500)), "1,242"], 125_992),
    ],
    ids=["hundreds", "decimal commas", "units", "one comma among many"],
)
def test_separators_of_thousands_are_told_from_those_of_decimals(cells, total):
    data = read("name;A;revenue\n" + "".join(f"p{n};1;{cell}\n" for n, cell in enumerate(cells)))
    assert data.frames[0].magnitude == pytest.approx(total)


def test_unused_columns_are_attributes_at_each_timestamp():
    text = (
        "customer,year,product,tier,zip,seats\n"
        "a,2020,X,low,012,1\na,2020,Y,,012,2\na,2021,X,low,034,4\na,2021,Y,high,034,\n"
    )
    data = pickle.loads(pickle.dumps(read(text, weight_column=None, **LONG)))
    values = [frame["values"] for frame in data.to_dict()["frames"]]
    assert [{header: of["a"] for header, of in each.items()} for each in values] == [
        {"tier": "low", "zip": "012", "seats": 3},
        {"tier": "several", "zip": "034", "seats": 4},
    ]


def test_stored_dataset_is_weighed_and_filtered_as_its_file_would_be():
    rows = history(0).assign(age=lambda rows: rows.year - 1980, change=-1)
    stored = from_bytes(to_bytes(read(rows, weight_column=None, **LONG)))
    assert weight_columns(stored) == ["revenue", "age"]
    weighed = reweighed(stored, "revenue", "$")
    assert (weights(weighed), weighed.unit) == (recount(rows), "$")
    assert not reweighed(weighed, None).weighted
    kept = filtered(weighed, "segment = Small and age > 40")
    assert weights(kept) == recount(rows[(rows.segment == "Small") & (rows.age > 40)])
    with pytest.raises(InputError, match=r"no value 'Smal'.*'Small'"):
        filtered(stored, "segment = Smal")


def test_missing_value_under_a_rule_is_not_leaving():
    text = "country,year,gdp\na,2020,9\nb,2020,9\nc,2020,\na,2021,\nb,2021,1\nc,2021,\n"
    data = read(text, weight_column=None, rules={"Rich": "gdp > 5"}, time_column="year")
    assert facts(data)["2021"] == {"a": set(), "b": set(), "c": set()}
    assert data.frames[1].missing == {"Rich": ("a", "c")}
    assert "out of its set in 1 case, as 'a' out of 'Rich' at 2021" in told(data)
