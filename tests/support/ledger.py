"""A second opinion on plans with withdrawals: one month at a time, in plain floats."""

from typing import NamedTuple

import pytest


class Ledger(NamedTuple):
    balance: float
    withdrawn: float
    runs_out: int | None  # the first month whose withdrawal is not paid in full


def follow(start, months):
    """Each month is its rate of growth and then its payment, negative for a withdrawal."""
    balance, withdrawn, runs_out = start, 0, None
    for month, (rate, payment) in enumerate(months, 1):
        balance *= 1 + rate
        if payment < 0:
            withdrawn += min(-payment, balance)
            if balance + payment < -1e-4 and runs_out is None:
                runs_out = month
        balance = max(balance + payment, 0)
    return Ledger(balance, withdrawn, runs_out)


def phase(years, rate, payment=0, rise=0):
    """The months of a phase at a yearly rate compounded monthly."""
    return [(rate / 12, payment * (1 + rise) ** (month // 12)) for month in range(years * 12)]


def cents(amount):
    """Equal to whatever is within half a cent."""
    return pytest.approx(amount, abs=0.005)
