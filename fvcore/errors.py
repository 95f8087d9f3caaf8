"""What the engine raises."""

from enum import StrEnum

__all__ = ["FvError", "InputError", "NoSolutionError", "Obstacle"]


class FvError(ValueError):
    """Base of every error that the engine raises on purpose."""


class InputError(FvError):
    """An input is past a limit or contradicts another. The message names the cause."""


class Obstacle(StrEnum):
    """Why a question has no answer."""

    ALREADY_MET = "the target is met without it"
    NOTHING_INVESTED = "no money is in the account for any length of time"
    NO_DEPOSIT_DATE = "no deposit date falls inside the term"
    NEVER_REACHED = "the balance never reaches the target"
    TOO_HIGH = "the answer is above the limit"
    TOO_LOW = "the answer is below the limit"


class NoSolutionError(FvError):
    """No value within the limits solves the question; `obstacle` says why."""

    def __init__(self, obstacle: Obstacle) -> None:
        super().__init__(obstacle)
        self.obstacle = obstacle
