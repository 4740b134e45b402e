import numpy as np
import pytest

from fishlab.files.asking import Ambiguous
from fishlab.files.catch_series import read_catch_series
from fishlab.files.table import read_table
from fishlab.parameters import ParameterError


def read(text, **answers):
    return read_catch_series(read_table(text.encode(), "stock.csv", answers))


@pytest.mark.parametrize(
    "header",
    ["Year,Catch,Index", "yr,Landings (t),CPUE (kg/h)", "YEAR,total catch,catch per unit effort"],
)
def test_usual_headers_are_found(header):
    series = read(f"{header}\n2001,20,4\n2000,10,5\n")
    assert (series.first_year, list(series.catch), list(series.index)) == (2000, [10, 20], [5, 4])


def test_a_year_without_an_index_keeps_its_catch():
    series = read("year,catch,index\n2000,10,\n2001,20,NA\n2002,30,0\n2003,0,2\n2004,,3\nTotal,60,")
    np.testing.assert_array_equal(series.catch, [10, 20, 30, 0])
    np.testing.assert_array_equal(series.index, [np.nan, np.nan, np.nan, 2])
    for words in ("'catch' as catch", "no index for 2000, 2001", "usable index for 2002"):
        assert words in series.report
    assert series.source.skipped == {6: "no catch", 7: "a total"}


def test_effort_gives_the_index():
    series = read("year,catch,days fished\n2000,10,5\n2001,0,0\n2002,30,\n2003,8,2\n")
    np.testing.assert_array_equal(series.index, [2, np.nan, np.nan, 4])
    assert "catch divided by effort" in series.report


def test_an_index_is_preferred_unless_effort_is_asked_for():
    text = "year,catch,effort,cpue\n2000,10,5,7\n2001,20,4,8\n"
    assert list(read(text).index) == [7, 8]
    assert list(read(text, effort="effort").index) == [2, 5]
    with pytest.raises(ParameterError, match="not both"):
        read(text, effort="effort", index="cpue")


def test_an_unknown_column_is_asked_about():
    text = "year,catch,trawl\n2000,10,5\n2001,20,4\n"
    with pytest.raises(Ambiguous) as question:
        read(text)
    assert (question.value.key, question.value.options) == ("index", ("trawl",))
    assert list(read(text, index="trawl").index) == [5, 4]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("2000,10,5\n2002,20,4", "no catch for 2001"),
        ("2000,10,5\n2001,,5\n2002,20,4", "no catch for 2001"),
        ("2000,10,5\n2001,20,-99", "write NA"),
        ("2000,-10,5\n2001,20,4", "catch cannot be -10"),
    ],
)
def test_faults_name_their_place(rows, words):
    with pytest.raises(ParameterError, match=words):
        read(f"year,catch,index\n{rows}\n")
