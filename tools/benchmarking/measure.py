"""Runs a command and measures it, together with every process that it starts (Linux only)."""

import os
import signal
import subprocess
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

IDLE_SECONDS = 180.0


class InputError(Exception):
    """The benchmark was asked for something that it cannot do."""


class RunError(Exception):
    """A program under measurement failed, or computed something else than it should."""


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    peak_megabytes: float  # resident set of the largest single process
    cpu_seconds_at: dict[str, float]  # CPU time spent when each marker was first printed
    output: str


def _cpu_seconds_so_far(pid: int) -> float:
    """Of a running process, its finished children and its running descendants."""
    folder = Path("/proc") / str(pid)
    try:
        after_name = (folder / "stat").read_text().rpartition(")")[2].split()
        children = [
            int(child)
            for path in folder.glob("task/*/children")
            for child in path.read_text().split()
        ]
    except OSError:  # it has just ended
        return 0.0
    ticks = sum(map(int, after_name[11:15]))  # utime, stime, cutime and cstime of proc(5)
    return ticks / os.sysconf("SC_CLK_TCK") + sum(map(_cpu_seconds_so_far, children))


def _end_if_idle(pid: int, finished: threading.Event, log: Path) -> None:
    """When its code fails to compile, MG5_aMC can wait for ever, and without a message."""
    before = -1.0
    while not finished.wait(IDLE_SECONDS):
        now = _cpu_seconds_so_far(pid)
        if now == before:
            with log.open("a") as record:
                record.write(f"Stopped after {IDLE_SECONDS:g} s without using the processor.\n")
            os.kill(pid, signal.SIGKILL)
            return
        before = now


def measure(
    command: Sequence[str | Path],
    log: Path,
    markers: Sequence[str] = (),
    refuses_with_2: bool = False,
) -> Usage:
    """Runs the command in the folder of `log`, which takes all that it prints.

    With `refuses_with_2`, exit status 2 means that the input is at fault.
    """
    log.parent.mkdir(parents=True, exist_ok=True)
    cpu_seconds_at: dict[str, float] = {}
    finished = threading.Event()
    with (
        log.open("w", buffering=1) as record,
        subprocess.Popen(
            command,
            cwd=log.parent,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        ) as child,
    ):
        threading.Thread(target=_end_if_idle, args=(child.pid, finished, log), daemon=True).start()
        for line in child.stdout or ():
            for marker in markers:
                if marker in line and marker not in cpu_seconds_at:
                    cpu_seconds_at[marker] = _cpu_seconds_so_far(child.pid)
            record.write(line)
        _, status, usage = os.wait4(child.pid, 0)
        finished.set()
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        last = "".join(log.read_text().splitlines(keepends=True)[-3:])
        failure = InputError if child.returncode == 2 and refuses_with_2 else RunError
        raise failure(f"{command[0]} ended with status {child.returncode}. From {log}:\n{last}")
    for marker in markers:
        if marker not in cpu_seconds_at:
            raise RunError(f'{command[0]} never reached "{marker}". See {log}.')
    return Usage(
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1024,
        cpu_seconds_at,
        log.read_text(),
    )
