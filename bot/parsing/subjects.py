"""Which calculator a sentence is for, where it is not one of the five solvers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from bot.parsing.draft import Source
from bot.parsing.items import AMOUNTS, Item, Kind, Line
from bot.parsing.plan import Attempt, split_rivals
from bot.parsing.question import Question
from bot.parsing.reading import Syntax
from bot.request import Request

_FINANCE = ("interest", "compound", "sip", "topic", "multiple", "sum_word", "currency")


def concerns_us(words: Sequence[Item]) -> bool:
    """Whether a text has a number and something that makes it a sum about money."""
    numbers = sum(
        word.kind is Kind.NUMERAL or word.has("number", "sum_word", "multiple") for word in words
    )
    signs = {
        tag
        for word in words
        for tag in ("percent", "unit", "scale", "adverb", *_FINANCE)
        if word.has(tag)
    }
    signs |= {
        "cue" for word in words if word.tags.get("cue") in ("put", "save", "start", "target", "out")
    }
    asks = any(word.tags.get("ask") in ("money", "time", "any") for word in words)
    if not numbers:
        return asks and bool(signs & {"cue", "interest", "compound", "sip"})
    only_numbers = all(word.kind is Kind.NUMERAL for word in words)
    if signs <= {"unit", "adverb", "topic"}:
        terse = all(not word.is_unknown and not word.has("filler") for word in words)
        return (only_numbers and numbers >= 3) or (terse and numbers >= 2 and "unit" in signs)
    return True


def _topics(line: Line) -> set[str]:
    return {word.tags["topic"] for word in line.tagged("topic")}


def calculator_for(source: Source, line: Line, questions: Sequence[Question]) -> str | None:
    """A calculator with a syntax of its own, known from the words before any roles are."""
    topics, about = _topics(line), questions[0].about if questions else None
    cues = {word.tags["cue"] for word in line.tagged("cue")}
    if len(split_rivals(line.items, or_too=not source.story)) > 1:
        return "compare"
    regular = any(line.before(item).kind in AMOUNTS for item in line.free(Kind.FREQUENCY))
    simple = any(word.tags["interest_kind"] == "simple" for word in line.tagged("interest_kind"))
    repaid = about == "payment" or regular or any(_asks_how_often(line, q) for q in questions)
    if not simple and ("loan" in topics or ("lending" in topics and repaid)):
        saves = cues & {"save", "put"} and about != "payment"
        if not saves and (repaid or not source.story):
            return "loan"
    if "lending" in topics and not (
        simple or questions or source.story or line.mentions("compound")
    ):
        return "loan"
    saving = cues & {"save", "add", "put"} or any(item.sign > 0 for item in line.items)
    spends = "out" in cues or any(item.sign < 0 and item.kind in AMOUNTS for item in line.items)
    ages = line.count(Kind.NUMBER) and line.mentions("age")
    if (
        "retire" in topics
        and ages
        and spends
        and regular
        and about not in ("put", "start", "save", "rate")
    ):
        if saving or sum(word.tags["age"] != "until" for word in line.tagged("age")) > 1:
            return "retire"
    if about == "out" or (
        regular and not saving and about in ("time", "whether", None) and "withdraw" in topics
    ):
        return "withdraw"
    if about == "time" and spends and regular and not saving and not cues & {"target"}:
        return "withdraw"
    if line.count(Kind.PERCENT) == 1 and not regular and about not in ("rate", "time"):
        named = any(
            word.tags["label"] == "inflation" and not line.before(word).has("net_of", "no")
            for word in line.tagged("label")
        )
        [percentage] = line.free(Kind.PERCENT)
        beside = (line.before(percentage, "glue"), line.after(percentage, "frequency"))
        if (
            named and any(w.tags.get("label") == "inflation" for w in beside)
        ) or "prices" in topics:
            if not saving:
                return "inflation"
    converts = line.mentions("flag") and about in ("rate", None) and line.count(Kind.PERCENT) == 1
    if converts and not line.count(*AMOUNTS, Kind.DURATION, Kind.MULTIPLE):
        return "ear"
    return None


def _asks_how_often(line: Line, question: Question) -> bool:
    ahead = list(line.walk(question.opening, 1, 8))
    return any(
        w.kind is Kind.FREQUENCY and w.value > 1 and not line.before(w).has("compound")
        for w in ahead
    )


def narrowed(
    attempt: Attempt, line: Line, questions: Sequence[Question], syntaxes: Mapping[str, Syntax]
) -> Attempt:
    """Hand a solver's request to the calculator that is made for it."""
    request = attempt.request
    name = _specialist(request, line, questions) or request.command
    syntax = syntaxes.get(name)
    if syntax and name != request.command and request.stated() <= syntax.fields:
        return replace(attempt, request=request.changed(command=name), syntax=syntax)
    return replace(attempt, syntax=syntaxes.get(request.command, attempt.syntax))


def _specialist(request: Request, line: Line, questions: Sequence[Question]) -> str | None:
    if request.command == "time" and request.multiple and request.start is None:
        return "double"
    if request.command == "fv" and request.volatility is not None:
        return "simulate"
    if request.command == "fv" and request.target is not None and request.has("years"):
        if "goal" in _topics(line) and all(q.about == "whether" for q in questions):
            return "goal"
    return None
