import layout_engine
from layout_engine.model.description import describe


def test_description_gives_the_sets_the_largest_groups_and_what_changed():
    data = layout_engine.read(
        {
            "1990": {"EU": ["Italy"], "EFTA": ["Sweden", "Norway"]},
            "1995": {"EU": ["Italy", "Sweden"], "EFTA": ["Norway"]},
        }
    )
    assert describe(data, 1) == (
        "Diagram at 1995: 3 elements and 2 sets, namely EU (2) and EFTA (1). Largest groups: "
        "2 in just EU (Italy and Sweden); 1 in just EFTA (Norway). "
        "Since 1990: Sweden moved from EFTA to EU."
    )
    assert "Since" not in describe(data, 0)
