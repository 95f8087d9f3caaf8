"""Charts that set amounts side by side: as lines over time, or as bars."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from bot.chart import Bar, BarChart, Ink, Mark, Scale, Series, TimeChart
from bot.views.style import Style, plotted
from bot.views.timeline import TimeAxis


class Curve(NamedTuple):
    label: str
    ink: Ink
    times: Sequence[Fraction]
    amounts: Sequence[Decimal]
    dashed: bool = False
    dots: bool = False

    def series(self, axis: TimeAxis, scale: Scale) -> Series:
        return Series(
            label=self.label,
            ink=self.ink,
            x=axis.all(self.times),
            values=plotted(self.amounts, scale),
            dashed=self.dashed,
            dots=self.dots,
        )

    def end(self, style: Style) -> "Point":
        """Its last point, labelled with the amount."""
        return Point(style.short_money(self.amounts[-1]), self.times[-1], self.amounts[-1])


class Point(NamedTuple):
    label: str
    time: Fraction
    amount: Decimal

    def mark(self, axis: TimeAxis, scale: Scale) -> Mark:
        return Mark(label=self.label, x=axis.at(self.time), y=plotted([self.amount], scale)[0])


def line_chart(
    title: str,
    subtitle: str,
    axis: TimeAxis,
    curves: Sequence[Curve],
    points: Sequence[Point],
    style: Style,
    scale: Scale | None = None,
) -> TimeChart:
    """The scale is one of money unless another is given."""
    scale = scale or style.scale(amount for curve in curves for amount in curve.amounts)
    return TimeChart(
        title=title,
        subtitle=subtitle,
        theme=style.theme,
        x=axis.all(curves[0].times),
        x_label=axis.label,
        scale=scale,
        lines=tuple(curve.series(axis, scale) for curve in curves),
        marks=tuple(point.mark(axis, scale) for point in points),
    )


def with_additions(
    chart: TimeChart, axis: TimeAxis, points: Sequence[Point], curves: Sequence[Curve] = ()
) -> TimeChart:
    """The chart with more marks and lines, on its own scale."""
    marks = chart.marks + tuple(point.mark(axis, chart.scale) for point in points)
    lines = chart.lines + tuple(curve.series(axis, chart.scale) for curve in curves)
    return chart.model_copy(update={"marks": marks, "lines": lines})


def bar_chart(
    title: str, subtitle: str, rows: Sequence[tuple[str, Decimal, str, Ink]], style: Style
) -> BarChart:
    """Each row is a label, a value, the value as it is printed, and an ink."""
    scale = style.scale(value for _, value, _, _ in rows)
    bars = (
        Bar(label=label, value=plotted([value], scale)[0], text=text, ink=ink)
        for label, value, text, ink in rows
    )
    return BarChart(title=title, subtitle=subtitle, theme=style.theme, bars=tuple(bars))
