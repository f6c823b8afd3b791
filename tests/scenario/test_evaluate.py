import numpy as np
import pytest

from sirsite.problems import Location
from sirsite.scenario.expressions.evaluate import evaluate
from sirsite.scenario.expressions.parser import parse


@pytest.mark.parametrize("shape", [(), (1,), (1, 1), (3,)])
@pytest.mark.parametrize(("text", "expected"), [("x > 1", 1), ("not x", 0), ("x == 2 and x < 0", 0), ("x * 3", 6)])
def test_a_value_has_the_shape_of_its_input_in_every_version_of_numpy(text, expected, shape):
    value = evaluate(parse(text, Location("post.md"), over_series=True), {"x": np.full(shape, 2.0)[()]})
    np.testing.assert_array_equal(value, np.full(shape, float(expected)), strict=True)
