"""Insert-or-replace in the one spelling that SQLite and PostgreSQL share."""

from sqlalchemy import Table, TextClause, bindparam, text


def upsert(table: Table) -> TextClause:
    """A statement that takes every column as a parameter."""
    names = [column.name for column in table.columns]
    keys = [column.name for column in table.primary_key]
    updates = ", ".join(f"{name} = excluded.{name}" for name in names if name not in keys)
    return text(
        f"INSERT INTO {table.name} ({', '.join(names)}) VALUES (:{', :'.join(names)}) "
        f"ON CONFLICT ({', '.join(keys)}) DO UPDATE SET {updates}"
    ).bindparams(*(bindparam(column.name, type_=column.type) for column in table.columns))
