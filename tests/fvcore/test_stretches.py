from decimal import Decimal
from fractions import Fraction

from hypothesis import given

from fvcore import OneOff, Scenario, project
from fvcore.stretches import Run, stretches
from tests.support.plans import plans, seeded


@seeded
@given(plans())
def test_the_last_stretch_closes_on_the_projection(scenario):
    last, result = stretches(scenario)[-1], project(scenario)
    left = 0 if last.unmet else max(last.closing, 0)
    assert abs(left - result.value - result.deferred_tax) <= max(left, 1) / Decimal(10**20)


def test_step_ups_are_cut_into_whole_years_and_what_remains():
    (stretch,) = stretches(Scenario(deposit=100, step_up="0.05", years=Fraction(7, 2)))
    assert stretch.runs() == [Run(36, 0, 3, Fraction(1, 2)), Run(6, 3, 0, Fraction(0))]


def test_an_account_that_runs_out_starts_again_with_a_one_off():
    refill = OneOff(amount=150, at=5)
    plan = Scenario(start=250, deposit=-100, deposits_per_year=1, years=9, one_offs=(refill,))
    found = [(s.ends, len(s.dates), s.closing, s.unmet) for s in stretches(plan)]
    assert found == [(3, 2, 50, 100), (7, 1, 50, 100)]
