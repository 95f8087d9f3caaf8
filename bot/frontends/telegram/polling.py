"""Long polling. An update is confirmed by the next call's offset, so only after it is stored."""

import logging

from telegram import Bot
from telegram.error import Conflict, InvalidToken, RetryAfter, TelegramError

from bot.frontends.telegram import updates
from bot.frontends.telegram.courier import retry_seconds
from bot.frontends.telegram.intake import Intake
from bot.frontends.telegram.lanes import back_off
from bot.frontends.telegram.transport import cause

WAIT_SECONDS = 25
CONFLICT = (
    "Another program is receiving this bot's updates, by polling or by a webhook. Stop it, or give "
    "each its own token. Several fvbot processes can share a bot only through one PostgreSQL."
)

log = logging.getLogger(__name__)


class Poller:
    def __init__(self, bot: Bot, intake: Intake) -> None:
        self._bot = bot
        self._intake = intake
        self._offset: int | None = None
        self._failures = 0

    async def step(self, _lane: str) -> float:
        try:
            raws = await self._fetch()
        except RetryAfter as error:
            return retry_seconds(error)
        except Conflict:
            log.warning(CONFLICT)
            return 5
        except InvalidToken:
            log.warning("Telegram no longer accepts FVBOT_TOKEN. Get it again from @BotFather.")
            return 15
        except TelegramError as error:
            log.warning("Cannot get updates; trying again", extra={"cause": cause(error)})
            self._failures += 1
            return min(back_off(self._failures - 1), 5)
        self._failures = 0
        # An offset is used once: after a quiet week, ids begin again at random and may be lower.
        self._offset = None
        await self._intake.accept(raws)
        if raws:
            self._offset = raws[-1]["update_id"] + 1
        return 0

    async def _fetch(self) -> list[updates.Json]:
        # Raw JSON, since `get_updates` fails on a whole batch if it cannot parse one update of it.
        asked = {"offset": self._offset, "timeout": WAIT_SECONDS, "allowed_updates": updates.KINDS}
        raws = await self._bot.do_api_request("getUpdates", asked, read_timeout=WAIT_SECONDS + 10)
        return [raw for raw in raws if updates.is_update(raw)]
