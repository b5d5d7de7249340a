"""Edits that fit any Hugo project. Each can be undone."""

import json
import random
import re
from collections.abc import Callable
from pathlib import Path

from bodies import FRONT_MATTER
from projects import posts_in

TRANSLATED = re.compile(r'\b(?:i18n|T) +"([\w.-]+)"')
# Only these and their folders' usual names are assumed of a theme.
PARTIALS = ("partials", "_partials")
PARAMS = ("description", "author", "subtitle", "keywords")


class Editor:
    """Each edit is a method. One for which the project has nothing changes no file."""

    def __init__(self, root: Path, language: str, seed: int) -> None:
        self.root, self.language, self.rng = root, language, random.Random(seed)
        self.posts = posts_in(root)
        self.layouts = self._files("layouts", "*.html")
        self.before: dict[Path, bytes | None] = {}
        self.count = 0

    def usual(self) -> dict[str, Callable[[], None]]:
        return {
            "body": self.body,
            "title": lambda: self._set(self._post(), "title", self.mark),
            "tags": lambda: self._set(self._post(), "tags", [f"topic{self.rng.randrange(5)}"]),
            "new old post": self.new_old_post,
            "deletion": lambda: self._write(self._post(), None),
            "partial": lambda: self.partial("footer"),
            "params key": lambda: self.param(PARAMS[0]),
            "i18n word": self.word,
        }

    def all(self) -> dict[str, Callable[[], None]]:
        return self.usual() | {
            "any partial": lambda: self.partial(""),
            "any params key": lambda: self.param(self.rng.choice(PARAMS)),
            "date": lambda: self._set(self._post(), "date", f"20{self.rng.randint(10, 20)}-02-03"),
            "weight": lambda: self._set(self._post(), "weight", self.rng.randrange(5)),
            "draft": lambda: self._set(self._post(), "draft", self.rng.random() < 0.5),
            "alias": lambda: self._set(self._post(), "aliases", [f"/{self.mark}"]),
            "rename": self.rename,
            "style": self.style,
        }

    def apply(self, edit: Callable[[], None]) -> list[Path]:
        """Returns the files that it changed."""
        self.count += 1
        self.before = {}
        edit()
        return [path.relative_to(self.root) for path in self.before]

    def undo(self) -> None:
        for path, content in list(self.before.items()):
            self._write(path, content)

    @property
    def mark(self) -> str:
        return f"edit{self.count}"

    def body(self) -> None:
        self._append(self._post(), f"\n\nOne more line, {self.mark}.\n")

    def new_old_post(self) -> None:
        beside = self._post()
        folder = beside.parent.parent if beside.name.startswith("index.") else beside.parent
        text = f"---\ntitle: {self.mark}\ndate: 2000-01-01\ntags: [topic0]\n---\nOld news.\n"
        self.posts.append(folder / f"{self.mark}.md")
        self._write(self.posts[-1], text.encode())

    def rename(self) -> None:
        old = self._post()
        self.posts.append(old.with_name(f"{self.mark}.md"))
        self._write(self.posts[-1], old.read_bytes())
        self._write(old, None)

    def partial(self, preferred: str) -> None:
        partials = [path for path in self.layouts if {*PARTIALS} & {*path.parts}]
        printing = [path for path in partials if b"return" not in path.read_bytes()]
        if choices := [path for path in printing if path.stem == preferred][:1] or printing:
            self._append(self.rng.choice(choices), f"<i>{self.mark}</i>")

    def style(self) -> None:
        if sheets := self._files("assets", "*css"):
            self._append(self.rng.choice(sheets), f"\n.{self.mark} {{ color: red; }}\n")

    def param(self, key: str) -> None:
        self._override(self.root / "config/production/params.json", key)

    def word(self) -> None:
        texts = (path.read_text("utf-8", "replace") for path in self.layouts)
        if keys := sorted({key for text in texts for key in TRANSLATED.findall(text)}):
            # Of a project's own files for one language, the last wins.
            self._override(self.root / f"i18n/zz/{self.language}.json", self.rng.choice(keys))

    def _files(self, folder: str, pattern: str) -> list[Path]:
        """The project's own come first."""
        folders = [self.root / folder, *sorted(self.root.glob(f"themes/*/{folder}"))]
        found = (path for one in folders for path in sorted(one.rglob(pattern)))
        return [path for path in found if path.is_file() and self._is_own(path)]

    def _is_own(self, path: Path) -> bool:
        """A link in the copy may lead back to the user's files."""
        return path.resolve().is_relative_to(self.root)

    def _post(self) -> Path:
        return self.rng.choice([path for path in self.posts if path.exists()])

    def _set(self, post: Path, key: str, value: object) -> None:
        text = post.read_text("utf-8", "replace")
        if front := FRONT_MATTER.match(text):
            # With the further lines of a list.
            old = re.compile(rf"^{key}\s*[:=].*\n(?:(?:[ \t\]]|- ).*\n)*", re.I | re.M)
            fence, rest = old.sub("", front[0].lstrip()).split("\n", 1)
            line = f"{key}{':' if front[1] == '---' else ' ='} {json.dumps(value)}"
            self._write(post, f"{fence}\n{line}\n{rest}{text[front.end() :]}".encode())

    def _override(self, path: Path, key: str) -> None:
        held = json.loads(path.read_bytes()) if path.exists() else {}
        if isinstance(held, dict):
            self._write(path, json.dumps(held | {key: self.mark}).encode())

    def _append(self, path: Path, text: str) -> None:
        self._write(path, path.read_bytes() + text.encode())

    def _write(self, path: Path, content: bytes | None) -> None:
        if not self._is_own(path):
            return
        self.before.setdefault(path, path.read_bytes() if path.exists() else None)
        if content is None:
            path.unlink(missing_ok=True)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
