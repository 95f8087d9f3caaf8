"""Inline queries, guest mentions and share links."""

import pytest

from bot.conversation.links import packed, unpacked

TABLES = ("calculations", "dialogues", "shares", "allowances")


async def test_the_answer_is_offered_with_a_button_that_opens_its_chart(chat, telegram):
    offer = await chat.inline("10k 7% 20y")
    assert offer.title == "$38,696.84 in 20 years"
    assert "7% a year, compounded yearly" in offer.text
    reader = telegram.private()
    await reader.press("Open the chart and table", on=offer)
    assert "$38,696.84" in reader.last.text
    assert reader.last.photo


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("", "Type an amount"), ("10k", "Still to add: rate, term"), ("10k 7%", "Still to add: term")],
)
async def test_an_incomplete_line_gets_a_hint(chat, typed, hint):
    assert (await chat.inline(typed)).title.startswith(hint)


async def test_a_hint_leads_to_the_dialogue_with_what_was_typed(chat):
    await chat.press("Go step by step", on=await chat.inline("10k 7%"))
    await chat.press("20 years")
    assert "$38,696.84" in chat.last.text


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("loan 200000 6% 30y", "1,199.10"),
        ("/time 10k to 20k 8%", "9.01"),
        ("rate 10k to 20k 10y", "7.18%"),
        ("rate 7% on 10k for 20 years", "38,696.84"),
        ("inflation 3% 10k 7% 20y", "38,696.84"),
        ("tax 20% 10k 7% 20y", "29,735.71"),
        ("=2^10", "1,024"),
    ],
)
async def test_any_calculator_works_inline(chat, typed, title):
    offer = await chat.inline(typed)
    assert title in offer.title
    await chat.press(offer.buttons[0], on=offer)
    assert title in chat.last.text


async def test_typing_uses_no_allowance_and_stores_nothing(chat, telegram):
    await telegram.restart(limit_requests=True)
    line = "25k +500/mo 7% 30y inflation 3% fee 1%"
    for end in range(len(line) + 1):
        assert await chat.inline(line[:end])
    for table in TABLES:
        assert not await telegram.rows(f"SELECT * FROM {table}")


async def test_a_line_too_long_for_a_link_still_opens(chat):
    lumps = " ".join(f"+{137 * year + 11} in year {year}" for year in range(1, 12))
    offer = await chat.inline(f"10k 7% 20y {lumps}")
    await chat.press("Open the chart and table", on=offer)
    assert chat.last.text.startswith(offer.title)


async def test_a_mention_where_the_bot_is_no_member_is_answered(chat):
    offer = await chat.mention("what will 10k be at 7% in 20 years?")
    assert "$38,696.84" in offer.text


async def test_a_share_link_gives_anyone_their_own_copy(chat, telegram):
    await chat.send("/settings currency GBP")
    await chat.send("/fv 10k 7% 20y")
    await chat.send("/save Secret wedding")
    await chat.press("Share")
    link = chat.last.button("Copy link")["copy_text"]["text"]
    assert len(link.partition("=")[2]) > 20
    assert str(chat.id) not in link
    await telegram.prune(days=400)
    friend = telegram.private()
    await friend.open(link)
    assert friend.last.text.startswith("£38,696.84")
    for label in ("Change…", "Rate", "5%"):
        await friend.press(label)
    await friend.open(link)
    assert friend.last.text.startswith("£38,696.84")
    assert all("Secret" not in message.text for message in friend.messages)


async def test_a_shared_comparison_of_plans_hides_their_names(chat, telegram):
    for name, rate in (("Secret one", 7), ("Secret two", 8)):
        await chat.send(f"/fv 10k {rate}% 20y")
        await chat.send(f"/save {name}")
    await chat.send("/plans")
    for label in ("Secret one", "Compare", "Secret two", "Share"):
        await chat.press(label)
    friend = telegram.private()
    await friend.open(chat.last.button("Copy link")["copy_text"]["text"])
    assert "46,609.57" in friend.last.text
    assert "Secret" not in friend.last.text + friend.chart.model_dump_json()


async def test_a_private_calculation_cannot_be_opened_by_its_id(chat, telegram):
    await chat.send("/fv 10k 7% 20y")
    [row] = await telegram.rows("SELECT id FROM calculations")
    stranger = telegram.private()
    for payload in (f"c{row['id']}", "s" + "A" * 22, "qAAAA"):
        await stranger.send(f"/start {payload}")
        assert "expired" in stranger.last.text
    await stranger.press_data(f"c:{row['id']}:open:table")
    assert not stranger.replies


def test_a_link_that_is_cut_short_is_not_another_question():
    whole = packed("/fv 123456 7% 25y fee 1.25%")
    assert unpacked(whole) == "/fv 123456 7% 25y fee 1.25%"
    assert {unpacked(whole[:end]) for end in range(len(whole))} == {None}


def test_links_that_are_out_there_keep_their_meaning():
    assert unpacked("A4kbmaKJoxiIbBUA") == "/fv 25000 +500/mo 7% age 30 to 65 inflation 3%"
