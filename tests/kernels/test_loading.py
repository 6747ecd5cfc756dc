import errno
import importlib.util
import os
import subprocess
import sys

import pytest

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


def test_entry_of_the_import_path_may_be_a_path(tmp_path, monkeypatch):
    (tmp_path / "path_kernels.py").write_text(SOURCE)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path, tmp_path])
    assert loading.load("path_kernels", keep_waiting=lambda: True)


def fresh_kernel(folder):
    """As another process would find it."""
    spec = importlib.util.spec_from_file_location("cached_kernels", folder / "cached_kernels.py")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.seven


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_damaged_cache_is_compiled_again_and_mended(tmp_path, pattern):
    (tmp_path / "cached_kernels.py").write_text(SOURCE)
    fresh_kernel(tmp_path)()
    [file] = tmp_path.rglob(pattern)
    file.write_bytes(b"")
    assert fresh_kernel(tmp_path)() == 7
    mended = fresh_kernel(tmp_path)
    assert (mended(), bool(mended.stats.cache_hits)) == (7, True)


@pytest.mark.parametrize("failing", ["tempfile.TemporaryFile", "os.replace"])
def test_kernels_work_without_a_cache_that_can_be_written(tmp_path, monkeypatch, failing):
    def refuse(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "cached_kernels.py").write_text(SOURCE)
    monkeypatch.setattr(failing, refuse)
    assert fresh_kernel(tmp_path)() == 7
    assert not list(tmp_path.rglob("*.nbi"))


def test_switch_that_turns_numba_off_is_refused_in_words(tmp_path):
    command = [sys.executable, "-m", "layout_engine.cli", "layout", "animals", "-o", "a.json"]
    variables = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    ended = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr.count("\n")) == (2, 1)
    assert "Unset NUMBA_DISABLE_JIT" in ended.stderr
