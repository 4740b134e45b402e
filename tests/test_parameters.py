import re

import pytest

import fishlab
from fishlab import ParameterError, load_fishery

YELLOWTAIL = load_fishery("yellowtail")


def test_the_public_names_stay():
    promised = {
        "Fishery",
        "ParameterError",
        "constant",
        "load_fishery",
        "simulate",
        "yield_per_recruit",
    }
    assert promised <= set(fishlab.__all__)


@pytest.mark.parametrize("value", [-1, 1e8, "many", "nan", "inf", True, [], [3, -3], None, 10**400])
def test_a_bad_value_names_the_parameter_and_its_range(value):
    with pytest.raises(ParameterError, match="vessels must be a number from 0 to 10,000,000"):
        YELLOWTAIL.set(vessels=value)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"vesels": 3}, "Did you mean vessels?"),
        ({"stock.wieght": 3}, "Did you mean stock.weight?"),
        ({"years": 2.5}, "years must be a whole number from 1 to 2,000"),
        ({"harvest": "net"}, "one of rates, pulse"),
        ({"curve": "hockey"}, "must be one of 'fixed'"),
        ({"weight": [1, 2]}, "give 10, one for each age from 2 to 11"),
        ({"seasonal_demand": [1, 2]}, "give 12, one for each period"),
        ({"floor": 2000}, "rise from base to floor to ceiling"),
    ],
)
def test_other_mistakes_come_with_a_remedy(settings, message):
    with pytest.raises(ParameterError, match=re.escape(message)):
        YELLOWTAIL.set(**settings)


def test_a_name_shared_by_two_fleets_needs_its_path():
    fleet = YELLOWTAIL.fleets[0]
    fishery = YELLOWTAIL.replace(fleets=[fleet, fleet.replace(name="seiners")])
    with pytest.raises(ParameterError, match=r"fleets\.seiners\.vessels"):
        fishery.set(vessels=1)
    assert [each.vessels for each in fishery.set(**{"seiners.vessels": 1}).fleets] == [27, 1]


def test_parameters_are_frozen_and_text_is_read():
    with pytest.raises(ValueError, match="frozen"):
        YELLOWTAIL.years = 3
    assert YELLOWTAIL.set(quota="9000").set(quota="none") == YELLOWTAIL
