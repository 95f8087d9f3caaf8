"""Logs as JSON lines, or as plain lines on a terminal, with no secret and nothing that was typed.

Our own messages are fixed text. A library's arguments and an exception's message may quote a user,
so only the library's template, and the exception's type and frames, are written.
"""

import json
import logging
import re
import sys
import time
import traceback
from collections.abc import Iterable
from datetime import UTC, datetime

from bot.frontends.worker_process import FRAMES_NOTE

_SECRET = r"\d{3,}(?::|%3A)[\w-]{20,}|(?<=://)[^/\s@]+(?=@)"  # a token, or a URL's password
_STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "asctime"}


class SafeFormatter(logging.Formatter):
    def __init__(self, secrets: Iterable[str], *, as_json: bool) -> None:
        super().__init__()
        self._secret = re.compile("|".join([*map(re.escape, filter(None, secrets)), _SECRET]))
        self._as_json = as_json

    def format(self, record: logging.LogRecord) -> str:
        if record.name.startswith("bot."):
            message = record.getMessage()
            fields = {k: v for k, v in vars(record).items() if k not in _STANDARD_FIELDS}
        else:
            message, fields = str(record.msg).partition("\n")[0], {}
        if record.exc_info and (error := record.exc_info[1]):
            fields |= {"error": type(error).__name__, "frames": _frames(error)}
        fields = {k: v if isinstance(v, int | float) else self._hide(v) for k, v in fields.items()}
        moment, message = datetime.fromtimestamp(record.created, UTC), self._hide(message)
        if not self._as_json:
            details = "".join(f" {name}={value}" for name, value in fields.items())
            return f"{moment.astimezone():%H:%M:%S} {message}{details}"
        head = {
            "time": moment.isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
        }
        return json.dumps({**head, "logger": record.name, "message": message, **fields})

    def _hide(self, value: object) -> str:
        return self._secret.sub("[hidden]", str(value))


class Sparing(logging.Filter):
    """Lets a repeated warning through twice a minute, so that an outage does not flood the log."""

    def __init__(self) -> None:
        super().__init__()
        self._written: dict[tuple[str, int, str], float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno != logging.WARNING:
            return True
        now, kind = (
            time.monotonic(),
            (record.pathname, record.lineno, vars(record).get("cause", "")),
        )
        self._written = {k: at for k, at in self._written.items() if at > now - 30}
        is_new = kind not in self._written
        self._written.setdefault(kind, now)
        return is_new


def configure(level: str, secrets: Iterable[str]) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(SafeFormatter(secrets, as_json=not sys.stderr.isatty()))
    handler.addFilter(Sparing())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("bot").setLevel(level.upper())
    logging.captureWarnings(capture=True)


def _frames(error: BaseException) -> str:
    notes = (note for note in getattr(error, "__notes__", ()) if note.startswith(FRAMES_NOTE))
    return "".join([*traceback.format_tb(error.__traceback__), *notes])
