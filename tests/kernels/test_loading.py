import sys

from layout_engine.kernels import loading
from tests.servers import wait_for

SOURCE = """
from layout_engine.kernels.compiled import kernel

@kernel
def seven():
    return 7

def warm_up():
    seven()
"""


def test_kernels_are_compiled_in_another_process_which_outlasts_the_wait(tmp_path, monkeypatch):
    (tmp_path / "tiny_kernels.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path)
    assert not loading.load("tiny_kernels", keep_waiting=lambda: False)
    assert not loading.is_loaded("tiny_kernels")
    assert loading.load("tiny_kernels", keep_waiting=lambda: True)
    assert sys.modules["tiny_kernels"].seven.stats.cache_hits


def test_compiling_can_be_put_off_until_a_run_asks_or_its_time_has_come(tmp_path, monkeypatch):
    for name in ("asked_kernels", "timed_kernels"):
        (tmp_path / f"{name}.py").write_text(SOURCE)
    monkeypatch.syspath_prepend(tmp_path)
    with loading.compiling_put_off(seconds=3600):
        assert not loading.load("asked_kernels", keep_waiting=lambda: True)
    assert "asked_kernels" not in loading._compilers
    assert loading.load("asked_kernels", keep_waiting=lambda: True)

    with loading.compiling_put_off(seconds=0):
        assert not loading.begin("timed_kernels")
    wait_for(lambda: "timed_kernels" in loading._compilers, "the compiler")
    assert loading._compilers["timed_kernels"].wait() == 0
    assert loading.begin("timed_kernels")
