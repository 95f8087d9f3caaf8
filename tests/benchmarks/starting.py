"""How long `fvbot ask` takes from a cold process to its answer."""

import os
import subprocess
import sys
import time
from statistics import median

from tests.benchmarks import inputs
from tests.benchmarks.report import faster

# As after an install, the modules are compiled already.
_ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


def _seconds(*arguments):
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], env=_ENVIRONMENT, check=True, capture_output=True)
    return time.perf_counter() - began


def ask(rounds=9):
    times = [
        (
            _seconds("-m", "bot", "ask", f"/fv {plan.line}"),
            _seconds("-c", "import matplotlib.pyplot, telegram.ext"),
        )
        for plan in inputs.plans(rounds)
    ]
    ours, theirs = map(median, zip(*times, strict=True))
    yield faster("`fvbot ask`, start to finish", ours, theirs, "the stock bot's imports")
