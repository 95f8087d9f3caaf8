"""One measurement beside its baseline, and the table that they make."""

from typing import NamedTuple

HEADING = "| Work | fvbot | Baseline | Result | Target | |\n|---|--:|--:|--:|---|---|"


class Row(NamedTuple):
    work: str
    ours: str
    baseline: str
    result: str
    target: str = ""
    met: bool | None = None  # None where there is no target

    def __str__(self):
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {' | '.join((*self[:-1], verdict))} |"


def duration(seconds):
    """
    >>> duration(0.01234), duration(0.0000042), duration(250e-6)
    ('12.3 ms', '4.2 µs', '250 µs')
    """
    size, unit = next(u for u in ((1, "s"), (1e-3, "ms"), (0, "µs")) if seconds >= u[0])
    return f"{seconds / (size or 1e-6):.3g} {unit}"


def faster(work, ours, baseline, name, at_least=None):
    """Two times, where ours should be the shorter by a factor."""
    ratio = baseline / ours
    target = () if at_least is None else (f"≥ {at_least}×", ratio >= at_least)
    return Row(work, duration(ours), f"{name}: {duration(baseline)}", f"{ratio:.2f}×", *target)


def within(work, ours, baseline, name, at_most=None):
    """Two times, where ours may be the longer by a factor."""
    ratio = ours / baseline
    target = () if at_most is None else (f"≤ {at_most}×", ratio <= at_most)
    return Row(work, duration(ours), f"{name}: {duration(baseline)}", f"{ratio:.2f}×", *target)
