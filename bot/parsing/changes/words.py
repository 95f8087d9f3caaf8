"""Every word of a follow-up must be accounted for.

A sentence gives the whole plan, so a word that is passed over changes little. A follow-up is a
few words, and one such as "crashes", "down" or "ago" is its whole meaning.
"""

from collections.abc import Set

from bot.parsing.doubts import UnreadableError, quoted
from bot.parsing.draft import Source
from bot.parsing.items import Item, Kind, Line
from bot.request import Request

_ROLES = (
    "harmless", "follow_up", "instead", "in_place_of", "stop", "comma", "symbol", "equals", "glue",
    "the", "article", "about", "be", "speaker", "auxiliary", "future", "and", "to", "at", "from",
    "of", "on", "within", "until", "then", "versus", "ask", "no", "more", "less", "rising", "part",
    "flag", "timing", "compound", "interest_kind", "interest", "key", "age", "old", "unit", "sip",
    "currency", "stop_paying", "beginning", "near_cue", "once", "half", "beyond", "delay", "sign",
    "now", "each", "slash", "deposit_noun",
)  # fmt: skip
_CUES = ("start", "put", "save", "add", "pay", "extra", "out", "take", "have", "target", "want")
_SUMS = {"start", "target"}
_PAYMENTS = {"deposit", "every", "extra", "spending", "timing", "step_up", "step_up_amount"}
_EFFECTS = {
    "deposit_noun": _PAYMENTS | {"indexed", "one_offs", "tax_deferred"},
    "age": {"age", "end_age", "until_age", "years", "one_offs"},
    "interest": {"rate", "compounding", "wants_interest"},
}
_VERBS: dict[str, Set[str]] = {
    **dict.fromkeys(("take", "out", "put", "save"), _PAYMENTS | _SUMS | {"one_offs"}),
    **dict.fromkeys(
        ("get", "earn"), frozenset({"rate", "rates", "one_offs", "target", "wants_interest"})
    ),
}
_LARGEST_AGE = 120
_LARGE = 1000


def check_words(source: Source, line: Line, previous: Request) -> None:
    for word in line.items:
        if word.kind is Kind.WORD and not _is_allowed(line, word, previous):
            if previous.command == "loan" and _asks_balance(line, word):
                problem = "The loan's Table shows what is owed, and the interest, at each date."
                raise UnreadableError(problem, word.span)
            raise _refusal(source, word)


def check_effect(source: Source, line: Line, previous: Request, changed: Request) -> None:
    """A word that names a part of the plan must have changed that part."""
    differing = {name for name, value in changed if value != getattr(previous, name)}
    if not differing or differing & {"command", "phases", "rivals"}:
        return
    effects = _EFFECTS
    if previous.command != "loan":  # "the amount"; for a loan, "a deposit" is a down payment
        effects = effects | {"deposit_noun": _EFFECTS["deposit_noun"] | _SUMS}
    for word in line.items:
        wanted = [fields for tag, fields in effects.items() if word.has(tag)]
        wanted += [_VERBS[cue]] if (cue := word.tags.get("cue", "")) in _VERBS else []
        wanted += [{part, "one_offs"}] if (part := word.tags.get("part")) in _SUMS and part else []
        loose_time = word.kind is Kind.WORD and word.has("unit") and not word.used  # "next year"
        if loose_time or not (word.has("follow_up") or all(differing & f for f in wanted)):
            raise _refusal(source, word)
    named = line.mentions("key", "part") or line.count(Kind.MONEY)
    for name in sorted(differing & _SUMS) if not named else ():
        old, new = getattr(previous, name), getattr(changed, name)
        if new and new <= _LARGEST_AGE and (old or _LARGE) >= _LARGE:  # "I'll be 60 by then"
            raise UnreadableError(f"I can't tell what the {new} is for.", None)
    said_how_often = line.count(Kind.FREQUENCY) or any(
        word.tags["label"] == "step_up" and word.kind is Kind.WORD for word in line.tagged("label")
    )
    if "step_up" in differing and changed.step_up and not said_how_often:
        raise UnreadableError("Say what rises, and how often, as in: stepup 5%.", None)


def _refusal(source: Source, word: Item) -> UnreadableError:
    typed = quoted(source.text[word.start : word.end])
    problem = f"I can't make that change: I don't know how to allow for {typed}."
    return UnreadableError(problem, word.span)


def _is_allowed(line: Line, word: Item, previous: Request) -> bool:
    if previous.command == "loan" and _asks_balance(line, word):
        return False
    if word.has("aside"):
        return previous.command == "loan" and word.tags.get("topic") == "loan"
    if (word.has("payout") and not word.has("cue", "label")) or word.has("repaid"):
        repaid = previous.command == "loan" and line.after(word).kind is Kind.FREQUENCY
        return line.mentions("interest") or repaid
    held = word.tags.get("cue") in ("have", "put", "save") or word.tags.get("after_cue") == "start"
    if (
        previous.command == "loan"
        and held
        and not (word.has("topic") or line.mentions("down", "unit", "more"))
    ):
        return False  # money that the borrower has is not the loan
    if word.has("someone_else"):
        return "add" in line.meanings("cue")
    if word.has("be") and word.index == 0 and line.items[-1].text == "?":  # "is 7% realistic?"
        return False
    if word.has("of") and line.before(word).kind is Kind.PERCENT:  # a share of something
        return line.after(word).has("label")
    if word.has("stop_paying") and any(_is_break(line, item) for item in line.walk(word, 1)):
        return line.mentions("then")
    if word.has("falling") and not word.says("minus"):  # "cut the rate to 5%", not "it drops 30%"
        names_part = line.mentions("part") or line.after(word).has("harmless", "to")
        linked = line.mentions("to") or "by" in line.meanings("word")
        return (
            (names_part and linked)
            or (word.has("no") and not line.count(Kind.PERCENT))
            or _is_yearly(line)
        )
    if word.has("pays_away", "down"):
        return previous.command == "loan" or word.tags.get("cue") == "out"
    if word.tags.get("cue") == "income":
        return previous.command in ("withdraw", "retire") and word.has("deposit_noun")
    if word.says("ago"):
        return False
    labels = word.tags.get("label", "other") != "other"
    return labels or word.has(*_ROLES) or word.tags.get("cue") in _CUES or _is_mark(word)


def _asks_balance(line: Line, word: Item) -> bool:
    """After a loan, "owe after 10 years" is a question about the schedule, and no new term."""
    dated = word.says("after") and line.after(word).kind is Kind.DURATION
    dated = dated or (word.has("ask") and line.mentions("unit") and not line.count(Kind.MONEY))
    return word.has("balance") or (dated and not line.count(Kind.MONEY, Kind.NUMBER))


def _is_break(line: Line, item: Item) -> bool:
    """ "Nothing for 3 years" does not say which three."""
    return item.kind is Kind.DURATION and line.before(item).says("for")


def _is_yearly(line: Line) -> bool:
    return any(line.after(item).kind is Kind.FREQUENCY for item in line.free(Kind.PERCENT)[:3])


def _is_mark(word: Item) -> bool:
    return word.has("neutral") and not word.text[0].isalpha()
