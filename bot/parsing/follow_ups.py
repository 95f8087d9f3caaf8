"""A change to the previous result: "what about 8%?", "5 more years", "without tax"."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from bot.parsing import limits
from bot.parsing.answers import merge
from bot.parsing.doubts import Doubt, Option, UnreadableError
from bot.parsing.draft import Source, as_decimal
from bot.parsing.items import AMOUNTS, Item, Kind, Line
from bot.parsing.plan import Attempt, open_text, read_plan
from bot.parsing.question import find_questions
from bot.parsing.reading import Reading, Syntax
from bot.parsing.scenario import Scenario
from bot.parsing.settling import settle
from bot.parsing.unknown import SOLVERS, UNKNOWNS, as_solver
from bot.request import Request

_ADJUSTMENTS = ("inflation", "fee", "tax", "step_up", "volatility")
_WITH = {"tax": "tax_deferred", "inflation": "target_today", "step_up": "step_up_amount"}
_RELATIVE = ("rate", "years", "deposit", "start", "target", "extra", "spending")


class _NotAFollowUpError(Exception):
    pass


def parse_follow_up(text: str, previous: Request, syntax: Syntax, *, today: date) -> Reading | None:
    """The changed request, or None if the text is a new question or no question at all."""
    try:
        if not _may_follow(*open_text(text, today)):
            return None
    except UnreadableError:
        return None

    def read(spelling: str) -> Attempt:
        source, items = open_text(spelling, today)
        return _read(source, items, previous, syntax)

    try:
        return settle(text, read)
    except _NotAFollowUpError:
        return None


def _may_follow(source: Source, items: list[Item]) -> bool:
    line = Line(items)
    if source.story or not items:
        return False
    amounts = [
        item
        for item in line.free(*AMOUNTS)
        if not line.before(item).has("age", "at", "until", "unit", "label")
    ]
    money = bool(amounts) or line.count(Kind.MULTIPLE) > 0
    rate = any(not _adjusts(line, item) for item in line.free(Kind.PERCENT))
    term = line.count(Kind.DURATION) > 0 or len(line.tagged("age")) > 0
    core = money + rate + term + (len(amounts) > 1)
    marked = any(item.has("follow_up") for item in items[:2]) or line.mentions("instead")
    asks = any(q.about in ("rate", "time") for q in find_questions(line))
    if core >= 3 or len(amounts) >= 3 or (asks and line.count(Kind.MULTIPLE) and core >= 2):
        return False
    if not marked and (
        (money and core >= 2 and not _is_one_off(line)) or any(i.is_unknown for i in items)
    ):
        return False
    return any(
        i.kind is not Kind.WORD or i.has("label", "flag", "interest_kind", "timing", "stop_paying")
        for i in items
    )


def _adjusts(line: Line, percentage: Item) -> bool:
    beside = line.before(percentage, "glue"), line.after(percentage, "frequency")
    return any(word.tags.get("label", "rate") != "rate" or word.has("rising") for word in beside)


def _is_one_off(line: Line) -> bool:
    return (
        any(item.sign for item in line.free(*AMOUNTS))
        and line.mentions("when")
        and not line.count(Kind.FREQUENCY)
    )


def _read(source: Source, items: list[Item], previous: Request, syntax: Syntax) -> Attempt:
    line = Line(items)
    if scaled := _scaled(line, previous):
        return Attempt(scaled, syntax)
    direction = _direction(line)
    _cue_lone_amount(source, line, previous, syntax)
    command = _new_unknown(line, previous)
    reading = as_solver(syntax, command) if command else syntax

    def choose(scenario: Scenario) -> Syntax:
        stops = scenario.draft.line.tagged("stop_paying")
        if stops and "deposit" not in scenario.draft.fields and not scenario.hints:
            scenario.draft.put("deposit", Fraction(0), stops[0])
        return reading

    attempt = read_plan(source, items, reading, choose=choose, previous=previous)
    changes = attempt.request
    stated = changes.stated() - {"command", "currency"}
    if not stated and not attempt.doubts:
        raise _NotAFollowUpError
    if command:
        previous = previous.changed(command=command, wants_interest=None, **_cleared(command))
    elif previous.command in UNKNOWNS and changes.has(UNKNOWNS[previous.command]) and not direction:
        # Stating what was the unknown asks what that would give.
        previous = previous.changed(command="fv", interest=None, multiple=None)
        reading = as_solver(syntax, "fv")
    if direction and (name := next((n for n in _RELATIVE if n in stated), None)):
        changes = _shifted(attempt, previous, name, direction, items)
    elif "deposit" in stated and previous.deposit and _says_add(line):
        _ask_add_or_replace(attempt, previous, items)
    changes = changes.changed(
        one_offs=previous.one_offs + changes.one_offs if changes.one_offs else None,
        phases=previous.phases + changes.phases if changes.phases else None,
        rivals=previous.rivals + changes.rivals if changes.rivals else None,
    )
    merged = _without_zeros(merge(previous, changes, items), changes)
    fields = reading.fields | previous.stated()
    if merged.command == "fv" and merged.rivals and not merged.has("target"):
        merged, fields = merged.changed(command="compare", wants_interest=None), fields | {"rivals"}
    return replace(attempt, request=merged, syntax=replace(reading, fields=fields, bare=()))


def _new_unknown(line: Line, previous: Request) -> str | None:
    """ "How long to reach 1m?" after a future value."""
    questions = find_questions(line)
    if previous.command not in SOLVERS or not questions:
        return None
    about = questions[0].about
    regular = about in ("save", "put", "money") and any(
        not line.before(f).is_quantity for f in line.free(Kind.FREQUENCY)
    )
    command = (
        about if about in ("rate", "time") else "pmt" if regular or about == "payment" else None
    )
    return command if command != previous.command else None


def _cleared(command: str) -> dict[str, None]:
    names = {"time": ("years", "end_age", "end_year"), "rate": ("rate", "rate_per", "effective")}
    return dict.fromkeys(names.get(command, ("deposit",)))


def _direction(line: Line) -> int:
    """1 for "5 more years", −1 for "1% less", and 0 for a new value."""
    for item in line.items:
        if item.is_quantity:
            before, after = line.before(item, "article"), line.after(item, "frequency")
            if (
                item.has("less")
                or after.has("less")
                or (before.text == "by" and line.mentions("less", "falling"))
            ):
                return -1
            rises = (
                before.text == "by" and line.mentions("rising") and item.kind is not Kind.PERCENT
            )
            adds_years = item.kind is Kind.DURATION and (
                before.tags.get("cue") == "add" or item.sign > 0
            )
            if item.has("more") or after.has("more") or before.has("more") or rises or adds_years:
                return 1
    return 0


def _shifted(
    attempt: Attempt, previous: Request, name: str, direction: int, items: list[Item]
) -> Request:
    changes = attempt.request
    old = previous.term if name == "years" else getattr(previous, name)
    if old is None and name in ("rate", "years", "target"):
        raise _NotAFollowUpError
    if (
        name == "deposit"
        and old
        and changes.every != previous.every
        and any(i.kind is Kind.FREQUENCY for i in items)
    ):
        raise UnreadableError(
            "That is not as often as the deposit. Give the new deposit itself.",
            attempt.places.get(name),
        )
    step = (
        abs(Fraction(getattr(changes, name)))
        * direction
        * (-1 if name == "deposit" and (old or 0) < 0 else 1)
    )
    new = Fraction(old or 0) + step
    span = attempt.places.get(name, (0, 0))
    limits.check(name, new, span)
    if new < 0 and name != "rate" and (old or 0) >= 0:
        raise UnreadableError("That is more than there is to take away.", span)
    if name == "years" and previous.end_age is not None and previous.years is None:
        return changes.changed(years=None, end_age=previous.end_age + as_decimal(step))
    if name == "rate":
        changes = changes.changed(
            effective=previous.effective, rate_per=changes.rate_per or previous.rate_per
        )
    return changes.changed(
        **{name: new if name == "years" else as_decimal(new)},
        in_periods=previous.in_periods if name == "years" else None,
    )


def _says_add(line: Line) -> bool:
    adds = any(word.text.startswith(("add", "plus", "top")) for word in line.tagged("cue"))
    return adds and not line.mentions("instead")


def _ask_add_or_replace(attempt: Attempt, previous: Request, items: list[Item]) -> None:
    changes = attempt.request
    assert changes.deposit is not None and previous.deposit is not None
    options = [Option("Instead of it")]
    if changes.every == previous.every or not any(i.kind is Kind.FREQUENCY for i in items):
        options.insert(
            0, Option("On top of it", fields={"deposit": previous.deposit + changes.deposit})
        )
    attempt.doubts.append(
        Doubt("Is that on top of the deposit so far, or instead of it?", tuple(options))
    )


def _cue_lone_amount(source: Source, line: Line, previous: Request, syntax: Syntax) -> None:
    """ "What about 20k?" replaces the only amount that there is."""
    amounts = line.free(*AMOUNTS)
    if len(amounts) != 1 or (
        line.mentions("cue", "near_cue", "key", "label", "age", "when", "until")
        and not line.tagged("cue")[:1] == [w for w in line.items[:3] if w.text == "with"][:1] != []
    ):
        return
    [amount] = amounts
    if (
        amount.sign
        or line.after(amount, "more", "less").kind is Kind.FREQUENCY
        or line.after(amount).has("after_cue")
    ):
        return
    if (amount.kind is Kind.NUMBER and amount.value <= 100) or (
        amount.has("million_or_months") and amount.value >= 6 * 10**6
    ):
        return
    held = [name for name in ("start", "deposit", "target") if getattr(previous, name)]
    if len(held) == 1:
        amount.tag("keyed", held[0])
    elif held:
        amount.used = True
        typed = source.text[amount.start : amount.end]
        words = {"start": f"start={typed}", "deposit": f"pmt={typed}", "target": f"target={typed}"}
        options = (Option.retyped(amount.span, words[name], f"The {name}") for name in held)
        source.doubts.append(Doubt(f"Which amount should be {typed}?", tuple(options)))


def _scaled(line: Line, previous: Request) -> Request | None:
    """ "Double the deposit"."""
    quantities = [item for item in line.items if item.is_quantity]
    if len(quantities) != 1 or quantities[0].kind is not Kind.MULTIPLE or previous.deposit is None:
        return None
    if not line.after(quantities[0], "the", "filler", "frequency").has("deposit_noun"):
        return None
    deposit = Fraction(previous.deposit) * quantities[0].value
    limits.check("deposit", deposit, quantities[0].span)
    return previous.changed(deposit=as_decimal(deposit))


def _without_zeros(request: Request, changes: Request) -> Request:
    """ "Without tax" removes the tax, where "tax 0%" would only show a line of nothing."""
    gone = [name for name in _ADJUSTMENTS if getattr(changes, name) == Decimal(0)]
    return request.changed(
        **dict.fromkeys([*gone, *(_WITH[name] for name in gone if name in _WITH)])
    )
