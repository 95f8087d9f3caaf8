"""Steps for /loan."""

from decimal import Context, Decimal

from bot.commands.borrowing.answer import answer
from bot.commands.borrowing.solving import SolvedLoan, solve
from bot.commands.declaration import Detail, Page
from bot.commands.savings.steps.calculator import keys_block
from bot.commands.savings.steps.page import Ending, steps_page
from bot.request import Request
from bot.views.style import Style
from bot.views.working.expressions import Expression, Figure, call, number
from bot.views.working.steps import Working
from fvcore import effective_rate, sheet
from fvcore.arithmetic import ZERO, exact, trusted

_GUESS = Context(prec=3)
_COMPUTES = {"payment": "PMT", "amount": "PV", "rate": "I/Y", "years": "N"}


class _LoanSteps:
    def __init__(self, solved: SolvedLoan, style: Style) -> None:
        self.solved, self.style, self.working = solved, style, Working()
        loan = solved.loan
        self.year = "period" if solved.request.in_periods else "year"
        self.basis = 1 if loan.effective else loan.compounding or loan.payments_per_year
        self.amount = Figure("PV", loan.amount, "money")
        extra = loan.extra if solved.unknown == "years" else ZERO
        self.payment = Figure("PMT", solved.schedule.payment + extra, "money")
        self.rate = Figure("r", loan.rate, "rate")
        self.each = Figure("i", trusted(loan.period_rate), "rate")
        self.payments = number(loan.payments_per_year, "p")
        self.times = number(self.basis, "m") if isinstance(self.basis, int) else None
        self.years = number(loan.years, "t") if loan.years else Figure("t", solved.value)
        self.count = Figure("n", trusted(self.years.value * loan.payments_per_year))

    def unknown(self) -> Figure:
        """Every step up to the answer."""
        working, unknown = self.working, self.solved.unknown
        self._inputs()
        if unknown != "rate":
            working.step("The rate for one payment")
            working.equate(self.each, self._period_rate())
        if unknown != "years":
            working.step("The number of payments")
            working.equate(self.count, self.payments * self.years)
        working.step(f"Solve for the {'time' if unknown == 'years' else unknown}")
        solvers = {"payment": self._payment, "amount": self._amount, "rate": self._rate}
        return solvers.get(unknown, self._years)()

    def repayment(self) -> None:
        working, schedule = self.working, self.solved.schedule
        first, last = schedule.instalments[0], schedule.instalments[-1]
        working.step("The first payment", "Interest comes first, and the rest repays the loan.")
        working.derive("interest", self.amount * self.each, "money")
        paid, interest = Figure("", first.payment, "money"), Figure("", first.interest, "money")
        working.equate(Figure("repaid", first.principal, "money"), paid - interest)
        working.step("The interest in all", "Each payment’s interest is rounded, as in Table.")
        count = self.style.count(Decimal(last.number), "payment")
        meaning = f"{count}, the last of {self.style.money(last.payment)}"
        total = working.give(Figure("paid", schedule.total_paid, "money"), meaning)
        working.equate(Figure("I", schedule.total_interest, "money"), total - self.amount)

    def keys(self, found: Figure) -> str:
        if found.formula is None:
            return ""
        loan, unknown = self.solved.loan, self.solved.unknown
        yearly = loan.rate if self.times else effective_rate(loan.rate, self.basis)
        keys = {"N": self.count.value, "I/Y": yearly * 100, "PV": self.amount.value}
        keys |= {"PMT": -self.payment.value, "FV": ZERO, "P/Y": self.payments.value}
        keys["C/Y"] = self.times.value if self.times else Decimal(1)
        if unknown == "amount":
            keys["PV"] = found.value
        return keys_block(keys, _COMPUTES[unknown], self.style)

    def _inputs(self) -> None:
        working, loan, unknown = self.working, self.solved.loan, self.solved.unknown
        how = ", effective" if loan.effective else "" if self.times else ", continuous"
        extra = ", with the extra" if unknown == "years" and loan.extra else ""
        working.step("The inputs")
        for name, figure, meaning in (
            ("amount", self.amount, "the amount borrowed"),
            ("payment", self.payment, f"each payment{extra}"),
            ("", self.payments, f"payments a {self.year}"),
            ("rate", self.rate, f"{self.style.rate(loan.rate)} a {self.year}{how}"),
            ("", self.times, f"compoundings a {self.year}"),
            ("years", self.years, f"the term in {self.year}s"),
        ):
            if figure and name != unknown:
                working.give(figure, meaning)

    def _period_rate(self) -> Expression:
        if self.times is None:
            return call("EXP", self.rate / self.payments) - 1
        if self.times.value == self.payments.value:
            return self.rate / self.times
        return (1 + self.rate / self.times) ** (self.times / self.payments) - 1

    def _worth(self) -> Expression:
        """What payments of 1 are worth now."""
        return (1 - (1 + self.each) ** -self.count) / self.each if self.each.value else self.count

    def _payment(self) -> Figure:
        unrounded = -sheet.pmt(self.each.value, self.count.value, self.amount.value)
        payment = Figure("PMT", unrounded, "money")
        share = self.amount * self.each / (1 - (1 + self.each) ** -self.count)
        self.working.equate(payment, share if self.each.value else self.amount / self.count)
        payment.formula = -call("PMT", self.each, self.count, self.amount)
        return payment

    def _amount(self) -> Figure:
        unrounded = sheet.pv(self.each.value, self.count.value, -self.payment.value)
        amount = Figure("most", unrounded, "money")
        self.working.equate(amount, self.payment * self._worth())
        amount.formula = call("PV", self.each, self.count, -self.payment)
        self.working.give(self.amount, "the same, rounded down")
        return amount

    def _rate(self) -> Figure:
        working, each, payments = self.working, self.each, self.payments
        working.note(
            "No formula isolates i, so it was found numerically, by narrowing the gap between a "
            "rate too low and a rate too high."
        )
        working.give(each, "the rate for one payment")
        guess = Figure("", _GUESS.plus(each.value))
        each.formula = call("RATE", self.count, -self.payment, self.amount, 0, 0, guess)
        working.step("Check")
        working.equate(Figure("PV", self.amount.value, "money"), self.payment * self._worth())
        working.step(f"The rate for a {self.year}")
        if self.times is None:
            return working.equate(self.rate, payments * call("LN", 1 + each))
        if self.times.value == payments.value:
            return working.equate(self.rate, each * self.times)
        return working.equate(self.rate, self.times * ((1 + each) ** (payments / self.times) - 1))

    def _years(self) -> Figure:
        working, count, each = self.working, self.count, self.each
        if self.solved.loan.one_offs:
            working.give(count, "payments, counted one by one in Table because of the one-offs")
            working.equate(self.years, count / self.payments)
            return Figure("t", self.years.value)
        periods = self.amount / self.payment
        if each.value:
            ratio = self.payment / (self.payment - self.amount * each)
            periods = call("LN", ratio) / call("LN", 1 + each)
        working.equate(count, periods)
        count.formula = call("NPER", each, -self.payment, self.amount)
        return working.equate(self.years, count / self.payments)


@exact
def _page(request: Request, style: Style, page: int) -> Page:
    steps = _LoanSteps(solve(request, style), style)
    found = steps.unknown()
    steps.repayment()
    ending = Ending(found, answer(request, style).headline, steps.keys(found))
    return steps_page("The loan", steps.working, ending, style, page)


LOAN_STEPS = Detail("steps", "Steps", _page)
