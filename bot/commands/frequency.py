"""/frequency and /ear: what compounding does to a rate."""

from dataclasses import replace
from decimal import Decimal

from bot.chart import Ink
from bot.commands.declaration import Answer, Command, Question, RefusalError, Suggestion, Topic
from bot.commands.planning.plan import (
    caption,
    cost_lines,
    projected,
    reading,
    running_out,
    whole_plan_needs,
)
from bot.commands.questions import (
    COMPOUNDING,
    DEPOSIT,
    INFLATION,
    PLAIN_RATE,
    PLAN_OPTIONS,
    START,
    TERM,
    suggest,
)
from bot.commands.savings.scenario import PLAN_FIELDS, all_terms
from bot.parsing.reading import Choice
from bot.request import Request
from bot.views.assumptions import inputs_in_brief, rate_line, when
from bot.views.comparison_charts import bar_chart
from bot.views.paging import money_table
from bot.views.style import Style, how_often, per
from fvcore import Compounding, Scenario, effective_rate, nominal_rate, real_rate
from fvcore.arithmetic import ZERO, exact
from fvcore.comparison import USUAL_COMPOUNDING, Compounded, compare_compounding
from fvcore.legs import legs
from fvcore.variants import if_possible


@exact
def side_by_side(request: Request, style: Style) -> Answer:
    if any(terms.effective for terms in all_terms(request)):
        phases = tuple(phase.changed(effective=None) for phase in request.phases)
        raise RefusalError(
            "An effective rate already includes its compounding, so no frequency changes it.",
            [Choice("Take it as nominal", request.changed(effective=None, phases=phases))],
        )
    scenario, stated = projected(request, style).scenario, request.compounding or request.rate_per
    rows = compare_compounding(scenario, _frequencies(stated))
    results = {row.compounding: row.projection for row in rows}
    daily, deadline = results[365], when(request, scenario.total_years, style)
    # Where the money runs out, the difference lies in what could be taken out.
    spent = any(result.runs_out_at is not None for result in results.values())
    totals = {c: r.value + r.withdrawn if spent else r.value for c, r in results.items()}
    gain = style.rounded(totals[365]) - style.rounded(totals[1])
    title = (
        f"Daily compounding {'adds' if gain > 0 else 'loses'} {style.money(abs(gain))} over yearly"
    )
    if not gain:
        title = "Daily and yearly compounding end the same"
    subject = "Withdrawals paid plus what is left" if spent else "The balance"
    summary = [f"{subject} {deadline}, in {style.currency}:"]

    def cells(row: Compounded) -> tuple[str, list[Decimal]]:
        rate = "" if row.compounding == "simple" else _tight_percent(row.effective_rate, style)
        return f"{_name(row.compounding, short=True):<11}{rate:>9}", [totals[row.compounding]]

    lines = reading(request, scenario, style)
    for leg, terms in zip(legs(scenario), all_terms(request), strict=True):
        usual = rate_line(leg, terms, request, style)
        lines = [f"{style.rate(leg.rate)} a year, nominal" if x == usual else x for x in lines]
    if any(leg.rate != scenario.rate for leg in legs(scenario)):
        lines.append("The effective rates are those of the first phase")
    bars = [(_name(c), total, style.money(total), _ink(c, stated)) for c, total in totals.items()]
    findings = [
        f"Compounded {how_often(c)}, it {ending}"
        for c in (1, 365)
        if (ending := running_out(request, results[c], style))
    ]
    if scenario.inflation and daily.value:
        findings.append(f"Compounded daily, in today’s money: {style.money(daily.real_value)}")
    findings += cost_lines(daily, style, ", compounded daily")
    subtitle = f"{inputs_in_brief(request, scenario.changed(compounding=1), style)}, {deadline}"
    subtitle += " · withdrawals plus what is left" * spent
    header = ("Effective", "Total" if spent else "Balance")
    table = money_table(header, lambda _: [cells(row) for row in rows], style)
    return Answer(
        text=caption(title, summary, table, findings, lines),
        figures={
            _name(c).lower().replace("-", "_").replace(" ", "_"): r.value
            for c, r in results.items()
        },
        chart=bar_chart(title, subtitle, bars, style),
    )


