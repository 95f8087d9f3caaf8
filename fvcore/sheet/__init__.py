"""The financial functions of a spreadsheet, and formulas made of them.

Signs are a spreadsheet's: money that you pay out is negative, and money that you get is positive.
Arguments may be decimals, integers, floats or strings; results are decimals. Where a spreadsheet
shows an error, these raise `InputError` with the cause.
"""

from fvcore.sheet.annuities import fv, ipmt, nper, pmt, ppmt, pv, rate
from fvcore.sheet.cells import Number
from fvcore.sheet.formula import evaluate
from fvcore.sheet.growth import effect, fvschedule, nominal, pduration, rri
from fvcore.sheet.series import Dates, irr, npv, xirr, xnpv
from fvcore.sheet.tokens import FormulaError, Span

__all__ = [
    "Dates",
    "FormulaError",
    "Number",
    "Span",
    "effect",
    "evaluate",
    "fv",
    "fvschedule",
    "ipmt",
    "irr",
    "nominal",
    "nper",
    "npv",
    "pduration",
    "pmt",
    "ppmt",
    "pv",
    "rate",
    "rri",
    "xirr",
    "xnpv",
]
