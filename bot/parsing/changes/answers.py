"""An answer to one question of a dialogue."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.parsing.cells import read_currency
from bot.parsing.changes.fields import AGES, LISTS, PERCENTAGES, read_field
from bot.parsing.changes.merging import merge
from bot.parsing.doubts import UnreadableError
from bot.parsing.items import Item, Kind
from bot.parsing.plan import Attempt, open_text
from bot.parsing.reading import Reading, Syntax, Understood, Unreadable
from bot.parsing.settling import settle
from bot.request import Request

_SWITCHES = ("target_today", "effective", "tax_deferred", "indexed")
_ZERO_IF_NONE = (*PERCENTAGES, "start", "deposit", "extra", "spending")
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
    **dict.fromkeys(_SWITCHES, "“yes” or “no”"),
    **dict.fromkeys(AGES, "an age, such as 40"),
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
            item for item in items if not item.has("stop", "symbol") and not item.says("polite")
        ]
        if len(words) == 1 and (merged := _single_word(words[0], request, field)):
            return Attempt(merged, _widened(syntax, merged, field))
        attempt = read_field(source, items, request, field, syntax)
        changes = attempt.request
        if not attempt.doubts and not changes.stated() & {field, *_ALSO.get(field, ())}:
            others = changes.stated() - {"command", "currency"}
            if not others or not any(item.has("label", "key", "cue") for item in items):
                raise UnreadableError(_expected(field), (0, len(spelling)) if spelling else None)
        merged = merge(request, changes, items)
        if field == "years" and changes.end_age is not None and merged.age is None:
            problem = f"I also need your age now, as in: age 30 to {changes.end_age}."
            raise UnreadableError(problem, None)
        return replace(attempt, request=merged, syntax=_widened(syntax, request, field))

    return settle(text, read)


def _expected(field: str) -> str:
    return f"I need {_EXPECTED.get(field, 'a percentage, such as 5%')}."


def _widened(syntax: Syntax, request: Request, field: str) -> Syntax:
    """An answer is whole by itself, and is not to blame for what the request already holds."""
    return replace(syntax, fields=syntax.fields | request.stated() | {field}, bare=())


def _single_word(word: Item, request: Request, field: str) -> Request | None:
    if field in _SWITCHES and word.has("yes", "nothing"):
        return request.changed(**{field: word.has("yes")})
    if field == "step_up" and word.tags.get("label") == "inflation":
        return request.overlaid(Request(command=request.command, indexed=True))
    if not (word.has("nothing") or (word.kind is Kind.NUMBER and not word.value)):
        return None
    if field in LISTS:
        return request.changed(**{field: None})
    if field == "compounding":
        return request.changed(compounding="simple") if word.has("nothing") else None
    if field not in _ZERO_IF_NONE:
        return None
    return request.overlaid(Request(command=request.command).changed(**{field: Decimal(0)}))