@exact
def converted(request: Request, style: Style) -> Answer:
    rate, compounding = request.rate or ZERO, request.compounding or request.rate_per or 1
    Scenario(rate=rate, compounding=compounding, effective=bool(request.effective))  # the limits
    convert = nominal_rate if request.effective else effective_rate
    value = convert(rate, compounding)
    nominal, effective = (value, rate) if request.effective else (rate, value)
    kind = "simple interest" if compounding == "simple" else f"compounded {how_often(compounding)}"
    headline = _fine_percent(value, style)
    if request.effective:
        title, given = f"{headline} nominal, {kind}", f"{style.rate(rate)} effective (APY)"
    else:
        title, given = f"{headline} effective (APY)", f"{style.rate(rate)} a year, {kind}"
    summary = [f"The same as {given}"]
    if isinstance(compounding, int) and compounding > 1:
        summary.append(f"That is {_fine_percent(nominal / compounding, style)} {per(compounding)}")
    summary.append(
        f"In a year {style.amount(Decimal(1000))} becomes {style.money(1000 + 1000 * effective)}"
    )
    figures = {"nominal": nominal, "effective": effective}
    if request.inflation is not None:
        figures["real_rate"] = real = real_rate(effective, request.inflation)
        summary.append(
            f"After {style.rate(request.inflation)} inflation: {style.percent(real)} a year"
        )

    bars = []
    for frequency in _frequencies(compounding)[1:]:
        if (other := if_possible(lambda f=frequency: convert(rate, f))) is not None:  # type: ignore[misc]
            bars.append(
                (_name(frequency), other, _fine_percent(other, style), _ink(frequency, compounding))
            )
    subtitle = f"The nominal rates that give {given}"
    if not request.effective:
        subtitle = f"What {style.rate(rate)} a year earns, by how often it is compounded"
    return Answer(
        text=caption(title, summary),
        value=value,
        figures=figures,
        chart=bar_chart(title, subtitle, bars, style),
        headline=headline,
        unit="rate",
    )


def _frequencies(stated: Compounding | None) -> list[Compounding]:
    counts = {each for each in (*USUAL_COMPOUNDING, stated) if isinstance(each, int)}
    return ["simple", *sorted(counts), "continuous"]


def _name(compounding: Compounding, *, short: bool = False) -> str:
    name = compounding if isinstance(compounding, str) else how_often(compounding)
    return f"{compounding}×" if short and len(name) > 11 else name.capitalize()


def _ink(compounding: Compounding, stated: Compounding | None) -> Ink:
    """The stated frequency stands out; without one, only simple interest stands back."""
    stands_back = compounding != stated if stated else compounding == "simple"
    return "muted" if stands_back else "balance"


def _fine_percent(rate: Decimal, style: Style) -> str:
    usual = Decimal("0.00001") <= abs(rate) and rate > Decimal("-0.999")
    return style.number(rate * 100, 4, trim=True) + "%" if usual else style.percent(rate)


def _tight_percent(rate: Decimal, style: Style) -> str:
    return (style.number(rate * 100, 3) if rate < 1 else style.short_number(rate * 100)) + "%"


COMMANDS = (
    Command(
        name="frequency",
        aliases=("compounding",),
        summary="How much does compounding matter?",
        topic=Topic.CHOOSE,
        help=(
            "One plan with simple interest and with yearly, half-yearly, quarterly, monthly, daily "
            "and continuous compounding, beside each effective rate."
        ),
        examples=("/frequency 10000 8% 10y", "/frequency 5k +200/mo 5% 20y"),
        bare=("start", "rate", "years"),
        fields=PLAN_FIELDS - {"in_periods"},
        questions=(START, DEPOSIT, PLAIN_RATE, TERM),
        options=tuple(q for q in PLAN_OPTIONS if q.field != "target_today"),
        needs=whole_plan_needs,
        answer=side_by_side,
    ),
    Command(
        name="ear",
        aliases=("apy", "aer", "effective"),
        summary="What does this rate really pay?",
        topic=Topic.CHECK,
        help=(
            "Turns a quoted (nominal) rate into what it earns in a year. Mark the rate with "
            "<code>APY</code> or <code>effective</code> to go the other way."
        ),
        examples=("/ear 10% monthly", "/ear 5% APY daily", "/ear 1.5% a month"),
        bare=("rate",),
        fields=frozenset({"rate", "rate_per", "effective", "compounding", "inflation"}),
        questions=(
            PLAIN_RATE,
            Question(
                "effective",
                "Kind of rate",
                "Does that rate already include compounding, as an APY or AER does?",
                (Suggestion("No, it is nominal", "no"), Suggestion("Yes, it is effective", "yes")),
                default="nominal",
                applies=lambda request: request.rate_per is None,
            ),
            replace(
                COMPOUNDING,
                default=None,
                suggestions=suggest("half-yearly", "quarterly", "monthly", "daily", "continuous"),
            ),
        ),
        options=(INFLATION,),
        needs=lambda request: ["rate"] if (request.rate_per or 1) > 1 else ["rate", "compounding"],
        answer=converted,
    ),
)
