"""A plan's chart: the start, the deposits and the growth, stacked over time."""

from decimal import Decimal

from bot.chart import Ink, Mark, Series, TimeChart
from bot.request import Request
from bot.views.assumptions import inputs_in_brief
from bot.views.style import Style, plotted
from bot.views.timeline import sample_times, time_axis
from fvcore import Projection, Scenario, snapshots, todays_money
from fvcore.arithmetic import ZERO, exact
from fvcore.solve import goal


@exact
def growth_chart(
    title: str, request: Request, scenario: Scenario, result: Projection, style: Style
) -> TimeChart:
    """With a line for today's money and for the request's target, where it has them."""
    runs_out = () if result.runs_out_at is None else (result.runs_out_at,)
    times = sample_times(scenario, *runs_out)
    points = snapshots(scenario, times)
    balances = [point.balance for point in points]
    # Withdrawals and losses eat the growth first, then the deposits, then the start.
    start = [min(point.balance, scenario.start) for point in points]
    own = [min(point.balance, point.paid_in) for point in points]
    layers: list[tuple[str, Ink, list[Decimal]]] = [
        ("Start", "start", start),
        ("Deposits", "deposits", [a - b for a, b in zip(own, start, strict=True)]),
        ("Growth", "growth", [a - b for a, b in zip(balances, own, strict=True)]),
        ("Loss", "loss", [max(-point.growth, ZERO) for point in points]),
    ]
    curves: list[tuple[str, Ink, list[Decimal]]] = []
    if any(layers[-1][2]):
        curves.append(("Balance", "balance", balances))
    if scenario.inflation:
        real = [todays_money(p.balance, scenario.inflation, p.time) for p in points]
        curves.append(("Today’s money", "real", real))
    if request.target:
        today = bool(request.target_today)
        curves.append(
            ("Target", "target", [goal(scenario, request.target, today, t) for t in times])
        )

    scale = style.scale(value for _, _, values in layers + curves for value in values)
    axis = time_axis(request, scenario.total_years)
    marks = [Mark(label="Runs out", x=axis.at(time), y=0) for time in runs_out]
    if result.deferred_tax:
        label, (y,) = f"{style.short_money(result.value)} after tax", plotted([result.value], scale)
        marks.append(Mark(label=label, x=axis.at(times[-1]), y=y))
    return TimeChart(
        title=title,
        subtitle=inputs_in_brief(request, scenario, style),
        theme=style.theme,
        x=axis.all(times),
        x_label=axis.label,
        scale=scale,
        stack=tuple(
            Series(label=label, ink=ink, values=plotted(values, scale))
            for label, ink, values in layers
            if any(values)
        ),
        lines=tuple(
            Series(label=label, ink=ink, values=plotted(values, scale), dashed=ink != "balance")
            for label, ink, values in curves
        ),
        marks=tuple(marks),
    )
