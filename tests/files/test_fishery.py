from pathlib import Path

import pytest

from fishlab import ParameterError, load_fishery, simulate
from fishlab.cases import case_names
from fishlab.files.fishery import write_fishery

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "fishery-1.toml"


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_text(text, encoding=encoding)
        return load_fishery(tmp_path / "mine.toml")

    return load


def test_format_1_opens_whole():
    fishery = load_fishery(FORMAT_1)
    assert [fleet.vessels for fleet in fishery.fleets] == [(20, 15, 10), 30]
    assert fishery.market.premium == (0.5, 1, 1, 1.3)
    assert simulate(fishery).landings[0, :2] == pytest.approx([900, 1000])


@pytest.mark.parametrize("case", case_names())
def test_a_written_fishery_reads_back_the_same(load, case):
    assert load(write_fishery(load_fishery(case))) == load_fishery(case)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_open(load, encoding):
    assert load(FORMAT_1.read_text(), encoding) == load_fishery(FORMAT_1)


def test_a_file_may_change_a_few_values_of_a_case(load):
    fishery = load(
        'based_on = "yellowtail"\n[[fleets]]\nvessels = 5\n[stock]\nnatural_mortality = 0.1'
    )
    assert fishery == load_fishery("yellowtail").set(vessels=5, natural_mortality=0.1)


def test_another_kind_of_curve_keeps_the_cases_timing(load):
    fishery = load('based_on = "yellowtail"\n[recruitment]\ncurve = "fixed"\nrecruits = 70')
    assert fishery == load_fishery("yellowtail").set(recruits=70)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('based_on = "yellowtail"\n[[fleets]]\nvessels = -5', "vessels must be a number from 0 to"),
        (
            'based_on = "yellowtail"\n[stock]\nnatural_mortalty = 1',
            "Did you mean natural_mortality",
        ),
        ('based_on = "yellowtail"\nvessels = 5', "belongs under .*fleets"),
        ('based_on = "../secrets"', "no case called"),
        ("format = 2", "Upgrade fishlab"),
        ("years = ", "not valid TOML"),
        ("", "stock is missing"),
        ("#" * 1_000_001, "at most 1 MB"),
    ],
    ids=range(8),
)
def test_a_bad_file_is_named_with_its_fault(load, text, message):
    with pytest.raises(ParameterError, match=f"mine.toml: .*{message}"):
        load(text)
