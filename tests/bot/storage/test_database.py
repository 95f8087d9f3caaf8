import asyncio

import pytest
from sqlalchemy import exc, insert, select, text

from bot.storage.database import open_database
from bot.storage.engines import parse_url, sole_server
from bot.storage.errors import StorageError, UnavailableError
from bot.storage.tables import preferences


async def prefer(database, *owners, choices="{}"):
    store = database.store()
    for owner in owners:
        store.write(insert(preferences), owner_id=owner, choices=choices)
    await database.commit(store)


async def owners(database):
    return sorted(row["owner_id"] for row in await database.store().rows(select(preferences)))


async def test_writes_wait_for_the_commit(database):
    store = database.store()
    store.write(insert(preferences), owner_id=-1_000_000_000_001, choices="{}")
    assert await owners(database) == []
    await database.commit(store)
    await database.commit(store)
    assert await owners(database) == [-1_000_000_000_001]


async def test_a_faulty_commit_changes_nothing_and_spares_those_beside_it(database):
    first, faulty, last = await asyncio.gather(
        prefer(database, 1),
        prefer(database, 2, 2, choices="what was typed"),
        prefer(database, 3),
        return_exceptions=True,
    )
    assert (first, last) == (None, None)
    assert isinstance(faulty, exc.IntegrityError)
    assert "what was typed" not in str(faulty)
    assert await owners(database) == [1, 3]


async def test_a_wrong_query_is_not_mistaken_for_an_outage(database):
    with pytest.raises(exc.DBAPIError):
        await database.store().rows(text("SELECT nothing FROM nowhere"))


async def test_a_full_disk_is_an_outage(sqlite_url):
    async with open_database(sqlite_url) as database:
        await database.transact(lambda link: link.exec_driver_sql("PRAGMA max_page_count=1").all())
        with pytest.raises(UnavailableError, match="full"):
            await prefer(database, 1, choices="x" * 100_000)


@pytest.mark.parametrize("url", ["", "mysql://host/db", "sqlite://", "sqlite:///:memory:", "a b"])
def test_other_databases_are_refused(url):
    with pytest.raises(StorageError, match="FVBOT_DATABASE_URL"):
        parse_url(url)


async def test_an_unreachable_database_is_one_line_without_its_password():
    with pytest.raises(StorageError, match="Cannot use the database") as refusal:
        async with open_database("postgresql://sam:made-up-password@127.0.0.1:0/fvbot"):
            pass
    assert "made-up-password" not in str(refusal.value)
    assert "\n" not in str(refusal.value)


async def test_a_new_file_is_private_and_its_folder_is_made(tmp_path):
    async with open_database(f"sqlite:///{tmp_path}/new/folder/db.sqlite3"):
        assert (tmp_path / "new/folder/db.sqlite3").stat().st_mode & 0o077 == 0


def test_one_server_at_a_time_on_sqlite(sqlite_url):
    url = parse_url(sqlite_url)
    with sole_server(url), pytest.raises(StorageError, match="already serving"), sole_server(url):
        pass
    with sole_server(url):
        pass
