"""/retire: save until one age, then spend in today's money until another."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from bot.commands.declaration import Answer, Command, Page, Question, RefusalError, Topic
from bot.commands.planning.remedies import any_one_of, remedy_lines
from bot.commands.questions import AGE, DEPOSIT, INFLATION, PLAN_OPTIONS, RATE, START, suggest
from bot.commands.savings.scenario import PLAN_FIELDS, has_money, scenario_of
from bot.commands.savings.steps import STEPS
from bot.messages import Document
from bot.parsing.reading import Choice
from bot.request import Request, Terms
from bot.views.assumptions import inputs_in_brief, reading
from bot.views.comparison_charts import Point, with_additions
from bot.views.growth_chart import growth_chart
from bot.views.markup import caption
from bot.views.outcome import cost_lines, figures_of
from bot.views.phrases import age_after
from bot.views.style import Style, per
from bot.views.timeline import time_axis
from fvcore.arithmetic import ZERO, exact
from fvcore.retirement import Retirement, plan_retirement

_RATE_FIELDS = {"rate", "rate_per", "effective", "compounding"}


@exact
def answer(request: Request, style: Style) -> Answer:
    plan = _as_plan(request, style)
    scenario, spent = scenario_of(plan), plan.phases[0]
    retired = scenario.then[0]
    result = plan_retirement(
        scenario.changed(then=(), one_offs=()),
        -(spent.deposit or ZERO),
        retired.years,
        withdrawals_per_year=spent.every or 12,
        rate=retired.rate,
        effective=retired.effective,
        compounding=retired.compounding,
        one_offs=scenario.one_offs,
    )
    ending, each = result.projection, per(spent.every or 12)
    if not ending.paid_in:
        raise _nothing_saved(request, result, style)

    def age(years: Fraction) -> str:
        return age_after(request, years, style)

    retires, last = age(scenario.years), age(scenario.total_years)
    pot = f"At {retires} you have {style.money(result.pot)}"
    summary = [
        pot
        + f" ({style.money(result.real_pot)} in today’s money)" * (result.pot != result.real_pot)
    ]
    if result.needed_pot is not None:
        summary.append(f"To last until {last} you need {style.money(result.needed_pot)}")
    fixes = []
    if result.lasts:
        title = f"Your money lasts to age {last}"
        real = f" ({style.money(ending.real_value)} in today’s money)" * bool(scenario.inflation)
        summary.append(f"Left at {last}: {style.money(ending.value)}{real}")
        if result.affordable_spending is not None:
            summary.append(f"You could spend up to {_affordable(result, each, style)}")
    else:
        title = f"It lasts to age {last}, but cannot pay the tax then"
        if ending.runs_out_at is not None:
            title = f"Your money runs out at age {age(ending.runs_out_at)}"
        lines = remedy_lines(result.remedies, plan, scenario, style)
        if result.later_by:
            lines.insert(0, f"Retire at {age(scenario.years + result.later_by)}")
        if result.affordable_spending is not None:
            lines.insert(0, f"Spend {_affordable(result, each, style)}")
        fixes = any_one_of(f"makes it last to {last}", lines)
    summary += cost_lines(ending, style)

    chart = growth_chart(title, plan, scenario, ending, style)
    saving = inputs_in_brief(plan, scenario.changed(then=(), one_offs=()), style)
    spending = f"then {style.amount(request.spending or ZERO)} {each} in today’s money"
    chart = chart.model_copy(update={"subtitle": f"{saving}, {spending}"})
    peak = Point(f"{style.brief_money(result.pot)} at {retires}", scenario.years, result.pot)
    return Answer(
        text=caption(title, summary, fixes, _reading(plan, style)),
        value=result.pot,
        figures=figures_of(plan, ending) | _figures(result),
        chart=with_additions(chart, time_axis(plan, scenario.total_years), [peak]),
        plan=plan,
        headline=f"{style.money(result.pot)} at {retires}",
    )


def _affordable(result: Retirement, each: str, style: Style) -> str:
    return f"{style.money(result.affordable_spending or ZERO)} {each} in today’s money"


@exact
def _as_plan(request: Request, style: Style) -> Request:
    """The /fv request whose second phase is the retirement."""
    working = request.term or Fraction(0)
    years = Fraction((request.until_age or ZERO) - (request.age or ZERO)) - working
    if working < 0:
        raise RefusalError("The age to retire at cannot be before your age now.")
    if years <= 0:
        age = age_after(request, working, style)
        raise RefusalError(f"The money must last until an age later than {age}, when you retire.")
    if not request.spending:
        raise RefusalError("Say how much you will spend, as in “spend 3000/mo”.")
    if len(request.phases) > 1 or any(p.stated() - _RATE_FIELDS for p in request.phases):
        raise RefusalError(
            "Here “then” gives only the rate in retirement, as in “then 4%”. "
            "For more phases, use /fv."
        )
    retired = (request.phases[0] if request.phases else Terms()).changed(
        years=years,
        deposit=-abs(request.spending),
        every=request.spending_every or 12,
        indexed=True,
    )
    own = dict.fromkeys(("spending", "spending_every", "until_age"))
    return request.changed(command="fv", phases=(retired,), **own)


def _nothing_saved(request: Request, result: Retirement, style: Style) -> RefusalError:
    if (deposit := result.remedies.deposit) is None:
        return RefusalError("Nothing is saved by then. Add what you have now, or retire later.")
    enough = style.rounded(deposit + Decimal("0.5").scaleb(-style.places))  # never a cent short
    saving = f"{style.money(enough)} {per(result.scenario.deposits_per_year)}"
    return RefusalError(
        f"Nothing is saved yet. It would take {saving} from now until you retire.",
        [Choice(f"Pay in {saving}", request.changed(deposit=enough))],
    )


def _reading(plan: Request, style: Style) -> list[str]:
    if not plan.term and not plan.deposit:  # already retired, so there is no first phase to tell of
        retired = plan.phases[0].model_dump(exclude_none=True) | {"years": plan.phases[0].years}
        plan = plan.changed(phases=()).overlaid(Request(command="fv", **retired))
    return reading(plan, scenario_of(plan), style)


def _figures(result: Retirement) -> dict[str, Decimal]:
    figures = {
        "pot": result.pot,
        "real_pot": result.real_pot,
        "needed_pot": result.needed_pot,
        "affordable_spending": result.affordable_spending,
        "required_deposit": result.remedies.deposit,
        "required_rate": result.remedies.rate,
        "required_lump_sum": result.remedies.lump_sum,
    }
    return {name: value for name, value in figures.items() if value is not None}


def _steps(request: Request, style: Style, page: int) -> Page | Document:
    """The working for the pot, which is before any deferred tax."""
    plan = _as_plan(request, style)
    if working := plan.term:
        one_offs = tuple(lump for lump in plan.one_offs if lump.at <= working)
        plan = plan.changed(
            phases=(), one_offs=one_offs, tax=None if plan.tax_deferred else plan.tax
        )
    return STEPS.render(plan, style, page)


def _needs(request: Request) -> list[str]:
    retiring = [] if request.years is not None else ["end_age"]
    money = [] if has_money(request) else ["start"]
    return ["age", *retiring, "until_age", *money, "rate", "spending", "inflation"]


COMMANDS = (
    Command(
        name="retire",
        aliases=("retirement", "pension"),
        summary="Can I afford to retire?",
        topic=Topic.SPEND,
        help=(
            "Save until one age, then spend until another. Spending is in today’s money, and rises "
            "with inflation; leave out what a pension will cover. Add <code>then 4%</code> for a "
            "different rate in retirement. If the money does not last, you get each way to fix it."
        ),
        examples=(
            "/retire age 30 to 65 until 90 25k +500/mo 7% spend 3000/mo inflation 3%",
            "/retire age 45 to 60 until 95 400k +2000/mo 7% then 5% spend 3000/mo inflation 2%",
        ),
        bare=("start", "rate"),
        fields=PLAN_FIELDS - {"in_periods"} | {"spending", "spending_every", "until_age"},
        questions=(
            AGE,
            Question(
                "end_age",
                "Retire at",
                "At what age will you retire?",
                suggest("55", "60", "65", "70"),
                clears=("years", "end_year"),
            ),
            Question(
                "until_age", "Last until", "Until what age must it last?", suggest("85", "90", "95")
            ),
            *(START, DEPOSIT, RATE),
            Question(
                "spending",
                "Spending",
                "How much will you spend from these savings, in today’s money?",
                suggest("1,500 a month", "3,000 a month", "5,000 a month"),
            ),
            replace(INFLATION, default=None),
        ),
        options=(
            Question(
                "phases",
                "Rate when retired",
                "What yearly rate do you expect once retired?",
                suggest("3%", "4%", "5%"),
                default="the same rate",
            ),
            *(q for q in PLAN_OPTIONS if q.field not in ("inflation", "phases", "deposit")),
        ),
        details=(replace(STEPS, render=_steps),),
        needs=_needs,
        answer=answer,
    ),
)
