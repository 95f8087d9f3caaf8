"""Two bots on one PostgreSQL, behind one webhook, act as one."""

import asyncio
import itertools
import time

import pytest

from tests.support.processes import SECRET
from tests.support.running import RunningBot
from tests.support.world import free_port, until


@pytest.fixture
def bot_database_url(postgresql_url):
    return postgresql_url


@pytest.fixture
async def twin(telegram, server, postgresql_url):
    """The second bot. Updates go to each in turn."""
    addresses = [f"127.0.0.1:{free_port()}" for _ in range(2)]
    turns = itertools.cycle(addresses)
    server.feed.route = lambda _: f"http://{next(turns)}/hook"
    shared = {"webhook_url": "http://127.0.0.1/hook", "webhook_secret": SECRET, "pace_sends": True}
    twin = RunningBot(server, postgresql_url)
    await telegram.restart(listen=addresses[0], **shared)
    try:
        await twin.start(listen=addresses[1], **shared)
        yield twin
    finally:
        await twin.stop()


async def test_a_chats_pace_and_order_hold_whichever_bot_sends(telegram, twin, chat, script):
    telegram.server.methods.flood.enforced = True
    for text in "abcd":
        chat.post(text)
    await until(lambda: len(chat.messages) == 4)
    await telegram.settle()
    await telegram.stop()
    chat.post("e")
    await twin.settle()
    assert [message.text for message in chat.messages] == list("abcde")
    assert telegram.server.methods.flood.refusals == 0


async def test_an_update_that_reaches_both_runs_once(telegram, twin, chat, script):
    chat.post("once")
    await telegram.act(lambda: telegram.server.feed.deliver(telegram.server.feed.unconfirmed[0]))
    assert [event.text for event in script.events] == ["once"]


async def test_a_reminder_that_both_find_due_is_sent_once(telegram, twin, chat):
    await chat.send("/fv 10k 7% 20y")
    await chat.send("/save House")
    long_ago = time.time() - 100 * 86_400
    await telegram.execute(
        "UPDATE plans SET remind_months = 1, remind_from = :at, remind_at = :at", at=long_ago
    )
    for _ in range(2):
        await asyncio.gather(telegram.remind(), twin.remind())
    assert sum("Stop reminders" in message.buttons for message in chat.messages) == 1
