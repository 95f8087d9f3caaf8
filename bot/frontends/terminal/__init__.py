"""The same bot in a terminal: `fvbot chat` and `fvbot ask`."""

from bot.frontends.terminal.ask import run_ask
from bot.frontends.terminal.chat import run_chat

__all__ = ["run_ask", "run_chat"]
