"""Records a small database of the current schema, by talking to the bot.

    python -m tests.bot.storage.released.record

Run it once for each new migration, before its release. A released dump is never made again.
"""

import asyncio
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from bot.storage import schema
from tests.support.botapi.flood import too_many_requests
from tests.support.botapi.server import BotApiServer
from tests.support.running import RunningBot
from tests.support.world import until

PLANS = {
    "House": "/fv 10000 +500/mo 7% 30y",
    "Phases": "/fv €20k +300/mo stepup 2% 6% fee 0.5% tax 20% 10y then 4% 5y +5k in year 3",
    "Mortgage": "/loan 200k 6% 30y",
    "Project": "/irr -1000 600 600",
    "Choice": "/compare 10k 7% 20y vs 5%",
}


async def converse(telegram):
    """People and groups get their ids in this order, and the test meets them in the same."""
    saver, learner, waiter = (telegram.private() for _ in range(3))
    admin = telegram.group().member(admin=True)
    for name, line in PLANS.items():
        await saver.send(line)
        await saver.send(f"/save {name}")
    await saver.send("/plans")
    for label in ("House", "Reminders", "Monthly", "Check in"):
        await saver.press(label)
    await saver.send("12345")
    await saver.send("/fv 10k 7% 20y")
    await saver.press("Share")

    for line in ("/settings currency GBP", "/settings charts dark", "/settings inflation 2%"):
        await learner.send(line)
    await learner.send("/fv 10k 20y")
    await admin.send("/settings@fv_test_bot currency JPY")

    # A reply that is still unsent, and behind it an update that is still unanswered.
    telegram.server.fail("send", too_many_requests(60), chat_id=waiter.id)
    waiter.post("/fv 1000 10% 2y")
    waiter.post("/fv 1000 10% 3y")
    await until(lambda: telegram.rows("SELECT * FROM send_limits"))


async def record(path):
    async with BotApiServer() as server:
        telegram = RunningBot(server, f"sqlite:///{path}")
        try:
            await telegram.start(limit_requests=True)
            await converse(telegram)
        finally:
            await telegram.stop()


def main():
    dump = Path(__file__).with_name(f"{schema.REVISIONS[-1]}.sql")
    with tempfile.TemporaryDirectory() as folder:
        asyncio.run(record(path := Path(folder, "fvbot.sqlite3")))
        with closing(sqlite3.connect(path)) as database, dump.open("x", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in database.iterdump())


if __name__ == "__main__":
    main()
