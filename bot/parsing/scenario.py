"""Stage 5: the items of one scenario, with its phases, to a request."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from bot.parsing import limits
from bot.parsing.doubts import Option, Span, UnreadableError
from bot.parsing.draft import Draft, Source, as_decimal
from bot.parsing.items import AMOUNTS, Item, Kind, Line
from bot.parsing.leftovers import check_leftovers
from bot.parsing.reading import Syntax
from bot.parsing.roles import assign_cued
from bot.parsing.roles.amounts import Hint, read_amounts
from bot.parsing.roles.bare import fill_bare
from bot.request import Lump, Request, Terms
from fvcore.limits import MAX_ONE_OFFS, MAX_PHASES

_PHASE_FIELDS = frozenset(Terms.model_fields)


class Scenario:
    """Read in two steps, because what is asked decides where the uncued amounts go."""

    def __init__(self, source: Source, items: Sequence[Item], syntax: Syntax, *, partial: bool):
        first, *later = _split_phases(source, items, syntax, partial)
        self.draft = Draft(source, Line(first), syntax, partial)
        self.phases = [Draft(source, Line(part), syntax, partial=True) for part in later]
        assign_cued(self.draft)
        self.hints: Sequence[Hint] = read_amounts(self.draft)
        for phase in self.phases:
            self._read_phase(phase)

    def finish(self, syntax: Syntax) -> None:
        self.draft.syntax = syntax
        fill_bare(self.draft, self.hints)
        for draft in (self.draft, *self.phases):
            _settle_periods(draft)
            check_leftovers(draft)
        _settle_ages(self.draft, has_phases=bool(self.phases))

    def request(self, age: Fraction | None = None) -> Request:
        """`age` dates a one-off where this scenario states no age of its own."""
        draft = self.draft
        lumps = [lump for part in (draft, *self.phases) for lump in part.lumps]
        if len(lumps) > MAX_ONE_OFFS:
            problem = f"A plan can have at most {MAX_ONE_OFFS} one-off amounts."
            raise UnreadableError(problem, lumps[MAX_ONE_OFFS][0].span)
        dated = (_lump(draft, *lump, draft.fields.get("age", age)) for lump in lumps)
        return Request(
            command=draft.syntax.command,
            one_offs=tuple(lump for lump in dated if lump),
            phases=tuple(Terms(**phase.values()) for phase in self.phases),
            rates=tuple(map(as_decimal, draft.rates)),
            **draft.values(),
        )

    def places(self) -> dict[str, Span]:
        """Where each stated field was typed."""
        places = {name: span for part in self.phases for name, span in part.places.items()}
        places |= {
            name: self.draft.places[name]
            for name in self.draft.places.keys() & self.draft.fields.keys()
        }
        for part in (self.draft, *self.phases):
            if part.lumps:
                places["one_offs"] = part.lumps[0][0].start, part.lumps[0][1].end
        if self.phases and (items := self.phases[-1].line.items):
            places["phases"] = self.phases[0].line.items[0].start, items[-1].end
        return places

    def _read_phase(self, phase: Draft) -> None:
        assign_cued(phase)
        for hint in read_amounts(phase):
            amount = hint.amount
            if not amount.value and not hint.fields:
                phase.put("deposit", Fraction(0), amount)
            elif hint.fields[:1] == ("target",):
                phase.put("target", amount.value, amount)
        stops = phase.line.tagged("stop_paying")
        if stops and "deposit" not in phase.fields:
            phase.put("deposit", Fraction(0), stops[0])
        self._date_by_age(phase)
        for name in list(phase.fields.keys() - _PHASE_FIELDS):
            span = phase.places.pop(name)
            self.draft.put(name, phase.fields.pop(name), Item(Kind.WORD, "", *span))
        if (
            phase.source.prose
            and phase.fields.keys() == {"years"}
            and "deposit" in self.draft.fields
        ):
            span = phase.line.items[0].span
            phase.doubt(
                "Do the deposits go on after that?",
                Option.retyped(span, "then +0", "They stop"),
                Option("They go on"),
            )

    def _date_by_age(self, phase: Draft) -> None:
        """ "Then 4% until 65" lasts from where the earlier phases end."""
        first = self.draft.fields
        if "end_year" in phase.fields:
            length = phase.fields["years"]
            del phase.fields["end_year"]
        elif "end_age" in phase.fields and "age" in first and not phase.takes("until_age"):
            length = phase.fields.pop("end_age") - first["age"]
        else:
            return
        span = phase.places.get("end_age") or phase.places["years"]
        before = first.get("years") or first.get("end_age", 0) - first.get("age", 0)
        before += sum(p.fields.get("years", 0) for p in self.phases[: self.phases.index(phase)])
        if before <= 0 or length <= before:
            raise UnreadableError("Each part must end after the one before it.", span)
        phase.fields["years"], phase.places["years"] = length - before, span


def _split_phases(
    source: Source, items: Sequence[Item], syntax: Syntax, partial: bool
) -> list[list[Item]]:
    """ "Then" opens a phase unless it only carries a sentence on: "puts in 100, then 10 a year"."""
    pieces: list[list[Item]] = [[]]
    for item in items:
        if item.has("then"):
            pieces.append([])
        pieces[-1].append(item)
    parts = [pieces[0]]
    before = _parts_stated(pieces[0])
    for piece in pieces[1:]:
        stated = _parts_stated(piece)
        ended = "term" in before or partial or "until_age" in syntax.fields
        opens = bool(stated) and (ended or bool(stated & before - {"amount"}))
        if opens or (len(piece) > 1 and not source.prose and ended):
            if len(parts) >= MAX_PHASES:
                raise UnreadableError(
                    f"A plan can have at most {MAX_PHASES} phases.", piece[0].span
                )
            parts.append(piece)
        else:
            parts[-1].extend(piece)
        before |= stated
    return parts


def _parts_stated(items: Sequence[Item]) -> set[str]:
    stated = set()
    for previous, item in zip([None, *items], items, strict=False):
        if item.kind is Kind.DURATION or (
            item.kind is Kind.NUMBER
            and previous
            and previous.has("until", "to")
            and item.value < 3000
        ):
            stated.add("term")
        elif item.kind is Kind.PERCENT:
            stated.add("rate")
        elif item.kind in AMOUNTS:
            stated.add("deposit" if item.sign else "amount")
        elif item.kind is Kind.FREQUENCY and previous and previous.kind in AMOUNTS:
            stated.add("deposit")
        if item.tags.get("key") in ("years", "months", "days"):
            stated.add("term")
    return stated


def _settle_periods(draft: Draft) -> None:
    """Give "60 periods" a length if any frequency was stated, and place a lone frequency."""
    fields = draft.fields
    if (asked := draft.asked_every) is not None:
        _place_frequency(draft, asked)
    if draft.extra_every and fields.get("every", draft.extra_every[0]) != fields.get("every", 12):
        draft.put("every", *draft.extra_every)
        draft.doubt(
            "An extra amount goes with each payment. How often are the payments?",
            Option(f"As often as the {draft.typed(draft.extra_every[1].span)}"),
        )
    elif draft.extra_every and draft.extra_every[0] != fields.get("every", 12):
        draft.put("every", *draft.extra_every)
    if (count := draft.periods) is None:
        return
    frequencies = [item for item in draft.line.items if item.kind in AMOUNTS and item.per]
    stated: Any = fields.get("every") if frequencies or "deposit" not in fields else None
    keyed = draft.places.get("every") != draft.places.get("deposit")
    per = (
        stated
        or (keyed and fields.get("every"))
        or fields.get("rate_per")
        or fields.get("compounding")
    )
    if not isinstance(per, Fraction):
        draft.put("years", count.signed, count)
        draft.put("in_periods", True, count)
        if "every" in fields:
            fields["every"] = Fraction(1)
        return
    draft.put("years", count.signed / per, count)
    if "deposit" in fields:
        fields["every"] = per
    quoted_yearly = draft.rate_is_yearly or fields.keys() & {"rate_per", "effective"}
    if "rate" in fields and per > 1 and not quoted_yearly:
        fields["rate"] *= per
        limits.check("rate", fields["rate"], draft.places["rate"], per=int(per))
        draft.put("rate_per", per, count)


def _place_frequency(draft: Draft, frequency: Item) -> None:
    fields, command = draft.fields, draft.syntax.command
    count = frequency.value or Fraction(1)
    solves_payment = command in ("pmt", "withdraw") or draft.takes("extra")
    if solves_payment or "deposit" in fields or (draft.partial and not frequency.has("adverb")):
        if not (count == 1 and fields.get("every", 1) != 1 and command == "rate"):
            draft.put("every", count, frequency)
    elif (not draft.source.prose and count > 1) or count == fields.get("compounding"):
        frequency.used = count == fields.get("compounding")
    else:
        about_the_rate = command in ("rate", "ear", "double") or fields.get("years") == 1
        frequency.used = count == 1 and about_the_rate


def _settle_ages(draft: Draft, *, has_phases: bool) -> None:
    fields = draft.fields
    if "years" not in fields or "end_age" not in fields:
        return
    years, end_age = draft.places["years"], draft.places["end_age"]
    if "age" in fields and fields["end_age"] - fields["age"] == fields["years"]:
        del fields["years"]
        fields.pop("end_year", None)
        return
    draft.doubt(
        f"I found both {draft.quote(years)} and the age {draft.typed(end_age)}. Which ends the plan?",
        Option(draft.typed(years), fields={"end_age": None}),
        Option(f"Age {draft.typed(end_age)}", fields={"years": None, "end_year": None}),
    )


def _lump(draft: Draft, amount: Item, time: Item, age: Fraction | None) -> Lump | None:
    at = time.signed
    if time.kind is Kind.NUMBER:
        origin = draft.source.today.year if at > limits.MAX_AGE else age
        if origin is None:
            span = amount.start, time.end
            draft.doubt(f"To place {draft.quote(span)} I need your age now, as in “age 30”.")
            return None
        at -= origin
    if at < 0:
        raise UnreadableError("That is before the plan starts.", time.span)
    limits.check("amount", amount.value, amount.span)
    limits.check("at", at, time.span)
    return Lump(amount=as_decimal(amount.signed), at=at)
