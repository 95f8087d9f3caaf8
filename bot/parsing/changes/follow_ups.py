"""A change to the previous result: "what about 8%?", "5 more years", "without tax"."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from bot.parsing.changes.merging import merge
from bot.parsing.changes.one_part import (
    SUMS,
    change_one_part,
    direction_of,
    shifted,
    without_old_value,
)
from bot.parsing.changes.recognition import may_follow
from bot.parsing.doubts import Doubt, Option, UnreadableError
from bot.parsing.draft import Source
from bot.parsing.items import AMOUNTS, Item, Kind, Line
from bot.parsing.plan import Attempt, open_text, read_plan
from bot.parsing.question import Question, find_questions
from bot.parsing.reading import Reading, Syntax, Unreadable
from bot.parsing.scenario import Scenario
from bot.parsing.settling import settle
from bot.parsing.unknown import SOLVERS, UNKNOWNS, as_solver
from bot.request import Request, Terms
from fvcore.limits import MAX_COMPARED, MAX_ONE_OFFS, MAX_PHASES

_ADJUSTMENTS = ("inflation", "fee", "tax", "step_up", "volatility")
_WITH = {"tax": "tax_deferred", "inflation": "target_today", "step_up": "step_up_amount"}
_RELATIVE = ("rate", "years", "deposit", "start", "target", "extra", "spending", *_ADJUSTMENTS)
_NO_CHANGE = Unreadable("That changes nothing.")
_LONGEST = {"one_offs": MAX_ONE_OFFS, "phases": MAX_PHASES - 1, "rivals": MAX_COMPARED - 1}
# What is forgotten when it becomes the unknown.
_CLEARED = {
    "time": ("years", "end_age", "end_year"),
    "rate": ("rate", "rate_per", "effective"),
    "pmt": ("deposit",),
}


def parse_follow_up(text: str, previous: Request, syntax: Syntax, *, today: date) -> Reading | None:
    """The changed request, or None if the text is a new question or no question at all."""

    def read(spelling: str) -> Attempt:
        source, items = open_text(spelling, today)
        items, replaced = without_old_value(items, previous)
        one_part = change_one_part(source, Line(items), previous, syntax, replaced)
        attempt = one_part or _read(source, items, previous, syntax)
        # The change is not to blame for what the request already holds.
        fields = attempt.syntax.fields | previous.stated()
        return replace(attempt, syntax=replace(attempt.syntax, fields=fields, bare=()))

    try:
        source, items = open_text(text, today)
    except UnreadableError:
        return None
    if not may_follow(source, without_old_value(items, previous)[0]):
        return None
    reading = settle(text, read)
    return None if reading == _NO_CHANGE else reading


def _read(source: Source, items: list[Item], previous: Request, syntax: Syntax) -> Attempt:
    line = Line(items)
    direction = direction_of(line)
    command = _new_unknown(line, previous)
    _cue_lone_amount(source, line, previous, command)
    reading = as_solver(syntax, command) if command else syntax

    def choose(scenario: Scenario) -> Syntax:
        draft = scenario.draft
        stops = draft.line.tagged("stop_paying")
        if stops and "deposit" not in draft.fields and not scenario.hints:
            draft.put("deposit", Fraction(0), stops[0])
        for question in _asked(draft.line):
            if question.about == "interest" and reading.command == "fv":
                draft.put("wants_interest", True, question.opening)
        return reading

    attempt = read_plan(source, items, reading, choose=choose, previous=previous)
    changes = attempt.request
    stated = changes.stated() - {"command", "currency"}
    if not stated and not attempt.doubts:
        raise UnreadableError(_NO_CHANGE.problem, None)
    if command:
        cleared = dict.fromkeys(_CLEARED[command])
        previous = previous.changed(command=command, wants_interest=None, **cleared)
    elif previous.command in UNKNOWNS and changes.has(UNKNOWNS[previous.command]) and not direction:
        # Stating what was the unknown asks what that would give.
        previous = previous.changed(command="fv", interest=None, multiple=None)
        reading = as_solver(syntax, "fv")
    steps = [name for name in _RELATIVE if name in stated]
    if direction and len(steps) > 1:
        attempt.doubts.append(Doubt("Send me one of those changes at a time."))
    elif direction and steps:
        changes = shifted(previous, changes.changed(timing=None), steps[0], direction, line)
    elif changes.deposit and previous.deposit and _says_add(line):
        attempt.doubts.append(_add_or_replace(previous, changes, line))
    elif changes.deposit == 0 and line.mentions("stop_paying") and stated & {"years", "end_age"}:
        changes = _stopped_early(previous, changes)
    merged = _laid_over(previous, changes, items)
    if changes.target_today and merged.inflation is None:
        options = (Option(f"{n}%", fields={"inflation": Decimal(n) / 100}) for n in (2, 3))
        attempt.doubts.append(Doubt("What inflation should I assume?", tuple(options)))
    if merged.command == "fv" and merged.rivals and not merged.has("target"):
        rivals = tuple(rival.changed(command="compare") for rival in merged.rivals)
        merged = merged.changed(command="compare", wants_interest=None, rivals=rivals)
        reading = replace(reading, fields=reading.fields | {"rivals"})
    return replace(attempt, request=merged, syntax=reading)


def _laid_over(previous: Request, changes: Request, items: Sequence[Item]) -> Request:
    """Lists grow, and "without tax" removes the tax where "tax 0%" would show a line of nothing."""
    for name, most in _LONGEST.items():
        if added := getattr(changes, name):
            whole = getattr(previous, name) + added
            if len(whole) > most:
                raise UnreadableError("That is more parts than one plan can have.", None)
            changes = changes.changed(**{name: whole})
    gone = [name for name in _ADJUSTMENTS if getattr(changes, name) == 0]
    cleared = dict.fromkeys([*gone, *(_WITH[name] for name in gone if name in _WITH)])
    return merge(previous, changes, items).changed(**cleared)


def _asked(line: Line) -> list[Question]:
    """In a follow-up, a subject with no question word names what is to change."""
    return [question for question in find_questions(line) if question.opening.has("ask")]


def _new_unknown(line: Line, previous: Request) -> str | None:
    """ "How long to reach 1m?" after a future value."""
    questions = _asked(line)
    if previous.command not in SOLVERS or not questions:
        return None
    about = questions[0].about
    loose = any(not line.before(item).is_quantity for item in line.free(Kind.FREQUENCY))
    if about == "payment" or (loose and about in ("save", "put", "money")):
        about = "pmt"
    return about if about in _CLEARED and about != previous.command else None


def _stopped_early(previous: Request, changes: Request) -> Request:
    """ "Stop after 10 years" keeps the term, and adds a phase with no deposits."""
    paying = previous.overlaid(changes).term
    if paying is None or previous.term is None or paying >= previous.term or previous.phases:
        problem = "Say how long each part lasts, as in: +500/mo 7% 10y then +0 20y."
        raise UnreadableError(problem, None)
    rest = Terms(deposit=Decimal(0), years=previous.term - paying)
    return changes.changed(deposit=None, phases=(rest,))


def _says_add(line: Line) -> bool:
    return line.mentions("adding") and not line.mentions("instead")


def _add_or_replace(previous: Request, changes: Request, line: Line) -> Doubt:
    options = [Option("Instead of it")]
    if changes.every == previous.every or not line.count(Kind.FREQUENCY):
        total = (previous.deposit or 0) + (changes.deposit or 0)
        options.insert(0, Option("On top of it", fields={"deposit": total}))
    return Doubt("Is that on top of the deposit so far, or instead of it?", tuple(options))


def _cue_lone_amount(source: Source, line: Line, previous: Request, command: str | None) -> None:
    """ "What about 20k?" replaces the only amount that there is."""
    amounts = line.free(*AMOUNTS)
    if len(amounts) != 1 or not _is_uncued(line, amounts[0]):
        return
    [amount] = amounts
    held = ["target"] if command else [name for name in SUMS if getattr(previous, name)]
    if len(held) == 1:
        amount.tag("keyed", held[0])
        if held == ["deposit"] and (previous.deposit or 0) < 0:
            amount.sign = -1
    elif held:
        amount.used = True
        typed = source.text[amount.start : amount.end]
        words = {"start": f"start={typed}", "deposit": f"pmt={typed}", "target": f"target={typed}"}
        options = (Option.retyped(amount.span, words[name], f"The {name}") for name in held)
        source.doubts.append(Doubt(f"Which amount should be {typed}?", tuple(options)))


def _is_uncued(line: Line, amount: Item) -> bool:
    cues = [word for word in line.tagged("cue") if not word.says("with")]
    if cues or amount.sign or line.mentions("near_cue", "key", "age", "until"):
        return False
    following = line.after(amount, "more", "less")
    if following.kind is Kind.FREQUENCY or following.has("after_cue", "when"):
        return False
    may_be_months = amount.has("million_or_months") and amount.value >= 6 * 10**6
    return not (may_be_months or (amount.kind is Kind.NUMBER and amount.value <= 100))
