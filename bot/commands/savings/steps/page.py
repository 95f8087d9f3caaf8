"""Finished working as a page of a detail."""

from bot.commands.declaration import Page
from bot.views.markup import bold, code, escape
from bot.views.paging import window
from bot.views.style import Style
from bot.views.working.expressions import Figure
from bot.views.working.notation import cell_formula
from bot.views.working.pages import pages
from bot.views.working.steps import Working


def steps_page(
    working: Working,
    answer: Figure,
    headline: str,
    style: Style,
    page: int,
    *,
    calculator: str = "",
    otherwise: str = "",
) -> Page:
    """It ends with the answer, its formula or `otherwise`, and the calculator's keys."""
    formula = cell_formula(answer, style)
    in_a_cell = code(formula) if formula else escape(otherwise)
    closing = (
        bold(f"Answer: {headline}"),
        in_a_cell and f"{bold('In a spreadsheet')}\n{in_a_cell}",
        calculator,
    )
    texts = pages(bold(f"How to get {headline}"), working, closing, style)
    shown = window(len(texts), page, 1)
    copies = ("Copy formula", formula) if formula else None
    return Page(texts[shown.number], shown.number, shown.count, copies)
