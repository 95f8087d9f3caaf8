"""What a sentence asks for, as far as its question words tell."""

from dataclasses import dataclass

from bot.parsing.draft import Draft
from bot.parsing.items import Item, Kind, Line

_LONGEST_QUESTION = 40
_CLEAR_HEADS = ("rate", "time", "interest", "start", "today", "payment", "out")


@dataclass(frozen=True)
class Question:
    """`about` is a value under [head] in the vocabulary, "money", "whether" or "other"."""

    about: str
    opening: Item


def find_questions(line: Line) -> list[Question]:
    """One for each question asked, leaving out any that only repeats another."""
    questions: dict[str, Question] = {}
    for opening in line.tagged("ask"):
        if opening.tags["ask"] == "whether" and line.before(opening).sentence == opening.sentence:
            if (
                not line.before(opening).has("comma", "joint")
                and not line.before(opening).is_quantity
            ):
                continue  # "how much will I have"
        about = _about(line, opening)
        questions.setdefault(about, Question(about, opening))
    if not questions and (unfinished := _unfinished(line)):
        return [unfinished]
    specific = [q for q in questions.values() if q.about not in ("money", "whether")]
    return specific or list(questions.values())[:1]


def _about(line: Line, opening: Item) -> str:
    kind = opening.tags["ask"]
    if kind not in ("any", "money"):
        return kind
    heads: list[str] = []
    past_quantity = False
    for word in line.walk(opening, 1, _LONGEST_QUESTION):
        if word.has("ask") and word.tags["ask"] != "whether":
            break
        if word.has("joint") and (heads or word.text != "and"):
            break
        if word.has("to") and heads and heads[-1] in ("put", "save") and not _serves(line, word):
            break
        past_quantity |= word.is_quantity
        head = word.tags.get("head")
        if head == "today":
            return head
        if head is None or (past_quantity and head != "value"):
            continue
        if kind == "money" and head in ("rate", "time") and line.before(word) is not opening:
            continue
        if head == "time" and line.before(word).has("within", "the") and heads:
            continue
        heads.append(head)
    return _likeliest(heads) or ("money" if kind == "money" or _is_open(line, opening) else "other")


def _serves(line: Line, to: Item) -> bool:
    """Whether "to" continues the question, as in "need to save", or starts its purpose."""
    return line.after(to).tags.get("head") in ("put", "save", "out", "start")


def _likeliest(heads: list[str]) -> str | None:
    if not heads:
        return None
    first, *rest = heads
    if first == "put":  # "need to save", "deposited originally"
        return next((head for head in rest if head in ("save", "out", "start", "payment")), first)
    if first == "value" and rest[:1] == ["interest"]:  # "pay in interest", "have earned"
        return "interest"
    if first == "value" and rest[:1] in (["put"], ["save"]):  # "have to save", "have invested"
        return rest[0]
    return first


def _is_open(line: Line, opening: Item) -> bool:
    """ "What will it be" is open, and "what fraction" is about something that we do not know."""
    subject = line.after(opening, "be", "the", "future", "article")
    return not subject.is_unknown or subject.text in ("sum", "amount")


def _unfinished(line: Line) -> Question | None:
    """A problem that stops short of its answer: "…, the rate per annum is"."""
    words = [item for item in line.items[-4:] if not item.has("stop", "equals", "neutral")]
    if not words or not words[-1].has("be"):
        return None
    last = words[-1]
    subject: Question | None = None
    for word in line.walk(last, -1, _LONGEST_QUESTION):
        if word.has("comma", "then") and subject:
            break
        if word.tags.get("head") in (*_CLEAR_HEADS, "value"):
            subject = Question(word.tags["head"], word)
        elif word.text in ("sum", "amount"):
            subject = Question("money", word)
        # After "…for the period. the principal…" or "p.a. the sum is", "the" opens the clause.
        if subject and word.has("the") and line.before(word).has("frequency", "edge"):
            break
    return subject or Question("other", last)


def lacks_question_word(draft: Draft) -> Question | None:
    """A terse question that opens with its subject: "interest on 10k…", "CAGR from 10k to…"."""
    line = draft.line
    for word in line.items[:4]:
        head = word.tags.get("head")
        if word.is_quantity or word.used:
            return None
        if head in _CLEAR_HEADS and line.after(word).kind is not Kind.PERCENT:
            leads_amount = line.after(word, "glue").is_quantity and not line.after(word).has("of")
            if not leads_amount and word.tags.get("cue") not in ("start", "add", "out", "earn"):
                return Question(head, word)
            if word.text.startswith(("present", "pv")) and not leads_amount:
                return Question(head, word)
    return None
