"""What a starting process tells Telegram: who it is, its menus, and where updates should go."""

import asyncio
import itertools
import logging
from collections.abc import Awaitable, Callable

from telegram import Bot, BotCommandScopeAllGroupChats, BotCommandScopeAllPrivateChats
from telegram.error import BadRequest, InvalidToken, RetryAfter, TelegramError

from bot.conversation import menu
from bot.frontends.telegram import updates
from bot.frontends.telegram.courier import retry_seconds
from bot.frontends.telegram.lanes import back_off
from bot.frontends.telegram.transport import cause
from bot.settings import Settings, SettingsError

REJECTED = "Telegram rejected FVBOT_TOKEN. Copy it again from @BotFather (/mybots, API Token)."

log = logging.getLogger(__name__)


async def log_in(bot: Bot) -> None:
    await _patiently(bot.initialize)


async def direct_updates(bot: Bot, settings: Settings) -> None:
    """Updates that are waiting at Telegram are kept either way."""
    if url := settings.webhook_url:
        secret = settings.webhook_secret.get_secret_value()
        await _patiently(
            lambda: bot.set_webhook(url, allowed_updates=updates.KINDS, secret_token=secret),
            refused="Telegram refused FVBOT_WEBHOOK_URL",
        )
    else:
        await _patiently(bot.delete_webhook)


async def set_menus(bot: Bot) -> None:
    try:
        await _patiently(
            lambda: bot.set_my_commands(menu("private"), BotCommandScopeAllPrivateChats())
        )
        await _patiently(lambda: bot.set_my_commands(menu("group"), BotCommandScopeAllGroupChats()))
    except SettingsError as error:
        log.error("The command menu was not registered", extra={"cause": str(error)})


async def _patiently(
    call: Callable[[], Awaitable[object]], refused: str = "Telegram refused to start the bot"
) -> None:
    for tries in itertools.count():
        try:
            await call()
        except InvalidToken:
            raise SettingsError(REJECTED) from None
        except BadRequest as error:
            raise SettingsError(f"{refused}: {error.message}") from None
        except RetryAfter as error:
            await asyncio.sleep(retry_seconds(error))
        except TelegramError as error:
            log.warning(
                "Cannot reach Telegram; trying again. Check the network and FVBOT_API_URL.",
                extra={"cause": cause(error)},
            )
            await asyncio.sleep(min(back_off(tries), 5))
        else:
            return
