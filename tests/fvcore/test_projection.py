from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pydantic import ValidationError

from fvcore import (
    OneOff,
    Phase,
    Scenario,
    future_value,
    project,
    round_half_up,
    schedule,
    schedule_length,
    snapshots,
    term,
)
from tests.support import oracle
from tests.support.plans import plans, savings, seeded


def close(a, b):
    return abs(a - b) <= Decimal("1e-20") * max(abs(b), 1)


@seeded
@given(savings())
def test_agrees_with_the_oracle(scenario):
    expected = Decimal(str(oracle.future_value(scenario)))
    assert close(future_value(scenario), expected)
    assert close(project(scenario).value, expected)


@pytest.mark.parametrize("rate", ["0.000000000001", "0.0137", "-0.5"])
def test_is_right_to_the_cent_at_the_largest_sizes(rate):
    scenario = Scenario(start="999999999999999.99", deposit=10**12, rate=rate, years=500)
    assert abs(future_value(scenario) - Decimal(str(oracle.future_value(scenario)))) < 0.0001


def test_ignores_the_callers_decimal_context():
    scenario = Scenario(start=10_000, deposit=500, rate="0.07", years=30)
    with localcontext(prec=3):
        value = future_value(scenario)
    assert round_half_up(value) == Decimal("691150.47")


def test_an_exact_half_cent_rounds_up_despite_a_repeating_rate():
    scenario = Scenario(start="1.5", rate="0.04", years=term(months=1), compounding=12)
    assert round_half_up(future_value(scenario)) == Decimal("1.51")


@seeded
@given(plans(), st.sampled_from(["year", "period"]))
def test_the_schedule_adds_up_to_the_headline(scenario, by):
    assume(schedule_length(scenario, by) < 700)
    rows, result = schedule(scenario, by), project(scenario)
    assert len(rows) == schedule_length(scenario, by)
    assert close(rows[-1].closing - result.deferred_tax, result.value)
    for column, total in (
        ("deposits", result.paid_in - scenario.start),
        ("withdrawals", result.withdrawn),
        ("growth", result.growth + result.deferred_tax),
    ):
        assert abs(sum(getattr(row, column) for row in rows) - total) < 0.0001


def test_a_page_of_the_schedule_is_a_slice_of_the_whole():
    later = (Phase(years=Fraction(3, 2), deposit=-50, deposits_per_year=4),)
    scenario = Scenario(start=900, deposit=10, rate="0.05", years=Fraction(5, 8), then=later)
    whole = [(row.number, row.ends, round(row.growth, 9)) for row in schedule(scenario, "period")]
    for offset in range(len(whole) + 2):
        page = schedule(scenario, "period", offset=offset, limit=3)
        assert [(r.number, r.ends, round(r.growth, 9)) for r in page] == whole[offset : offset + 3]


@seeded
@given(savings(), st.integers(1, 400))
def test_splitting_a_phase_at_a_deposit_date_changes_nothing(scenario, deposits):
    split = Fraction(deposits % int(scenario.years * scenario.deposits_per_year) + 1)
    split /= scenario.deposits_per_year
    halves = scenario.changed(years=split, then=(Phase(years=scenario.years - split),))
    assert close(future_value(halves), future_value(scenario))


@seeded
@given(savings())
def test_a_neutral_adjustment_changes_nothing(scenario):
    plain = scenario.changed(tax=0, tax_deferred=False, indexed=False)
    for neutral in (
        {"tax_deferred": True},
        {"inflation": "0.5"},
        {"one_offs": (*plain.one_offs, OneOff(amount=0, at=Fraction(1, 3)))},
        {"then": (Phase(years=0, rate="0.5"),)},
    ):
        assert close(future_value(plain.changed(**neutral)), future_value(plain))


@seeded
@given(plans())
def test_the_balance_is_never_negative(scenario):
    times = [scenario.total_years * n / 9 for n in range(10)]
    assert all(point.balance >= 0 for point in snapshots(scenario, times))


def test_says_when_the_money_runs_out():
    result = project(Scenario(start=1000, deposit=-300, years=1))
    assert (result.value, result.withdrawn, result.shortfall) == (0, 1000, 2600)
    assert result.runs_out_at == term(months=4)


def test_money_that_lasts_exactly_does_not_run_out():
    assert project(Scenario(start=1200, deposit=-100, years=1)).runs_out_at is None


def test_withdrawing_only_the_interest_keeps_the_balance_level_for_ever():
    assert future_value(Scenario(start=1200, deposit=-70, rate="0.7", years=1000)) == 1200


def test_simple_interest_stops_once_the_principal_is_withdrawn():
    scenario = Scenario(
        start=1000, deposit=-600, deposits_per_year=1, rate="0.8", years=3, compounding="simple"
    )
    assert future_value(scenario) == 1000 + 800 + 320 - 1800


def test_an_emptied_account_earns_no_more_simple_interest():
    later = Phase(years=3, rate="0.3")
    plan = Scenario(start=10_000, deposit=-100, rate="-0.5", years=3, compounding="simple")
    result = project(plan.changed(then=[later]))
    assert (result.value, result.withdrawn) == (0, project(plan).withdrawn)


def test_indexed_withdrawals_in_a_later_phase_are_in_todays_money():
    later = Phase(years=2, deposit=-100, deposits_per_year=1, indexed=True)
    result = project(Scenario(start=1000, years=2, inflation="0.1", then=(later,)))
    assert result.withdrawn == Decimal("121") + Decimal("133.1")


def test_fee_and_tax_costs_add_up_to_the_whole_difference():
    plain = Scenario(start=10_000, deposit=500, rate="0.07", years=30)
    result = project(plain.changed(fee="0.01", tax="0.2"))
    assert close(result.value + result.fee_cost + result.tax_cost, future_value(plain))


def test_a_loss_is_not_taxed():
    for deferred in (False, True):
        scenario = Scenario(start=100, rate="-0.1", years=1, tax="0.3", tax_deferred=deferred)
        assert future_value(scenario) == 90


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"start": 10**15 + 1}, "10\\^15"),
        ({"years": 1001}, "1,000 years"),
        ({"years": 600, "then": [{"years": 600}]}, "1,000 years"),
        ({"rate": -1}, "−100% a period"),
        ({"rate": "-0.995", "fee": "0.01"}, "−100% a period"),
        ({"rate": 101}, "10,000%"),
        ({"rate": "nan"}, "finite"),
        ({"then": [{"years": 1}] * 20}, "20 phases"),
        ({"years": 1, "one_offs": [{"amount": 1, "at": 2}]}, "after the end"),
        ({"step_up": "0.1", "indexed": True}, "only one"),
    ],
)
def test_refusals_name_their_cause(fields, cause):
    with pytest.raises(ValidationError, match=cause):
        Scenario(**fields)
