"""A request as the savings plan behind it, and the reply's common parts."""

from collections.abc import Iterable
from dataclasses import replace

from bot.commands.questions import PLAN_OPTIONS, TARGET
from bot.commands.savings.scenario import all_terms, plan_needs
from bot.commands.savings.solving import Solved, solve
from bot.request import Request
from bot.views.assumptions import assumptions, when
from bot.views.markup import bold, escape, paragraphs
from bot.views.style import Style
from fvcore import Projection, Scenario
from fvcore.legs import legs

OPTIONS_WITH_TARGET = (*PLAN_OPTIONS, replace(TARGET, default="no target"))


def projected(request: Request, style: Style) -> Solved:
    """The request's plan as /fv would take it, with the same refusals."""
    return solve(request.changed(command="fv"), style)


def whole_plan_needs(request: Request) -> list[str]:
    return plan_needs(request, "start", "rate", "years")


def reading(request: Request, scenario: Scenario, style: Style) -> list[str]:
    """How the plan was read, with whatever was typed and plays no part."""
    lines = assumptions(request, scenario, style)
    if _has_idle_rise(request, scenario):
        lines.append("With no deposits, the step-up changes nothing")
    if request.volatility:
        lines.append(f"Volatility {style.rate(request.volatility)} counts only in Simulate")
    return lines


def _has_idle_rise(request: Request, scenario: Scenario) -> bool:
    """Whether a stated rise meets no payment before another takes its place."""
    waiting = False
    for terms, leg in zip(all_terms(request), legs(scenario), strict=False):
        if terms.step_up or terms.step_up_amount or terms.indexed:
            if waiting:
                return True
            waiting = True
        waiting = waiting and not leg.deposits.first
    return waiting


def cost_lines(result: Projection, style: Style, basis: str = "") -> list[str]:
    """What fees and tax cost. `basis` says in which case, as in " at the base rate"."""
    costs = (("Fees cost", result.fee_cost), ("Tax costs", result.tax_cost))
    lines = [f"{name} you {style.money(cost)} in the end{basis}" for name, cost in costs if cost]
    if style.rounded(result.unpaid_tax):
        lines.append(f"{style.money(result.unpaid_tax)} of tax is still owed{basis}")
    return lines


def running_out(request: Request, result: Projection, style: Style) -> str:
    """runs out in 14 years 9 months; empty if it does not."""
    if result.runs_out_at is None:
        return ""
    return f"runs out {when(request.changed(end_year=None), result.runs_out_at, style)}"


def noted(line: str, notes: Iterable[str]) -> str:
    """The line, with any notes in brackets."""
    joined = "; ".join(filter(None, notes))
    return f"{line} ({joined})" if joined else line


def caption(title: str, summary: Iterable[str], *blocks: Iterable[str] | str) -> str:
    """A bold title over its summary, then blocks: lines of plain text, or ready-made HTML."""
    rest = (block if isinstance(block, str) else [*map(escape, block)] for block in blocks)
    return paragraphs([bold(title), *map(escape, summary)], *rest)
