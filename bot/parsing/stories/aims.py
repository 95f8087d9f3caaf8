"""Does the request work out what the question asks for?"""

from bot.parsing.doubts import Doubt, Option
from bot.parsing.items import Kind
from bot.parsing.stories.story import Story
from bot.parsing.unknown import SOLVERS

# What a calculator's headline answers.
_ANSWERS = {
    "loan": {"payment", "money", "value", "put", "sum"},
    "withdraw": {"time", "out", "money", "whether"},
    "inflation": {"value", "money", "put"},
}
_UNKNOWN_AIM = "I can't tell what you want worked out."


def unanswered(story: Story) -> Doubt | None:
    abouts, request = {question.about for question in story.questions}, story.request
    if "other" in abouts:
        return Doubt(_UNKNOWN_AIM)
    if len(abouts) > 1 and (story.source.story or not abouts <= {"value", "interest"}):
        return Doubt("That asks several things. Send me one question at a time.")
    if request.command == "loan" and abouts == {"interest"}:
        return Doubt(
            "For a loan I work out the payment, and the total interest with it. Go on?",
            (Option("Show the loan"),),
        )
    if request.command == "loan" and "value" in abouts and request.deposit is None:
        regular = any(question.mentions("frequency") for question in story.questions)
        return None if regular else Doubt(_UNKNOWN_AIM)
    answers = _ANSWERS.get(request.command, abouts)
    yes_or_no = abouts == {"whether"} and request.command in SOLVERS
    if story.source.story and (yes_or_no or not abouts <= answers):
        return Doubt(_UNKNOWN_AIM)
    return None


def qualified(story: Story) -> Doubt | None:
    """ "The average yearly interest" and "what is still owed" are not the plan's own figures."""
    line, request = story.line, story.request
    for question in story.questions:
        for word in question.words:
            following = line.after(word, "frequency")
            of_rate = (
                request.command == "rate"
                or following.tags.get("head") == "rate"
                or following.kind is Kind.PERCENT
            )
            drawn = request.command == "withdraw" or (request.deposit or 0) < 0
            qualifies = word.has("relative") or (word.has("remainder") and story.source.problem)
            if qualifies and not (of_rate or drawn or request.command == "pmt"):
                return story.beyond(word)
            if story.source.problem and word.tags.get("cue") == "income":
                return story.beyond(word)
            periodic = word.kind is Kind.FREQUENCY and line.after(word).has("interest")
            if periodic and request.wants_interest and request.term != 1 / (word.value or 1):
                return story.beyond(word)
    return None


def new_in_question(story: Story) -> Doubt | None:
    """In "how much does the elder get?", the question is about someone whom the facts are not."""
    if not story.source.problem:
        return None
    told = {word.text for word in story.line.items if not word.has("in_question")}
    for question in story.questions:
        holds_facts = not question.opening.sentence and any(w.is_quantity for w in question.words)
        if holds_facts or question.about in ("rate", "time"):
            continue
        for word in question.words:
            if word.has("to", "within", "age", "until", "at", "on") or word.is_quantity:
                break
            if word.is_unknown and not word.has("capital") and word.text not in told:
                following = story.line.after(word)
                if not following.has("deposit_noun", "holding", "head") or following.has("cue"):
                    return story.beyond(word)
    return None


def whole_change(story: Story) -> Doubt | None:
    """ "By what percent did it grow?" does not ask for a yearly rate."""
    line, request = story.line, story.request
    if request.command != "rate":
        return None
    shrinks = request.start and request.target and request.target < request.start
    meant = line.mentions("falling", "changed", "near_cue") or (request.deposit or 0) < 0
    if shrinks and story.source.story and not meant:
        return Doubt("I can't tell which amount came first. Try /rate 10k to 20k 10y.")
    yearly = line.mentions("frequency", "interest", "compound", "interest_kind", "flag")
    vague = any(question.mentions("whole_change") for question in story.questions)
    if story.source.problem and vague and not yearly and request.term != 1:
        return Doubt("I work out a yearly rate, not the whole change. Go on?", (Option("Go on"),))
    return None
