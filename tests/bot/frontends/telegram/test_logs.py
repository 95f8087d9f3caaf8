import json
import logging

from bot.frontends.telegram.logs import SafeFormatter, Sparing
from tests.support.botapi.rooms import TOKEN


def record(name, message, *arguments, error=None, level=logging.ERROR, **extra):
    info = error and (type(error), error, error.__traceback__)
    return logging.getLogger(name).makeRecord(
        name, level, "", 1, message, arguments, info, extra=extra
    )


def written(entry):
    return SafeFormatter(["the-secret"], as_json=True).format(entry)


def test_secrets_are_hidden_wherever_they_are():
    cause = "postgresql://sam:password@host/db the-secret"
    line = json.loads(written(record("bot.x", "GET /bot%s/getMe", TOKEN, cause=cause, row=7)))
    assert line["message"] == "GET /bot[hidden]/getMe"
    assert (line["cause"], line["row"]) == ("postgresql://[hidden]@host/db [hidden]", 7)


def test_what_may_quote_a_user_is_left_out():
    typed = " ".join(["my", "salary"])
    try:
        int(typed)
    except ValueError as error:
        failure = written(record("bot.x", "Failed", error=error))
    assert json.loads(failure)["error"] == "ValueError"
    assert "int(typed)" in failure
    assert typed not in failure + written(record("telegram.Bot", "Got %s", typed, payload=typed))


def test_a_repeated_warning_is_written_once_but_every_error_is():
    sparing = Sparing()
    warnings = [record("bot.x", "Away", level=logging.WARNING, cause=cause) for cause in "aab"]
    assert list(map(sparing.filter, warnings)) == [True, False, True]
    assert all(sparing.filter(record("bot.x", "Failed")) for _ in range(2))
