"""Every word of a follow-up must be accounted for.

A sentence gives the whole plan, so a word that is passed over changes little. A follow-up is a
few words, and one such as "crashes", "down" or "ago" is its whole meaning.
"""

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
    "now", "payout", "each", "slash", "deposit_noun",
)  # fmt: skip
_CUES = ("start", "put", "save", "add", "pay", "extra", "out", "take", "have", "target", "want")


def check_words(source: Source, line: Line, previous: Request) -> None:
    for word in line.items:
        if word.kind is Kind.WORD and not _is_allowed(line, word, previous):
            typed = quoted(source.text[word.start : word.end])
            problem = f"I can't make that change: I don't know how to allow for {typed}."
            if previous.command == "loan" and _asks_balance(line, word):
                problem = "The loan's Table shows what is owed, and the interest, at each date."
            raise UnreadableError(problem, word.span)


def _is_allowed(line: Line, word: Item, previous: Request) -> bool:
    if previous.command == "loan" and _asks_balance(line, word):
        return False
    if word.has("falling") and not word.says("minus"):  # "cut the rate to 5%", not "it drops 30%"
        names_part = line.mentions("part") or line.after(word).has("harmless", "to")
        linked = line.mentions("to") or "by" in line.meanings("word")
        return (names_part and linked) or word.has("no") or _is_yearly(line)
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
    return word.has("balance") or (dated and not line.count(Kind.MONEY, Kind.NUMBER))


def _is_yearly(line: Line) -> bool:
    return any(line.after(item).kind is Kind.FREQUENCY for item in line.free(Kind.PERCENT)[:3])


def _is_mark(word: Item) -> bool:
    return word.has("neutral") and not word.text[0].isalpha()
