"""Telegram's ids for charts that it already has, by a one-way digest of the chart."""

from sqlalchemy import bindparam, delete, select, text

from bot.storage.queue_tables import chart_files
from bot.storage.store import Store

KEPT_DAYS = 2

_FIND = select(chart_files.c.file_id).where(chart_files.c.digest == bindparam("digest"))
_REMEMBER = text(
    "INSERT INTO chart_files (digest, file_id, created_at) VALUES (:digest, :file_id, :now)"
    " ON CONFLICT (digest) DO UPDATE SET file_id = excluded.file_id"
)


async def find(store: Store, digest: str) -> str | None:
    row = await store.row(_FIND, digest=digest)
    return row["file_id"] if row else None


def remember(store: Store, digest: str, file_id: str, now: float) -> None:
    store.write(_REMEMBER, digest=digest, file_id=file_id, now=now)


def prune(store: Store, now: float) -> None:
    store.write(delete(chart_files).where(chart_files.c.created_at < now - KEPT_DAYS * 86_400))
