"""No statement reads a share of a table that grows with the number of users."""

import re

from sqlalchemy import event

# Bounded by the backlog, which is what these statements count.
QUEUES = re.compile(r"SCAN (outbox|CONSTANT ROW)")
# Nearly every row has the same value in these, so by themselves they narrow nothing.
UNSELECTIVE = re.compile(r"\((deleted_at|draft)=\?\)")


async def test_every_statement_finds_its_rows_by_an_index(telegram, chat):
    await telegram.restart(limit_requests=True)
    statements = {}

    @event.listens_for(telegram.database.engine, "before_cursor_execute")
    def collect(_connection, _cursor, statement, parameters, *_):
        statements[statement] = parameters

    for line in ("/fv 10k 20y", "7%", "what about 5%?", "/save House", "/checkin", "11000"):
        sent = await chat.send(line)
    await chat.edit(sent, "/fv 10k 7% 30y")
    await chat.press("Share")
    await chat.inline("10k +500/mo 7% 30y inflation 2% fee 0.5% tax 20% then 5% 10y")
    for line in ("/plans", "/settings charts dark", "/mydata"):
        await chat.send(line)
    await telegram.remind(days=1)
    await telegram.prune()
    await chat.block()

    def plans(connection):
        return {
            (step.detail, statement)
            for statement, parameters in list(statements.items())
            if statement.startswith(("SELECT", "UPDATE", "DELETE", "INSERT"))
            for step in connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters)
        }

    steps = await telegram.database.transact(plans)
    assert {"plans", "shares", "calculations"} <= {detail.split()[1] for detail, _ in steps}
    assert [
        (detail, statement)
        for detail, statement in steps
        if (detail.startswith("SCAN") and not QUEUES.match(detail)) or UNSELECTIVE.search(detail)
    ] == []
