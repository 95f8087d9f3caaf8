from decimal import Decimal
from fractions import Fraction

import pytest

from fvcore import InputError, interest_factors
from tests.support.oracle import mpf


@pytest.mark.parametrize("rate", ["0.07", "0.005", "0", "-0.03", "1e-12", "1e-60", "100"])
@pytest.mark.parametrize("periods", [1, 10, 360])
def test_factors_are_the_sums_of_their_payments(rate, periods):
    growth = 1 + mpf(Decimal(rate))
    future = sum(growth**k for k in range(periods))
    present = sum(growth**-k for k in range(1, periods + 1))
    expected = (growth**periods, growth**-periods, future, 1 / future, present, 1 / present)
    found = dict(interest_factors(Decimal(rate), periods)).values()
    assert all(abs(mpf(a) / b - 1) < 1e-25 for a, b in zip(found, expected, strict=True))


def test_a_part_period_uses_the_fractional_exponent():
    assert interest_factors(Decimal("0.21"), Fraction(1, 2)).f_given_p == Decimal("1.1")


@pytest.mark.parametrize(
    ("rate", "periods", "cause"),
    [("-1", 5, "above −100%"), ("NaN", 5, "above −100%"), ("0.07", 0, "above zero"),
     ("0.07", 10**30, "out of range")],
)  # fmt: skip
def test_bad_input_names_its_cause(rate, periods, cause):
    with pytest.raises(InputError, match=cause):
        interest_factors(Decimal(rate), periods)
