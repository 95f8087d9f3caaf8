import pytest

from bot.commands.registry import commands
from bot.parsing import Understood, parse_answer
from bot.request import Request
from tests.support.reading import TODAY, assert_reads_as, request_in, rows, syntax_of

ANSWERS = """
    /fv | start | 10k | /fv 10k
    /fv | start | about ten thousand dollars | /fv $10k
    /fv | start | I have 25,000 saved | /fv 25k
    /fv | start | 10 000 | /fv 10k
    /fv | start | 10 500,50 € | /fv €10500.5
    /fv | start | 18m | /fv from 18m
    /fv | start | 5 | /fv 5
    /fv | start | nothing | /fv 0
    /fv | start | 10k at 7% for 20 years | /fv 10k 7% 20y
    /fv | start | 500 a month | /fv +500/mo
    /fv | start | -500 | refuses
    /fv | start | 7% | refuses
    /fv | start | lots | refuses
    /fv | start | 11,11.11 | refuses
    /fv | start | 10-20k | asks
    /fv 10k | rate | 7 | /fv 10k 7%
    /fv 10k | rate | 7,5 | /fv 10k 7.5%
    /fv 10k | rate | 11.425 | /fv 10k 11.425%
    /fv 10k | rate | seven and a half percent | /fv 10k 7.5%
    /fv 10k | rate | 8 1/2 | /fv 10k 8.5%
    /fv 10k | rate | maybe 6%? | /fv 10k 6%
    /fv 10k | rate | let's say 5 | /fv 10k 5%
    /fv 10k | rate | -2 | /fv 10k -2%
    /fv 10k | rate | 0 | /fv 10k 0%
    /fv 10k | rate | 5% APY | /fv 10k 5% effective
    /fv 10k | rate | 1% a month | /fv 10k 1% a month
    /fv 10k | rate | 6% compounded monthly | /fv 10k 6% monthly
    /fv 10k | rate | 0.07 | asks
    /fv 10k | rate | 6-8% | asks
    /fv 10k | rate | -100% | refuses
    /fv 10k | rate | $500 | refuses
    /fv 10k | years | 20 | /fv 10k 20y
    /fv 10k | years | twenty-five | /fv 10k 25y
    /fv 10k | years | 2.5 | /fv 10k 2y 6mo
    /fv 10k | years | 1½ | /fv 10k 18mo
    /fv 10k | years | 18m | /fv 10k 18mo
    /fv 10k | years | a year | /fv 10k 1y
    /fv 10k | years | a decade | /fv 10k 10y
    /fv 10k | years | half a year | /fv 10k 6mo
    /fv 10k | years | 2 years and 6 months | /fv 10k 30mo
    /fv 10k | years | 2045 | /fv 10k by 2045
    /fv 10k | years | until 2045 | /fv 10k by 2045
    /fv 10k | years | 30 to 65 | /fv 10k age 30 to 65
    /fv 10k | years | I'm 30, until 65 | /fv 10k age 30 to 65
    /fv 10k | years | 1001 | refuses
    /fv 10k | years | -5 | refuses
    /fv 10k | deposit | 500 | /fv 10k +500/mo
    /fv 10k | deposit | 100 weekly | /fv 10k +100/wk
    /fv 10k | deposit | 6k/yr | /fv 10k +6k/yr
    /fv 10k | deposit | -200 | /fv 10k -200/mo
    /fv 10k | deposit | take out 200 a month | /fv 10k -200/mo
    /fv 10k | deposit | none | /fv 10k +0
    /fv 10k | deposit | 100 per paycheck | asks
    /fv $10k | deposit | €50 | asks
    /fv +100/wk | deposit | 200 | /fv +200/wk
    /fv +100/wk | every | monthly | /fv +100/mo
    /fv +100/wk | every | every two weeks | /fv +100 biweekly
    /fv +100/wk | every | quarter | /fv +100/quarter
    /fv +100/wk | timing | start | /fv +100/wk begin
    /fv +100/wk | timing | at the end | /fv +100/wk end
    /fv +100/wk | step_up | 5 | /fv +100/wk stepup 5%
    /fv +100/wk | step_up | 50 | /fv +100/wk stepup 50
    /fv +100/wk | step_up | with inflation | /fv +100/wk indexed
    /fv 10k | compounding | monthly | /fv 10k compound=12
    /fv 10k | compounding | 6 | /fv 10k compound=6
    /fv 10k | compounding | continuous | /fv 10k continuous
    /fv 10k | compounding | none | /fv 10k simple
    /fv 10k | inflation | 3 | /fv 10k inflation 3%
    /fv 10k | fee | 0.5 | /fv 10k fee 0.5%
    /fv 10k | tax | 20% deferred | /fv 10k tax 20% deferred
    /fv 10k | tax | 120 | refuses
    /fv 10k | currency | euros | /fv €10k
    /fv 10k 7% 9y | one_offs | 20k in year 5 | /fv 10k 7% 9y +20k in year 5
    /fv 10k 7% 9y | phases | 4% 10y | /fv 10k 7% 9y then 4% 10y
    /compare 10k 7% 9y | rivals | 8% | /compare 10k 7% 9y vs 8%
    /ear 10% | effective | no | /ear 10% nominal
    /pmt | target | a million | /pmt 1m
    /pmt | target | 1 cr | /pmt to ₹10m
    /time 10k | target | double | /time 10k 2x
    /retire | age | 35 | /retire age 35
    /retire | age | I'm 35 years old | /retire age 35
    /retire age 35 | end_age | 60 | /retire age 35 to 60
    /retire age 35 | end_age | 30 | refuses
    /retire age 35 | spending | 3000 | /retire age 35 spend 3000/mo
    /withdraw 1m | deposit | 4000 | /withdraw 1m -4000/mo
    /returns 10k | rates | 5 -10 20 | /returns 10k 5% -10% 20%
    /loan 20k 6% | years | 60 | asks
    /loan 20k 6% | years | 30 | /loan 20k 6% 30y
    /fv 10k | years | until I'm 65 | refuses
    /fv 10k to age 65 | years | 40 | asks
    /retire age 35 | spending | 40000 | asks
    /loan 200k | extra | 200 | /loan 200k extra 200
"""


@pytest.mark.parametrize(("so_far", "field", "text", "expected"), rows(ANSWERS))
def test_answer(so_far, field, text, expected):
    request = request_in(so_far)
    assert_reads_as(parse_answer(text, request, field, syntax_of(request), today=TODAY), expected)


@pytest.mark.parametrize("name", sorted(commands()))
def test_every_suggested_answer_is_understood(name):
    command = commands()[name]
    asked = [question for question in command.questions + command.options if not question.read]
    unread = [
        (question.field, suggestion.typed)
        for question in asked
        for suggestion in question.suggestions
        if not isinstance(
            parse_answer(
                suggestion.typed, Request(command=name), question.field, command.syntax, today=TODAY
            ),
            Understood,
        )
    ]
    assert unread == []
