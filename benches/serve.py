"""The scenarios that time a preview server, from saving a post to serving its new text."""

import http.client
import os
import random
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from measure import BenchError, tool_environment
from report import Report, Result, Series, time_ratio
from sites import Bench, Site, progress

SERVE_SPEEDUP = 30
SCALE_POSTS = (1_000, 100_000)
SCALE_SLOWDOWN = 3
MANY_EDITS, IDLE_SECONDS = 1000, 5

HOST = "127.0.0.1"
WARM_UP_EDITS = 2
TIMED_EDITS = 12
# Hugo gathers events on a timer; a fixed pause would always meet it at the same phase.
PAUSE_SECONDS = (1.0, 1.5)
START_SECONDS, START_POLL_SECONDS = 600, 0.1
EDIT_SECONDS, EDIT_POLL_SECONDS = 60, 0.001
STOP_SECONDS = 30
# Hugo's fast render mode redoes the pages that a browser has navigated to.
BROWSER_HEADERS = {"Accept": "text/html", "Sec-Fetch-Mode": "navigate"}


def against_hugo(bench: Bench, report: Report) -> None:
    hugo = time_edits(bench, bench.site("hugo", bench.posts))
    kosh = time_edits(bench, bench.site("kosh", bench.posts))
    report.series += [hugo, kosh]
    title = "Save to served, speed-up over `hugo server`"
    report.results.append(Result(title, time_ratio(hugo, kosh), at_least=SERVE_SPEEDUP))


def across_sizes(bench: Bench, report: Report) -> None:
    small, large = (time_edits(bench, bench.site("kosh", posts)) for posts in SCALE_POSTS)
    report.series += [small, large]
    title = f"Save to served, time at {SCALE_POSTS[1]:,} posts against {SCALE_POSTS[0]:,}"
    report.results.append(Result(title, time_ratio(large, small), at_most=SCALE_SLOWDOWN))


def time_edits(bench: Bench, site: Site) -> Series:
    command = "`kosh watch`" if site.tool == "kosh" else "`hugo server`"
    title = f"{command}, save to served, {site.posts:,} posts"
    progress(title)
    rng = random.Random(3)
    seconds = []
    with _previewing(bench, site) as (_, edit_and_fetch):
        for _ in range(WARM_UP_EDITS + TIMED_EDITS):
            time.sleep(rng.uniform(*PAUSE_SECONDS))
            start = time.perf_counter()
            edit_and_fetch()
            seconds.append(time.perf_counter() - start)
    return Series(title, seconds[WARM_UP_EDITS:])


def over_many_edits(bench: Bench, report: Report) -> None:
    """Reads the process's memory and CPU time from /proc, so it needs Linux."""
    site = bench.site("kosh", SCALE_POSTS[0])
    progress(f"`kosh watch`, {MANY_EDITS:,} edits")
    with _previewing(bench, site) as (pid, edit_and_fetch):
        for number in range(1, MANY_EDITS + 1):
            edit_and_fetch()
            if number in (MANY_EDITS // 10, MANY_EDITS):
                time.sleep(1)
                pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
                sizes = {"memory": pages * os.sysconf("SC_PAGE_SIZE"), "cache": site.cache_bytes()}
                for name, size in sizes.items():
                    title = f"`kosh watch`, {site.posts:,} posts: {name} after {number:,} edits"
                    report.results.append(Result(title, size / 1e6, " MB"))
        before = _cpu_ms(pid)
        time.sleep(IDLE_SECONDS)
        title = f"`kosh watch`, CPU time in {IDLE_SECONDS} idle seconds"
        report.results.append(Result(title, _cpu_ms(pid) - before, " ms", at_most=0))


def _cpu_ms(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").iterdir()
    return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e6


@contextmanager
def _previewing(bench: Bench, site: Site) -> Iterator[tuple[int, Callable[[], None]]]:
    """Gives the server's process id, and a step that edits a post and waits to be served it."""
    first_mark = site.edit_old_post()
    site.reset()
    port, page = _free_port(), f"/{site.old_post}/"
    with (
        _server(bench, site, port) as server,
        closing(http.client.HTTPConnection(HOST, port, timeout=EDIT_SECONDS)) as connection,
    ):

        def edit_and_fetch() -> None:
            mark = site.edit_old_post()
            _await_text(server, connection, page, mark, EDIT_SECONDS, EDIT_POLL_SECONDS)

        _await_text(server, connection, page, first_mark, START_SECONDS, START_POLL_SECONDS)
        # The first build's writes would otherwise reach the disk during the timed edits.
        os.sync()
        yield server.pid, edit_and_fetch


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return int(probe.getsockname()[1])


@contextmanager
def _server(bench: Bench, site: Site, port: int) -> Iterator[subprocess.Popen[bytes]]:
    if site.tool == "kosh":
        command = [str(bench.kosh), "watch", "--host", HOST]
    else:
        command = [str(bench.hugo), "server", "--bind", HOST, "--cacheDir", str(site.cache)]
    # Beside the site, where the watcher does not see it grow.
    log = site.root.with_suffix(".log")
    with log.open("wb") as output:
        server = subprocess.Popen(
            [*command, "--port", str(port)],
            cwd=site.root,
            env=tool_environment(),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        yield server
    except BenchError as error:
        printed = log.read_text(errors="replace")[-2000:]
        raise BenchError(f"{site.tool} {error}. It printed:\n{printed}") from error
    finally:
        server.send_signal(signal.SIGINT)
        try:
            server.wait(STOP_SECONDS)
        except (subprocess.TimeoutExpired, KeyboardInterrupt):
            server.kill()
            server.wait()


def _await_text(
    server: subprocess.Popen[bytes],
    connection: http.client.HTTPConnection,
    page: str,
    text: bytes,
    limit_seconds: float,
    poll_seconds: float,
) -> None:
    deadline = time.monotonic() + limit_seconds
    outcome = "none"
    for _ in range(round(limit_seconds / poll_seconds)):
        if server.poll() is not None:
            raise BenchError(f"exited with {server.returncode} instead of serving {page}")
        try:
            connection.request("GET", page, headers=BROWSER_HEADERS)
            response = connection.getresponse()
            if text in response.read() and response.status == http.client.OK:
                return
            outcome = f"status {response.status}"
        except (OSError, http.client.HTTPException) as error:
            # Not listening yet, or it dropped the connection; the next request reconnects.
            connection.close()
            outcome = str(error)
        if time.monotonic() > deadline:
            break
        time.sleep(poll_seconds)
    raise BenchError(f"did not serve the new {page} in {limit_seconds} s (last answer: {outcome})")
