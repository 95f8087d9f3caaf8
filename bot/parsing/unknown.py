"""Which of the five solvers a question needs, given what the text already states."""

from collections.abc import Sequence
from dataclasses import replace

from bot.parsing.doubts import Option
from bot.parsing.draft import Draft
from bot.parsing.items import Kind
from bot.parsing.question import Question
from bot.parsing.reading import Syntax
from bot.parsing.roles.amounts import Hint

SOLVERS = {
    "fv": ("start", "rate", "years"),
    "pv": ("target", "rate", "years"),
    "pmt": ("target", "rate", "years"),
    "rate": ("start", "target", "years"),
    "time": ("start", "target", "rate"),
}
UNKNOWNS = {"pv": "start", "pmt": "deposit", "rate": "rate", "time": "years"}
_SHARED = frozenset({*UNKNOWNS.values(), "target", "interest", "multiple", "wants_interest"})


def as_solver(syntax: Syntax, command: str) -> Syntax:
    """Another solver's syntax. All five take the same plan."""
    if command == syntax.command:
        return syntax
    return replace(syntax, command=command, fields=syntax.fields | _SHARED, bare=SOLVERS[command])


def choose_solver(draft: Draft, question: Question | None, hints: Sequence[Hint]) -> str | None:
    """None if nothing in the text points to one."""
    about = question.about if question else None
    fields = draft.fields
    aims = draft.has_goal() or any(hint.fields[:1] == ("target",) for hint in hints)
    has_start = "start" in fields or any(hint.fields[:1] == ("start",) for hint in hints)
    regular = draft.asked_every is not None and "deposit" not in fields
    if about in ("rate", "time"):
        return about
    if about == "interest":
        return "rate" if aims and "rate" not in fields else "fv"
    if about == "today":
        return (
            "fv"
            if "start" in fields or (draft.line.mentions("later") and _is_past(draft))
            else "pv"
        )
    if about == "payment" or (
        regular and about in ("put", "save", "money", "value") and (aims or about != "value")
    ):
        return "pmt"
    if about in ("start", "out"):
        return "pv"
    if about in ("put", "save"):
        if not aims and not hints and fields.get("deposit", 0) > 0 and about == "save":
            return "fv"  # "how much will I save"
        lump = about == "put" or "deposit" in fields or draft.line.mentions("now", "once")
        return "pv" if lump and not has_start else "pmt"
    if about in ("value", "make"):
        return "fv"
    return _by_what_is_missing(
        draft,
        about,
        aims
        or (
            len(hints) == 2
            and draft.source.prose
            and all(h.amount.kind is Kind.MONEY for h in hints)
        ),
        has_start or bool(hints and draft.has_goal()),
    )


def _is_past(draft: Draft) -> bool:
    return any(word.text == "ago" for word in draft.line.tagged("later"))


def _by_what_is_missing(draft: Draft, about: str | None, aims: bool, has_start: bool) -> str | None:
    fields = draft.fields
    if not aims:
        return "fv" if about else None
    has_rate, has_term = "rate" in fields, draft.has_term()
    has_money = has_start or "deposit" in fields or "multiple" in fields
    if about == "money":
        if "deposit" in fields and has_start:
            return "fv"
        return "pmt" if has_start else "pv"
    if has_rate and not has_term and has_money:
        return "time"
    if has_term and not has_rate and has_money:
        return "rate"
    if has_money:
        return "pmt" if draft.asked_every and "deposit" not in fields else None
    return "pmt" if draft.asked_every else "pv"


def check_question(draft: Draft, question: Question | None) -> None:
    """Ask wherever the words want something other than what the solver would give."""
    command, fields = draft.syntax.command, draft.fields
    about = question.about if question else None
    if question and about == "interest" and command == "fv":
        draft.put("wants_interest", True, question.opening)
    if about == "make":
        draft.doubt(
            "Do you want the final balance, or only the growth?",
            Option("The final balance"),
            Option("Only the growth", fields={"wants_interest": True}),
        )
    said_once = draft.line.mentions("now", "once") or about in ("start", "today")
    open_ended = command in ("pv", "pmt") and not (draft.asked_every or said_once)
    if open_ended and not fields.keys() & {"deposit", "interest", "every"}:
        past = about == "money" and draft.source.story
        if (about in ("save", None) and "start" not in fields) or (
            about == "money" and not past and "start" not in fields
        ):
            draft.doubt(
                "Would you put it in all at once, or every month?",
                Option("All at once, today", fields={"command": "pv"}),
                Option("Every month", fields={"command": "pmt"}),
            )
        elif about == "put" and "start" in fields and draft.source.story:
            draft.doubt("I can't tell which amount you want worked out.")
    if command == "pv" and fields.get("deposit", 0) > 0 and not draft.has_goal():
        if about in ("start", "today"):  # what a series of payments is worth today
            fields["deposit"] = -fields["deposit"]
