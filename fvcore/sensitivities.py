"""How much a plan's result depends on its rate, its deposit and its time."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from fvcore.arithmetic import exact, trusted
from fvcore.model import Frozen
from fvcore.projection import future_value
from fvcore.scenario import Scenario
from fvcore.variants import (
    delayed,
    has_withdrawals,
    if_possible,
    lasting,
    with_amounts,
    with_rates_shifted,
)

__all__ = ["Sensitivity", "Variant", "rate_term_grid", "sensitivity"]

POINT = Decimal("0.01")
_TENTH = Decimal("0.1")


class Variant(Frozen):
    """A changed plan, its final value, and that less the unchanged plan's."""

    scenario: Scenario
    value: Decimal
    change: Decimal


class Sensitivity(Frozen):
    """A variant is `None` where it does not apply, or would pass a limit.

    - `conservative`, `optimistic` and `point_more` move every phase's rate.
    - `tenth_more` has regular deposits 10% larger and regular withdrawals 10% smaller.
    - `five_years_more` runs the last phase on.
    - A later start ends on the same day. Plans with withdrawals have none.
    """

    base: Decimal
    conservative: Variant | None
    optimistic: Variant | None
    point_more: Variant | None
    tenth_more: Variant | None
    five_years_more: Variant | None
    five_years_later: Variant | None
    ten_years_later: Variant | None


@exact
def sensitivity(scenario: Scenario, spread: Decimal = 2 * POINT) -> Sensitivity:
    """The plan with one thing changed at a time; the outer rates are r − spread and r + spread.

    Each `change` is the variant's final value − the plan's own, so it is negative when worse.

    >>> result = sensitivity(Scenario(start=1000, rate="0.1", years=2))
    >>> round(result.conservative.value, 2), round(result.point_more.change, 2)
    (Decimal('1166.40'), Decimal('22.10'))
    """
    base = future_value(scenario)

    def variant(change: Callable[[], Scenario]) -> Variant | None:
        if (changed := if_possible(change)) is None or changed == scenario:
            return None
        value = future_value(changed)
        return Variant(scenario=changed, value=value, change=trusted(value - base))

    def later(years: int) -> Variant | None:
        if years >= scenario.total_years or has_withdrawals(scenario):
            return None
        return variant(lambda: delayed(scenario, Fraction(years)))

    return Sensitivity(
        base=base,
        conservative=variant(lambda: with_rates_shifted(scenario, -spread)),
        optimistic=variant(lambda: with_rates_shifted(scenario, spread)),
        point_more=variant(lambda: with_rates_shifted(scenario, POINT)),
        tenth_more=variant(lambda: with_amounts(scenario, lambda x: x + abs(x) * _TENTH)),
        five_years_more=variant(lambda: lasting(scenario, scenario.total_years + 5)),
        five_years_later=later(5),
        ten_years_later=later(10),
    )


@exact
def rate_term_grid(
    scenario: Scenario, shifts: Iterable[Decimal], terms: Sequence[Fraction | int]
) -> list[list[Decimal | None]]:
    """Final values: a row for each shift of the rate, a column for each term; `None` past a limit.

    >>> rate_term_grid(Scenario(start=100, rate="0.1", years=2), [Decimal("0.1")], [1, 2])
    [[Decimal('120.0'), Decimal('144.00')]]
    """

    def cell(shift: Decimal, years: Fraction) -> Decimal | None:
        return if_possible(
            lambda: future_value(lasting(with_rates_shifted(scenario, shift), years))
        )

    return [[cell(shift, Fraction(years)) for years in terms] for shift in shifts]
