"""Finished working as a page of a detail."""

from dataclasses import dataclass

from bot.commands.declaration import Page
from bot.views.markup import bold, code, escape
from bot.views.paging import window
from bot.views.style import Style
from bot.views.working.expressions import Figure
from bot.views.working.notation import cell_formula
from bot.views.working.pages import pages
from bot.views.working.steps import Working


@dataclass(frozen=True)
class Ending:
    answer: Figure
    headline: str  # the answer as the result gave it
    calculator: str = ""  # HTML
    no_formula: str = ""  # what to say if no spreadsheet formula fits


def steps_page(subject: str, working: Working, ending: Ending, style: Style, page: int) -> Page:
    """Every page offers the formula, though only the last prints it."""
    formula = cell_formula(ending.answer, style)
    in_a_cell = code(formula) if formula else escape(ending.no_formula)
    closing = (
        bold(f"Answer: {ending.headline}"),
        in_a_cell and f"{bold('In a spreadsheet')}\n{in_a_cell}",
        ending.calculator,
    )
    texts = pages(bold(f"{subject}, step by step"), working, closing, style)
    shown = window(len(texts), page, 1)
    copies = ("Copy formula", formula) if formula else None
    return Page(texts[shown.number], shown.number, shown.count, copies)
