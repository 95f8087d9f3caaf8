"""The Steps button of a savings plan."""

from bot.commands.declaration import Detail, Page
from bot.commands.savings.answer import headline_of
from bot.commands.savings.solving import solve
from bot.commands.savings.steps.plan import plan_steps
from bot.request import Request
from bot.views.style import Style
from fvcore.arithmetic import exact


@exact
def _page(request: Request, style: Style, page: int) -> Page:
    solved = solve(request, style)
    return plan_steps(solved, headline_of(solved, style)[1], style, page)


STEPS = Detail("steps", "Steps", _page)
