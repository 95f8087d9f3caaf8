"""Checks on a sentence as a whole: is the request really what it asks?"""

from collections.abc import Sequence

from bot.parsing.doubts import Doubt, Option
from bot.parsing.draft import Source
from bot.parsing.items import Line
from bot.parsing.leftovers import TOO_MUCH
from bot.parsing.plan import Attempt
from bot.parsing.question import Question
from bot.parsing.unknown import SOLVERS, UNKNOWNS
from bot.request import Request

# What a calculator's headline answers.
_ANSWERS = {
    "loan": {"payment", "money", "value", "put"},
    "withdraw": {"time", "out", "money", "whether"},
    "inflation": {"value", "money", "put"},
}


def check_story(
    source: Source, line: Line, attempt: Attempt, questions: Sequence[Question]
) -> None:
    request = attempt.request
    checks = (_unanswered, _overstated, _unclear_interest, _too_eventful)
    for check in checks:
        if doubt := check(source, line, request, questions):
            attempt.doubts.append(doubt)
            return


def _unanswered(
    source: Source, _: Line, request: Request, questions: Sequence[Question]
) -> Doubt | None:
    abouts = {question.about for question in questions}
    if "other" in abouts:
        return Doubt("I can't tell what you want worked out.")
    if len(abouts) > 1 and (source.story or not abouts <= {"value", "interest"}):
        return Doubt("That asks several things. Send me one question at a time.")
    answers = _ANSWERS.get(request.command)
    if source.story and (
        (abouts == {"whether"} and request.command in SOLVERS)
        or (answers and not abouts <= answers)
    ):
        return Doubt("I can't tell what you want worked out.")
    return None


def _overstated(
    source: Source, _: Line, request: Request, questions: Sequence[Question]
) -> Doubt | None:
    """The text gives the very thing that it seems to ask for, so something was misread."""
    command = request.command
    if command == "fv" and request.has("target"):
        if request.interest is not None or request.multiple is not None or source.story:
            return Doubt(f"{TOO_MUCH}: it gives an outcome and asks for one too.")
    elif command in UNKNOWNS and request.has(UNKNOWNS[command]) and not request.phases:
        if source.story or command == "pv":
            return Doubt(f"{TOO_MUCH}: it seems to give what it asks for.")
    if len(request.stated() & {"target", "interest", "multiple"}) > 1:
        return Doubt(f"{TOO_MUCH}: it gives two outcomes.")
    return None


def _unclear_interest(
    source: Source, line: Line, request: Request, _: Sequence[Question]
) -> Doubt | None:
    kinds = {word.tags["interest_kind"] for word in line.tagged("interest_kind")}
    if "simple" in kinds and "compound" in kinds:
        return Doubt(f"{TOO_MUCH}: it has both simple and compound interest.")
    lent = any(word.tags["topic"] in ("lending", "loan") for word in line.tagged("topic"))
    bond = any(word.text == "bond" for word in line.tagged("after_cue"))
    unstated = not (kinds or request.compounding or request.effective or line.mentions("compound"))
    one_period = request.term is not None and request.term * (request.rate_per or 1) == 1
    if request.command not in SOLVERS or not unstated or one_period:
        return None
    textbook = source.story and (request.interest is not None or bond)
    if (lent and not request.deposit) or textbook:
        return Doubt(
            "Is that simple interest, or compound?",
            (Option("Simple", fields={"compounding": "simple"}), Option("Compound")),
        )
    return None


def _too_eventful(
    source: Source, line: Line, request: Request, _: Sequence[Question]
) -> Doubt | None:
    if not source.story or request.command not in SOLVERS:
        return None
    lent = any(word.tags["topic"] in ("lending", "loan") for word in line.tagged("topic"))
    if request.phases or request.one_offs:
        return Doubt(
            "That has several stages, and I may have misread them.",
            (Option("Show how you read it"),),
        )
    if lent and (request.deposit or request.command == "pmt"):
        return Doubt("That looks like a loan with repayments. Try /loan.")
    return None
