"""Text to request, in stages: tokens, words, quantities, roles, then the request.

Command lines, sentences, dialogue answers and follow-ups all pass through the same stages.
"""

from bot.parsing.cells import read_currency, read_number
from bot.parsing.changes.answers import parse_answer
from bot.parsing.changes.follow_ups import parse_follow_up
from bot.parsing.doubts import UnreadableError
from bot.parsing.items import Item, Kind
from bot.parsing.lines import parse_line, parse_sentence
from bot.parsing.printing import as_command
from bot.parsing.quantities import read_items
from bot.parsing.reading import Choice, Reading, Syntax, Unclear, Understood, Unreadable
from bot.parsing.tokens import Token, tokenise

__all__ = [
    "Choice",
    "Item",
    "Kind",
    "Reading",
    "Syntax",
    "Token",
    "Unclear",
    "Understood",
    "Unreadable",
    "UnreadableError",
    "as_command",
    "parse_answer",
    "parse_follow_up",
    "parse_line",
    "parse_sentence",
    "read_currency",
    "read_items",
    "read_number",
    "tokenise",
]
