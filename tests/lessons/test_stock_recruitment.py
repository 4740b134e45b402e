import numpy as np
import pytest

from fishlab.files import limits
from fishlab.labs.stock_recruitment import band, curves, one_point, own_series, record, trial
from fishlab.labs.stock_recruitment.record import RECORD, weight
from fishlab.labs.words import rounded
from fishlab.widgets import Handles
from tests.lessons.reading import parts, prose

SLUG = "stock-recruitment"
RICKER = record.record_fits()["Ricker"]
COD = b"Year,SSB (t),R\n1990,10,22\n1991,20,31\n1992,40,38\n1993,NA,30\n1994,80,35\n1995,60,41\n"


def moved(**changes):
    return record.fit_all(*one_point.points(one_point.Settings(**changes)))


def peak(fits):
    return fits["Ricker"].landmarks["peak_stock"]


def factor(**changes):
    low, high = band.edges(band.Settings(**changes))
    return high / low


def test_quoted_numbers():
    boom = curves.forecasts(80).values()
    for phrase in [
        f"one forecasts {min(boom):.1f} million recruits and another {max(boom):.0f} million",
        f"peaks at {weight(peak(moved()))}",
        f"among the points is {weight(RECORD.stock.min())}",
        "runs from {:.0f} to {:.0f} million".format(*band.edges(band.Settings())),
        "still runs from {:.0f} to {:.0f} million".format(*band.edges(band.Settings(copies=10))),
        f"s = {RICKER.variance**0.5:.2f}",
        f"is {factor(stock=8):.1f} times its bottom",
        f"the factor is {rounded(factor(stock=8, curve='Gamma'))}",
        f"from {weight(peak(moved()))} to {weight(peak(moved(recruits=50)))}",
        f"moves it to {weight(peak(moved(year=1966, recruits=50)))}",
    ]:
        assert phrase in prose(SLUG)


def test_claims_in_the_prose():
    fits = record.record_fits()
    assert "flat line" in fits["Beverton-Holt"].warning
    assert fits["Gamma"].parameters["gamma"] < 0
    assert "peak_stock" in moved(year=1966, recruits=50)["Gamma"].landmarks
    assert factor(stock=60) / factor(stock=60, copies=10) > 1.5 * factor() / factor(copies=10)
    assert list(RICKER.residuals[2:] > 0) == [True] * 6 + [False] * 3
    for left_out in [*(f"{year:.0f}" for year in RECORD.years), "1966, 1967"]:
        used = record.kept(RECORD.years, left_out)
        without = record.fit_all(RECORD.stock[used], RECORD.recruits[used])
        assert peak(without) == pytest.approx(peak(fits), rel=0.08)
        assert (without["Ricker"].intervals()["beta"][0] < 0) == ("," in left_out)


def test_right_answers():
    exercises = parts(SLUG).exercises
    assert exercises["beyond-the-record"].answer().startswith("Over 10")
    assert exercises["a-longer-record"].answer().startswith("Keeps")
    assert exercises["the-weightiest-year"].answer().startswith("1966")


def test_no_preset_and_no_run_of_usual_years_meets_the_challenge():
    challenge = parts(SLUG).exercises["design-a-trial"]
    assert not any(challenge.mark(preset).correct for preset in challenge.panel.presets.values())
    assert trial.doubt(trial.Settings(years=20)) > 2 * trial.doubt(
        trial.Settings(stock=13, years=3)
    )


def test_a_drag_does_what_the_sliders_do():
    panel = one_point.panel()
    panel.update({"remove": True})
    (handles,) = (mark for mark in panel.view.plots[0].marks if isinstance(mark, Handles))
    panel._dragged(handles.move(3, RECORD.stock[3], RECORD.recruits[3] / 2))
    assert panel.settings == one_point.Settings(year=1966, recruits=50)


def test_an_unknown_year_cannot_be_left_out():
    panel = one_point.panel()
    panel.update({"left_out": "1966, 1999"})
    assert "No point has the year '1999'" in panel.notice


def test_the_template_gives_the_lessons_fit():
    own = own_series.OwnSeries()
    own.upload.receive("template.csv", own.upload.template.encode("utf-8-sig"))
    assert own.panel.view.summary.startswith("template.csv: 11 pairs")
    np.testing.assert_allclose(own.panel.view.data()["Ricker residual"], RICKER.residuals)
    assert own.upload.largest == limits.LARGEST_FILE


def test_a_refused_file_leaves_the_earlier_data_and_the_lessons_data_can_return():
    own = own_series.OwnSeries()
    own.upload.receive("cod.csv", COD)
    assert "row 5 (no stock)" in own.upload.message
    for bad in (b"", COD[:37], b"S,R\n1,1\n1,2\n1,3\n1,4"):
        own.upload.receive("bad.csv", bad)
        own.panel.update({"lag": 1})
        assert own.upload.message.startswith("bad.csv was not loaded.")
        assert own.panel.view.summary.startswith("cod.csv: 4 pairs at a lag of 1")
    own.upload.restore()
    assert own.panel.view.summary.startswith("Yellowtail: 11 pairs")


def test_questions_are_asked_one_after_another():
    own = own_series.OwnSeries()
    own.upload.receive("cod.csv", COD.replace(b"SSB (t),R", b"old,young"))
    assert own.upload.outcome["options"] == ["old", "young"]
    own.upload.answer("old")
    own.upload.answer("young")
    assert "'old' as stock, 'young' as recruits" in own.upload.message
    assert own.upload.loaded


def test_the_axes_hold_still_as_the_lag_moves():
    views = [own_series.draw(own_series.YELLOWTAIL, own_series.Settings(lag=n)) for n in range(8)]
    assert len({tuple((plot.x, plot.y) for plot in view.plots) for view in views}) == 1
