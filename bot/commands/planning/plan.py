"""A request as the savings plan behind it, and the reply's common parts."""

from collections.abc import Iterable
from dataclasses import replace

from bot.commands.questions import PLAN_OPTIONS, TARGET
from bot.commands.savings.scenario import plan_needs
from bot.commands.savings.solving import Solved, solve
from bot.request import Request
from bot.views.assumptions import assumptions
from bot.views.markup import bold, escape, paragraphs
from bot.views.style import Style
from fvcore import Scenario

OPTIONS_WITH_TARGET = (*PLAN_OPTIONS, replace(TARGET, default="no target"))


def projected(request: Request, style: Style) -> Solved:
    """The request's plan as /fv would take it, with the same refusals."""
    return solve(request.changed(command="fv"), style)


def whole_plan_needs(request: Request) -> list[str]:
    return plan_needs(request, "start", "rate", "years")


def reading(request: Request, scenario: Scenario, style: Style) -> list[str]:
    """How the plan was read, with whatever was typed and plays no part."""
    lines = assumptions(request, scenario, style)
    if request.volatility:
        lines.append(f"Volatility {style.rate(request.volatility)} counts only in Simulate")
    return lines


def caption(title: str, summary: Iterable[str], *blocks: Iterable[str] | str) -> str:
    """A bold title over its summary, then blocks: lines of plain text, or ready-made HTML."""
    rest = (block if isinstance(block, str) else [*map(escape, block)] for block in blocks)
    return paragraphs([bold(title), *map(escape, summary)], *rest)
