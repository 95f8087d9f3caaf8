from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvcore import NoSolutionError, Scenario, future_value, required_rate, solve
from fvcore.estimates import estimate_rate
from tests.support.plans import seeded

annuities = st.builds(
    Scenario,
    start=st.integers(0, 10**9),
    deposit=st.integers(0, 10**5),
    deposits_per_year=st.sampled_from([1, 12, 52, 365]),
    timing=st.sampled_from(["end", "begin"]),
    years=st.integers(0, 200),
    fee=st.sampled_from(["0", "0.01"]),
)


def outcome(scenario, target):
    try:
        return required_rate(scenario, Decimal(target))
    except NoSolutionError as error:
        return error.obstacle


@seeded
@given(annuities, st.integers(0, 10**15))
def test_an_estimate_never_changes_the_answer(scenario, target):
    found = outcome(scenario, target)
    for misleading in (None, Decimal("0.3")):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(solve, "estimate_rate", lambda *_, guess=misleading: guess)
            assert outcome(scenario, target) == found


@pytest.mark.parametrize("rate", ["0.07", "-0.2", "0.001", "1.5"])
@pytest.mark.parametrize("timing", ["end", "begin"])
def test_an_ordinary_plan_is_estimated_closely(rate, timing):
    plan = Scenario(start=10_000, deposit=500, rate=rate, years=30, timing=timing, fee="0.005")
    assert abs(estimate_rate(plan, future_value(plan)) - plan.rate) < Decimal("1e-13")
