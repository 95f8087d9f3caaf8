"""Formulas against the results of real spreadsheets, and inputs that tripped other libraries."""

import pytest

from fvcore.sheet import FormulaError, evaluate
from tests.support.shared import cases


@pytest.mark.parametrize("case", cases("spreadsheet") + cases("reported"))
def test_a_formula_gives_what_the_cell_holds(case):
    if case["expect"] == "no answer":
        with pytest.raises(FormulaError):
            evaluate(case["text"])
    else:
        expected = pytest.approx(float(case["expect"]), rel=1e-7, abs=1e-9)
        assert float(evaluate(case["text"])) == expected
