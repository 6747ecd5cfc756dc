import gc

import pytest

from layout_engine.model.history.sweeps import rare_sweeps


@pytest.fixture(autouse=True)
def _thresholds_kept():
    before = gc.get_threshold()
    yield
    gc.set_threshold(*before)


def test_the_thresholds_come_back_after_calls_that_overlap():
    gc.set_threshold(700, 9, 8)
    first, second = rare_sweeps(), rare_sweeps()
    first.__enter__()
    second.__enter__()
    assert gc.get_threshold()[0] > 700
    first.__exit__(None, None, None)
    second.__exit__(None, None, None)
    assert gc.get_threshold() == (700, 9, 8)


def test_the_thresholds_come_back_after_an_error():
    gc.set_threshold(700, 9, 8)
    with pytest.raises(KeyError), rare_sweeps():
        raise KeyError
    assert gc.get_threshold() == (700, 9, 8)


def test_sweeps_that_are_off_stay_off():
    gc.set_threshold(0)
    with rare_sweeps():
        assert gc.get_threshold()[0] == 0
