"""The time that meets a target."""

from fractions import Fraction

from bot.commands.savings.steps.paces import Compound, Pace, pace_of
from bot.commands.savings.steps.parts import signed
from bot.commands.savings.steps.rates import before_deferred_tax
from bot.commands.savings.steps.symbols import Symbols
from bot.views.working.expressions import Expression, Figure, call
from bot.views.working.steps import MismatchError
from fvcore import snapshots
from fvcore.arithmetic import ZERO, to_decimal, trusted
from fvcore.projection import walk
from fvcore.solve import goal


def time_needed(symbols: Symbols, target: Figure) -> Figure:
    """NPER, or its simpler forms. Raises `MismatchError` for a plan that they do not cover."""
    working, solved, phase = symbols.working, symbols.solved, symbols.phases[0]
    scenario, deposits, start = solved.scenario, phase.leg.deposits, symbols.start
    moving = solved.request.target_today and scenario.inflation and target.value
    if solved.request.phases or scenario.one_offs or moving or not deposits.is_level:
        raise MismatchError
    pace = pace_of(symbols, 0)
    balance, years = before_deferred_tax(symbols, target), Figure("t", solved.value)
    payment = signed(phase.payment, phase.sign)
    working.step("Solve for the time")
    if not isinstance(pace, Compound):
        if pace.rate.value:
            return working.equate(years, (balance / start - 1) / pace.rate)
        periods = (balance - start) / payment
    elif not deposits.first:
        if pace.force:
            return working.equate(years, call("LN", balance / start) / pace.force)
        periods = call("LN", balance / start) / call("LN", 1 + pace.rate)
    else:
        due = deposits.timing == "begin"
        level = signed(phase.payment * (1 + pace.rate) ** int(due), phase.sign)
        ratio = (balance * pace.rate + level) / (start * pace.rate + level)
        periods = call("LN", ratio) / call("LN", 1 + pace.rate)
    count = Figure("n", solved.value * phase.periods.value) if phase.periods.symbol else years
    working.equate(count, periods)
    if isinstance(pace, Compound):
        is_due = bool(deposits.first) and deposits.timing == "begin"
        count.formula = call("NPER", pace.rate, -payment, -start, balance, *[1] * is_due)
    return years if count is years else working.equate(years, count / phase.periods)


def whole_period(symbols: Symbols) -> None:
    """Name the end of the period in which the target is met."""
    years = symbols.phases[min(symbols.solved.phase, len(symbols.phases) - 1)].years
    if years.symbol.startswith("T"):
        symbols.working.give(years, f"{symbols.year}s, to the end of the first period that does it")


def last_period(symbols: Symbols, paces: dict[int, Pace]) -> None:
    """The check of a time found numerically: a period earlier, and then the exact moment."""
    working, solved, phase = symbols.working, symbols.solved, symbols.phases[-1]
    scenario, leg = solved.scenario, phase.leg
    if solved.phase < len(solved.request.phases):
        return
    origin, ends = leg.period_ends(leg.begins, leg.ends)
    earlier = [origin + Fraction(k, leg.periods_per_year) for k in ends[-1:]]
    time = max([leg.begins, *earlier, *(o.at for o in scenario.one_offs if o.at < leg.ends)])
    working.step("The period before")
    before = Figure("B", snapshots(scenario, [time])[0].balance, "money")
    taxed = ", before tax" if solved.projection.deferred_tax else ""
    working.give(before, f"the balance after {symbols.term(time)}{taxed}")
    if (pace := paces.get(len(symbols.phases) - 1)) is None:
        return
    with working.attempt():
        working.step("The exact moment", "A part of a period gets that part of its payment.")
        years = Figure("u", trusted(solved.value - to_decimal(time)))
        working.give(years, f"{symbols.year}s more")
        balance = _part_way(symbols, pace, before, years, time)
        today, moment = bool(solved.request.target_today), Fraction(solved.value)
        wanted = goal(scenario, solved.plan.target or ZERO, today, moment)
        working.equate(Figure("FV", wanted, "money"), balance)


def _part_way(
    symbols: Symbols, pace: Pace, before: Figure, years: Figure, time: Fraction
) -> Expression:
    phase, deposits = symbols.phases[-1], symbols.phases[-1].leg.deposits
    size = Figure("", abs(deposits.after(time)), "money")
    tail = Fraction(deposits.timing == "begin", deposits.per_year)
    payments = signed(size * pace.level(phase.periods * years, tail), phase.sign)
    if isinstance(pace, Compound):
        return before * pace.growth(years) + payments
    principal = next(walk(symbols.solved.scenario, [time])).principal
    return before + Figure("", principal, "money") * pace.rate * years + payments
