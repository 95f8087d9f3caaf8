import csv
import io
import math
import random
import zipfile
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from bot.commands.declaration import RefusalError
from bot.commands.savings.export import EXPORTS
from bot.commands.savings.scenario import with_term_value
from bot.commands.savings.solving import solve
from bot.request import Lump, Terms
from bot.views.style import Style
from fvcore import schedule
from tests.support.libreoffice import Values, changed, recalculated
from tests.support.requests import SOLVES_FOR, random_requests, request

EXCEL, CSV = EXPORTS
SAVER = request(start=10_000, deposit=500, rate="0.07", years=10)
ADJUSTED = SAVER.changed(
    years=Fraction(900, 365), compounding=4, timing="begin", step_up="0.05", fee="0.01",
    tax="0.2", tax_deferred=True, inflation="0.03", one_offs=(Lump(amount=5000, at="1.5"),),
)  # fmt: skip
RETIRING = SAVER.changed(phases=(Terms(years=8, rate="0.04", deposit=-2000),))

# A request, a cell's name and its new value, and the same change to the request.
FOLLOWED = [
    (SAVER, "Years", 45, {"years": 45}),
    (SAVER, "Years", 2.3, {"years": Fraction(23, 10)}),
    (SAVER, "Compounding", "simple", {"compounding": "simple"}),
    (SAVER, "Compounding", "continuous", {"compounding": "continuous"}),
    (SAVER, "Deposit", -300, {"deposit": -300}),
    (SAVER, "Deposit", 0, {"deposit": 0}),
    (SAVER, "DepositsAYear", 52, {"every": 52}),
    (ADJUSTED, "TaxDeferred", "no", {"tax_deferred": False}),
    (ADJUSTED, "OneOffs!B2", -90_000, {"one_offs": (Lump(amount=-90_000, at=Fraction(3, 2)),)}),
    (RETIRING, "Years_1", 20.5, {"years": Fraction(41, 2)}),
    (ADJUSTED.changed(command="pv", start=None, target=90_000), "Rate", 0.1, {"rate": "0.1"}),
    (ADJUSTED.changed(command="pmt", deposit=None, target=90_000), "Years", 6, {"years": 6}),
    (SAVER.changed(command="rate", rate=None, target=90_000), "Target", 2e5, {"target": 200_000}),
    (SAVER.changed(command="time", years=None, target=90_000), "Fee", 0.01, {"fee": "0.01"}),
]
# A change that the workbook cannot follow, and what its Check then says.
REFUSED = [
    (SAVER, "Years", 500, "room for 150 years"),
    (SAVER, "Rate", "seven", "Rate is empty or out of range"),
    (ADJUSTED, "Years", 1, "one-off falls outside the term"),
    (ADJUSTED.changed(command="rate", rate=None, target=90_000), "Start", 1, "Goal Seek"),
    (ADJUSTED.changed(command="time", years=None, target=90_000), "Start", 1, "ask the bot"),
    (SAVER.changed(command="time", years=None, target=90_000), "StepUp", 0.05, "No formula"),
    (SAVER.changed(command="pmt", deposit=None, target=90_000), "Start", 1e6, "not met exactly"),
]
CHANGES = (
    ("Years", "years", (3, 9.75, 40)),
    ("Rate", "rate", (0.09, 0, -0.02)),
    ("Effective", "effective", ("yes", "no")),
    ("Compounding", "compounding", (1, 6, "continuous", "simple")),
    ("Deposit", "deposit", (750, -400)),
    ("DepositsAYear", "every", (2, 24)),
    ("Timing", "timing", ("begin", "end")),
)


@cache
def exported(asked):
    return EXCEL.render(asked, Style(), 0).content


def assert_agrees(values, asked):
    solved = solve(asked, Style())
    names = {"FinalValue": "value", "PaidIn": "paid_in", "TakenOut": "withdrawn"}
    names |= {"Growth": "growth", "RealValue": "real_value", "Unpaid": "shortfall"}
    assert values["Answer"] == pytest.approx(float(solved.value), rel=1e-9, abs=1e-6), asked
    for name, figure in names.items():
        expected = float(getattr(solved.projection, figure))
        assert values[name] == pytest.approx(expected, rel=1e-9, abs=1e-3), (name, asked)


