"""The whole bot over HTTP: replies a second, inline answers under load, and memory."""

import asyncio
import itertools
import random
import time
from statistics import median, quantiles

from tests.benchmarks import inputs
from tests.benchmarks.report import Row, within
from tests.benchmarks.rig import rig
from tests.support.postgres import Postgres
from tests.support.world import until

CHATS = 300
TELEGRAM_LIMIT = 30
STOCK_BOT = ("tests.benchmarks.stock",)


async def throughput():
    async with rig(paced=False, program=STOCK_BOT) as world:
        stock = CHATS / await world.charts(CHATS)
    with Postgres(durable=True) as postgres:
        for name, url in (("SQLite", lambda: None), ("PostgreSQL", postgres.new_database)):
            async with rig(paced=True, url=url()) as world:
                rate = CHATS / await world.charts(CHATS)
                refusals = world.server.methods.flood.refusals
            yield Row(
                f"300 charts at once, paced, {name}",
                f"{rate:.1f}/s, {refusals} refused",
                f"Telegram's limit: {TELEGRAM_LIMIT}/s",
                f"{rate / TELEGRAM_LIMIT:.0%}",
                "≥ 90%",
                rate >= 0.9 * TELEGRAM_LIMIT,
            )
            async with rig(paced=False, url=url()) as world:
                rate = CHATS / median([await world.charts(CHATS) for _ in range(3)])
            ratio = rate / stock
            figures = (f"{rate:.1f}/s", f"stock bot: {stock:.1f}/s", f"{ratio:.1f}×")
            yield Row("… with pacing off", *figures, "≥ 8×", ratio >= 8)


async def inline(rounds=4, queries=250):
    """Idle and loaded spells take turns. With no API latency, all of the time is the bot's."""
    for latency in (0.05, 0):
        idle, loaded = [], []
        async with rig(paced=True, latency=latency) as world:
            await _inline_times(world, 20)
            await world.burst([f"/simulate {plan.line} vol 15%" for plan in inputs.plans(10)])
            for _ in range(rounds):
                idle += await _inline_times(world, queries)
                load = asyncio.create_task(_load(world))
                loaded += await _inline_times(world, queries)
                load.cancel()
                await world.charts(1)
                await asyncio.sleep(1)
        work = f"p99 of an inline answer under load, {latency * 1000:g} ms of API latency"
        yield within(work, _p99(loaded), _p99(idle), "idle", at_most=3)


async def _load(world):
    """As much as Telegram lets the bot answer: two charts, then a simulation with its own."""
    began = time.monotonic()
    for number in itertools.count():
        line = inputs.plan(years=30).line
        world.private().post(f"/fv {line}" if number % 3 else f"/simulate {line} vol 15%")
        await asyncio.sleep(began + number / TELEGRAM_LIMIT - time.monotonic())


async def _inline_times(world, count):
    """Queries come at random moments, 25 a second, whether or not the last was answered."""
    sent, first_call = {}, len(world.server.calls)
    for plan in inputs.plans(count):
        query = world.private().type_inline(plan.line)
        sent[query] = time.monotonic()
        await asyncio.sleep(random.uniform(0.02, 0.06))
    await until(lambda: not world.server.methods.open_queries, pause=0.02)
    assert all(" in " in world.server.methods.answers[query][0].title for query in sent)
    answers = (c for c in world.server.calls[first_call:] if c.method == "answerInlineQuery")
    return [call.at - sent[call.parameters["inline_query_id"]] for call in answers]


def _p99(times):
    return quantiles(times, n=100)[-1]


async def memory():
    """A mix of commands, each from a new user, so that nothing kept for each can hide."""
    kinds = itertools.cycle(
        ["/fv {}"] * 5
        + [
            "/simulate {} vol 15%",
            "/whatif {}",
            "/goal from {} to 2m",
            "/compare {} vs 5%",
            "/help",
        ]
    )
    sizes = {}
    async with rig(paced=False, latency=0) as world:
        for done in range(100, 10_001, 100):
            await world.burst([next(kinds).format(plan.line) for plan in inputs.plans(100)])
            sizes[done] = world.megabytes()
            for kept in (
                world.server.calls,
                world.server.methods.files,
                world.server.methods.rooms,
            ):
                kept.clear()
    for name, early, late in zip(("PSS", "RSS"), sizes[1_000], sizes[10_000], strict=True):
        yield Row(
            f"Memory of all processes after 10,000 requests, {name}",
            f"{late:.0f} MB",
            f"after 1,000: {early:.0f} MB",
            f"{late / early - 1:+.1%}",
            "≤ +10%, < 400 MB",
            late <= 1.1 * early and late < 400,
        )


def _costly_lines():
    plan = inputs.plan()
    phases = " ".join(f"then +{plan.deposit + n}/day {n % 9 + 1}.5% 50y" for n in range(19))
    flows = " ".join(str((-1) ** n * random.randrange(100, 999)) for n in range(880))
    return [
        f"/rate {plan.start} +{plan.deposit}/day stepup 1% 1000y to 900000000m compound=7",
        f"/fv {plan.start} +5/day stepup 1% 3% 50y inflation 2% fee 1% tax 20% {phases}",
        f"/simulate {plan.start} +{plan.deposit}/day stepup 1% {plan.percent}% 100y vol 15%",
        f"/whatif {plan.start} +5/day stepup 1% {plan.percent}% 1000y compound=7",
        f"/irr {flows}",
        "/fv " + " ".join(str(random.randrange(1, 10)) for _ in range(2_000)),
    ]


async def neighbours(seconds=15):
    """People send the costliest requests that we know, each as soon as the last is answered."""

    async def hog():
        for line in itertools.chain.from_iterable(iter(_costly_lines, None)):
            await world.burst([line])

    async def slowest_chart():
        times, end = [], time.monotonic() + seconds
        while time.monotonic() < end:
            times.append(await world.charts(1))
        return max(times)

    async with rig(paced=False) as world:
        alone, hogs = await slowest_chart(), []
        for who in ("one sender", "two senders"):
            hogs.append(asyncio.create_task(hog()))
            work = f"The slowest chart beside {who} of the costliest requests"
            yield within(work, await slowest_chart(), alone, "alone")
        for task in hogs:
            assert task.cancel(), task.exception()
