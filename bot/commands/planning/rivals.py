"""The scenarios of a comparison: what each inherits, and a name for what sets it apart."""

from collections.abc import Sequence
from decimal import Decimal

from bot.commands.declaration import RefusalError
from bot.commands.planning.plan import projected, reading, whole_plan_needs
from bot.commands.planning.remedies import each_period
from bot.commands.savings.solving import Solved
from bot.request import Request
from bot.views.markup import shortened
from bot.views.style import Style, how_often
from fvcore.arithmetic import ZERO
from fvcore.legs import legs
from fvcore.limits import MAX_COMPARED

LETTERS = "ABCDEF"
_LONGEST_LABEL = 32


def rival_plans(request: Request, style: Style) -> list[Solved]:
    if len(request.rivals) >= MAX_COMPARED:
        raise RefusalError(f"I can compare up to {MAX_COMPARED} scenarios at once.")
    first = request.changed(rivals=())
    inherited = first.changed(label=None, chance=None)
    # A saved plan is whole: it must not pick up the first one's fee or deposits.
    requests = [first, *(r if _is_saved(r) else inherited.overlaid(r) for r in request.rivals)]
    if len({r.currency for r in requests} - {None}) > 1:
        raise RefusalError("These are in different currencies, and I do not convert between them.")
    if len({bool(r.in_periods) for r in requests}) > 1:
        raise RefusalError("Give every term in periods, or none of them.")
    return [_plan(letter, r, style) for letter, r in zip(LETTERS, requests, strict=False)]


def chances(plans: Sequence[Solved], style: Style) -> list[Decimal]:
    """None if no scenario has one. Those that have none share what is left."""
    stated = [plan.request.chance for plan in plans if plan.request.chance is not None]
    left, unstated = 1 - sum(stated, ZERO), len(plans) - len(stated)
    if stated and unstated and left < 0:
        raise RefusalError(f"The chances add up to {style.rate(1 - left)}, which is over 100%.")
    found = (left / unstated if p.request.chance is None else p.request.chance for p in plans)
    return list(found) if stated else []


def names(plans: Sequence[Solved], style: Style) -> list[str]:
    """A · 6%, B · 8%, C · 8%, 1% fee."""
    described = [_features(plan, style) for plan in plans]
    differing = [n for n, column in enumerate(zip(*described, strict=True)) if len(set(column)) > 1]
    found = []
    for letter, plan, features in zip(LETTERS, plans, described, strict=False):
        name = ", ".join(features[n] for n in differing if features[n])
        if plan.request.label:
            name = shortened(plan.request.label, _LONGEST_LABEL)
        found.append(f"{letter} · {name}" if name else letter)
    return found


def readings(plans: Sequence[Solved], style: Style) -> list[str]:
    """How the first was read, then how each other differs from it."""
    first, *others = (reading(plan.request, plan.scenario, style) for plan in plans)
    lines = ["A: " + "; ".join(first)]
    for letter, plan, other in zip(LETTERS[1:], plans[1:], others, strict=False):
        changes = [line for line in other if line not in first]
        if _is_saved(plan.request) or len(other) < len(first):
            lines.append(f"{letter}: " + "; ".join(other))
        elif changes:
            lines.append(f"{letter}, as A but: " + "; ".join(changes))
    return lines


def _is_saved(rival: Request) -> bool:
    return rival.label is not None


def _plan(letter: str, request: Request, style: Style) -> Solved:
    if missing := [name for name in whole_plan_needs(request) if not request.has(name)]:
        raise RefusalError(f"Scenario {letter} needs its {missing[0].replace('years', 'term')}.")
    try:
        return projected(request, style)
    except RefusalError as refusal:
        raise RefusalError(f"Scenario {letter}: {refusal.message}") from None


def _features(plan: Solved, style: Style) -> tuple[str, ...]:
    request, scenario = plan.request, plan.scenario
    leg = legs(scenario)[0]
    regular = f"{style.amount(scenario.deposit)} {each_period(request, scenario.deposits_per_year)}"
    rise = (
        style.rate(scenario.step_up) if scenario.step_up else style.amount(scenario.step_up_amount)
    )
    stated = scenario.compounding and how_often(leg.compounding)
    tax = f"{style.rate(scenario.tax)} tax" + (" deferred" if scenario.tax_deferred else "")
    one_offs = sum((lump.amount for lump in scenario.one_offs), ZERO)
    return (
        style.amount(scenario.start) if scenario.start else "",
        regular if scenario.deposit else "",
        style.rate(scenario.rate),
        "effective" if scenario.effective else stated or "",
        "" if request.age is None else f"from age {style.number(request.age, trim=True)}",
        style.term(scenario.total_years, in_periods=request.in_periods),
        "paid at the start" if scenario.timing == "begin" else "",
        f"rising {rise}" if scenario.step_up or scenario.step_up_amount else "",
        "rising with inflation" if scenario.indexed else "",
        f"{style.rate(scenario.fee)} fee" if scenario.fee else "",
        tax if scenario.tax else "",
        f"{style.rate(scenario.inflation)} inflation" if scenario.inflation else "",
        f"{style.amount(one_offs)} one-off" if scenario.one_offs else "",
        f"{len(scenario.then) + 1} phases" if scenario.then else "",
    )
