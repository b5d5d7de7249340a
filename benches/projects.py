"""Copies of a Hugo project of the user's, which is itself never touched."""

import json
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

import bodies
from layouts import FIRST_REVISION
from measure import BenchError, Run, measure
from sites import REVISION, Bench, Site, progress, revise

LEFT_BY_BUILDS = ("public", "resources", ".kosh-cache", ".hugo_build.lock")


@dataclass(frozen=True)
class Project(Site):
    """`page` is the address of the post that `edit_old_post` edits, once that is known."""

    post: Path
    page: str = ""

    @property
    def old_post(self) -> str:
        return self.page

    def edit_old_post(self) -> bytes:
        return revise(self.root / self.post)


@dataclass(frozen=True)
class Original:
    bench: Bench
    root: Path
    posts_folder: Path | None
    edits: int
    seed: int

    def copy(self, tool: str, name: str, posts: int | None = None) -> Project:
        """With the benchmark's posts added, if there is a folder for them."""
        root, posts = self.bench.work / f"{tool}-{name}", posts or self.bench.posts
        progress(f"copying the project for {tool}")

        def left_out(folder: str, _: list[str]) -> tuple[str, ...]:
            return LEFT_BY_BUILDS if Path(folder) == self.root else ()

        shutil.copytree(self.root, root, symlinks=True, ignore=left_out)
        if self.posts_folder:
            # In a process of its own, because the tools inherit this one's peak memory.
            script = [sys.executable, Path(__file__).with_name("generate.py"), "--only-posts"]
            source: list[str | Path] = ["--bodies", self.bench.bodies] if self.bench.bodies else []
            measure([*map(str, script), root / self.posts_folder, "hugo", str(posts), *source])
        found = posts_in(root / (self.posts_folder or ""))
        if not found:
            raise BenchError(f"{self.root} has no posts; name a folder for some with --posts-in")
        post = found[len(found) // 2]
        # At the end, where it is in no summary.
        text = REVISION.sub(b"", post.read_bytes())
        post.write_bytes(text + f"\n\nThis is {FIRST_REVISION}.\n".encode())
        return Project(tool, root, len(found), post.relative_to(root))

    def build(self, site: Site) -> Run:
        if site.tool == "hugo":
            command = [self.bench.hugo, "build", "--cacheDir", site.cache]
            return measure([*map(str, command), "--destination", site.output], site.root)
        return measure([self.bench.kosh, "build", "--json", "--output", site.output], site.root)

    def settings(self, site: Site) -> dict[str, Any]:
        printed = json.loads(measure([self.bench.kosh, "config", "--json"], site.root).stdout)
        return {key.lower(): value for key, value in printed.items()}

    def address_of_post(self, site: Project) -> str:
        """Finds the page in a built site by a new mark. It has no slash at either end."""
        mark = site.edit_old_post()
        self.build(site)
        pages = [page for page in site.html_pages() if mark in (site.output / page).read_bytes()]
        if not pages:
            raise BenchError(f"no page shows the text of {site.post}")
        # A list that shows it too is the longer file.
        page = min(pages, key=lambda page: (site.output / page).stat().st_size)
        base = urlsplit(self.settings(site).get("baseurl", "")).path
        return f"{base.rstrip('/')}/{quote(page.removesuffix('index.html'))}".strip("/")


def posts_in(folder: Path) -> list[Path]:
    """The Markdown files with front matter that are no section's, nor a theme's."""

    def is_post(path: Path) -> bool:
        is_theirs = {"themes", "_vendor", "node_modules", "archetypes"} & {
            *path.relative_to(folder).parts
        }
        if is_theirs or path.name.startswith("_") or path.is_symlink():
            return False
        return bool(bodies.FRONT_MATTER.match(path.read_text("utf-8", "replace")))

    return sorted(filter(is_post, folder.rglob("*.md")))
