"""What a sentence asks for, as far as its question words tell."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from bot.parsing.items import AMOUNTS, Item, Kind, Line

_LONGEST_QUESTION = 40
_LONGEST_TAIL = 7
_CLEAR_HEADS = ("rate", "time", "interest", "start", "today", "payment", "out")
# What may stand between a question word and the thing that it asks for.
_LEAD_IN = ("be", "the", "future", "article", "filler", "about", "frequency")


@dataclass(frozen=True)
class Question:
    """`about` is a value under [head] in the vocabulary, "money", "whether" or "other"."""

    about: str
    opening: Item
    words: tuple[Item, ...] = ()  # the rest of its clause

    def mentions(self, *tags: str) -> bool:
        return any(word.has(*tags) for word in self.words)

    @property
    def looks_back(self) -> bool:
        """As "what was it worth two years ago" does."""
        return any(word.has("past") for word in self.words[:3]) and any(
            word.says("ago") for word in self.words
        )


def find_questions(line: Line) -> list[Question]:
    """One for each thing asked. Tags their words, so that later stages can tell them from facts."""
    questions: dict[str, Question] = {}
    leading = [word for word in line.tagged("which") if line.before(word).has("edge")]
    for opening in (*line.tagged("ask"), *leading):
        if _opens(line, opening):
            words = _clause(line, opening)
            about = _about(line, opening, words)
            questions.setdefault(about, Question(about, opening, words))
    if not questions and (implied := _unfinished(line) or _headline(line)):
        questions[implied.about] = implied
    for question in questions.values():
        for word in question.words:
            word.tag("in_question")
    specific = [q for q in questions.values() if q.about not in ("money", "whether", "sum")]
    return specific or list(questions.values())[:1]


def _opens(line: Line, opening: Item) -> bool:
    """ "Will I" opens a question, but not inside "how much will I have"."""
    previous = line.before(opening)
    starts_clause = previous.has("edge", "comma", "joint") or previous.is_quantity
    return opening.tags.get("ask") != "whether" or starts_clause


def _clause(line: Line, opening: Item) -> tuple[Item, ...]:
    words: list[Item] = []
    for word in line.walk(opening, 1, _LONGEST_QUESTION):
        if word.has("ask") and word.tags["ask"] != "whether":
            break
        if word.has("joint") and (not word.has("and") or any(w.has("head") for w in words)):
            break
        words.append(word)
    return tuple(words)


def _about(line: Line, opening: Item, words: Sequence[Item]) -> str:
    kind = opening.tags.get("ask", "any")
    if kind not in ("any", "money"):
        return kind
    if _asks_for_something_else(kind, words):
        return "other"
    if kind == "money" and len(words) > 1 and words[0].has("be") and words[1].says("in"):
        return "value"  # "how much is in it after the last deposit"
    heads = _heads(line, opening, words)
    if words and words[0].has("of") and "interest" not in heads:
        return "other"  # "how much of it is principal"
    if "today" in heads:
        return "today"
    if heads:
        return _likeliest(heads)
    if any(word.says("be") for word in words):
        return "value"
    before_facts = takewhile(lambda word: not word.is_quantity, words[:6])
    strange = any(word.is_unknown and not word.has("capital") for word in before_facts)
    strange = strange or any(word.has("payments") for word in words[:6])
    return "other" if strange else "money"


def _asks_for_something_else(kind: str, words: Sequence[Item]) -> bool:
    """ "How much rent…" and "what is the total revenue…", but not "what is the boat worth"."""
    if kind == "money":
        first = next(iter(words), None)
        named = first and (first.is_unknown or first.tags.get("label") in ("tax", "fee"))
        return bool(named or (first and first.tags.get("cue") == "income"))
    strange = False
    for word in words:
        if word.has("head") or word.says("be") or (word.has("auxiliary") and not strange):
            return False
        change = word.says("increase", "decrease") or word.tags.get("cue") == "income"
        if word.is_unknown or word.has("cost") or change:
            strange = True
        elif not word.has(*_LEAD_IN) or word.has("within"):
            break
    return strange and not any(word.tags.get("head") == "value" for word in words[-2:])


def _heads(line: Line, opening: Item, words: Sequence[Item]) -> list[str]:
    heads: list[str] = []
    past_quantity = False
    for word in words:
        if word.has("to") and heads and heads[-1] in ("put", "save") and not _serves(line, word):
            break
        past_quantity |= word.is_quantity and not line.after(word).has("old")
        head, previous = word.tags.get("head"), line.before(word, "the")
        if word.tags.get("cue") == "take" and line.after(word).kind is Kind.FREQUENCY:
            head = "out"
        if head == "put" and heads and line.before(word).has("article", "the"):
            continue  # "the balance on a deposit of…"
        if head == "interest" and _describes(line, word, first=not heads):
            continue
        if head is None or (past_quantity and head not in ("value", "today")):
            continue
        if (
            head in ("rate", "time")
            and opening.tags.get("ask") == "money"
            and previous is not opening
        ):
            continue
        if head == "time" and line.before(word).has("within", "the") and heads:
            continue
        heads.append("value" if head == "interest" and previous.has("including") else head)
    return heads


def _describes(line: Line, interest: Item, *, first: bool) -> bool:
    """As in "the value of a simple interest loan" and "the amount at compound interest"."""
    previous, following = line.before(interest), line.after(interest)
    attached = not first and (previous.has("article", "at", "on") or previous.says("under"))
    return attached or (following.has("topic", "holding") and not following.has("ask", "head"))


def _serves(line: Line, to: Item) -> bool:
    """Whether "to" continues the question, as in "need to save", or starts its purpose."""
    return line.after(to).tags.get("head") in ("put", "save", "out", "start", "repay")


def _likeliest(heads: Sequence[str]) -> str:
    first, *rest = heads
    if first == "sum":  # "the amount of interest", but "on what sum will the interest be 50"
        named = [head for head in rest if head != "sum"]
        return (
            _likeliest(named)
            if named and named[0] not in ("value", "rate", "time", "repay")
            else first
        )
    if first == "put":  # "need to save", "deposited originally"
        if rest[:1] == ["repay"]:
            return _likeliest(rest)
        return next((head for head in rest if head in ("save", "out", "start", "payment")), first)
    if first == "repay":
        return "interest" if rest[:1] == ["interest"] else "value"
    if first == "value" and rest[:1] in (["interest"], ["put"], ["save"]):
        return rest[0]  # "pay in interest", "have to save", "have invested"
    return first


def _unfinished(line: Line) -> Question | None:
    """A problem that stops short of its answer: "…, the rate per annum is"."""
    ending = [item for item in line.items[-4:] if not item.has("stop", "equals", "neutral")]
    if not ending or not ending[-1].has("be"):
        return None
    words: list[Item] = []
    for word in line.walk(ending[-1], -1, _LONGEST_QUESTION):
        if word.has("comma", "then") and any(w.has("head") for w in words):
            break
        words.insert(0, word)
        # In "…at 5% p.a. the sum is", the full stop went with the abbreviation.
        opens = word.has("the") and line.before(word).has("frequency", "interest_kind")
        if opens and any(w.has("head") for w in words):
            break
    heads = [word.tags["head"] for word in words if word.has("head")]
    strange = not heads or _asks_for_something_else("any", words)
    about = "other" if strange else "value" if heads[0] == "repay" else heads[0]
    if heads[:2] == ["sum", "interest"]:
        about = "interest"
    return Question(about, ending[-1], tuple(words))


def _headline(line: Line) -> Question | None:
    """A subject with no question word: "interest on 10k…", "…9 years. CAGR?"."""
    for word in line.items[:4]:
        if word.is_quantity:
            break
        if word.tags.get("head") in _CLEAR_HEADS and _is_subject(line, word):
            return Question(word.tags["head"], word, (word,))
    words = _tail(line)
    heads = [word.tags["head"] for word in words if word.has("head")]
    if not heads or not (
        line.items[-1].text == "?" or words[0].has("in_all") or heads == ["today"]
    ):
        return None
    about = _likeliest(heads)
    if about in ("sum", "put", "save") and any(word.kind is Kind.FREQUENCY for word in words):
        about = "payment"
    return Question(about, words[0], words) if about in _CLEAR_HEADS else None


def _tail(line: Line) -> tuple[Item, ...]:
    """A short last clause with no number in it."""
    words: list[Item] = []
    for word in reversed(line.items[-_LONGEST_TAIL:]):
        if word.is_quantity:
            break
        if not word.has("stop", "comma"):
            words.insert(0, word)
        elif words:
            return tuple(words)
    return ()


def _is_subject(line: Line, word: Item) -> bool:
    """Whether an opening word is asked for, and does not introduce a number."""
    following = line.after(word, "glue")
    given = {"rate": Kind.PERCENT, "time": Kind.DURATION}.get(word.tags["head"])
    if given and line.count(given) and line.count(*AMOUNTS, Kind.MULTIPLE) < 2:
        return False  # "fixed rate bond, 4%…"
    if word.has("present") and line.after(word).has("of"):
        return True
    if line.after(word, "deposit_noun").tags.get("cue") == "want":  # "initial sum needed"
        return True
    if following.kind is Kind.PERCENT or word.tags.get("cue") in ("start", "add", "out", "earn"):
        return False
    return not following.is_quantity or (line.after(word).has("of") and not word.has("cue"))
