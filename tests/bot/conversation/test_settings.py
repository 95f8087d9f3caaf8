"""Settings, privacy, the allow-list and the request limit."""

import json

import pytest

from bot.storage.tables import metadata

LINE = "/fv 1234567.5 0% 1y"


@pytest.mark.parametrize(
    ("presses", "shown"),
    [
        (("Currency", "INR"), "₹12,34,567.50"),
        (("Currency", "JPY"), "¥1,234,568"),
        (("Number format", "1.234.567,89"), "1.234.567,50\xa0$"),
    ],
)
async def test_currency_and_number_format(chat, presses, shown):
    await chat.send("/settings")
    for label in presses:
        await chat.press(label)
    await chat.send(LINE)
    assert chat.last.text.startswith(shown)


async def test_a_typed_currency_wins_over_the_setting(chat):
    await chat.send("/settings currency sek")
    await chat.send("/fv £100 0% 1y")
    assert chat.last.text.startswith("£100.00")


async def test_default_inflation_is_stated_where_it_is_used(chat):
    await chat.send("/settings inflation 3%")
    await chat.send("/fv 10k 7% 20y")
    assert "In today’s money: $21,425.50" in chat.last.text
    assert "3% inflation is your default" in chat.last.text
    await chat.send("/fv 10k 7% 20y inflation 0%")
    assert "your default" not in chat.last.text


async def test_dark_charts(chat):
    await chat.send("/settings charts dark")
    await chat.send("/fv 10k 7% 20y")
    assert chat.chart.theme == "dark"


@pytest.mark.parametrize("words", ["currency gold", "inflation lots", "charts pink", "colour red"])
async def test_a_bad_setting_changes_nothing(chat, telegram, words):
    await chat.send(f"/settings {words}")
    assert "I do not know" in chat.last.text or "The settings here" in chat.last.text
    assert not await telegram.rows("SELECT * FROM preferences")


@pytest.fixture
async def used_everything(chat, telegram):
    await telegram.restart(limit_requests=True)
    for text in ("/settings currency EUR", "/fv 10k 7% 20y", "/save House", "/checkin 9,876"):
        await chat.send(text)
    await chat.press("Share")


async def test_my_data_has_every_table_and_nobody_elses_rows(chat, telegram, used_everything):
    other = telegram.private()
    await other.send("/fv 55555 1% 1y")
    await chat.send("/mydata")
    content = chat.last.document.content.decode()
    data = json.loads(content)
    assert data["plans"][0]["name"] == "House"
    assert data["check_ins"][0]["balance"] == "9876"
    assert all(data[table] for table in ("preferences", "calculations", "shares", "allowances"))
    assert "55555" not in content


async def test_forget_asks_first_then_leaves_nothing(chat, telegram, used_everything):
    link = chat.last.button("Copy link")["copy_text"]["text"]
    await chat.send("/forget")
    await chat.press("Keep it")
    assert await telegram.rows("SELECT * FROM plans")
    await chat.send("/forget")
    await chat.press("Delete everything")
    for table in metadata.tables:
        assert str(chat.id) not in str(await telegram.rows(f"SELECT * FROM {table}")), table
    assert not await telegram.rows("SELECT * FROM check_ins")
    friend = telegram.private()
    await friend.open(link)
    assert "deleted" in friend.last.text


async def test_privacy_says_what_is_kept_and_for_how_long(chat):
    await chat.send("/privacy")
    assert all(part in chat.last.text for part in ("30 days", "2 days", "/mydata", "/forget"))


async def test_a_restricted_bot_serves_only_listed_users_and_chats(chat, telegram):
    stranger, listed, unlisted = telegram.private(), telegram.group(), telegram.group()
    channel = telegram.channel()
    await stranger.send("/fv 10k 7% 20y")
    await stranger.send("/save Old")
    await stranger.press("Remind me to check in")
    await stranger.press("Monthly")
    await telegram.restart(allowed_users={chat.id}, allowed_chats={listed.id})
    line = "/fv@fv_test_bot 10k 7% 20y"
    for seat in (chat, listed.member(stranger), unlisted.member(chat)):
        await seat.send(line)
        assert "$38,696.84" in seat.last.text
    await stranger.send(line)
    assert "This bot is private" in stranger.last.text
    await stranger.press("Table")
    assert "This bot is private" in stranger.notice.text
    for seat in (unlisted.member(stranger), channel):
        await seat.send(line)
        assert not seat.replies
    assert await stranger.inline("10k 7% 20y") is None
    assert await stranger.mention("10k 7% 20y") is None
    await telegram.remind(days=32)
    assert not stranger.replies


async def test_a_flood_gets_one_notice_then_silence_and_spares_others(chat, telegram):
    await telegram.restart(limit_requests=True)
    a_minute_ago = int(chat.room.envelope(0)["date"]) - 60
    await telegram.act(lambda: [chat.post("=1+1", date=a_minute_ago) for _ in range(30)])
    assert len(chat.messages) == 21
    assert "Too fast" in chat.last.text
    other = telegram.private()
    for seat in (other, chat):
        await seat.send("=2^10")
        assert "1,024" in seat.last.text
