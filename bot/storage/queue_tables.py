"""The tables that carry updates in and replies out. Rows of one `lane` are taken in order of id."""

from sqlalchemy import BigInteger, Column, Double, Index, Integer, Table, Text, text

from bot.storage.tables import metadata

__all__ = ["chart_files", "inbox", "metadata", "outbox", "send_limits"]

_SERIAL = BigInteger().with_variant(Integer, "sqlite")


def _index_where_set(table: str, column: str, *more: str) -> Index:
    is_set = text(f"{column} IS NOT NULL")
    return Index(
        f"ix_{table}_{column}", column, *more, sqlite_where=is_set, postgresql_where=is_set
    )


# Waiting: has a lane. Set aside: has a body but no lane. Finished: only its key is left.
inbox = Table(
    "inbox",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("key", Text, nullable=False, unique=True),
    Column("lane", Text),
    Column("sender_id", BigInteger),
    Column("body", Text),
    Column("tries", Integer, nullable=False, server_default="0"),
    Column("received_at", Double, nullable=False, index=True),
    _index_where_set("inbox", "lane", "id"),
    _index_where_set("inbox", "sender_id"),
)

# A row is deleted once it is sent.
outbox = Table(
    "outbox",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("lane", Text, nullable=False),
    Column("holds", Text),  # the inbox lane whose next message must wait for this one
    Column("body", Text, nullable=False),
    Column("tries", Integer, nullable=False, server_default="0"),
    Column("strikes", Integer, nullable=False, server_default="0"),  # failed while others went
    Column("created_at", Double, nullable=False),
    Index("ix_outbox_lane", "lane", "id"),
    _index_where_set("outbox", "holds"),
)

chart_files = Table(
    "chart_files",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("file_id", Text, nullable=False),
    Column("created_at", Double, nullable=False, index=True),
)

send_limits = Table(
    "send_limits",
    metadata,
    Column("lane", Text, primary_key=True),
    Column("free_at", Double, nullable=False, index=True),
    Column("recent", Text, nullable=False),  # a JSON list of the latest send times
)
