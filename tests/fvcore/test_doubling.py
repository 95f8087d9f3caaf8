from decimal import Decimal
from math import log

import pytest

from fvcore import (
    InputError,
    NoSolutionError,
    Scenario,
    doubling_rate,
    doubling_time,
    inflation_effect,
    rule_of_72,
)


@pytest.mark.parametrize(
    ("terms", "multiple", "years"),
    [
        ({"rate": "0.08"}, 3, log(3) / log(1.08)),
        ({"rate": "0.08", "compounding": 12}, 2, log(2) / log(1 + 0.08 / 12) / 12),
        ({"rate": "0.08", "compounding": "continuous"}, 2, log(2) / 0.08),
        ({"rate": "0.08", "compounding": "simple"}, 2, 12.5),
        ({"rate": "0.08", "fee": "0.01", "tax": "0.2"}, 2, log(2) / log(1.056)),
        ({"rate": "0.08", "tax": "0.5", "tax_deferred": True}, 2, log(3) / log(1.08)),
        ({"rate": "-0.05"}, 0.5, log(0.5) / log(0.95)),
    ],
)
def test_the_time_and_the_rate_match_the_closed_form(terms, multiple, years):
    scenario, multiple = Scenario(**terms), Decimal(multiple)
    found = doubling_time(scenario, multiple)
    assert float(found) == pytest.approx(years, rel=1e-12)
    assert round(doubling_rate(scenario.changed(years=found), multiple), 20) == scenario.rate


def test_what_cannot_double_says_so():
    with pytest.raises(NoSolutionError):
        doubling_time(Scenario())
    with pytest.raises(InputError, match="multiple"):
        doubling_time(Scenario(rate="0.1"), Decimal(1))
    with pytest.raises(InputError, match="above zero"):
        rule_of_72(Decimal(0))


def test_inflation_raises_prices_and_halves_cash():
    effect = inflation_effect(Decimal(100), Decimal(1), 3)
    assert (effect.future_price, effect.buying_power, effect.halving_years) == (800, 12.5, 1)
    assert inflation_effect(Decimal(100), Decimal("-0.02"), 3).halving_years is None
