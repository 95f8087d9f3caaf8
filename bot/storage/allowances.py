"""How many requests each sender has left, as the time at which their allowance is full again."""

from sqlalchemy import bindparam, select

from bot.storage.store import Store
from bot.storage.tables import allowances
from bot.storage.upsert import upsert

_PUT = upsert(allowances)
_GET = select(allowances).where(allowances.c.sender_id == bindparam("sender"))


async def get(store: Store, sender_id: int) -> tuple[float, bool]:
    """When it is full, and whether the sender has been told to slow down."""
    row = await store.row(_GET, sender=sender_id)
    return (0, False) if row is None else (row["full_at"], row["warned"])


def put(store: Store, sender_id: int, full_at: float, *, warned: bool) -> None:
    store.write(_PUT, sender_id=sender_id, full_at=full_at, warned=warned)
