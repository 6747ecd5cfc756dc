import gzip

import numpy as np
import pytest

from dashboard import runs
from dashboard.overlap import sources, work
from tests.dashboard.waiting import answered, computed

DATA = b"name,x0,y0,x1,y1\nlow,0,0,2,2\nhigh,1,1,4,4\n"
VIEW = {
    "data": "uniform:20:5:0",
    "window": "0,0,4,4",
    "width": 4,
    "height": 4,
    "grid": 2,
    "most": 9,
}


def get(client, path, query):
    return answered(lambda: client.get(f"/overlap/{path}", query_string=query))


def test_maps_are_computed_by_jobs_and_any_of_them_can_open_a_loaded_file(flask, client):
    sources.heat_map.cache_clear()
    with flask.test_request_context():
        view = {**VIEW, "data": computed(work.loaded, runs.add_file(DATA), "two.csv")}
    raster = gzip.decompress(get(client, "raster/exact", view).data)
    rows = np.frombuffer(raster, "<i4").reshape(4, 4).tolist()
    assert rows == [[1, 1, 0, 0], [1, 2, 1, 1], [0, 1, 1, 1], [0, 1, 1, 1]]
    place = get(client, "place", view).json
    assert (place["box"], place["depth"], place["cell"]) == ([1, 1, 2, 2], 2, 2)
    assert [found["name"] for found in place["rectangles"]] == ["low", "high"]
    saved = get(client, "file/csv", {"data": view["data"]}).json
    assert client.get(f"/{saved['url']}").text.splitlines()[1].count("low") == 1
    assert sources.heat_map.cache_info().misses == 0


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"data": "file:absent"}, "no longer on the server"),
        ({"data": "uniform:20"}, "link is damaged"),
        ({"data": "uniform:1e9:5:0"}, "from 1 to 500,000"),
        ({"window": "0,0,nan,1"}, "x0 < x1"),
        ({"window": "0,0"}, "x0 < x1"),
        ({"width": 10**6}, "from 1 to 2,560"),
        ({"grid": 2001}, "from 1 to 2,000"),
    ],
)
def test_bad_request_is_refused_in_words(client, change, words):
    response = get(client, "raster/grid", VIEW | change)
    assert response.status_code == 400
    assert words in response.json["error"]
