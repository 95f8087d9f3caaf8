"""How much work is waiting, and where."""

from typing import NamedTuple

from sqlalchemy import func, select, union

from bot.storage.queue_tables import inbox, outbox
from bot.storage.store import Store


class Backlog(NamedTuple):
    updates: int
    replies: int


_WAITING = inbox.c.lane.is_not(None)
_COUNTS = select(
    select(func.count()).where(_WAITING).scalar_subquery().label("updates"),
    select(func.count()).select_from(outbox).scalar_subquery().label("replies"),
)
_LANES = union(select(inbox.c.lane).where(_WAITING), select(outbox.c.lane))


async def measure(store: Store) -> Backlog:
    (row,) = await store.rows(_COUNTS)
    return Backlog(**row)


async def busy_lanes(store: Store) -> set[str]:
    return {row["lane"] for row in await store.rows(_LANES)}
