"""Checks on a sentence as a whole: is the request really what it asks?

None of them looks for one kind of problem. Each looks for something that the request leaves
unexplained: a word in the question, a second outcome, an event, or no sign of saving at all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from bot.parsing.doubts import Doubt, Option, quoted
from bot.parsing.draft import Source
from bot.parsing.items import Item, Kind, Line
from bot.parsing.leftovers import TOO_MUCH
from bot.parsing.plan import Attempt
from bot.parsing.question import Question
from bot.parsing.unknown import SOLVERS, UNKNOWNS
from bot.request import Request

# What a calculator's headline answers.
_ANSWERS = {
    "loan": {"payment", "money", "value", "put", "sum"},
    "withdraw": {"time", "out", "money", "whether"},
    "inflation": {"value", "money", "put"},
}
_UNKNOWN_AIM = "I can't tell what you want worked out."


@dataclass(frozen=True)
class _Story:
    source: Source
    line: Line
    request: Request
    questions: Sequence[Question]

    @property
    def is_lent(self) -> bool:
        return bool(self.line.meanings("topic") & {"lending", "loan"})

    def beyond(self, word: Item) -> Doubt:
        typed = quoted(self.source.text[word.start : word.end])
        return Doubt(f"{TOO_MUCH}: I can't allow for {typed}.")


def check_story(
    source: Source, line: Line, attempt: Attempt, questions: Sequence[Question]
) -> None:
    story = _Story(source, line, attempt.request, questions)
    checks = (_unanswered, _qualified, _not_saving, _overstated, _unclear_interest, _too_eventful)
    for check in checks:
        if doubt := check(story):
            attempt.doubts.append(doubt)
            return


def _unanswered(story: _Story) -> Doubt | None:
    abouts, request = {question.about for question in story.questions}, story.request
    if "other" in abouts:
        return Doubt(_UNKNOWN_AIM)
    if len(abouts) > 1 and (story.source.story or not abouts <= {"value", "interest"}):
        return Doubt("That asks several things. Send me one question at a time.")
    if request.command == "loan" and abouts == {"interest"}:
        return Doubt(
            "For a loan I work out the payment, and the total interest with it. Go on?",
            (Option("Show the loan"),),
        )
    if request.command == "loan" and "value" in abouts and request.deposit is None:
        regular = any(question.mentions("frequency") for question in story.questions)
        return None if regular else Doubt(_UNKNOWN_AIM)
    answers = _ANSWERS.get(request.command, abouts)
    yes_or_no = abouts == {"whether"} and request.command in SOLVERS
    if story.source.story and (yes_or_no or not abouts <= answers):
        return Doubt(_UNKNOWN_AIM)
    return None


def _qualified(story: _Story) -> Doubt | None:
    """ "The average yearly interest" and "what is still owed" are not the plan's own figures."""
    line, request = story.line, story.request
    for question in story.questions:
        for word in question.words:
            following = line.after(word, "frequency")
            of_rate = following.tags.get("head") == "rate" or following.kind is Kind.PERCENT
            drawn = request.command == "withdraw" or (request.deposit or 0) < 0
            if word.has("relative") and not (of_rate or drawn or request.command == "pmt"):
                return story.beyond(word)
            periodic = word.kind is Kind.FREQUENCY and line.after(word).has("interest")
            if periodic and request.wants_interest and request.term != 1 / (word.value or 1):
                return story.beyond(word)
    return None


def _not_saving(story: _Story) -> Doubt | None:
    """An amount, a percentage and a time are not enough: something must be saved, lent or held."""
    line = story.line
    if not story.source.story or story.request.command not in SOLVERS:
        return None
    holds = (
        line.meanings("cue") & {"put", "save", "add"} or story.is_lent or line.mentions("holding")
    )
    grows = line.mentions("interest", "compound", "interest_kind", "rising", "falling", "sip")
    named = "rate" in line.meanings("label") or "have" in line.meanings("cue")
    return None if holds or grows or named else Doubt("I can't see a sum that is saved or lent.")


def _overstated(story: _Story) -> Doubt | None:
    """The text gives the very thing that it seems to ask for, so something was misread."""
    request, command = story.request, story.request.command
    if command == "fv" and request.has("target"):
        checked = "goal" in story.line.meanings("topic") and request.target is not None
        if story.source.story or not (checked or _is_goal(request)):
            return Doubt(f"{TOO_MUCH}: it gives an outcome and asks for one too.")
    elif command in UNKNOWNS and request.has(UNKNOWNS[command]) and not request.phases:
        return Doubt(f"{TOO_MUCH}: it seems to give what it asks for.")
    if len(request.stated() & {"target", "interest", "multiple"}) > 1:
        return Doubt(f"{TOO_MUCH}: it gives two outcomes.")
    return None


def _is_goal(request: Request) -> bool:
    """A target that the deposits alone would pass is more likely a misread start."""
    if request.target is None:
        return False
    deposits = Fraction(request.deposit or 0) * (request.every or 12) * (request.term or 0)
    return Fraction(request.target) > Fraction(request.start or 0) + deposits


def _unclear_interest(story: _Story) -> Doubt | None:
    line, request = story.line, story.request
    kinds = line.meanings("interest_kind")
    if "simple" in kinds and "compound" in kinds:
        return Doubt(f"{TOO_MUCH}: it has both simple and compound interest.")
    stated = kinds or request.compounding or request.effective or line.mentions("compound")
    one_period = request.term is not None and request.term * (request.rate_per or 1) == 1
    if request.command not in SOLVERS or stated or one_period or request.deposit:
        return None
    bond = story.source.story and "bond" in line.meanings("word")
    if story.is_lent or bond or request.interest is not None:
        return Doubt(
            "Is that simple interest, or compound?",
            (Option("Simple", fields={"compounding": "simple"}), Option("Compound")),
        )
    return None


def _too_eventful(story: _Story) -> Doubt | None:
    line, request = story.line, story.request
    if request.command not in SOLVERS:
        return None
    for word in line.tagged("interest"):
        verb = line.before(word, "the")  # "shares the interest"
        acts = verb.is_unknown and not verb.has("capital") and line.before(word).has("the")
        if acts and not line.after(word).has("be", "label", "compound", "on", "auxiliary"):
            return story.beyond(verb)
    if not story.source.story:
        return None
    if request.phases or request.one_offs:
        return Doubt(
            "That has several stages, and I may have misread them.",
            (Option("Show how you read it"),),
        )
    if story.is_lent and (request.deposit or request.command == "pmt"):
        return Doubt("That looks like a loan with repayments. Try /loan.")
    return None
