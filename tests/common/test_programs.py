import jax
import numpy as np
import pytest

from agecurve.common import programs
from agecurve.common.programs import Program


@pytest.fixture
def new_process(tmp_path, monkeypatch):
    """Gives a program as a new job would meet it, and the list of its tracings."""
    monkeypatch.setattr(programs, "folder", tmp_path)
    traced = []

    def start():
        def doubled(x):
            traced.append(x.shape)
            return 2 * x

        doubled.__module__ = "agecurve.yields.example"
        monkeypatch.setattr(programs, "_loaded", {})
        return Program(jax.jit(doubled))

    return start, traced


def test_a_program_is_traced_once_for_each_shape_and_source(new_process, monkeypatch):
    start, traced = new_process
    for size in 2, 2, 3, 2:
        np.testing.assert_array_equal(start()(np.ones(size)), np.full(size, 2))
    assert traced == [(2,), (3,)]
    monkeypatch.setattr(programs, "_source", lambda module: "edited")
    start()(np.ones(2))
    assert len(traced) == 3


def test_a_cut_file_is_replaced_and_a_missing_folder_is_no_error(new_process, tmp_path):
    start, traced = new_process
    start()(np.ones(2))
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:100])
    for _ in range(2):
        np.testing.assert_array_equal(start()(np.ones(2)), [2, 2])
    assert len(traced) == 2
    file.unlink()
    tmp_path.rmdir()
    np.testing.assert_array_equal(start()(np.ones(2)), [2, 2])
