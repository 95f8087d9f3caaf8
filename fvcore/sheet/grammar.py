"""A formula's syntax tree, by recursive descent on a spreadsheet's grammar.

formula = ["="] sum
sum     = product {("+" | "-") product}
product = power {("*" | "/") power}
power   = signed {"^" signed}              left to right, so 2^3^2 is 64
signed  = {"+" | "-"} atom {"%"}           tighter than ^, so -2^2 is 4
atom    = number | TRUE | FALSE | '"' date '"' | "(" sum ")"
        | "{" sum {"," sum} "}" | name "(" [sum] {"," [sum]} ")"
"""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from fvcore.errors import InputError
from fvcore.sheet.catalogue import FUNCTIONS
from fvcore.sheet.cells import number, serial
from fvcore.sheet.tokens import FormulaError, Span, Token, tokenise

__all__: list[str] = []

MAX_DEPTH = 32
MAX_SEARCHES = 50

_PRECEDENCE = (("+", "-"), ("*", "/"), ("^",))
_CONSTANTS = {"TRUE": Decimal(1), "FALSE": Decimal(0)}
_SEARCHES = ("RATE", "IRR", "XIRR")  # far slower than the other functions
_CELL = re.compile(r"[A-Z]{1,3}\d+")


@dataclass(frozen=True)
class Constant:
    span: Span
    value: Decimal


@dataclass(frozen=True)
class Scaled:
    """A value with its signs and percent marks, as one factor."""

    span: Span
    factor: Decimal
    operand: "Node"


@dataclass(frozen=True)
class Chain:
    """Operators of one precedence. It is flat, so a long sum needs no deep recursion."""

    span: Span
    first: "Node"
    rest: tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True)
class Array:
    span: Span
    items: tuple["Node", ...]


@dataclass(frozen=True)
class Application:
    span: Span
    name: str
    arguments: tuple["Node | None", ...]  # None where one is left out


Node = Constant | Scaled | Chain | Array | Application


def parse(formula: str) -> Node:
    return _Parser(tokenise(formula)).formula()


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._position = 0
        self._depth = 0
        self._searches = 0

    def formula(self) -> Node:
        self._take("=")
        tree = self._chain()
        if self._next.kind != "end":
            raise self._unexpected("an operator")
        return tree

    @property
    def _next(self) -> Token:
        return self._tokens[self._position]

    def _take(self, *kinds: str) -> Token | None:
        token = self._next
        if token.kind not in kinds:
            return None
        self._position += 1
        return token

    def _since(self, first: Token) -> Span:
        return first.span[0], self._tokens[self._position - 1].span[1]

    def _chain(self, level: int = 0) -> Node:
        if level == len(_PRECEDENCE):
            return self._signed()
        start, first, rest = self._next, self._chain(level + 1), []
        while operator := self._take(*_PRECEDENCE[level]):
            rest.append((operator.kind, self._chain(level + 1)))
        return Chain(self._since(start), first, tuple(rest)) if rest else first

    def _signed(self) -> Node:
        start, sign, exponent = self._next, 1, 0
        while token := self._take("+", "-"):
            sign = -sign if token.kind == "-" else sign
        atom = self._atom()
        while self._take("%"):
            exponent -= 2
        factor = Decimal(f"{sign}e{exponent}")
        return atom if factor == 1 else Scaled(self._since(start), factor, atom)

    def _atom(self) -> Node:
        token = self._take("number", "text", "name", "(", "{")
        if token is None:
            raise self._unexpected("a number")
        if token.kind == "name":
            return self._named(token)
        if token.kind in ("number", "text"):
            return Constant(token.span, _literal(token))
        items = self._enclosed(token)
        present = tuple(item for item in items if item)
        if not items or len(present) < len(items) or (token.kind == "(" and len(items) > 1):
            wanted = "one value" if token.kind == "(" else "a value in every place"
            raise FormulaError(f"These brackets need {wanted}.", self._since(token))
        return present[0] if token.kind == "(" else Array(self._since(token), present)

    def _named(self, token: Token) -> Node:
        name = token.text.upper().removeprefix("_XLFN.")
        opening = self._take("(")
        if name in _CONSTANTS and not (opening and self._enclosed(opening)):
            return Constant(self._since(token), _CONSTANTS[name])
        if name not in FUNCTIONS:
            raise FormulaError(_unknown(name, called=bool(opening)), token.span)
        if not opening:
            usage = f"{name}({FUNCTIONS[name].usage})"
            raise FormulaError(f"{name} needs its arguments in brackets: {usage}.", token.span)
        self._searches += name in _SEARCHES
        if self._searches > MAX_SEARCHES:
            problem = f"A formula can use RATE, IRR and XIRR at most {MAX_SEARCHES} times."
            raise FormulaError(problem, token.span)
        arguments = self._enclosed(opening)
        return Application(self._since(token), name, arguments)

    def _enclosed(self, opening: Token) -> tuple[Node | None, ...]:
        closing = ")" if opening.kind == "(" else "}"
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise FormulaError(f"Brackets can be nested at most {MAX_DEPTH} deep.", opening.span)
        items: list[Node | None] = []
        while not items or self._take(","):
            items.append(None if self._next.kind in (",", closing) else self._chain())
        if self._next.kind == "end":
            raise FormulaError(f"This {opening.kind} has no closing {closing}.", opening.span)
        if not self._take(closing):
            raise self._unexpected(f"an operator, a separator or {closing}")
        self._depth -= 1
        return () if items == [None] else tuple(items)

    def _unexpected(self, wanted: str) -> FormulaError:
        token = self._next
        if token.kind == "end":
            return FormulaError(f"The formula ends where {wanted} should come.")
        if token.text in "$€£¥₹₽":
            return FormulaError("A formula takes plain numbers, with no currency sign.", token.span)
        return FormulaError(f"Expected {wanted}, but found “{token.text[:30]}”.", token.span)


def _literal(token: Token) -> Decimal:
    try:
        if token.kind == "number":
            return number(token.text)
        return Decimal(serial(date.fromisoformat(token.text.strip('"'))))
    except InputError as error:
        raise FormulaError(str(error), token.span) from None
    except ValueError:
        problem = 'Text in quotes must be a date such as "2025-01-31". DATE(2025,1,31) works too.'
        raise FormulaError(problem, token.span) from None


def _unknown(name: str, *, called: bool) -> str:
    if _CELL.fullmatch(name) and not called:
        return (
            f"There are no cells here. Put the number in place of {name}, or a list as {{1,2,3}}."
        )
    close = get_close_matches(name, FUNCTIONS, n=1, cutoff=0.65)
    hint = f"Did you mean {close[0]}?" if close else f"These are known: {', '.join(FUNCTIONS)}."
    return f"{name[:30]} is not a known function. {hint}"
