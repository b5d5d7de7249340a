"""Generated sites: making, resetting, editing and inspecting them."""

import json
import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

import tools
from layouts import FEED_ITEMS
from measure import BenchError, Run, measure

FEEDS = {"kosh": "rss.xml", "hugo": "index.xml", "zola": "rss.xml"}
REVISION = re.compile(rb"revision-(\d{6})")


@dataclass(frozen=True)
class Site:
    tool: str
    root: Path
    posts: int

    @property
    def output(self) -> Path:
        return self.root / "public"

    @property
    def cache(self) -> Path:
        return self.root / f".{self.tool}-cache"

    @property
    def old_post(self) -> str:
        """The name of a post that has both neighbours and is too old for the feed."""
        return f"post{self.posts // 2}"

    def edit_old_post(self) -> bytes:
        return revise(self.root / f"content/{self.old_post}.md")

    def reset(self) -> None:
        """Removes what builds left."""
        self.remove(self.output, self.cache, self.root / "resources")

    @staticmethod
    def remove(*folders: Path) -> None:
        """Flushes too, so that the next build pays for none of it."""
        for folder in folders:
            if folder.exists():
                shutil.rmtree(folder)
        os.sync()

    def cache_bytes(self) -> int:
        return sum(path.stat().st_size for path in self.cache.rglob("*") if path.is_file())

    def html_pages(self) -> set[str]:
        return {
            f"{folder}/{name}".removeprefix(f"{self.output}/")
            for folder, _, names in os.walk(self.output)
            for name in names
            if name.endswith(".html")
        }

    def expect_text(self, name: str, text: bytes, times: int = 1) -> None:
        path = self.output / name
        if not path.is_file():
            raise BenchError(f"{self.tool} did not write {name}")
        if (found := path.read_bytes().count(text)) != times:
            raise BenchError(
                f"{self.tool}'s {name} holds {text.decode()!r} {found} times, not {times}"
            )

    def expect_feed_and_sitemap(self) -> None:
        self.expect_text(FEEDS[self.tool], b"<item>", FEED_ITEMS)
        self.expect_text("sitemap.xml", b"sitemaps.org/schemas/sitemap")


@dataclass(frozen=True)
class Bench:
    """What every scenario is given."""

    kosh: Path
    work: Path
    posts: int
    runs: int
    bodies: Path | None

    @property
    def hugo(self) -> Path:
        return tools.find_hugo()

    def site(self, tool: str, posts: int) -> Site:
        """The site of that size, generated on first use."""
        root = self.work / f"{tool}-{posts}"
        if not root.exists():
            progress(f"generating {posts:,} posts for {tool}")
            # In a process of its own, because the tools inherit this one's peak memory.
            script = Path(__file__).with_name("generate.py")
            source: list[str | Path] = ["--bodies", self.bodies] if self.bodies else []
            measure([sys.executable, script, root, tool, str(posts), *source])
        return Site(tool, root, posts)


def revise(path: Path) -> bytes:
    """Advances the file's revision mark, and returns the new mark.

    The save is one write in place: a watcher sees one event, and never a truncated file.
    """
    with path.open("r+b") as file:
        old = REVISION.search(file.read())
        if old is None:
            raise BenchError(f"{path} lost its revision mark; did something else change it?")
        new = b"revision-%06d" % (int(old[1]) + 1)
        file.seek(old.start())
        file.write(new)
    return new


def count(run: Run, key: str) -> int:
    try:
        return int(json.loads(run.stdout)[key])
    except (ValueError, KeyError, TypeError) as error:
        raise BenchError(f"kosh's report has no count `{key}`: {run.stdout[:500]!r}") from error


def expect_counts(run: Run, **expected: int) -> None:
    counts = {key: count(run, key) for key in expected}
    if counts != expected:
        raise BenchError(f"kosh did the wrong work: expected {expected}, but it reports {counts}")


def progress(message: str) -> None:
    print(message, file=sys.stderr)
