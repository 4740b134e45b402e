import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishlab.widgets import Area, Label, Line
from fishlab.widgets.contours import DEEPEST_SHADE, Contours, round_levels

X, Y = np.linspace(-2, 2, 161), np.linspace(-3, 3, 201)
RADIUS = np.hypot(X, Y[:, None])


def signed_area(x, y):
    """Of closed outlines with NaN between them. A hole counts against its shape."""
    return np.nansum(x[:-1] * y[1:] - x[1:] * y[:-1]) / 2


@settings(derandomize=True, deadline=None)
@given(st.floats(1e-9, 1e9))
def test_levels_are_few_even_and_below_the_top(highest):
    levels = round_levels(highest)
    assert 4 <= len(levels) <= 9
    assert np.diff([0, *levels]) == pytest.approx(levels[0])
    assert levels[-1] < highest <= (levels[-1] + levels[0]) * (1 + 1e-9)


def test_levels_are_round():
    assert round_levels(0.65) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
    assert round_levels(0) == round_levels(np.nan) == round_levels(np.inf) == []


def test_a_cone_has_circular_contours():
    cone = Contours(X, Y, RADIUS)
    assert np.hypot(*cone.line(1)) == pytest.approx(1, abs=1e-3)
    assert signed_area(*cone.below(1)) == pytest.approx(np.pi, rel=1e-3)
    assert signed_area(*cone.above(1)) == pytest.approx(24 - np.pi, rel=1e-3)


def test_pieces_are_kept_apart():
    x, _ = Contours(X, Y, RADIUS).line(2.5)
    assert np.isnan(x).sum() == 1
    assert np.isfinite(x[[0, -1]]).all()


def test_each_level_gets_a_band_and_a_label_on_its_line():
    marks = Contours(X, Y, RADIUS).marks([0.5, 1.5], "green", "{} m".format, labels_near=(1, 0.5))
    bands, lines, labels = ([m for m in marks if isinstance(m, k)] for k in (Area, Line, Label))
    assert (len(bands), len(lines)) == (2, 1)
    assert 1 - np.prod([1 - band.opacity for band in bands]) == pytest.approx(DEEPEST_SHADE)
    assert [label.text for label in labels] == ["0.5 m", "1.5 m"]
    assert np.allclose([(label.x, label.y) for label in labels], [(0.5, 0), (1.5, 0)], atol=0.03)


def test_a_level_that_is_never_reached_draws_nothing():
    flat = Contours(X, Y, 0 * RADIUS)
    assert flat.line(1).shape == (2, 0)
    assert flat.marks([1], "green") == flat.marks([], "green") == []
