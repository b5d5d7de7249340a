"""Runs one command and measures its time and peak memory."""

import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

MAXRSS_UNIT_BYTES = 1 if sys.platform == "darwin" else 1024


class BenchError(Exception):
    """The benchmark cannot go on, or its figures would mislead."""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    stdout: str


def tool_environment() -> dict[str, str]:
    """The environment, less what would move a tool's cache or change its work."""
    ignored = ("KOSH_", "HUGO_", "SOURCE_DATE_EPOCH")
    return {name: value for name, value in os.environ.items() if not name.startswith(ignored)}


def measure(command: Sequence[str | Path], folder: Path | None = None) -> Run:
    """Runs `command` to its end, and fails unless it succeeds.

    A child's peak memory is never below this process's own, so keep this process small.
    """
    environment = tool_environment()
    # Files, because a full pipe would stall the child while we wait for it.
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=stdout, stderr=stderr)
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except BaseException:
            child.kill()
            child.wait()
            raise
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        printed = stdout.read().decode(errors="replace")
        if child.returncode != 0:
            stderr.seek(0)
            detail = stderr.read().decode(errors="replace").strip() or printed
            line = shlex.join(map(str, command))
            raise BenchError(f"`{line}` exited with {child.returncode}:\n{detail[-2000:]}")
    return Run(seconds, usage.ru_maxrss * MAXRSS_UNIT_BYTES, printed)
