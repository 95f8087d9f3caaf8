"""A sentence, with the request that it was read as."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.parsing.doubts import Doubt, quoted
from bot.parsing.draft import Source
from bot.parsing.items import Item, Line
from bot.parsing.leftovers import TOO_MUCH
from bot.parsing.questions import Question
from bot.request import Request


@dataclass(frozen=True)
class Story:
    source: Source
    line: Line
    request: Request
    questions: Sequence[Question]

    @property
    def is_lent(self) -> bool:
        return bool(self.line.meanings("topic") & {"lending", "loan"})

    def beyond(self, word: Item) -> Doubt:
        typed = quoted(self.source.text[word.start : word.end])
        return Doubt(f"{TOO_MUCH}: I can't allow for {typed}.")
