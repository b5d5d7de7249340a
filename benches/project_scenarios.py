"""The scenarios for `--site`: a Hugo project as it is, built by both tools."""

import dataclasses
import hashlib
import json
import os
import subprocess
from collections.abc import Collection
from datetime import UTC, datetime
from pathlib import Path
from statistics import median

import serve
from measure import BenchError, tool_environment
from project_edits import Editor
from projects import Original, Project
from report import Report, Result, Series, time_ratio
from sites import count, progress

DEFAULT = ["cold", "edit", "serve", "mix"]
SCENARIOS = [*DEFAULT, "scale", "exact"]
COLD_SPEEDUP, COLD_MEMORY_SHARE, EDIT_SPEEDUP, SERVE_SPEEDUP = 5, 1 / 5, 50, 20
LEAST_CHANGED_PERCENT = 50
TENFOLD_SLOWDOWN = 12
# Beyond this share of pages that only one tool writes, their times do not compare.
MOST_UNMATCHED = 0.01
THREADS = (1, 8)


def run(original: Original, scenarios: Collection[str], report: Report) -> None:
    report.setup["Project"] = original.root.resolve().name
    if {"cold", "edit", "serve"} & {*scenarios}:
        hugo, kosh = (original.copy(tool, "timed") for tool in ("hugo", "kosh"))
        report.setup["Project"] += f", with {kosh.posts:,} posts"
        if {"cold", "edit"} & {*scenarios}:
            builds(original, hugo, kosh, "edit" in scenarios, report)
        if "serve" in scenarios:
            serving(original, hugo, kosh, report)
    for name, scenario in {"mix": mix, "scale": scale, "exact": exact}.items():
        if name in scenarios:
            scenario(original, report)


def builds(
    original: Original, hugo: Project, kosh: Project, with_edit: bool, report: Report
) -> None:
    theirs, cold = Series("Hugo, cold build", []), Series("kosh, cold build", [])
    edit = Series("kosh, one body edited", [])
    for number in range(1, original.bench.runs + 1):
        for site, series in ((hugo, theirs), (kosh, cold)):
            progress(f"round {number} of {original.bench.runs}: {series.name}")
            site.reset()
            series.add(original.build(site))
        pages = hugo.html_pages()
        if len(unmatched := pages ^ kosh.html_pages()) > MOST_UNMATCHED * len(pages):
            raise BenchError(f"only one tool wrote {len(unmatched)} pages, as {min(unmatched)}")
        report.setup["Pages"] = f"{len(pages):,} of Hugo's; only one tool wrote {len(unmatched)}"
        if with_edit:
            # Untimed, so that the files' stamps have settled.
            original.build(kosh)
            os.sync()
            kosh.edit_old_post()
            edit.add(edited := original.build(kosh))
            if count(edited, "written") == 0:
                raise BenchError(f"kosh wrote nothing after an edit of {kosh.post}")
            report.setup["One body edited"] = work_done(edited.stdout)
    memory = median(cold.peak_mb) / median(theirs.peak_mb)
    report.series += [theirs, cold]
    report.results += [
        Result("Cold build, speed-up over Hugo", time_ratio(theirs, cold), at_least=COLD_SPEEDUP),
        Result("Cold build, memory against Hugo's", memory, at_most=COLD_MEMORY_SHARE),
    ]
    if with_edit:
        title = "One body edited, speed-up over Hugo's cold build"
        report.series.append(edit)
        report.results.append(Result(title, time_ratio(theirs, edit), at_least=EDIT_SPEEDUP))


def work_done(printed: str) -> str:
    counts = json.loads(printed)
    return ", ".join(f"{counts[key]:,} {key}" for key in ("parsed", "rendered", "written"))


def serving(original: Original, hugo: Project, kosh: Project, report: Report) -> None:
    page = original.address_of_post(kosh)
    theirs, ours = (
        serve.time_edits(original.bench, dataclasses.replace(site, page=page))
        for site in (hugo, kosh)
    )
    title = "Save to served, speed-up over `hugo server`"
    report.series += [theirs, ours]
    report.results.append(Result(title, time_ratio(theirs, ours), at_least=SERVE_SPEEDUP))


def editor_of(original: Original, site: Project) -> Editor:
    language = original.settings(site).get("defaultcontentlanguage", "en")
    return Editor(site.root, language, original.seed)


