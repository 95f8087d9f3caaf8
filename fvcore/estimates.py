"""A quick guess at a rate, in floating point. It only tells the exact search where to look."""

from decimal import Decimal
from math import exp, expm1, log

from fvcore.scenario import Scenario

__all__: list[str] = []

_MOST_STEPS = 12
_SETTLED = 1e-13
# Nearer zero floats lose too many digits, and further out a rate may be past its limits.
_LEAST, _LOWEST, _HIGHEST = 1e-4, -0.5, 50


def estimate_rate(scenario: Scenario, target: Decimal) -> Decimal | None:
    """The rate that brings one textbook annuity to `target`, usually to 14 places, or None.

    Secant steps on the logarithms of the value and of a period's growth: nearly a straight line.
    """
    s = scenario
    per_year = s.deposits_per_year if s.deposit else s.compounding or 1
    if isinstance(per_year, str) or s.tax:
        return None
    start, deposit, wanted = float(s.start), float(s.deposit), float(target)
    periods = s.years.numerator * per_year / s.years.denominator
    try:
        before, miss = 0.0, log((start + deposit * periods) / wanted)
        growth = -miss / periods
        for _ in range(_MOST_STEPS):
            each = deposit * exp(growth) if s.timing == "begin" else deposit
            value = start * exp(growth * periods) + each * expm1(growth * periods) / expm1(growth)
            new_miss = log(value / wanted)
            step = new_miss * (growth - before) / (new_miss - miss)
            before, miss, growth = growth, new_miss, growth - step
            if abs(step) < _SETTLED:
                rate = expm1(growth) * per_year
                usable = abs(rate) > _LEAST and _LOWEST < rate < _HIGHEST
                return Decimal(repr(rate)) + s.fee if usable else None
    except (ArithmeticError, ValueError):
        pass
    return None
