"""Counts the bytes that Chromium downloads for a query, starting with nothing cached."""

import json
import os
import random
import re
import signal
import subprocess
import tempfile
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote

from measure import BenchError

QUERIES = 40
LIMIT_SECONDS = 300
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# Asks for what the dialog shows first, then for the next query's page.
PAGE = """<!doctype html><link rel="icon" href="data:,">
<link rel="stylesheet" href="/search-index/search.css">
<script type="module">
import { search } from "/search-index/search.js";
const answer = await search(%s).catch(() => undefined);
location.replace(`/next/${answer?.hits.length ?? 0}`);
</script>"""


def _choose(output: Path) -> list[str]:
    """The two commonest words of some posts, and a pair of neighbouring words from each."""
    rng = random.Random(4)
    files = rng.choices(sorted(output.glob("search-index/texts-*/*.json")), k=QUERIES - 1)
    texts = [json.loads(file.read_bytes())[0]["text"].lower() for file in files]
    counts = Counter(word for text in texts for word in re.findall(r"[a-z]+", text))
    pairs = [rng.choice(re.findall(r"(?<= )[a-z]+ [a-z]+(?= )", text)) for text in texts]
    return [" ".join(word for word, _ in counts.most_common(2)), *pairs]


def first_query_bytes(chromium: Path, output: Path) -> list[int]:
    queries = _choose(output)
    downloads: list[list[int]] = []
    hits: list[int] = []
    done = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            if self.path.startswith("/search-index/"):
                body = (output / unquote(self.path[1:])).read_bytes()
                downloads[-1].append(len(body))
                kinds = {".js": "text/javascript", ".css": "text/css"}
                self.reply(body, kinds.get(Path(self.path).suffix, "application/octet-stream"))
                return
            if self.path.startswith("/next/"):
                hits.append(int(self.path.removeprefix("/next/")))
            if len(hits) == len(queries):
                done.set()
                return
            downloads.append([])
            self.reply((PAGE % json.dumps(queries[len(hits)])).encode(), "text/html")

        def reply(self, body: bytes, kind: str) -> None:
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.send_header("Cache-Control", "no-store")
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, format: str, *args: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            _browse(chromium, f"http://127.0.0.1:{server.server_port}/", done)
        finally:
            server.shutdown()
    if 0 in hits:
        raise BenchError(f"the query {queries[hits.index(0)]!r} found nothing")
    return [sum(sizes) for sizes in downloads]


def _browse(chromium: Path, url: str, done: threading.Event) -> None:
    # Chromium's sandbox refuses to start as root.
    flags = [*FLAGS, *(["--no-sandbox"] if os.geteuid() == 0 else [])]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [str(chromium), *flags, f"--user-data-dir={profile}", url]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL, process_group=0) as browser:
            try:
                if not done.wait(LIMIT_SECONDS):
                    raise BenchError(f"Chromium did not finish its queries in {LIMIT_SECONDS} s")
            finally:
                os.killpg(browser.pid, signal.SIGKILL)
