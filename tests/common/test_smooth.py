import numpy as np
import pytest

from agecurve.common.smooth import NODES, smooth_rows


@pytest.mark.parametrize("count", [1, 20, 21, 25, 55])
@pytest.mark.parametrize("kinked", [False, True])
def test_rows_equal_the_function_and_only_a_smooth_one_is_interpolated(count, kinked):
    asked = []

    def rows(at):
        asked.extend(at)
        bend = np.abs(at - 7.5) if kinked else np.exp(at / 100)
        return np.column_stack([0.98**at, bend])

    found = smooth_rows(rows, count)
    assert (len(asked) < count) == (count > 2 * NODES and not kinked)
    assert found == pytest.approx(rows(np.arange(count)), rel=1e-10)
