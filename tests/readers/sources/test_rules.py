"""The language of rules and of `where`."""

from random import Random

import pytest

from layout_engine import InputError
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.tables.table import make_table
from layout_engine.readers.tables.where import narrowed
from layout_engine.readers.text.delimited import split_rows

TABLE = make_table(
    split_rows(
        "name,kind,size,home town,Age > 18,day,not sure\n"
        "a,fish,1,New York,yes,2020-01-05,x\n"
        "b,bird,5,Bosnia and Herzegovina,no,2020-06-01,\n"
        "c,fish,7,O'Fallon (MO),yes,2021-01-01,x\n"
        "d,,12000,York,no,2022-01-01,\n"
        "e,bat,,York,,2023-01-01,\n"
    )
)


def members(text, name="S"):
    found = Rule.of(name, text, TABLE).sets(TABLE)
    return {key: "".join(TABLE.columns[0].at(rows).cells) for key, rows in found.items()}


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("kind = fish and size > 3", "c"),
        ("kind = bird OR kind = fish AND size>3", "bc"),
        ("(kind = bird or kind = fish) and size < 6", "ab"),
        ("not kind = fish", "be"),
        ('kind != "" and not size = ""', "abc"),
        ("not(size > 3)", "a"),
        ("kind = bat or size > 6", "cde"),
        ("kind in (bird, 'bat')", "be"),
        ("kind not in (bird,bat)", "ac"),
        ("size in (1,7) and not name = a", "c"),
        ('"home town" contains york', "ade"),
        ("`home town` = “New York” or size >= 12,000", "ad"),
        ("home town = Bosnia and Herzegovina and size = 5.0", "b"),
        ("(home town in (New York, O'Fallon (MO)))", "ac"),
        ("home town = 'O''Fallon (MO)'", "c"),
        ("Age > 18 = yes", "ac"),
        ("not Age > 18", "bd"),
        ("not not sure", "bde"),
        ("day >= 2020-02-01 and day < 2022", "bc"),
    ],
)
def test_condition_gives_its_members(text, wanted):
    assert members(text) == {"S": wanted}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("kind = fish size > 3", "'size > 3' is left over"),
        ("kind = big fish", "'fish' is left over"),
        ("1 < size < 5", "no column '1'"),
        ("size > 1 & size < 5", "left over"),
        ("size > 1 and", "Write a column"),
        ("size > 1)", "'\\)' is left over"),
        ("(size > 1", "bracket is open"),
        ("kind in ()", "Write a column"),
        ("kind = 'fish", "Write a column"),
        ("kind = fish and sise > 3", "no column 'sise'.* such as 'size'"),
        ("__import__('os').getcwd() > 1", "no column"),
        ("(" * 33 + "size > 1" + ")" * 33, "limit of 32"),
        ("not " * 2000 + "size > 1", "limit of 32"),
        (" or ".join(["size > 1"] * 1000), "limit of 10,000 letters"),
    ],
    ids=lambda text: text[:30],
)
def test_faulty_condition_is_refused_in_words(text, message):
    with pytest.raises(InputError, match=message):
        members(text)


def test_any_text_is_parsed_or_refused():
    random = Random(0)
    pieces = ["kind", "size", "day", "value", "in", "contains", "and", "or", "not", "fish"]
    pieces += ["2020-01-05", *"=>(),'\"3"]
    for _ in range(2000):
        text = random.choice([" ", ""]).join(random.choices(pieces, k=random.randint(0, 8)))
        try:
            assert set(members(text)["S"]) <= set("abcde")
        except InputError as error:
            assert "rule 'S'" in str(error)


def test_column_in_a_name_makes_a_set_for_each_value():
    assert members("size > 3", "big {kind}") == {"big fish": "c", "big bird": "b", "big bat": ""}
    assert list(members("size > 3", "{{{kind}}} {Age > 18}")) == ["{fish} yes", "{bird} no"]
    with pytest.raises(InputError, match=r"no column 'knid'.* such as 'kind'"):
        members("size > 3", "{knid}")


def test_where_keeps_rows_or_says_why_not():
    kept = narrowed(TABLE, "kind = fish or size > 100")
    assert kept.rows.tolist() == [2, 4, 5]
    assert "3 of 5. Among the others, 1 have no value" in kept.notices[-1]
    with pytest.raises(InputError, match=r"no value 'fsh'.* such as 'fish'"):
        narrowed(TABLE, "kind in (bird, fsh)")
    with pytest.raises(InputError, match="keeps nothing"):
        narrowed(TABLE, "kind = bird and size > 9")
