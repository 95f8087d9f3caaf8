"""Which amount is the start, the deposit, the target or the interest, from the words around it."""

from dataclasses import dataclass
from fractions import Fraction

from bot.parsing.doubts import Option, UnreadableError
from bot.parsing.draft import Draft
from bot.parsing.items import AMOUNTS, Item, Kind

_MONTHLY = Fraction(12)


@dataclass(frozen=True)
class Hint:
    """An amount with no firm cue, and the fields that it may fill, likeliest first."""

    amount: Item
    fields: tuple[str, ...] = ()


def read_amounts(draft: Draft) -> list[Hint]:
    """State every amount that has a firm cue, and return the others."""
    hints = []
    seen: set[Fraction] = set()
    _read_multiples(draft)
    for amount in draft.line.free(*AMOUNTS):
        cue = _cue(draft, amount)
        repeated = amount.value in seen and draft.line.before(amount).has("the")
        seen.add(amount.value)
        if repeated and (amount.per is None or amount.per == draft.fields.get("every")):
            amount.used = True
        elif amount.has("calendar") or _counts_things(draft, amount):
            continue
        elif amount.tags.get("keyed") == "step_up_amount":
            if amount.per in (None, 1):
                draft.put("step_up_amount", amount.signed, amount)
        elif _recurs(draft, amount, cue):
            _read_regular(draft, amount, cue)
        elif field := _firm_field(draft, amount, cue):
            put_amount(draft, field, amount)
        elif cue in ("add", "out") or (cue == "pay" and draft.takes("extra")):
            _ask_how_often(draft, amount)
        elif cue != "income":
            hints.append(Hint(amount, _LIKELY.get(cue or "", ())))
    return hints


_LIKELY = {
    "have": ("start", "target"), "want": ("target",), "save": ("target", "start"),
    "be": ("start", "target"), "cost": ("start", "target"), "pay": ("target", "start"),
    "yield": ("?",), "far start": ("start",), "far put": ("start",), "far target": ("target",),
}  # fmt: skip


def put_amount(draft: Draft, field: str, amount: Item) -> None:
    if amount.sign < 0 and amount.value:
        problem = "Type amounts without a minus sign. A withdrawal looks like -2000/mo."
        raise UnreadableError(problem, amount.span, draft.typed(amount.span).lstrip("-−–— "))
    draft.put(field, amount.value, amount)


def _read_multiples(draft: Draft) -> None:
    line = draft.line
    for item in line.free(Kind.MULTIPLE, Kind.FRACTION):
        of_itself = line.after(item).has("itself")
        changes_something = line.after(item, "the", "filler").has("deposit_noun", "label")
        if item.kind is Kind.FRACTION and not (of_itself and _cue(draft, item) == "target"):
            continue
        if changes_something and not of_itself and draft.source.prose:
            if line.after(item, "the", "filler").text not in ("investment", "savings", "amount"):
                continue
        if draft.source.story and _cue(draft, item) in ("put", "add", "earn", "pay"):
            if item.text.split()[-1] in ("times", "twice", "thrice"):
                continue
        if (
            _is_amount(line.after(item))
            and item.text.endswith(("x", "*", "times"))
            and draft.source.prose
        ):
            continue
        draft.put("multiple", item.signed, item)


def _is_amount(item: Item) -> bool:
    return item.kind in AMOUNTS


def _counts_things(draft: Draft, amount: Item) -> bool:
    """ "40 shares", "2 kids"."""
    following = draft.line.after(amount)
    plural = (
        following.text.endswith("s")
        and following.has("filler", "deposit_noun")
        and len(following.text) > 3
    )
    return amount.kind is Kind.NUMBER and (
        following.is_unknown or (plural and amount.value < 500 and not amount.per)
    )


def _cue(draft: Draft, amount: Item) -> str | None:
    """The nearest cue. One with unknown words in between is marked "far"."""
    line = draft.line
    if amount.has("keyed"):
        return amount.tags["keyed"]
    previous = line.before(amount, "about", "article", "equals")
    following = line.after(amount, "frequency") if amount.per else line.after(amount)
    if _is_interest(draft, amount, previous):
        return "interest"
    if following.has("sip") and line.after(following).kind not in AMOUNTS:
        return "add"
    if previous.tags.get("near_cue") == "target" and not previous.has("more"):
        return "target"
    before = _cue_before(draft, amount)
    after = following.tags.get("after_cue")
    leads_next = following.has("cue", "key") and _is_amount(line.after(following, "glue"))
    if after and not leads_next and not following.used:
        # "Is worth 20k today", after "bought for 10k", is where the story ends.
        ends_story = following.has("now") and "start" in draft.fields
        if not ends_story and (before not in ("target", "out", "extra", "add") or after != "start"):
            return after
    if line.after(amount).has("to") and _is_amount(line.after(line.after(amount))):
        return "start"
    if previous.has("near_cue") and (previous.has("from") or before in (None, "be", "earn", "pay")):
        return "start"
    return before


