import asyncio
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import text

from bot.storage import engines, schema
from bot.storage.database import open_database
from bot.storage.errors import StorageError
from bot.storage.queue_tables import metadata


async def test_the_migrations_make_the_declared_tables(database):
    def differences(connection):
        def is_ours(name, kind, _):
            return kind != "table" or not name.startswith("procrastinate")

        context = MigrationContext.configure(connection, opts={"include_name": is_ours})
        return compare_metadata(context, metadata)

    assert await database.transact(differences) == []


def test_file_names_give_alembics_own_order():
    history = ScriptDirectory(str(schema.MIGRATIONS)).walk_revisions()
    assert [script.revision for script in history][::-1] == schema.REVISIONS


async def test_a_newer_database_is_refused(database, database_url):
    newer = text("UPDATE alembic_version SET version_num = '9999'")
    await database.transact(lambda connection: connection.execute(newer))
    with pytest.raises(StorageError, match="newer fvbot"):
        async with open_database(database_url):
            pass


async def test_a_newer_file_is_left_untouched(tmp_path):
    path = tmp_path / "newer.sqlite3"
    with closing(sqlite3.connect(path)) as newer:
        newer.executescript("CREATE TABLE alembic_version AS SELECT '9999' AS version_num")
    before = path.read_bytes()
    with pytest.raises(StorageError, match="newer fvbot"):
        async with open_database(f"sqlite:///{path}"):
            pass
    assert path.read_bytes() == before


async def test_several_may_migrate_at_once(postgresql_url):
    def start():
        with engines.connected(engines.parse_url(postgresql_url)) as engine:
            schema.migrate(engine)
            with engine.connect() as connection:
                return schema.revision(connection)

    with ThreadPoolExecutor(4) as threads:
        starts = [asyncio.wrap_future(threads.submit(start)) for _ in range(4)]
        assert await asyncio.gather(*starts) == [schema.REVISIONS[-1]] * 4
