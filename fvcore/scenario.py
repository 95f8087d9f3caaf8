"""A savings plan, as the engine takes it."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from fvcore.arithmetic import ZERO
from fvcore.errors import InputError
from fvcore.legs import legs
from fvcore.limits import (
    MAX_AMOUNT,
    MAX_DEPOSITS_PER_YEAR,
    MAX_ONE_OFFS,
    MAX_PER_YEAR,
    MAX_PHASES,
    MAX_RATE,
    MAX_YEARS,
)
from fvcore.model import Frozen
from fvcore.rates import Compounding

__all__ = ["OneOff", "Phase", "Scenario", "term"]


def _between(low: Decimal | int, high: Decimal | int, rule: str) -> AfterValidator:
    def check(value: Decimal | Fraction | int | str) -> Decimal | Fraction | int | str:
        if not isinstance(value, str) and not low <= value <= high:
            raise InputError(rule)
        return value

    return AfterValidator(check)


_Amount = Annotated[Decimal, _between(-MAX_AMOUNT, MAX_AMOUNT, "An amount can be at most 10^15.")]
_Start = Annotated[Decimal, _between(0, MAX_AMOUNT, "The start must be from 0 to 10^15.")]
_Rate = Annotated[Decimal, _between(-MAX_RATE, MAX_RATE, "A rate can be at most 10,000% a year.")]
_Rise = Annotated[Decimal, _between(-1, MAX_RATE, "A yearly rise must be from −100% to 10,000%.")]
_Share = Annotated[Decimal, _between(0, 1, "A fee or a tax must be from 0% to 100%.")]
_Years = Annotated[Fraction, _between(0, MAX_YEARS, "A term must be from 0 to 1,000 years.")]
_Compounding = Annotated[
    Compounding, _between(1, MAX_PER_YEAR, "Interest compounds from once a year to once a second.")
]
_PerYear = Annotated[
    int, _between(1, MAX_DEPOSITS_PER_YEAR, "Deposits can fall from once a year to once a day.")
]


def term(
    years: Decimal | int = 0,
    months: Decimal | int = 0,
    weeks: Decimal | int = 0,
    days: Decimal | int = 0,
) -> Fraction:
    """An exact length of time in years. A month is 1/12, a week 1/52 and a day 1/365.

    >>> term(years=2, months=1)
    Fraction(25, 12)
    """
    return Fraction(years) + Fraction(months) / 12 + Fraction(weeks) / 52 + Fraction(days) / 365


class OneOff(Frozen):
    """A single deposit, or a withdrawal if negative, `at` years from now."""

    amount: _Amount
    at: _Years


class Phase(Frozen):
    """A later part of a plan. It keeps whatever it leaves as `None` from the part before it."""

    years: _Years
    rate: _Rate | None = None
    effective: bool | None = None
    compounding: _Compounding | None = None
    deposit: _Amount | None = None
    deposits_per_year: _PerYear | None = None
    timing: Literal["end", "begin"] | None = None
    step_up: _Rise | None = None
    step_up_amount: _Amount | None = None
    indexed: bool | None = None


class Scenario(Frozen):
    """A start and regular deposits, growing at a rate for a term. Rates are yearly fractions.

    - `rate` is nominal unless `effective`. Unstated, `compounding` follows the deposits, and is
      yearly without any.
    - A negative `deposit` is a withdrawal. Every 12 months it grows by `step_up`, by
      `step_up_amount`, or with inflation if `indexed`, in which case it is in today's money.
    - `fee` comes off the rate. `tax` comes off what is left of the rate, or off the whole gain at
      the end if `tax_deferred`.
    - `years` is the length of the first phase; `then` holds the others.

    >>> Scenario(start=10_000, deposit=500, rate="0.07", years=30).total_years
    Fraction(30, 1)
    """

    start: _Start = ZERO
    rate: _Rate = ZERO
    years: _Years = Fraction(0)
    effective: bool = False
    compounding: _Compounding | None = None
    deposit: _Amount = ZERO
    deposits_per_year: _PerYear = 12
    timing: Literal["end", "begin"] = "end"
    step_up: _Rise = ZERO
    step_up_amount: _Amount = ZERO
    indexed: bool = False
    inflation: _Rise = ZERO
    fee: _Share = ZERO
    tax: _Share = ZERO
    tax_deferred: bool = False
    one_offs: tuple[OneOff, ...] = ()
    then: tuple[Phase, ...] = ()

    @property
    def total_years(self) -> Fraction:
        return sum((phase.years for phase in self.then), self.years)

    def changed(self, **fields: object) -> Self:
        """A validated copy with these fields replaced."""
        return self.model_validate(self.__dict__ | fields)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if len(self.then) >= MAX_PHASES:
            raise InputError(f"A plan can have at most {MAX_PHASES} phases.")
        if len(self.one_offs) > MAX_ONE_OFFS:
            raise InputError(f"A plan can have at most {MAX_ONE_OFFS} one-off amounts.")
        if self.then and self.total_years > MAX_YEARS:
            raise InputError("A plan can last at most 1,000 years.")
        if any(one_off.at > self.total_years for one_off in self.one_offs):
            raise InputError("A one-off amount falls after the end of the term.")
        if self.inflation == -1:
            raise InputError("Inflation must be above −100%.")
        parts: tuple[Scenario | Phase, ...] = (self, *self.then)
        if any(bool(p.step_up) + bool(p.step_up_amount) + bool(p.indexed) > 1 for p in parts):
            raise InputError("A deposit rises by a percentage, an amount or inflation: only one.")
        # No compounding puts the lowest rate above −100% a year, so most plans need no legs here.
        may_lose_all = any(p.rate is not None and p.rate - self.fee <= -1 for p in parts)
        if may_lose_all and any(leg.rate - self.fee <= leg.lowest_rate for leg in legs(self)):
            raise InputError("A rate, less any fee, must be above −100% a period.")
        return self