def mix(original: Original, report: Report) -> None:
    """How many of the outputs that kosh renders after an edit have changed."""
    site = original.copy("kosh", "mix")
    editor, rendered, changed = editor_of(original, site), 0, 0
    original.build(site)
    for name, edit in editor.usual().items():
        progress(f"the mix of edits: {name}")
        if not editor.apply(edit):
            report.setup[f"Edit, {name}"] = "the project has nothing for it"
            continue
        built = original.build(site)
        rendered += count(built, "rendered")
        changed += min(count(built, "written"), count(built, "rendered"))
        report.setup[f"Edit, {name}"] = f"{work_done(built.stdout)} in {built.seconds:.2f} s"
    title, share = "Mix of edits, rendered outputs that changed", 100 * changed / max(rendered, 1)
    report.results.append(Result(title, share, "%", at_least=LEAST_CHANGED_PERCENT))


def scale(original: Original, report: Report) -> None:
    if original.posts_folder is None:
        raise BenchError("the scale scenario adds posts; name their folder with --posts-in")
    sizes, timings = [], []
    for posts in (original.bench.posts // 10, original.bench.posts):
        site = original.copy("kosh", str(posts), posts)
        timings.append(Series(f"kosh, cold build, {posts:,} posts added", []))
        for _ in range(original.bench.runs):
            progress(timings[-1].name)
            site.reset()
            timings[-1].add(original.build(site))
        sizes.append(sum(path.stat().st_size for path in site.output.rglob("*.*")))
    slowdown = time_ratio(timings[1], timings[0])
    report.series += timings
    report.results += [
        Result("Ten times the posts, time", slowdown, at_most=TENFOLD_SLOWDOWN),
        Result("Ten times the posts, size of the output", sizes[1] / sizes[0]),
    ]


def exact(original: Original, report: Report) -> None:
    """After each random edit, incremental builds must equal a clean one, or this fails."""
    site = original.copy("kosh", "exact")
    editor, failing = editor_of(original, site), 0
    clock = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"

    def build(name: str, *flags: str | Path) -> dict[str, object]:
        output = original.bench.work / f"output-{name}"
        command = [original.bench.kosh, "build", "--json", "--clock", clock, "--output", output]
        return outcome([*map(str, command), *map(str, flags)], site.root, output)

    def is_sound(step: str) -> bool:
        site.remove(original.bench.work / "output-clean")
        clean = build("clean", "--no-cache")
        for threads in THREADS:
            cache = original.bench.work / f"cache-{threads}"
            ours = build(str(threads), "--jobs", str(threads), "--cache-dir", cache)
            if wrong := sorted(key for key in {*ours, *clean} if ours.get(key) != clean.get(key)):
                raise BenchError(
                    f"with seed {original.seed}, after {step}, the build with -j {threads} differs "
                    f"from a clean one in {len(wrong)} places: {', '.join(wrong[:5])}\n"
                    f"  incremental: {ours.get(wrong[0])}\n  clean: {clean.get(wrong[0])}"
                )
        return not clean["(errors)"]

    if not is_sound("no edit"):
        raise BenchError(f"kosh cannot build {original.root}")
    for number in range(1, original.edits + 1):
        name, edit = editor.rng.choice(list(editor.all().items()))
        step = f"edit {number} ({name}: {', '.join(map(str, editor.apply(edit)))})"
        progress(step)
        if not is_sound(step):
            failing += 1
            editor.undo()
    report.setup["Exactness"] = (
        f"after each of {original.edits} random edits, builds with -j 1 and -j 8 equalled a clean "
        f"one; {failing} broke the site, gave the same errors, and were undone"
    )


def outcome(command: list[str], root: Path, output: Path) -> dict[str, object]:
    """A build's errors, or else its warnings and the hash of each file."""
    done = subprocess.run(
        command, cwd=root, env=tool_environment(), capture_output=True, text=True, check=False
    )
    try:
        said = json.loads(done.stdout)
    except ValueError as error:
        raise BenchError(f"kosh exited with {done.returncode}:\n{done.stderr[-2000:]}") from error
    if said["errors"]:
        return {"(errors)": said["errors"]}
    hashes = {
        str(path.relative_to(output)): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in output.rglob("*")
        if path.is_file()
    }
    return {"(errors)": [], "(warnings)": said["warnings"], **hashes}
