"""The scenarios that time `kosh build`. Each run must prove that it did its work."""

import os
import shutil
from collections.abc import Callable, Collection
from statistics import median

from measure import BenchError, Run, measure
from report import Report, Result, Series, time_ratio
from sites import Bench, Site, count, expect_counts, progress, revise

COLD_SPEEDUP = 5
COLD_MEMORY_SHARE = 1 / 6
WARM_SPEEDUP = 100
FOOTER_SPEEDUP = 8
MOST_CACHE_COST = 1.15
CACHE_MB_PER_1000_POSTS = 12

TITLES = {
    "hugo": "Hugo, cold build",
    "zola": "Zola, cold build",
    "cold": "kosh, cold build",
    "no-cache": "kosh, cold build with `--no-cache`",
    "unchanged": "kosh, nothing changed",
    "edit": "kosh, one body edited",
    "footer": "kosh, footer edited",
    "cache": "`kosh cache stats`",
}
# The steps that each scenario needs: its own, and those it is compared with.
SCENARIOS = {
    "cold": {"cold"},
    "no-cache": {"no-cache", "cold"},
    "unchanged": {"unchanged"},
    "edit": {"edit"},
    "footer": {"footer"},
    "cache": {"cache", "unchanged", "cold"},
}


class Steps:
    """Each step prepares the site, times one command and checks the outcome."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.site = bench.site("kosh", bench.posts)
        self.twin = bench.site("hugo", bench.posts)
        self.hugo_pages: set[str] = set()
        self.cold_cache_bytes: list[int] = []

    def in_order(self) -> dict[str, Callable[[], Run]]:
        """Hugo comes first, as kosh's pages are checked against its pages."""
        return {
            "hugo": self.hugo,
            "zola": self.zola,
            "no-cache": self.no_cache,
            "cold": self.cold,
            "unchanged": self.unchanged,
            "cache": self.cache_stats,
            "edit": self.edit,
            "footer": self.footer,
        }

    def hugo(self) -> Run:
        self.twin.reset()
        run = measure([self.bench.hugo, "build", "--cacheDir", self.twin.cache], self.twin.root)
        self.twin.expect_feed_and_sitemap()
        self.hugo_pages = self.twin.html_pages()
        return run

    def zola(self) -> Run:
        twin = self.bench.site("zola", self.bench.posts)
        twin.reset()
        run = measure(["zola", "build"], twin.root)
        # Zola cannot be kept from redirecting each list's page 1.
        self._expect_same_pages(twin, lambda page: not page.endswith("page/1/index.html"))
        return run

    def cold(self) -> Run:
        run = self._from_nothing()
        size = self.site.cache_bytes()
        if size == 0:
            raise BenchError("kosh's cold build wrote no cache")
        self.cold_cache_bytes.append(size)
        return run

    def no_cache(self) -> Run:
        run = self._from_nothing("--no-cache")
        if self.site.cache.exists():
            raise BenchError("kosh wrote a cache despite --no-cache")
        return run

    def unchanged(self) -> Run:
        self._warm_up()
        run = self._kosh("build")
        expect_counts(run, parsed=0, rendered=0, written=0, removed=0)
        return run

    def edit(self) -> Run:
        self._warm_up()
        mark = self.site.edit_old_post()
        run = self._kosh("build")
        expect_counts(run, parsed=1, rendered=1, written=1, removed=0)
        self.site.expect_text(f"{self.site.old_post}/index.html", b"is at " + mark)
        return run

    def footer(self) -> Run:
        self._warm_up()
        mark = revise(self.site.root / "templates/footer.html")
        run = self._kosh("build")
        pages = len(self.hugo_pages)
        expect_counts(run, parsed=0, rendered=pages, written=pages, removed=0)
        for page in self.hugo_pages:
            self.site.expect_text(page, b"<footer>" + mark)
        return run

    def cache_stats(self) -> Run:
        run = self._kosh("cache", "stats")
        expect_counts(run, posts=self.site.posts)
        return run

    def _kosh(self, *arguments: str) -> Run:
        return measure([self.bench.kosh, *arguments, "--json"], self.site.root)

    def _from_nothing(self, *flags: str) -> Run:
        self.site.reset()
        run = self._kosh("build", *flags)
        expect_counts(run, parsed=self.site.posts)
        # The feed and the sitemap come on top of the pages.
        for key in ("rendered", "written"):
            if (files := count(run, key)) <= len(self.hugo_pages):
                raise BenchError(f"kosh {key} {files} files for {len(self.hugo_pages)} pages")
        self._expect_same_site()
        return run

    def _warm_up(self) -> None:
        """An untimed build, so that a warm step starts alike whichever step preceded it."""
        os.sync()
        self._kosh("build")
        self._expect_same_site()
        os.sync()

    def _expect_same_site(self) -> None:
        self._expect_same_pages(self.site, lambda _: True)

    def _expect_same_pages(self, site: Site, counts: Callable[[str], bool]) -> None:
        pages = set(filter(counts, site.html_pages()))
        if pages != self.hugo_pages:
            raise BenchError(
                f"{site.tool} and Hugo wrote different pages, so their times do not compare\n"
                f"  only {site.tool}: {_sample(pages - self.hugo_pages)}\n"
                f"  only Hugo: {_sample(self.hugo_pages - pages)}"
            )
        site.expect_feed_and_sitemap()


