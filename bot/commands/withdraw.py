"""/withdraw: how long the money lasts, or how much can be drawn."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from bot.commands.declaration import Answer, Command, RefusalError, Topic
from bot.commands.planning.plan import caption, projected, reading
from bot.commands.planning.remedies import each_period
from bot.commands.questions import (
    EVERY,
    PLAN_OPTIONS,
    RATE,
    START,
    STEP_UP,
    TARGET,
    TERM,
    TIMING,
    WITHDRAWAL,
    suggest,
)
from bot.commands.savings.scenario import (
    PLAN_FIELDS,
    TARGET_FIELDS,
    all_terms,
    plan_needs,
    scenario_of,
    with_term_value,
)
from bot.commands.savings.solving import solve
from bot.parsing.reading import Choice
from bot.request import Request
from bot.views.assumptions import when
from bot.views.growth_chart import growth_chart
from bot.views.outcome import figures_of, outcome_lines
from bot.views.style import Style
from fvcore import NoSolutionError, Obstacle, Scenario, sustainable_withdrawal
from fvcore.arithmetic import ZERO, exact
from fvcore.goals import check_goal
from fvcore.legs import legs
from fvcore.limits import MAX_DEPOSITS_PER_YEAR
from fvcore.retirement import drawdown_time
from fvcore.solve import with_value
from fvcore.variants import if_possible

_NO_WITHDRAWAL = {
    Obstacle.NEVER_REACHED: "Too little is left even with nothing taken out. Try keeping less.",
    Obstacle.NO_DEPOSIT_DATE: "The term ends before the first withdrawal. Allow more time.",
    Obstacle.TOO_HIGH: "You could take out more than 10^15 each time, the most that I handle.",
}


class _Finding(NamedTuple):
    plan: Request
    title: str
    lines: list[str]
    value: Decimal | None
    headline: str
    unit: str = "years"


@exact
def answer(request: Request, style: Style) -> Answer:
    found = _find(request, style)
    solved = projected(found.plan, style)
    plan, scenario, result = solved.plan, solved.scenario, solved.projection
    # Where the term was the unknown, a short last withdrawal is the end and not a mishap.
    told = result if _has_term(request) else result.model_copy(update={"runs_out_at": None})
    inflation = plan.inflation if style.rounded(result.value) else None
    lines = found.lines + outcome_lines(plan.changed(inflation=inflation), told, style)
    return Answer(
        text=caption(found.title, lines, reading(plan, scenario, style)),
        value=found.value,
        figures=figures_of(plan, result),
        chart=growth_chart(found.title, plan, scenario, result, style),
        plan=plan,
        headline=found.headline,
        unit=found.unit,
    )


@exact
def _find(request: Request, style: Style) -> _Finding:
    if (request.deposit or 0) > 0 and not request.phases:
        raise RefusalError(
            "That amount is a deposit. Did you mean to take it out?",
            [
                Choice("Take it out", request.changed(deposit=-(request.deposit or ZERO))),
                Choice("Pay it in", request.changed(command="fv")),
            ],
        )
    if not _has_withdrawal(request):
        return _how_much(request, style)
    return _whether(request, style) if _has_term(request) else _how_long(request, style)


def _how_much(request: Request, style: Style) -> _Finding:
    last, plan = len(request.phases), request
    if not all_terms(request)[-1].every:
        stated = request.compounding or request.rate_per
        follows = isinstance(stated, int) and stated <= MAX_DEPOSITS_PER_YEAR
        plan = with_term_value(request, last, "every", stated if follows else 12)
    scenario = scenario_of(plan)
    try:
        most = _most(plan, scenario)
    except NoSolutionError as error:
        raise RefusalError(_NO_WITHDRAWAL[error.obstacle]) from None
    leg = legs(with_value(scenario, "deposit", -most, last))[-1]
    each = each_period(request, leg.deposits.per_year)
    headline = f"{style.money(most)} {each}"
    if leg.deposits.indexed and last:
        headline += " in today’s money"
    elif not leg.deposits.is_level:
        headline += " at first"
    term = style.term(leg.ends - leg.begins, in_periods=request.in_periods)
    left = style.amount(request.target) if request.target else "nothing"
    lines = [f"That leaves {left}{' in today’s money' if request.target_today else ''} at the end"]
    if scenario.inflation > 0 and leg.deposits.is_level and not last:
        rising = if_possible(lambda: _most(plan, scenario.changed(indexed=True)))
        lines += [f"To keep up with inflation, begin at {style.money(rising)}"] if rising else []
    plan = with_term_value(plan, last, "deposit", -most)
    return _Finding(plan, f"{headline} for {term}", lines, most, headline, "money")


def _how_long(request: Request, style: Style) -> _Finding:
    last = len(request.phases)
    years = _years(request, scenario_of(request, open_phase=last))
    if years is None:
        if (request.target or 0) >= (request.start or 0) and request.target:
            raise RefusalError("The amount to keep must be less than the start, or give a term.")
        fixed = with_term_value(request, last, "years", 30)
        end = "never falls that far" if request.target else "never runs out"
        raise RefusalError(
            f"The money {end}: its growth covers the withdrawals for 1,000 years and more.",
            [
                Choice("Show 30 years of it", fixed),
                Choice(
                    "Most I can take for 30 years", with_term_value(fixed, last, "deposit", None)
                ),
            ],
        )
    solved = solve(request.changed(command="time"), style)
    headline = style.term(years, in_periods=request.in_periods)
    moment = when(request, solved.scenario.total_years, style)
    title, line = f"The money lasts {headline}", f"The last withdrawal is {moment}"
    if request.target:
        title = f"{headline} until it is down to {style.amount(request.target)}"
        line = f"First there {moment}, with {style.money(solved.projection.value)}"
    return _Finding(solved.plan, title, [line], years, headline)


def _whether(request: Request, style: Style) -> _Finding:
    scenario, today = projected(request, style).scenario, bool(request.target_today)
    check = check_goal(scenario, request.target or ZERO, in_todays_money=today)
    years, left = _years(request, scenario), style.money(check.projection.value)
    term = style.term(scenario.total_years, in_periods=request.in_periods)
    headline = "" if years is None else style.term(years, in_periods=request.in_periods)
    lines = []
    if check.on_track:
        title = f"It lasts the {term}, with {left} left"
        lines += [f"Carrying on, it would last {headline} in all"] if years else []
    elif check.projection.runs_out_at is not None and not request.target and years is not None:
        title = f"The money lasts {headline}, not {term}"
    else:
        aim = style.money(check.target) if request.target else "enough for the tax"
        title = f"{left} is left after {term}, not {aim}"
    if (most := if_possible(lambda: _most(request, scenario))) is not None:
        deposits = legs(scenario)[-1].deposits
        each = each_period(request, deposits.per_year) + " at first" * (not deposits.is_level)
        lines.append(f"The most you can take is {style.money(most)} {each}")
    return _Finding(request.changed(command="fv"), title, lines, years, headline)


def _most(request: Request, scenario: Scenario) -> Decimal:
    today, keep = bool(request.target_today), request.target or ZERO
    return sustainable_withdrawal(scenario, keep, in_todays_money=today, phase=len(scenario.then))


def _years(request: Request, scenario: Scenario) -> Decimal | None:
    keep, today = request.target or ZERO, bool(request.target_today)
    found = if_possible(lambda: drawdown_time(scenario, keep, in_todays_money=today))
    return found.years if found else None


def _has_withdrawal(request: Request) -> bool:
    """In the last phase, which may keep that of an earlier one."""
    stated = [terms.deposit for terms in all_terms(request) if terms.deposit is not None]
    return bool(stated) and stated[-1] < 0


def _has_term(request: Request) -> bool:
    return (request.phases[-1].years if request.phases else request.term) is not None


def _needs(request: Request) -> list[str]:
    saves_first = request.phases and (request.deposit or 0) > 0
    open_ended = request.deposit and not request.phases and request.end_age is None
    needed = plan_needs(request, "rate", *(() if open_ended else ("years",)))
    return needed if saves_first else ["start", *needed]


# These apply even while the withdrawal itself is the unknown.
_ABOUT_WITHDRAWALS = {
    question.field: replace(question, applies=lambda _: True)
    for question in (replace(EVERY, prompt="How often will you take money out?"), TIMING, STEP_UP)
}

COMMANDS = (
    Command(
        name="withdraw",
        aliases=("drawdown", "swp"),
        summary="How long will my money last?",
        topic=Topic.SPEND,
        help=(
            "Give a withdrawal to see how long the money lasts, or a term to see how much you can "
            "take. With both, it checks one against the other. Add <code>to 100k</code> to keep "
            "something, or <code>rising with inflation 3%</code>."
        ),
        examples=(
            "/withdraw 500k -4000/mo 5%",
            "/withdraw 1m 5% 30y",
            "/withdraw 800k -3000/mo 5% 30y stepup 3%",
        ),
        bare=("start", "rate", "years"),
        fields=PLAN_FIELDS | TARGET_FIELDS,
        questions=(
            replace(START, suggestions=suggest("100k", "250k", "500k", "1,000,000"), default=None),
            replace(
                WITHDRAWAL,
                label="Withdrawal",
                prompt="How much will you take out? For instance <code>2,000 a month</code>.",
                default="work it out for me",
                applies=lambda _: True,
            ),
            RATE,
            replace(
                TERM,
                prompt="How long must the money last?",
                suggestions=suggest("10 years", "20 years", "30 years", "40 years"),
                applies=lambda request: not request.deposit or request.term is not None,
            ),
        ),
        options=(
            *(_ABOUT_WITHDRAWALS.get(q.field, q) for q in PLAN_OPTIONS if q.field != "deposit"),
            replace(TARGET, label="Keep", prompt="How much should be left?", default="nothing"),
        ),
        needs=_needs,
        answer=answer,
    ),
)
