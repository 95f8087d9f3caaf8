"""The largest inputs that the engine accepts."""

from decimal import Decimal

__all__ = [
    "MAX_AMOUNT",
    "MAX_COMPARED",
    "MAX_DEPOSITS_PER_YEAR",
    "MAX_FLOWS",
    "MAX_ONE_OFFS",
    "MAX_PER_YEAR",
    "MAX_PHASES",
    "MAX_RATE",
    "MAX_SIMULATED_YEARS",
    "MAX_YEARS",
]

MAX_AMOUNT = Decimal(10) ** 15
MAX_RATE = Decimal(100)
MAX_YEARS = 1000
MAX_SIMULATED_YEARS = 100
MAX_PHASES = 20
MAX_ONE_OFFS = 100
MAX_COMPARED = 6
MAX_FLOWS = 10_000
MAX_PER_YEAR = 366 * 24 * 60 * 60
MAX_DEPOSITS_PER_YEAR = 366
