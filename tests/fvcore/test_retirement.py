from decimal import Decimal

import pytest

from fvcore import InputError, OneOff, Scenario, drawdown_time, plan_retirement

SAVING = Scenario(start=25_000, deposit=500, rate="0.07", years=35, inflation="0.03")
SPENDING = Decimal(4000)


def test_it_agrees_with_a_month_by_month_count():
    balance = 25_000.0
    for _ in range(35 * 12):
        balance = balance * (1 + 0.07 / 12) + 500
    pot, months, needed = balance, 0, 0
    for month in range(25 * 12):
        withdrawal = 4000 * 1.03 ** (35 + month // 12)
        balance = balance * (1 + 0.04 / 12) - withdrawal
        needed += withdrawal / (1 + 0.04 / 12) ** (month + 1)
        months += balance >= 0
    result = plan_retirement(SAVING, SPENDING, 25, rate=Decimal("0.04"))
    assert [float(result.pot), float(result.needed_pot)] == pytest.approx([pot, needed])
    assert result.projection.runs_out_at * 12 == 35 * 12 + months + 1
    assert float(result.affordable_spending) == pytest.approx(4000 * pot / needed)
    assert float(result.first_withdrawal) == pytest.approx(4000 * 1.03**35)


@pytest.mark.parametrize(
    "adjustments",
    [
        {},
        {"fee": "0.01", "tax": "0.2"},
        {"tax": "0.2", "tax_deferred": True},
        {"timing": "begin", "step_up": "0.01", "effective": True},
        {"compounding": "simple"},
    ],
)
def test_each_fix_just_makes_it_last(adjustments):
    saving = SAVING.changed(**adjustments)
    result = plan_retirement(saving, SPENDING, 25)
    remedies, later = result.remedies, result.later_by

    def lasts(spending=SPENDING, years=25, **changes):
        return plan_retirement(saving.changed(**changes), spending, years).lasts

    cent = Decimal("0.01")
    assert not result.lasts
    assert lasts(result.affordable_spending)
    assert not lasts(result.affordable_spending + cent)
    assert lasts(deposit=remedies.deposit)
    assert not lasts(deposit=remedies.deposit - cent)
    assert lasts(rate=remedies.rate)
    assert lasts(start=saving.start + remedies.lump_sum)
    for delay, enough in ((later, True), (later - 1, False)):
        longer = saving.changed(years=35 + delay)
        assert plan_retirement(longer, SPENDING, 25 - delay).lasts == enough


def test_a_one_off_in_retirement_counts_towards_the_pot_needed():
    gift = (OneOff(amount=-5000, at=3),)
    result = plan_retirement(Scenario(start=10**5, years=1), Decimal(100), 5, one_offs=gift)
    assert (result.lasts, round(result.needed_pot)) == (True, 11_000)


def test_a_retirement_needs_spending():
    with pytest.raises(InputError, match="spending"):
        plan_retirement(SAVING, Decimal(0), 25)


def test_withdrawals_within_the_growth_never_end():
    pot = Scenario(start=1_200_000, rate="0.05", deposit=-5000)
    assert drawdown_time(pot) is None
    assert drawdown_time(pot.changed(rate=0), Decimal(600_000)).years == 10
    with pytest.raises(InputError, match="keep"):
        drawdown_time(pot, Decimal(2_000_000))
