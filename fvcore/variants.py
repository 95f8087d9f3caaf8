"""A scenario with one thing changed in all of its phases."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from pydantic import ValidationError

from fvcore.arithmetic import exact
from fvcore.errors import FvError
from fvcore.legs import legs
from fvcore.scenario import OneOff, Phase, Scenario

__all__: list[str] = []

T = TypeVar("T")


def if_possible(work: Callable[[], T]) -> T | None:
    """The result, or `None` if there is none within the limits."""
    try:
        return work()
    except (FvError, ValidationError):
        return None


def has_withdrawals(scenario: Scenario) -> bool:
    regular = (leg.deposits.first for leg in legs(scenario))
    return any(amount < 0 for amount in (*regular, *(item.amount for item in scenario.one_offs)))


def with_compounding_fixed(scenario: Scenario) -> Scenario:
    """The same plan with its default compounding written out, so that a new deposit keeps it."""
    first, *later = legs(scenario)
    then = (
        phase.model_copy(update={"compounding": leg.compounding})
        for phase, leg in zip(scenario.then, later, strict=True)
    )
    return scenario.changed(compounding=first.compounding, then=tuple(then))


@exact
def with_rates_shifted(scenario: Scenario, points: Decimal) -> Scenario:
    return _with_each(scenario, "rate", lambda rate: rate + points)


def with_amounts(scenario: Scenario, change: Callable[[Decimal], Decimal]) -> Scenario:
    """Every regular deposit or withdrawal changed."""
    return _with_each(scenario, "deposit", change)


def lasting(scenario: Scenario, years: Fraction) -> Scenario:
    """The plan cut short, or with its last phase run on. Later one-offs are dropped."""
    phases = legs(scenario)
    last = next((n for n, leg in enumerate(phases) if leg.ends > years), len(phases) - 1)
    length = {"years": years - phases[last].begins}
    one_offs = tuple(item for item in scenario.one_offs if item.at <= years)
    if not last:
        return scenario.changed(**length, then=(), one_offs=one_offs)
    then = (*scenario.then[: last - 1], scenario.then[last - 1].model_copy(update=length))
    return scenario.changed(then=then, one_offs=one_offs)


def delayed(scenario: Scenario, years: Fraction) -> Scenario:
    """The plan begun later and ended on the same day. Money that comes before then waits idle."""
    one_offs = tuple(
        OneOff(amount=item.amount, at=max(item.at - years, Fraction(0)))
        for item in scenario.one_offs
    )
    return lasting(scenario.changed(one_offs=one_offs), scenario.total_years - years)


def _with_each(scenario: Scenario, field: str, change: Callable[[Decimal], Decimal]) -> Scenario:
    then = tuple(
        phase
        if (value := getattr(phase, field)) is None
        else Phase.model_validate(phase.__dict__ | {field: change(value)})
        for phase in scenario.then
    )
    return scenario.changed(**{field: change(getattr(scenario, field))}, then=then)
