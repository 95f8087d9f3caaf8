"""Telegram's flood control: a 429 for whatever goes past its published limits."""

import math
import time
from collections import deque

from tests.support.botapi.refusals import RefusedError

CHAT_BURST = 3


class FloodControl:
    def __init__(self):
        self.enforced = False
        self.refusals = 0
        self._everywhere = deque(maxlen=30)

    def admit(self, room):
        if not self.enforced:
            return
        now, recent = time.monotonic(), room.send_times[-20:]
        free_at = [at + since + 1 - CHAT_BURST for since, at in enumerate(reversed(recent), 1)]
        if room.kind != "private" and len(recent) == 20:
            free_at.append(recent[0] + 60)
        if len(self._everywhere) == 30:
            free_at.append(self._everywhere[0] + 1)
        if (wait := max(free_at, default=now) - now) > 0.005:
            self.refusals += 1
            raise too_many_requests(math.ceil(wait))
        room.send_times.append(now)
        self._everywhere.append(now)


def too_many_requests(seconds):
    return RefusedError(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)
