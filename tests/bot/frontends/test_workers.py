import asyncio
import os
import signal
import time

import pytest

from bot.frontends import workers
from bot.frontends.worker_process import CPU_LIMIT_SECONDS
from bot.frontends.workers import WorkerDiedError, WorkerPool
from tests.support.world import until


@pytest.fixture
async def pool():
    async with WorkerPool(1, os.getpid, niceness=3) as started:
        yield started


async def test_results_and_errors_come_back_from_a_quieter_process(pool):
    assert await pool.run(os.getpid) != os.getpid()
    assert await pool.run(os.nice, 0) == min(os.nice(0) + 3, 19)
    assert await pool.run(print, "stray") is None
    assert len(await pool.run(bytes, 5_000_000)) == 5_000_000
    with pytest.raises(ZeroDivisionError):
        await pool.run(divmod, 1, 0)
    with pytest.raises(TypeError, match="pickle"):
        await pool.run(memoryview, b"")


async def test_a_worker_holds_no_settings(monkeypatch):
    monkeypatch.setenv("FVBOT_TOKEN", "1:made-up")
    async with WorkerPool(1, os.getpid) as pool:
        assert await pool.run(os.getenv, "FVBOT_TOKEN") is None


async def test_each_job_has_its_own_limit_of_processor_time(pool):
    await pool.run(signal.setitimer, signal.ITIMER_PROF, 1)
    left, _ = await pool.run(signal.getitimer, signal.ITIMER_PROF)
    assert left == pytest.approx(CPU_LIMIT_SECONDS, abs=1)


async def test_a_death_fails_one_job_only(pool):
    died, after = await asyncio.gather(
        pool.run(signal.raise_signal, signal.SIGPROF), pool.run(abs, -1), return_exceptions=True
    )
    assert (type(died), after) == (WorkerDiedError, 1)


@pytest.mark.parametrize("queued_are_charts", [True, False])
async def test_charts_and_sums_take_turns(monkeypatch, pool, queued_are_charts):
    monkeypatch.setattr(workers, "SPARES", 0)
    *queued, other = await asyncio.gather(
        *(pool.run(time.monotonic_ns, drawing=queued_are_charts) for _ in range(5)),
        pool.run(time.monotonic_ns, drawing=not queued_are_charts),
    )
    assert queued == sorted(queued)
    assert other < queued[1]


async def test_a_long_job_stalls_no_other(pool):
    long_job = asyncio.create_task(pool.run(time.sleep, 250))
    await asyncio.sleep(0)
    assert await pool.run(abs, -1) == 1
    assert long_job.cancel()


async def test_a_spare_ends_although_quick_jobs_keep_coming(monkeypatch, pool):
    long_job = asyncio.create_task(pool.run(time.sleep, 250))
    await asyncio.sleep(0)
    spare = await pool.run(os.getpid)
    monkeypatch.setattr(workers, "SPARE_SECONDS", 0.3)

    async def is_replaced():
        return await pool.run(os.getpid) != spare

    await until(is_replaced)
    assert long_job.cancel()