def random_change(asked, chance):
    """A cell of any phase and its new value, with the request that says the same."""
    solved = solve(asked, Style())
    unknown, phase = SOLVES_FOR.get(asked.command), chance.randrange(len(solved.plan.phases) + 1)
    name, field, options = chance.choice([change for change in CHANGES if change[1] != unknown])
    value = chance.choice(options)
    same = solved.plan.changed(command=asked.command, target=asked.target)
    if unknown:
        same = with_term_value(same, solved.phase, unknown, None)
    same = with_term_value(same, phase, field, value if isinstance(value, int) else str(value))
    if field == "rate" and phase:  # a typed rate is nominal unless marked; a cell keeps its kind
        kind = solve(asked, Style()).scenario
        kinds = [kind.effective, *(p.effective for p in kind.then[:phase])]
        same = with_term_value(same, phase, "effective", [k for k in kinds if k is not None][-1])
    return {name + (f"_{phase + 1}" if solved.plan.phases else ""): value}, same


def differences(cells, others):
    def same(a, b):
        if isinstance(a, int | float) and isinstance(b, int | float):
            return math.isclose(a, b, rel_tol=1e-8, abs_tol=1e-5)
        return a == b

    pairs = {place: (cells.get(place), others.get(place)) for place in cells | others}
    return {place: pair for place, pair in pairs.items() if not same(*pair)}


def check_random_plans(count, seed):
    chance, plans = random.Random(seed), random_requests(count, seed)
    changes = [random_change(asked, chance) for asked in plans]
    sent = [exported(asked) for asked in plans]
    edited = [changed(book, cells) for book, (cells, _) in zip(sent, changes, strict=True)]
    results, followed = recalculated(sent + edited), 0
    for asked, book, values in zip(plans, sent, results, strict=False):
        assert_agrees(values, asked)
        assert not differences(values.cells(), Values(book).cells()), asked
    for (_, same), values in zip(changes, results[count:], strict=True):
        if values["Answer"] != "see Check":
            try:
                assert_agrees(values, same)
                followed += 1
            except RefusalError:
                assert not values["PaidIn"]
    return followed


def test_libreoffice_gives_the_bots_figures_and_every_stored_value():
    assert check_random_plans(5, seed=3) >= 2


def test_a_changed_input_is_followed_or_else_flagged():
    cases = [*FOLLOWED, *REFUSED]
    results = recalculated([changed(exported(a), {name: value}) for a, name, value, _ in cases])
    for (asked, *_, same), values in zip(FOLLOWED, results, strict=False):
        assert_agrees(values, asked.changed(**same))
    for (*_, message), values in zip(REFUSED, results[len(FOLLOWED) :], strict=True):
        assert values["Answer"] == "see Check"
        assert message in values["Check"]


@pytest.mark.parametrize("asked", random_requests(15, seed=1))
def test_every_ordinary_plan_gets_live_formulas_with_stored_values(asked):
    values = Values(exported(asked))
    assert values["Check"] == "OK"
    assert_agrees(values, asked)


def test_the_schedule_is_the_engines_and_has_a_chart():
    content = exported(RETIRING)
    rows = schedule(solve(RETIRING, Style()).scenario, "period")
    closings = Values(content).column("Schedule", "Closing balance")[1:]
    assert closings == pytest.approx([float(row.closing) for row in rows], abs=1e-6)
    assert "xl/charts/chart1.xml" in zipfile.ZipFile(io.BytesIO(content)).namelist()


def test_a_thousand_years_of_daily_deposits_take_a_row_a_year():
    asked = request(deposit=1, every=365, rate="0.01", years=1000)
    values = Values(exported(asked))
    assert_agrees(values, asked)
    assert (values["Check"], values.book["Schedule"].max_row) == ("OK", 1002)
    assert CSV.render(asked, Style(), 0).content.count(b"\n") == 1001


def test_figures_past_a_floats_range_are_written_out_without_formulas():
    asked = request(start=1, rate=9, years=400)
    values = Values(exported(asked))
    assert values["Answer"] == "1.00000000000000E+400"
    assert values.column("Schedule", "Closing balance")[1] == 100
    assert CSV.render(asked, Style(), 0).content.endswith(b",1.00000000000000E+400\r\n")


@pytest.mark.parametrize("asked", [SAVER, ADJUSTED, RETIRING])
def test_csv_rows_add_up_and_end_on_the_bots_figure(asked):
    text = CSV.render(asked, Style(), 0).content.decode("utf-8-sig").replace(" (USD)", "")
    rows = [{k: Decimal(v) for k, v in row.items()} for row in csv.DictReader(io.StringIO(text))]
    for row in rows:
        change = row["Paid in"] - row["Taken out"] + row["Growth"] - row.get("Tax at the end", 0)
        assert row["Opening balance"] + change == row["Closing balance"]
    assert rows[-1]["Closing balance"] == Style().rounded(solve(asked, Style()).value)