def run(bench: Bench, scenarios: Collection[str], report: Report) -> None:
    """Runs every step once a round, so that a busy spell on the machine hits both tools."""
    steps = Steps(bench)
    needed = {"hugo"}.union(*(SCENARIOS[name] for name in scenarios))
    if "cold" in scenarios and shutil.which("zola"):
        needed.add("zola")
        report.setup["Zola"] = measure(["zola", "--version"]).stdout.strip()
    series = {name: Series(title, []) for name, title in TITLES.items() if name in needed}
    for round_number in range(1, bench.runs + 1):
        for name, step in steps.in_order().items():
            if name in needed:
                progress(f"round {round_number} of {bench.runs}: {TITLES[name]}")
                series[name].add(step())
    report.series += series.values()
    report.results += _ratios(series)
    if "cache" in scenarios:
        size = median(steps.cold_cache_bytes) / 1e6 * 1000 / bench.posts
        title = "Cache after a cold build, per 1,000 posts"
        report.results.append(Result(title, size, " MB", at_most=CACHE_MB_PER_1000_POSTS))
    floor = measure(["true"]).peak_bytes / 1e6
    pages = len(steps.hugo_pages)
    report.setup["Builds"] = f"{bench.posts:,} posts; the tools wrote the same {pages:,} pages"
    report.setup["Warm builds"] = "each follows an untimed build"
    report.setup["Memory floor"] = f"a peak of {floor:.0f} MB or less may be the runner's own"


def _ratios(series: dict[str, Series]) -> list[Result]:
    hugo = series["hugo"]
    results = []
    for name, title, target in (
        ("cold", "Cold build", COLD_SPEEDUP),
        ("unchanged", "Nothing changed", WARM_SPEEDUP),
        ("edit", "One body edited", WARM_SPEEDUP),
        ("footer", "Footer edited", FOOTER_SPEEDUP),
    ):
        if name in series:
            speedup = time_ratio(hugo, series[name])
            results.append(Result(f"{title}, speed-up over Hugo's build", speedup, at_least=target))
    if "cold" in series:
        share = median(series["cold"].peak_mb) / median(hugo.peak_mb)
        results.append(
            Result("Cold build, memory against Hugo's", share, at_most=COLD_MEMORY_SHARE)
        )
    if "zola" in series:
        speedup = time_ratio(series["zola"], series["cold"])
        results.append(Result("Cold build, speed-up over Zola's build", speedup))
    if "no-cache" in series:
        cost = time_ratio(series["cold"], series["no-cache"])
        results.append(
            Result("Cold build, time against `--no-cache`", cost, at_most=MOST_CACHE_COST)
        )
    if "cache" in series:
        cost = time_ratio(series["cache"], series["unchanged"])
        results.append(
            Result("`kosh cache stats`, time against an unchanged build", cost, at_most=1)
        )
    return results


def _sample(pages: set[str]) -> str:
    return f"{len(pages)}, such as {', '.join(sorted(pages)[:5])}" if pages else "none"
