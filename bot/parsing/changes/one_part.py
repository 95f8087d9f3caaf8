"""A follow-up that changes one named part: "lower the rate by 1%", "600 instead of 500"."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from bot.parsing import limits
from bot.parsing.changes.fields import PERCENTAGES, read_field
from bot.parsing.changes.merging import merge
from bot.parsing.doubts import Span, UnreadableError
from bot.parsing.draft import Source, as_decimal
from bot.parsing.items import AMOUNTS, Item, Kind, Line, item_at
from bot.parsing.plan import Attempt
from bot.parsing.reading import Syntax
from bot.request import Request

SUMS = ("start", "deposit", "target")
# What a step leaves as it was.
_QUALIFIERS = {
    "rate": ("rate", "effective", "rate_per"),
    "years": ("years", "end_age", "in_periods"),
}


def without_old_value(items: list[Item], previous: Request) -> tuple[list[Item], str | None]:
    """Drop the 7% of "8% instead of 7%" or of "from 7% to 8%". Also gives the field that had it."""
    changes = Line(items).mentions("instead", "part")
    for place, item in enumerate(items):
        old = item_at(items, place + 1)
        if not (old.is_quantity and item.has("in_place_of", "from")):
            continue
        end = place + 2 + (item_at(items, place + 2).kind is Kind.FREQUENCY)
        field = _holder(previous, old)
        if item.has("in_place_of"):
            return items[:place] + items[end:], field
        if field and item_at(items, end).has("to") and changes:
            return items[:place] + items[end:], field
    return items, None


def _holder(previous: Request, old: Item) -> str | None:
    held: dict[str, Fraction | Decimal | None] = {}
    if old.kind in AMOUNTS:
        held |= {name: getattr(previous, name) for name in (*SUMS, "age", "end_age")}
    if old.kind in (Kind.NUMBER, Kind.DURATION):
        held["years"] = previous.years
    if old.kind in (Kind.NUMBER, Kind.PERCENT):
        held |= {name: 100 * Fraction(getattr(previous, name) or 0) for name in PERCENTAGES}
    names = [name for name, value in held.items() if value and abs(Fraction(value)) == old.value]
    return names[0] if len(names) == 1 else None


def change_one_part(
    source: Source, line: Line, previous: Request, syntax: Syntax, replaced: str | None
) -> Attempt | None:
    """None unless the text has one number, and says which part that is for and how."""
    values = [item for item in line.items if item.is_quantity or item.has("half")]
    if (
        len(values) != 1
        or line.mentions("stopping", "then", "versus")
        or _is_step_up(line, values[0])
    ):
        return None
    [value] = values
    field = replaced or _named_part(line, value, previous)
    direction = direction_of(line)
    if field is None or any(word.has("beyond") and word is not value for word in line.items):
        return None
    if factor := _factor(value, field, direction):
        old = _old(previous, field)
        scaled = old and _with(previous, field, old * factor, value.span)
        return Attempt(scaled, syntax) if scaled else None
    linked = line.before(value, "about").has("to", "starts_at") or line.after(value).says("as")
    if not (replaced or direction or linked) or not _fits(value, field):
        return None
    items = [value, *(word for word in line.items[value.index :] if word.kind is Kind.FREQUENCY)]
    if field == "deposit" and (previous.deposit or 0) < 0:
        value.sign = -1
    attempt = read_field(source, items, previous, field, syntax)
    changes = attempt.request
    if attempt.doubts or not changes.has(field):
        return attempt if attempt.doubts else None
    if direction:
        changes = shifted(previous, changes, field, direction, line)
    return replace(attempt, request=merge(previous, changes, items))


def _is_step_up(line: Line, value: Item) -> bool:
    following = line.after(value, "more")
    yearly = following.kind is Kind.FREQUENCY and following.value == 1
    return yearly and line.mentions("rising") and not line.before(value).has("to")


def _named_part(line: Line, value: Item, previous: Request) -> str | None:
    parts = line.meanings("part")
    if line.before(value).has("starts_at") and value.kind is Kind.NUMBER:
        return "age" if previous.age is not None and value.value <= limits.MAX_AGE else None
    if value.kind is Kind.DURATION and direction_of(line):
        return "years"
    if len(parts) != 1:
        return None
    [part] = parts
    if part != "money":
        return part
    held = [name for name in SUMS if getattr(previous, name)]
    return held[0] if len(held) == 1 else None


def _fits(value: Item, field: str) -> bool:
    if value.kind is Kind.PERCENT:
        return field in PERCENTAGES
    if value.kind is Kind.DURATION:
        return field == "years"
    return value.kind is Kind.NUMBER or (value.kind is Kind.MONEY and field in SUMS)


def _factor(value: Item, field: str, direction: int) -> Fraction | None:
    if value.has("half"):
        return Fraction(1, 2)
    if value.kind is Kind.MULTIPLE:
        return value.value
    if value.kind is Kind.PERCENT and field in SUMS and direction:
        return 1 + direction * value.value / 100
    return None


def direction_of(line: Line) -> int:
    """1 for "5 more years", −1 for "1% less", and 0 for a new value."""
    for item in line.items:
        if not item.is_quantity:
            continue
        before, after = line.before(item, "article"), line.after(item, "frequency")
        if item.kind is Kind.DURATION and line.mentions("beginning") and after.has("more", "less"):
            return 1 if after.has("sooner") else -1  # a later start is a shorter term
        if item.has("less") or after.has("less"):
            return -1
        if before.says("by") and line.mentions("less", "falling", "rising"):
            return 0 if _is_step_up(line, item) else 1 if line.mentions("rising") else -1
        adds = before.tags.get("cue") == "add" or item.sign > 0
        if item.kind is Kind.DURATION and adds:
            return 1
        if item.has("more") or after.has("more") or before.has("more"):
            return 1
    return 0


def shifted(previous: Request, changes: Request, name: str, direction: int, line: Line) -> Request:
    """`changes` holds a step; the result holds the value that it leads to."""
    span = next(item.span for item in line.items if item.is_quantity)
    old = _old(previous, name)
    if old is None and name in ("rate", "years", "target"):
        raise UnreadableError("There is none yet to change. Give the new value itself.", span)
    timed = line.count(Kind.FREQUENCY) > 0
    if name == "deposit" and old and timed and changes.every != previous.every:
        problem = "That is not as often as the deposit. Give the new deposit itself."
        raise UnreadableError(problem, span)
    outgoing = name == "deposit" and (old or 0) < 0
    step = abs(_old(changes, name) or Fraction(0)) * direction * (-1 if outgoing else 1)
    new = (old or 0) + step
    if name != "rate" and new and (new < 0) != outgoing:
        raise UnreadableError("That is more than there is to take away.", span)
    if name == "years" and previous.age is not None and line.mentions("beginning"):
        limits.check("age", Fraction(previous.age) - step, span)
        changes = changes.changed(age=previous.age - as_decimal(step))
        if previous.years is None:
            return changes.changed(years=None)
    whole = _with(previous, name, new, span)
    kept = _QUALIFIERS.get(name, (name,))
    return changes.changed(**{field: getattr(whole, field) for field in kept})


def _old(request: Request, name: str) -> Fraction | None:
    value = request.term if name == "years" else getattr(request, name)
    return None if value is None else Fraction(value)


def _with(previous: Request, name: str, value: Fraction, span: Span) -> Request:
    limits.check(name, value, span, per=previous.rate_per or 1)
    if name != "years":
        return previous.changed(**{name: as_decimal(value)})
    if previous.years is None and previous.age is not None:
        return previous.changed(end_age=previous.age + as_decimal(value))
    return previous.changed(years=value, end_year=None)
