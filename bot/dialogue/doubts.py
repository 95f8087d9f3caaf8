"""A typed answer to a question whose readings are buttons."""

import re
from collections.abc import Sequence
from datetime import date

from bot.commands.registry import commands
from bot.dialogue.state import Option
from bot.parsing import parse_answer
from bot.parsing.reading import Understood
from bot.request import Request

GUIDE = "Go step by step"
_WORD = re.compile(r"[^\W\d]+|-?\d+(?:[.,]\d+)*%?")
_FILLER = {"a", "the", "in", "it", "is", "s", "i", "mean", "meant", "use", "please", "one"}


def chosen(options: Sequence[Option], text: str, today: date) -> Request | None:
    """The option that the text names, or else their one open figure as the text gives it."""
    typed = _words(text)
    exactly = [option for option in options if _words(option.label) == typed]
    partly = [option for option in options if _words(option.label) > typed]
    if typed and len(named := exactly or partly) == 1:
        return named[0].request
    return _with_another_figure([o.request for o in options if o.label != GUIDE], text, today)


def is_bare_figure(text: str) -> bool:
    """Such a text says nothing of its role, so it can only be meant for the open question."""
    words = _words(text)
    return any(word[-1] == "%" or word[-1].isdigit() for word in words) and len(words) <= 2


def _words(text: str) -> set[str]:
    return set(_WORD.findall(text.lower().replace("−", "-").replace(" %", "%"))) - _FILLER


def _with_another_figure(readings: Sequence[Request], text: str, today: date) -> Request | None:
    if len(readings) < 2 or not is_bare_figure(text):
        return None
    first, second = readings[:2]
    differing = [name for name, value in first if getattr(second, name) != value]
    if len(differing) != 1 or not set(differing) <= first.stated() & second.stated() - {"command"}:
        return None
    [field] = differing
    without = first.changed(**{field: None})
    reading = parse_answer(text, without, field, commands()[first.command].syntax, today=today)
    return (
        reading.request if isinstance(reading, Understood) and reading.request.has(field) else None
    )
