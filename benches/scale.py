"""The `cold-scale` scenario: a cold build of ten times the posts."""

from statistics import median

from measure import measure
from report import Report, Result, Series, time_ratio
from sites import Bench, expect_counts, progress

FACTOR, MOST_GROWTH = 10, 11


def run(bench: Bench, report: Report) -> None:
    sites = [bench.site("kosh", posts) for posts in (bench.posts, FACTOR * bench.posts)]
    small, large = (Series(f"kosh, cold build, {site.posts:,} posts", []) for site in sites)
    for number in range(1, bench.runs + 1):
        for site, series in zip(sites, (small, large), strict=True):
            progress(f"round {number} of {bench.runs}: {series.name}")
            site.reset()
            built = measure([bench.kosh, "build", "--json"], site.root)
            expect_counts(built, parsed=site.posts)
            series.add(built)
    report.series += [small, large]
    sizes = f"at {sites[1].posts:,} posts against {sites[0].posts:,}"
    memory = median(large.peak_mb) / median(small.peak_mb)
    for name, growth in ("time", time_ratio(large, small)), ("memory", memory):
        report.results.append(Result(f"Cold build, {name} {sizes}", growth, at_most=MOST_GROWTH))
