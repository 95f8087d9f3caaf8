"""The exact time-value-of-money engine: pure, typed, and right to the cent."""

from fvcore.arithmetic import round_half_up
from fvcore.duration import Duration, required_time
from fvcore.errors import FvError, InputError, NoSolutionError, Obstacle
from fvcore.projection import Projection, Snapshot, future_value, project, snapshots, todays_money
from fvcore.rates import (
    Compounding,
    effective_rate,
    growth_factor,
    nominal_rate,
    periodic_rate,
    real_rate,
)
from fvcore.scenario import OneOff, Phase, Scenario, term
from fvcore.schedules import ScheduleRow, schedule, schedule_length
from fvcore.solve import present_value, required_deposit, required_rate, sustainable_withdrawal

__all__ = [
    "Compounding",
    "Duration",
    "FvError",
    "InputError",
    "NoSolutionError",
    "Obstacle",
    "OneOff",
    "Phase",
    "Projection",
    "Scenario",
    "ScheduleRow",
    "Snapshot",
    "effective_rate",
    "future_value",
    "growth_factor",
    "nominal_rate",
    "periodic_rate",
    "present_value",
    "project",
    "real_rate",
    "required_deposit",
    "required_rate",
    "required_time",
    "round_half_up",
    "schedule",
    "schedule_length",
    "snapshots",
    "sustainable_withdrawal",
    "term",
    "todays_money",
]
