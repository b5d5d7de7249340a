"""The `search` scenario: what the index costs a build, a preview and a reader."""

import dataclasses
import os
import shutil
from pathlib import Path
from statistics import median

import queries
import serve
import tools
from builds import CACHE_MB_PER_1000_POSTS
from measure import BenchError, Run, measure
from report import Report, Result, Series, time_ratio
from sites import Bench, Site, count, expect_counts, progress

MOST_SLOWDOWN = 2
PAGEFIND_SPEEDUP = 3
MOST_FILES_FOR_A_WORD = 10
MOST_QUERY_KB = 300

COLD, UNCHANGED, EDIT = "cold build", "nothing changed", "one word added"


def run(bench: Bench, report: Report) -> None:
    pagefind, chromium = tools.find_pagefind(), tools.find_chromium()
    off = bench.site("kosh", bench.posts)
    on = _with_search(off)
    states = {"off": off, "on": on}
    series = {
        (step, state): Series(f"kosh, {step}, search {state}", [])
        for step in (COLD, UNCHANGED, EDIT)
        for state in states
    }
    theirs = Series("Pagefind, indexing the same posts", [])
    written, cache_bytes = [], []
    for number in range(1, bench.runs + 1):
        for state, site in states.items():
            progress(f"round {number} of {bench.runs}: builds with search {state}")
            series[COLD, state].add(_cold(bench, site, is_indexed=site is on))
            series[UNCHANGED, state].add(_unchanged(bench, site))
            edit, files = _add_word(bench, site, f"novelty{number}")
            series[EDIT, state].add(edit)
            written.append(files)
        cache_bytes.append(on.cache_bytes())
        progress(f"round {number} of {bench.runs}: Pagefind")
        theirs.add(_pagefind(pagefind, off))
    progress("first queries")
    query_kb = [size / 1000 for size in queries.first_query_bytes(chromium, on.output)]
    served = {state: serve.time_edits(bench, site) for state, site in states.items()}
    for state, one in served.items():
        series["save to served", state] = dataclasses.replace(
            one, name=f"{one.name}, search {state}"
        )

    report.series += [*series.values(), theirs]
    add = report.results.append
    targets = {COLD: MOST_SLOWDOWN, "save to served": MOST_SLOWDOWN, UNCHANGED: None, EDIT: None}
    for step, target in targets.items():
        ratio = time_ratio(series[step, "on"], series[step, "off"])
        add(Result(f"Search on against off, {step}", ratio, at_most=target))
    # Indexing is what search adds to a cold build. On a small site noise can hide that.
    indexing = median(series[COLD, "on"].seconds) - median(series[COLD, "off"].seconds)
    if indexing > 0:
        speedup = median(theirs.seconds) / indexing
        add(Result("Indexing, speed-up over Pagefind", speedup, at_least=PAGEFIND_SPEEDUP))
    add(Result("Files written for one more word", max(written), "", at_most=MOST_FILES_FOR_A_WORD))
    for name, size in (("median", median(query_kb)), ("largest", max(query_kb))):
        title = f"A first two-word query, {name} download of {len(query_kb)}"
        add(Result(title, size, " KB", at_most=MOST_QUERY_KB))
    size = median(cache_bytes) / 1e6 * 1000 / bench.posts
    add(Result("Cache with search, per 1,000 posts", size, " MB", at_most=CACHE_MB_PER_1000_POSTS))
    report.setup["Pagefind"] = measure([pagefind, "--version"]).stdout.strip()


def _with_search(site: Site) -> Site:
    twin = dataclasses.replace(site, root=site.root.with_name(f"{site.root.name}-search"))
    site.reset()
    shutil.copytree(site.root, twin.root)
    settings = twin.root / "kosh.yaml"
    settings.write_text(settings.read_text().replace("search: false", "search: true"))
    return twin


def _build(bench: Bench, site: Site) -> Run:
    return measure([bench.kosh, "build", "--json"], site.root)


def _cold(bench: Bench, site: Site, is_indexed: bool) -> Run:
    site.reset()
    run = _build(bench, site)
    expect_counts(run, parsed=site.posts, indexed=site.posts if is_indexed else 0)
    return run


def _unchanged(bench: Bench, site: Site) -> Run:
    # The first build after a cold one still has stamps to settle.
    _build(bench, site)
    os.sync()
    run = _build(bench, site)
    expect_counts(run, parsed=0, indexed=0, written=0)
    return run


def _add_word(bench: Bench, site: Site, word: str) -> tuple[Run, int]:
    with (site.root / f"content/{site.old_post}.md").open("a") as post:
        post.write(f"\n\n{word}\n")
    run = _build(bench, site)
    expect_counts(run, parsed=1, rendered=1)
    return run, count(run, "written")


def _pagefind(pagefind: Path, site: Site) -> Run:
    index = site.root.with_name("pagefind")
    site.remove(index)
    arguments = ["--site", "public", "--glob", "post*/index.html", "--output-path", str(index)]
    run = measure([pagefind, *arguments], site.root)
    if f"Indexed {site.posts} pages" not in run.stdout:
        raise BenchError(f"Pagefind did not index {site.posts} pages:\n{run.stdout[-1000:]}")
    return run
