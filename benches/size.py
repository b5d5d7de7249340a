"""The `size` scenario: a 10 MB file against a 1 MB one, in each shape that could grow faster."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from measure import BenchError, measure
from report import Report, Result, Series, time_ratio

SMALL_MB, LARGE_MB = 1, 10
# Linear growth gives 10 at most, and quadratic 100. The rest allows for caches and noise.
MOST_GROWTH = 15
LAST_WORD = "finis"
SENTENCE = "The quick brown fox jumps over the *lazy* dog, and `runs` on. "
POST = "content/post.md"
FRONT_MATTER = "---\ntitle: Post\ndate: 2024-01-01\n"


@dataclass(frozen=True)
class Shape:
    """A file of `start`, then as many numbered units as fit, then `end`."""

    unit: Callable[[int], str]
    start: str = f"{FRONT_MATTER}---\n"
    end: str = f"\n\n{LAST_WORD}\n"
    path: str = POST


def _body(unit: Callable[[int], str], start: str = "", end: str = "") -> Shape:
    return Shape(unit, f"{FRONT_MATTER}---\n{start}", f"{end}\n\n{LAST_WORD}\n")


SHAPES = {
    "prose": _body(lambda n: f"{SENTENCE * 4}{n}\n\n"),
    "one line": _body(lambda _: SENTENCE),
    "one word": _body(lambda _: "a" * 100),
    "CJK prose": _body(lambda n: f"春は曙、{n}。" + "山際は少し明るくなる。" * 8 + "\n\n"),
    "code blocks": _body(lambda n: f'```rust\nlet count = find("{n}")?; // Or fail.\n```\n\n'),
    "one code block": _body(lambda n: f'let count = find("{n}")?;\n', "```rust\n", "```"),
    "equal headings": _body(lambda _: f"## Notes\n\n{SENTENCE}\n\n"),
    "bare headings": _body(lambda n: f"## Step {n}\n"),
    "links to pages": _body(lambda n: f"See [part {n}](post.md#part-{n}).\n\n"),
    "links to files": _body(lambda n: f"![Figure {n}](figures/{n}.png)\n\n"),
    "broken links": _body(lambda n: f"See [the other page](gone-{n}.md).\n\n"),
    "reference links": _body(lambda n: f"See [part {n}].\n\n[part {n}]: /part/{n}\n\n"),
    "bare links": _body(lambda n: f"See https://example.org/{n} or www.example.org. "),
    "footnotes": _body(lambda n: f"A claim.[^{n}]\n\n[^{n}]: {SENTENCE}\n\n"),
    "one footnote": _body(lambda _: f"{SENTENCE}[^a]\n\n", "[^a]: The source.\n\n"),
    "shortcodes": _body(lambda n: f"{{{{< callout >}}}}\n{SENTENCE}{n}\n{{{{< /callout >}}}}\n\n"),
    "shortcodes on one line": _body(lambda n: f'{{{{< figure src="/{n}.png" >}}}} '),
    "unknown shortcodes": _body(lambda n: f"{{{{< unknown {n} >}}}} {SENTENCE}\n\n"),
    "admonitions": _body(lambda n: f"!!! note Step {n}\n    {SENTENCE}\n\n"),
    "one table": _body(lambda n: f"| {n} | {SENTENCE} |\n", "| a | b |\n|--|--|\n"),
    "one list": _body(lambda n: f"- {n}\n  - {SENTENCE}\n"),
    "raw HTML": _body(lambda n: f'<p id="p{n}"><b>{SENTENCE}</b></p>\n', "", "<!--more-->"),
    "unclosed marks": _body(lambda _: "*a [b `c <d {{< e {% f ![g "),
    "front matter": Shape(lambda n: f"field{n}: [a, {n}]\n", FRONT_MATTER, f"---\n{LAST_WORD}\n"),
    "YAML data": Shape(lambda n: f"- {{id: {n}, note: a b}}\n", "", "", "data/rows.yaml"),
    "TOML data": Shape(lambda n: f'[row{n}]\nnote = "a b"\n', "", "", "data/rows.toml"),
    "JSON data": Shape(lambda n: f'{{"id": {n}, "note": "a b"}},', "[", "0]", "data/rows.json"),
    "CSV data": Shape(lambda n: f"{n},{SENTENCE[:30]}\n", "id,note\n", "", "data/rows.csv"),
    "CSV with a padded header": Shape(
        lambda n: f"{n},{SENTENCE[:30]}\n", f"id,note{',' * 2000}\n", "", "data/rows.csv"
    ),
}


def write_site(site: Path, shape: Shape, size: int) -> None:
    """Streams the file, since this process's memory would count as the build's."""
    for path in (POST, shape.path):
        (site / path).parent.mkdir(parents=True, exist_ok=True)
    (site / POST).write_text(LAST_WORD)
    with (site / shape.path).open("wb") as file:
        written, number = file.write(shape.start.encode()), 0
        while written < size:
            written, number = written + file.write(shape.unit(number).encode()), number + 1
        file.write(shape.end.encode())


def run(kosh: Path, work: Path, runs: int, report: Report) -> None:
    for name, shape in SHAPES.items():
        small, large = (
            _cold_builds(kosh, work / "size", name, shape, megabytes, runs)
            for megabytes in (SMALL_MB, LARGE_MB)
        )
        report.series += [small, large]
        memory_ratio = median(large.peak_mb) / median(small.peak_mb)
        for what, ratio in (("time", time_ratio(large, small)), ("memory", memory_ratio)):
            title = f"{name}: {what}, {LARGE_MB} MB / {SMALL_MB} MB"
            report.results.append(Result(title, ratio, at_most=MOST_GROWTH))


def _cold_builds(
    kosh: Path, site: Path, name: str, shape: Shape, megabytes: int, runs: int
) -> Series:
    series = Series(f"{name}, {megabytes} MB", [], [])
    for _ in range(runs):
        write_site(site, shape, megabytes * 1_000_000)
        build = measure([kosh, "build"], site)
        if not _holds_last_word(site / "public/post.html"):
            raise BenchError(f"{series.name}: the built page lacks the end of its text")
        series.seconds.append(build.seconds)
        series.peak_mb.append(build.peak_bytes / 1e6)
        shutil.rmtree(site)
    return series


def _holds_last_word(page: Path) -> bool:
    wanted, tail = LAST_WORD.encode(), b""
    with page.open("rb") as file:
        while chunk := file.read(1 << 16):
            if wanted in tail + chunk:
                return True
            tail = chunk[-len(wanted) :]
    return False
