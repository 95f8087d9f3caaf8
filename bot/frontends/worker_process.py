"""The other end of `bot.frontends.workers`: pickled calls come in, pickled outcomes go out."""

import os
import pickle
import signal
import struct
import sys
import threading
import time
import traceback
import warnings

HEADER = struct.Struct("!I")
CPU_LIMIT_SECONDS = 30
TIME_LIMIT_SECONDS = 300  # far longer, since a busy machine may leave a worker little of a core
FRAMES_NOTE = "In a worker process:\n"


def framed(payload: bytes) -> bytes:
    return HEADER.pack(len(payload)) + payload


def outcome_of(call: bytes) -> bytes:
    """The pickle of (True, the result) or of (False, the exception)."""
    try:
        function, arguments = pickle.loads(call)
        return pickle.dumps((True, function(*arguments)))
    except Exception as error:
        error.add_note(FRAMES_NOTE + "".join(traceback.format_tb(error.__traceback__)))
        try:
            return pickle.dumps((False, error))
        except Exception as unpicklable:
            return pickle.dumps((False, unpicklable))


def _exit_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(0)


def main(niceness: int) -> None:
    os.nice(niceness)
    # Ctrl-C and service managers signal the whole group, and the parent still has work to finish.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    threading.Thread(target=_exit_with, args=(os.getppid(),), daemon=True).start()
    warnings.simplefilter("ignore")  # a library's warning may quote what a user typed
    calls, outcomes = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # a stray print must not enter the pipe
    while header := calls.read(HEADER.size):
        call = calls.read(HEADER.unpack(header)[0])
        # The default action of both signals ends the process, even inside C code.
        signal.setitimer(signal.ITIMER_PROF, CPU_LIMIT_SECONDS)
        signal.alarm(TIME_LIMIT_SECONDS)
        outcomes.write(framed(outcome_of(call)))
        outcomes.flush()
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.alarm(0)


if __name__ == "__main__":
    main(int(sys.argv[1]))
