import gzip

import numpy as np
import pytest

from dashboard.app import create_app
from dashboard.overlap import sources
from dashboard.runs.service import Service
from dashboard.settings import Settings

DATA = b"name,x0,y0,x1,y1\nlow,0,0,2,2\nhigh,1,1,4,4\n"
VIEW = {
    "data": "uniform:20:5:0",
    "window": "0,0,4,4",
    "width": 4,
    "height": 4,
    "grid": 2,
    "most": 9,
}


def web_process(home):
    """A server that remembers nothing but what is in the store."""
    sources.heat_map.cache_clear()
    sources.grid.cache_clear()
    return create_app(Service(Settings(home=home))).server


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    return web_process(tmp_path_factory.mktemp("overlap")).test_client()


def test_file_loaded_by_one_web_process_is_served_by_another(tmp_path):
    with web_process(tmp_path).test_request_context():
        view = {**VIEW, "data": sources.loaded(DATA, "two.csv")}
    other = web_process(tmp_path).test_client()
    raster = gzip.decompress(other.get("/overlap/raster/exact", query_string=view).data)
    rows = np.frombuffer(raster, "<i4").reshape(4, 4).tolist()
    assert rows == [[1, 1, 0, 0], [1, 2, 1, 1], [0, 1, 1, 1], [0, 1, 1, 1]]
    place = other.get("/overlap/place", query_string=view).json
    assert (place["box"], place["depth"], place["cell"]) == ([1, 1, 2, 2], 2, 2)
    assert [found["name"] for found in place["rectangles"]] == ["low", "high"]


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
    response = client.get("/overlap/raster/grid", query_string=VIEW | change)
    assert response.status_code == 400
    assert words in response.json["error"]
