"""The same fact is worded alike, and truly, by every calculator that tells it."""

import pytest

from tests.support.ask import ask

SAVE_THEN = "100k +500/mo 7% 20y then {} rising with inflation 20y inflation 3%"


@pytest.mark.parametrize("command", ["/fv", "/withdraw", "/goal 20k from", "/whatif", "/frequency"])
def test_only_the_end_of_the_term_falls_in_its_year(command):
    text = ask(f"{command} 10k -500/mo 5% by 2100")["text"]
    told = [line for line in text.splitlines() if "runs out" in line]
    assert told
    assert not any("2100" in line for line in told)


def test_the_end_of_the_term_names_its_year():
    assert ask("/fv 10k 5% by 2100")["text"].splitlines()[0].endswith(", by 2100")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("/withdraw " + SAVE_THEN.format(""), "a month in today’s money for 20 years"),
        ("/withdraw " + SAVE_THEN.format("-2000/mo"), "a month in today’s money\n"),
        (
            "/pmt 1m +0 7% 10y then rising with inflation 20y inflation 3%",
            "a month in today’s money to reach",
        ),
        (
            "/retire age 30 to 65 until 90 500k 7% spend 1000/mo inflation 3%",
            "a month in today’s money\n",
        ),
        ("/pmt 1m 7% 20y rising with inflation 3%", "a month at first"),
        ("/goal 1m from 10k 7% 20y stepup 5%", "a month at first"),
    ],
)
def test_a_solved_amount_says_which_money_it_is_in(line, words):
    assert words in ask(line)["text"]


@pytest.mark.parametrize("command", ["/fv", "/whatif"])
@pytest.mark.parametrize("rise", ["stepup 5%", "stepup 50", "rising with inflation 3%"])
def test_a_rise_with_no_deposits_is_pointed_out(command, rise):
    assert "step-up changes nothing" in ask(f"{command} 10k 7% 10y {rise}")["text"]


@pytest.mark.parametrize("command", ["/time", "/withdraw"])
def test_money_that_was_to_be_spent_leaves_no_withdrawal_unpaid(command):
    answer = ask(f"{command} 10k -500/mo 5%")
    assert "1.74 years" in answer["text"]
    assert "unpaid" not in answer["text"]


def test_the_compounding_of_several_discount_rates_is_told():
    assert "compounded monthly" in ask("/npv 5% 6% compounded monthly -1000 500 700")["text"]
