"""An actual balance against its plan."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from fvcore.account import Account
from fvcore.arithmetic import ZERO, exact, trusted
from fvcore.legs import legs
from fvcore.model import Frozen
from fvcore.projection import snapshots
from fvcore.scenario import Scenario

__all__ = ["Progress", "progress"]


class Progress(Frozen):
    """`ahead` is negative when behind. Adding `extra_deposit` to each planned deposit puts the
    balance back on plan by `back_on_plan_at`; it is `None` if no deposit date is left."""

    planned: Decimal
    ahead: Decimal
    planned_deposit: Decimal
    extra_deposit: Decimal | None
    deposits_per_year: int
    back_on_plan_at: Fraction


@exact
def progress(scenario: Scenario, years: Fraction, balance: Decimal) -> Progress:
    """Compare a balance `years` into a plan, and spread the gap over the rest of that phase.

    ahead = balance − planned. The extra deposit is −ahead, grown to the end of the phase, ÷ what
    deposits of 1 come to by then; it is negative when ahead.

    >>> plan = Scenario(deposit=100, years=2)
    >>> progress(plan, Fraction(1), Decimal(1080)).extra_deposit
    Decimal('10')
    """
    now, phases = min(years, scenario.total_years), legs(scenario)
    leg = next((leg for leg in phases if leg.ends > now), phases[-1])
    planned = snapshots(scenario, [now])[0].balance
    units = replace(leg.deposits, first=Decimal(1), rise=ZERO, rise_amount=ZERO)
    account = Account(now, ZERO, ZERO, ZERO)
    account.advance(replace(leg, deposits=units), leg.ends)
    gap_at_end = (planned - balance) * leg.growth(leg.ends - now)
    return Progress(
        planned=planned,
        ahead=balance - planned,
        planned_deposit=leg.deposits.after(now),
        extra_deposit=trusted(gap_at_end / account.balance) if account.balance > 0 else None,
        deposits_per_year=units.per_year,
        back_on_plan_at=leg.ends,
    )
