"""Telegram's send limits: about one a second in a chat, 20 a minute in a group, 30 a second."""

import asyncio
import time
from collections.abc import Sequence

from bot.storage import send_limits
from bot.storage.database import Database, PostgresDatabase

OVERALL_PER_SECOND = 29  # the thirtieth is left for network jitter
CHAT_BURST = 3
GROUP_PER_MINUTE = 20


def after_sending(recent: Sequence[float], now: float, *, group: bool) -> tuple[float, list[float]]:
    """When a chat that was sent to `now` is next free, and the send times still worth keeping."""
    times = [at for at in (*recent, now) if at > now - 60][-GROUP_PER_MINUTE:]
    # A bucket of CHAT_BURST that refills at one a second: this is when it would be full again.
    full_at = max(at + since for since, at in enumerate(reversed(times), 1))
    free_at = full_at - (CHAT_BURST - 1)
    if len(times) == GROUP_PER_MINUTE:
        free_at = max(free_at, times[0] + (60 if group else GROUP_PER_MINUTE))
    return free_at, times


class OverallPace:
    """Evenly spaced turns. On PostgreSQL they come from a row that all processes share."""

    def __init__(self, database: Database) -> None:
        self._shared = database if isinstance(database, PostgresDatabase) else None
        self._queue = asyncio.Lock()  # one turn is held at a time, so a stall cannot bunch them
        self._free_at = 0.0

    async def take_turn(self) -> None:
        async with self._queue:
            await asyncio.sleep(await self._reserve(1 / OVERALL_PER_SECOND))

    async def _reserve(self, gap: float) -> float:
        if self._shared:
            return await self._shared.at_once(lambda c: send_limits.reserve_overall(c, gap))
        now = time.monotonic()
        turn = max(self._free_at, now)
        self._free_at = turn + gap
        return turn - now
