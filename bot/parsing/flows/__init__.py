"""Cash flows from a typed line, pasted lines or a file."""

from bot.parsing.flows.forks import settle
from bot.parsing.flows.text import read_text
from bot.parsing.reading import Reading
from bot.request import Request

__all__ = ["read_flow_file", "read_flows"]


def read_flows(request: Request, text: str) -> Reading:
    """The request with whatever the text states: flows, discount rates, a frequency."""
    return settle(lambda picks: read_text(request, text, picks))


def read_flow_file(request: Request, content: bytes) -> Reading:
    """The request with the flows of a CSV or .xlsx file."""
    from bot.parsing.flows.files import read_file

    return settle(lambda picks: read_file(request, content, picks))
