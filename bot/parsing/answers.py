"""An answer to one question of a dialogue."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from bot.parsing.cells import read_currency
from bot.parsing.doubts import UnreadableError
from bot.parsing.draft import Source
from bot.parsing.items import AMOUNTS, Item, Kind
from bot.parsing.plan import Attempt, open_text, read_plan
from bot.parsing.reading import Reading, Syntax, Understood, Unreadable
from bot.parsing.settling import settle
from bot.request import Request

_PERCENTAGES = ("rate", "inflation", "fee", "tax", "step_up", "volatility", "chance")
_AGES = {"age": "now", "end_age": "end", "until_age": "until"}
_LISTS = {"one_offs": "", "phases": "then", "rivals": "versus", "rates": ""}
_ZERO_IF_NONE = (*_PERCENTAGES, "start", "deposit", "extra", "spending")
# Other fields that answer the question as well.
_ALSO = {
    "start": {"deposit"},
    "target": {"interest", "multiple"},
    "years": {"age", "end_age"},
    "end_age": {"years"},
    "step_up": {"step_up_amount", "indexed"},
    "tax": {"tax_deferred"},
    "compounding": {"effective"},
    "multiple": {"target"},
    "rate": {"years"},
}
_EXPECTED = {
    "start": "an amount, such as 10k",
    "target": "an amount, such as 1m",
    "deposit": "an amount, such as 500 a month",
    "spending": "an amount, such as 3000 a month",
    "extra": "an amount, such as 200",
    "every": "a frequency, such as monthly",
    "timing": "“start” or “end”",
    "compounding": "a frequency such as monthly, or “continuous” or “simple”",
    "years": "a term, such as 20 years, 18 months or age 30 to 65",
    "multiple": "a multiple, such as 2 or triple",
    "step_up": "a percentage, an amount or “with inflation”",
    "one_offs": "an amount and its time, such as +20k in year 5",
    "phases": "what changes and for how long, such as 4% 10y",
    "rivals": "what differs, such as 8%",
    "rates": "yearly returns, such as 5% -10% 20%",
    "currency": "a currency, such as EUR or £",
    "target_today": "“yes” or “no”",
    **dict.fromkeys(_AGES, "an age, such as 40"),
}


def parse_answer(
    text: str, request: Request, field: str, syntax: Syntax, *, today: date
) -> Reading:
    """Merge an answer into a request. A bare number or word fills `field`."""
    if field == "currency":
        code = read_currency(text)
        return Understood(request.changed(currency=code)) if code else Unreadable(_expected(field))

    def read(spelling: str) -> Attempt:
        source, items = open_text(spelling, today)
        words = [
            item
            for item in items
            if not item.has("stop", "symbol") and item.text not in ("please", "thanks")
        ]
        if len(words) == 1 and (merged := _single_word(words[0], request, field)):
            return Attempt(merged, _widened(syntax, merged, field))
        attempt = _read_changes(source, items, request, field, syntax)
        changes = attempt.request
        if not attempt.doubts and not changes.stated() & {field, *_ALSO.get(field, ())}:
            others = changes.stated() - {"command", "currency"}
            if not others or not any(item.has("label", "key", "cue") for item in items):
                raise UnreadableError(_expected(field), (0, len(spelling)) if spelling else None)
        merged = merge(request, changes, items)
        return replace(attempt, request=merged, syntax=_widened(syntax, request, field))

    return settle(text, read)


def _expected(field: str) -> str:
    return f"I need {_EXPECTED.get(field, 'a percentage, such as 5%')}."


def _widened(syntax: Syntax, request: Request, field: str) -> Syntax:
    """An answer is whole by itself, and is not to blame for what the request already holds."""
    return replace(syntax, fields=syntax.fields | request.stated() | {field}, bare=())


def merge(request: Request, changes: Request, items: list[Item]) -> Request:
    """`Request.overlaid`, where an amount with no frequency keeps the one that it had."""
    timed = any(item.kind is Kind.FREQUENCY or item.has("sip", "key") for item in items)
    if changes.deposit is not None and request.every and not timed:
        changes = changes.changed(every=None)
    if changes.spending is not None and request.spending_every and not timed:
        changes = changes.changed(spending_every=None)
    if changes.years is not None and not changes.in_periods:
        request = request.changed(in_periods=None)
    merged = request.overlaid(changes)
    if None not in (merged.age, merged.end_age) and changes.stated() & {"age", "end_age"}:
        assert merged.age is not None and merged.end_age is not None
        if merged.end_age < merged.age or (
            merged.end_age == merged.age and merged.command != "retire"
        ):
            raise UnreadableError(f"The plan must end after age {merged.age}.", None)
    return merged


def _single_word(word: Item, request: Request, field: str) -> Request | None:
    if field == "target_today" and word.has("yes", "nothing"):
        return request.changed(target_today=word.has("yes"))
    if field == "step_up" and word.tags.get("label") == "inflation":
        return request.overlaid(Request(command=request.command, indexed=True))
    if not (word.has("nothing") or (word.kind is Kind.NUMBER and not word.value)):
        return None
    if field in _LISTS:
        return request.changed(**{field: None})
    if field == "compounding":
        return request.changed(compounding="simple") if word.has("nothing") else None
    zero = (
        Request(command=request.command).changed(**{field: Decimal(0)})
        if field in _ZERO_IF_NONE
        else None
    )
    return zero and request.overlaid(zero)


def _read_changes(
    source: Source, items: list[Item], request: Request, field: str, syntax: Syntax
) -> Attempt:
    cue = _implied_cue(items, request, field, syntax)
    if cue is not None:
        items.insert(
            cue[0], Item(Kind.WORD, cue[1], items[cue[0]].start, items[cue[0]].start, cue[2])
        )
    if field in ("timing", "every", "compounding"):
        source = replace(source, prose=False, story=False)
    bare = ("rates",) if field == "rates" else syntax.bare
    if field == "rates":
        for item in items:
            if item.kind is Kind.NUMBER:
                item.kind, item.value = Kind.PERCENT, item.ungrouped
                item.tag("unmarked")
    reading = replace(syntax, fields=syntax.fields | {field}, bare=bare)
    return read_plan(source, items, reading, previous=request)


Cue = tuple[int, str, dict[str, str]]


def _implied_cue(items: list[Item], request: Request, field: str, syntax: Syntax) -> Cue | None:
    """The word that the question stands for, and where to put it, so that one parser does both."""
    if not items:
        return None
    if field in _LISTS:
        opener = _LISTS[field]
        if field == "one_offs":
            _sign_one_offs(items)
        return (0, opener, {opener: ""}) if opener and not items[0].has(opener) else None
    if field in ("every", "compounding"):
        subjects = [
            n
            for n, item in enumerate(items)
            if item.kind in (Kind.FREQUENCY, Kind.NUMBER) or item.has("unit")
        ]
        return (
            (subjects[0], f"{field} =", {"key": field})
            if subjects
            and not items[subjects[0]].has("keyed", "vague")
            and not items[max(subjects[0] - 1, 0)].has("key")
            else None
        )
    if (
        field == "step_up"
        and any(item.tags.get("label") == "inflation" for item in items)
        and not any(item.is_quantity for item in items)
    ):
        items[:] = [Item(Kind.WORD, "indexed", items[0].start, items[-1].end, {"flag": "indexed"})]
    place = next((n for n, item in enumerate(items) if item.is_quantity), None)
    if place is None:
        return None
    first, previous = items[place], items[place - 1] if place else None
    following = items[place + 1] if place + 1 < len(items) else None
    if previous and (
        previous.has("key", "age", "until", "sip") or (previous.has("label") and field != "deposit")
    ):
        return None
    if field in _PERCENTAGES:
        own_label = following and following.has("label") and place + 2 == len(items)
        fits = first.kind in (Kind.PERCENT, Kind.NUMBER) or (
            field == "step_up" and first.kind is Kind.MONEY
        )
        if field == "step_up" and first.kind is Kind.NUMBER and 0 < first.value <= 20:
            first.kind = Kind.PERCENT
        return (place, f"{field} =", {"label": field}) if fits and not own_label else None
    if field in _AGES:
        if first.kind is Kind.DURATION and not (following and following.has("old")) and previous:
            return None
        return place, "age", {"age": _AGES[field]}
    if field == "years":
        return _term_cue(items, place, first, previous)
    if field == "multiple":
        return place, "multiple =", {"key": "multiple"}
    return _amount_cue(place, first, previous, following, field, syntax)


def _sign_one_offs(items: list[Item]) -> None:
    for previous, item, following in zip([None, *items], items, items[1:], strict=False):
        if item.kind in AMOUNTS and following.has("when", "age", "unit") and not item.sign:
            if not (previous and previous.has("unit", "age", "at", "when", "cue")):
                item.sign = 1


def _term_cue(items: list[Item], place: int, first: Item, previous: Item | None) -> Cue | None:
    if first.has("million_or_months"):
        first.kind, first.unit = Kind.DURATION, Fraction(1, 12)
        first.value *= first.unit / 10**6
    if first.kind not in (Kind.NUMBER, Kind.FRACTION) or (previous and previous.has("at", "to")):
        return None
    numbers = [item for item in items[:6] if item.kind is Kind.NUMBER]
    if len(numbers) == 2 and items[place + 1].has("to", "dash"):
        return (place, "age", {"age": "now"}) if numbers[1].value <= 120 else None
    if first.value >= 1900 and first.text.isdecimal():
        return place, "by", {"until": ""}
    return place, "years =", {"key": "years"}


def _amount_cue(
    place: int,
    first: Item,
    previous: Item | None,
    following: Item | None,
    field: str,
    syntax: Syntax,
) -> Cue | None:
    if first.kind not in AMOUNTS:
        return None
    recurs = following is not None and following.kind is Kind.FREQUENCY
    if field in ("start", "target"):
        cued = previous is not None and previous.has("near_cue")
        return None if recurs or cued or first.sign > 0 else (place, f"{field} =", {"key": field})
    if field == "extra":
        return place, "extra", {"cue": "extra"}
    outgoing = (
        field == "spending"
        or syntax.command == "withdraw"
        or (previous and previous.tags.get("cue") == "out")
    )
    if "extra" in syntax.fields:
        return place, "pmt =", {"key": "deposit"}
    first.sign = first.sign or (-1 if outgoing else 1)
    return None
