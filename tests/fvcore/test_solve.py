from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import assume, given

from fvcore import (
    NoSolutionError,
    Obstacle,
    OneOff,
    Phase,
    Scenario,
    future_value,
    present_value,
    project,
    required_deposit,
    required_rate,
    required_time,
    snapshots,
    sustainable_withdrawal,
    term,
)
from tests.support.oracle import ctx, mpf
from tests.support.plans import plans, savings, seeded


def close(a, b):
    return abs(a - b) <= Decimal("1e-15") * max(abs(b), 1)


def target_of(scenario):
    result = project(scenario)
    assume(result.runs_out_at is None and result.value > 0)
    return result.value


@seeded
@given(plans())
def test_start_round_trip(scenario):
    assume(scenario.compounding != "simple" or not scenario.then)
    assert close(present_value(scenario, target_of(scenario)), scenario.start)


@seeded
@given(plans())
def test_deposit_round_trip(scenario):
    assume(scenario.deposit and (scenario.compounding != "simple" or not scenario.then))
    assert close(required_deposit(scenario, target_of(scenario)), scenario.deposit)


@seeded
@given(plans())
def test_rate_round_trip(scenario):
    assert close(required_rate(scenario, target_of(scenario)), scenario.rate)


@seeded
@given(savings())
def test_time_round_trip(scenario):
    assume(scenario.rate > scenario.fee)
    scenario = scenario.changed(years=int(scenario.years), one_offs=())
    found = required_time(scenario, target_of(scenario))
    assert close(found.years, int(scenario.years))
    assert found.scenario.total_years == scenario.years


@seeded
@given(savings())
def test_a_target_in_todays_money_round_trip(scenario):
    target_of(scenario)
    found = required_rate(scenario, project(scenario).real_value, in_todays_money=True)
    assert close(found, scenario.rate)


@seeded
@given(savings())
def test_the_sustainable_withdrawal_is_the_most_that_lasts(scenario):
    scenario = scenario.changed(step_up_amount=0, tax_deferred=False)
    most = sustainable_withdrawal(scenario)
    assert project(scenario.changed(deposit=-most)).runs_out_at is None
    assert project(scenario.changed(deposit=-most - Decimal("0.01"))).runs_out_at is not None


@pytest.mark.parametrize("timing", ["end", "begin"])
@pytest.mark.parametrize(("deposit", "target"), [(1000, 2_000_000), (-4000, 0), (-4000, 123_456)])
def test_time_is_nper(timing, deposit, target):
    scenario = Scenario(start=500_000, deposit=deposit, rate="0.05", timing=timing)
    i = mpf("0.05") / 12
    payment = deposit * (1 + i if timing == "begin" else 1)
    periods = ctx.log((target * i + payment) / (500_000 * i + payment)) / ctx.log(1 + i)
    found = required_time(scenario, Decimal(target))
    assert close(found.years, Decimal(str(periods / 12)))
    assert found.scenario.years == term(months=int(ctx.ceil(periods)))


def test_time_finds_a_peak_before_a_withdrawal():
    drop = OneOff(amount=-1000, at=term(months=11))
    scenario = Scenario(deposit=100, years=1, one_offs=(drop,))
    assert required_time(scenario, Decimal(900)).years == Decimal("0.75")


def test_a_one_off_meets_the_target_on_its_date():
    gift = OneOff(amount=5000, at=Fraction(5, 2))
    scenario = Scenario(start=100, rate="0.01", years=3, one_offs=(gift,))
    assert required_time(scenario, Decimal(5000)).years == Decimal("2.5")


def test_time_to_a_target_that_rises_with_inflation():
    scenario = Scenario(start=100, rate="0.21", inflation="0.1")
    assert close(required_time(scenario, Decimal(121), in_todays_money=True).years, 2)


def test_an_earlier_phase_can_be_the_one_to_stretch():
    coast = Phase(years=10, deposit=0)
    scenario = Scenario(deposit=500, rate="0.06", years=term(7, 5), then=(coast,))
    found = required_time(scenario, future_value(scenario) - 1, phase=0)
    assert found.scenario == scenario


def test_money_saved_and_then_spent_lasts_until_it_is_gone():
    scenario = Scenario(deposit=100, years=1, then=(Phase(years=0, deposit=-50),))
    found = required_time(scenario, Decimal(0))
    assert found.years == 3
    assert snapshots(found.scenario, [3])[0].balance == 0


def test_a_later_phase_can_hold_the_unknown():
    scenario = Scenario(deposit=100, years=1, then=(Phase(years=1),))
    assert required_deposit(scenario, Decimal(3600), phase=1) == 200


def test_the_start_must_carry_withdrawals_that_come_before_the_deposits():
    scenario = Scenario(deposit=-100, years=1, then=(Phase(years=1, deposit=1000),))
    assert close(present_value(scenario, Decimal(5000)), 1200)


@pytest.mark.parametrize(
    ("solver", "fields", "target", "obstacle"),
    [
        (present_value, {"deposit": 100, "years": 1}, 1000, Obstacle.ALREADY_MET),
        (present_value, {"rate": "-0.99", "years": 100}, 1, Obstacle.TOO_HIGH),
        (required_deposit, {"start": 100, "rate": 1, "years": 1}, 150, Obstacle.ALREADY_MET),
        (required_deposit, {"years": term(days=5)}, 100, Obstacle.NO_DEPOSIT_DATE),
        (required_rate, {"years": 5}, 100, Obstacle.NOTHING_INVESTED),
        (required_rate, {"start": 1, "years": 1}, 1000, Obstacle.TOO_HIGH),
        (required_rate, {"deposit": 100, "years": 1}, 50, Obstacle.TOO_LOW),
        (required_time, {"start": 1000}, 2000, Obstacle.NEVER_REACHED),
        (required_time, {"start": 1000, "rate": "0.1"}, 500, Obstacle.ALREADY_MET),
        (required_time, {"start": 1000, "rate": "-0.9"}, 0, Obstacle.NEVER_REACHED),
        (required_time, {"start": 1200, "rate": "0.1", "deposit": -10}, 0, Obstacle.NEVER_REACHED),
        (sustainable_withdrawal, {"start": 100, "years": 1}, 200, Obstacle.NEVER_REACHED),
    ],
)
def test_says_why_there_is_no_solution(solver, fields, target, obstacle):
    with pytest.raises(NoSolutionError) as raised:
        solver(Scenario(**fields), Decimal(target))
    assert raised.value.obstacle is obstacle
