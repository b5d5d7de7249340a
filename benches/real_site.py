"""The `real` scenario: the posts of `--bodies` as they are, with the default theme and search."""

import os
import shutil

from measure import BenchError, measure
from report import Report, Series
from sites import Bench, Site, count, expect_counts, progress


def run(bench: Bench, report: Report) -> None:
    if bench.bodies is None:
        raise BenchError("the real scenario needs posts; name their folder with --bodies")
    root = bench.work / "real"
    shutil.copytree(bench.bodies, root / "content", copy_function=shutil.copyfile)
    posts = sorted(root.glob("content/**/*.md"), key=lambda post: post.stat().st_size)
    site, middling = Site("kosh", root, len(posts)), posts[len(posts) // 2]
    cold, edit = Series("Real site, cold build", []), Series("Real site, one post edited", [])
    build = [str(bench.kosh), "build", "--json"]
    for number in range(1, bench.runs + 1):
        progress(f"round {number} of {bench.runs}: the real site")
        site.reset()
        cold.add(measure(build, root))
        pages = count(measure(build, root), "pages")
        os.sync()
        with middling.open("a") as post:
            post.write(f"\n\nnovelty{number}\n")
        edited = measure(build, root)
        expect_counts(edited, parsed=1)
        edit.add(edited)
    report.series += [cold, edit]
    report.setup["Real site"] = f"{pages:,} pages, with the default theme and search"
