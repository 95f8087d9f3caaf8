"""An independent reading of the conventions: every payment on its own, in mpmath."""

from fractions import Fraction

import mpmath

ctx = mpmath.mp.clone()
ctx.dps = 80


def mpf(value):
    value = Fraction(value)
    return ctx.mpf(value.numerator) / value.denominator


def future_value(s):
    """For one phase with no withdrawals: the sum of what each amount paid in becomes."""
    rate = mpf(s.rate) - mpf(s.fee)
    if rate > 0 and not s.tax_deferred:
        rate *= 1 - mpf(s.tax)
    m = s.compounding or (s.deposits_per_year if s.deposit else 1)

    def grown(years):
        t = mpf(years)
        if m == "simple":
            return 1 + rate * t
        if s.effective:
            return (1 + rate) ** t
        return ctx.exp(rate * t) if m == "continuous" else (1 + rate / m) ** (m * t)

    payments = [(mpf(s.start), 0), *((mpf(o.amount), o.at) for o in s.one_offs)]
    period, p = 0, s.deposits_per_year
    while s.deposit:
        date = Fraction(period + (s.timing == "end"), p)
        if date > s.years or (date == s.years and s.timing == "begin"):
            break
        rise = mpf(s.inflation if s.indexed else s.step_up)
        size = mpf(s.deposit) * (1 + rise) ** (period // p) + mpf(s.step_up_amount) * (period // p)
        payments.append((size, date))
        period += 1
    value = max(sum(size * grown(s.years - date) for size, date in payments), 0)
    if s.tax_deferred:
        value -= mpf(s.tax) * max(value - sum(size for size, _ in payments), 0)
    return value
