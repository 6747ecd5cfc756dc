import sys

from layout_engine.kernels import loading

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