def _cue_before(draft: Draft, amount: Item) -> str | None:
    line = draft.line
    unknown = 0
    copula = False
    for word in line.walk(amount, -1, 10 if draft.source.prose else 2):
        if (word.is_quantity and not (word.used and copula)) or word.has("ask"):
            break
        cue = word.tags.get("cue") or ("cost" if word.has("cost") else None)
        if word.used and not draft.source.prose:
            break
        if cue == "extra" and not draft.takes("extra"):
            continue
        if word.text == "be" or cue == "have" or (cue == "cost" and word.text == "cost"):
            if any(other.has("future") for other in line.walk(word, -1, 3)) and _is_awaited(
                draft, word
            ):
                return "target"
        if cue:
            if line.before(word).has("no"):
                return "income"
            if (
                cue == "have"
                and word.text == "with"
                and line.before(word).tags.get("cue") == "target"
            ):
                return "target"
            far = unknown > 2 or (word.clause != amount.clause and word.clause != amount.clause - 1)
            return f"far {cue}" if far and cue in ("start", "put", "target") else cue
        unknown += word.is_unknown
        copula |= word.has("be")
    return "be" if copula else None


def _is_awaited(draft: Draft, verb: Item) -> bool:
    """ "Will I have 1m" looks ahead; "what will I have with 10k" and "if I have 10k" do not."""
    for word in draft.line.walk(verb, -1, 3):
        if word.has("joint") and not word.has("future"):
            return False
    following = draft.line.after(verb, "about", "article", "cue", "glue")
    return _is_amount(following) and draft.line.after(verb).text not in (
        "with",
        "investing",
        "saving",
    )


def _is_interest(draft: Draft, amount: Item, previous: Item) -> bool:
    line = draft.line
    if amount.per is not None:
        return False
    following = line.after(amount)
    if following.text in ("in", "as", "of"):
        following = line.after(following, "the")
    if following.has("interest") and not following.used and draft.source.prose:
        return line.after(following).kind is not Kind.PERCENT
    if previous.has("on"):
        return False
    subject = line.before(amount, "about", "of", "be", "earned", "future", "equals", "article")
    if subject.has("interest") and not subject.used:
        return line.before(subject, "article").text not in ("at", "on", "under")
    if not (previous.has("be") or previous.text.startswith("amount")):
        return False
    # "The interest on 720 for 4 years is 180."
    for word in line.walk(amount, -1, 30):
        if word.has("interest") and line.after(word, "earned").text in ("on", "for", "in", "after"):
            if line.before(word, "filler").has("the", "edge", "joint") or line.before(word).has(
                "the"
            ):
                return True
        if word.has("ask", "comma", "joint"):
            break
    return False


def _recurs(draft: Draft, amount: Item, cue: str | None) -> bool:
    if amount.per is not None or cue in ("deposit", "extra"):
        return True
    line = draft.line
    if line.before(amount, "glue").has("sip") or line.after(amount).has("sip"):
        return True
    if amount.sign and not amount.has("dash") and cue not in ("start", "target"):
        others = line.count(*AMOUNTS) > 1 or draft.partial or "every" in draft.fields
        return amount.sign > 0 or others
    if cue in ("add", "out", "pay") and (draft.takes("spending") or draft.takes("extra")):
        return not draft.source.story
    return cue in ("add", "out") and "every" in draft.fields


def _firm_field(draft: Draft, amount: Item, cue: str | None) -> str | None:
    if cue in ("start", "target", "interest"):
        return cue
    if cue == "put":
        return "start"
    return "interest" if cue == "earn" else None


def _read_regular(draft: Draft, amount: Item, cue: str | None) -> None:
    line = draft.line
    if cue in ("income", "earn", "yield") and not amount.sign and not _draws_down(draft):
        return
    paid_in = cue in ("put", "far put", "save", "add", "deposit") or amount.sign > 0
    if (
        draft.source.story
        and not amount.sign
        and not paid_in
        and cue not in ("out", "pay", "extra")
    ):
        if not (cue is None and "start" in draft.fields) and not (
            cue == "want" and _draws_down(draft)
        ):
            return
    outgoing = amount.sign < 0 or cue == "out"
    if not amount.sign and not paid_in:
        outgoing |= _draws_down(draft) and (
            not draft.takes("spending") or cue in ("want", "income")
        )
        if cue == "want" and not outgoing and draft.source.prose:
            return
    sip = next((word for word in line.tagged("sip")[:1]), None)
    every = None if amount.per is None else Fraction(amount.per or 1)
    if every is None and amount.value:
        every = draft.fields.get("every", _MONTHLY)
    if draft.takes("extra") and (cue == "extra" or amount.sign > 0 or cue == "add"):
        draft.put("extra", amount.value, amount)
        every = Fraction(amount.per) if amount.per else None
        draft.extra_every = (every, amount) if every else None
        return
    if draft.takes("spending") and outgoing:
        draft.put("spending", amount.value, amount)
        draft.put("spending_every", Fraction(amount.per or _MONTHLY), amount)
        return
    outgoing &= not draft.takes("extra")
    draft.put("deposit", -amount.value if outgoing else amount.value, amount)
    if every and draft.fields.get("every") != every:
        draft.put("every", every, amount)
    if sip and "timing" not in draft.fields:
        draft.put("timing", "begin", sip)


def _draws_down(draft: Draft) -> bool:
    return draft.syntax.command == "withdraw" or draft.takes("spending")


def _ask_how_often(draft: Draft, amount: Item) -> None:
    amount.used = True
    typed = draft.typed(amount.span)
    draft.doubt(
        f"How often is the {typed}?",
        *(
            Option.retyped(amount.span, f"{typed} {often}")
            for often in ("a week", "a month", "a year")
        ),
    )
