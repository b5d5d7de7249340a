"""Benchmarks kosh beside Hugo on the same generated site, or on a Hugo project.

The exit status is 1 if a tool fails or does the wrong work. A missed target is only reported.
"""

import argparse
import signal
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import builds
import chart
import heavy
import languages
import links
import loops
import project_scenarios
import projects
import real_site
import scale
import search
import serve
import size
import tools
from layouts import FEED_ITEMS
from measure import BenchError
from report import Report
from sites import Bench

DEFAULT_SCENARIOS = [*builds.SCENARIOS, "serve"]
# These make their own sites.
SELF_CONTAINED = {"size": size.run, "heavy": heavy.run}
ON_POSTS = {
    "serve": serve.against_hugo,
    "serve-long": serve.over_many_edits,
    "search": search.run,
    "links": links.run,
    "loops": loops.run,
    "languages": languages.run,
    "real": real_site.run,
    "cold-scale": scale.run,
    "serve-scale": serve.across_sizes,
}
SCENARIOS = [*builds.SCENARIOS, *ON_POSTS, *SELF_CONTAINED]
# With fewer, the edited post would be in the feed.
FEWEST_POSTS = 2 * FEED_ITEMS + 1


def at_least(minimum: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < minimum:
            raise argparse.ArgumentTypeError(f"must be at least {minimum}")
        return int(text)

    return number


def scenario_list(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--posts", type=at_least(FEWEST_POSTS), default=10_000, metavar="N", help="default: 10000")
    add("--runs", type=at_least(1), default=3, metavar="N", help="of each build (default: 3)")
    add("--bodies", type=Path, metavar="DIR", help="real posts to use (default: synthetic ones)")
    add("--kosh", type=Path, metavar="PATH", help="the binary (default: build it with cargo)")
    add("--work", type=Path, metavar="DIR", help="where to make the temporary folder for the sites")
    add(
        "--only",
        type=scenario_list,
        metavar="SCENARIO,...",
        help=f"from {', '.join(SCENARIOS)} (default: those up to serve); "
        f"with --site, from {', '.join(project_scenarios.SCENARIOS)} (default: those up to mix)",
    )
    add("--site", type=Path, metavar="DIR", help="measure copies of this Hugo project instead")
    add(
        "--posts-in",
        type=Path,
        metavar="DIR",
        help="with --site: add the posts to this folder of it",
    )
    add("--edits", type=at_least(1), default=200, metavar="N", help="for exact (default: 200)")
    add("--seed", type=int, default=1, metavar="N", help="chooses the edits of mix and exact")
    add("--chart", type=Path, metavar="FILE", help="also draw the builds beside Hugo's, as SVG")
    add("--json", action="store_true", help="print JSON, with every sample, instead of Markdown")
    args = parser.parse_args()
    known = project_scenarios.SCENARIOS if args.site else SCENARIOS
    args.only = args.only or (project_scenarios.DEFAULT if args.site else DEFAULT_SCENARIOS)
    for name in args.only:
        if name not in known:
            parser.error(f"--only: no scenario {name!r}; choose from {', '.join(known)}")
    if args.site and not args.site.is_dir():
        parser.error(f"--site: {args.site} is not a folder")
    if args.posts_in and (args.posts_in.is_absolute() or ".." in args.posts_in.parts):
        parser.error("--posts-in: name a folder within the site, such as content/posts")
    if args.kosh and not args.kosh.is_file():
        parser.error(f"--kosh: {args.kosh} is not a file")
    if args.bodies and not args.bodies.is_dir():
        parser.error(f"--bodies: {args.bodies} is not a folder")
    return args


def benchmark(args: argparse.Namespace) -> Report:
    hugo = tools.find_hugo() if set(args.only) & set(DEFAULT_SCENARIOS) else None
    kosh = args.kosh.absolute() if args.kosh else tools.build_kosh()
    report = Report(tools.describe(kosh, hugo))
    report.setup["Bodies"] = "real posts" if args.bodies else "synthetic"
    if args.work:
        args.work.mkdir(parents=True, exist_ok=True)
    # Always a new folder, so that nothing of the user's is ever deleted.
    with tempfile.TemporaryDirectory(prefix="kosh-bench-", dir=args.work) as work:
        bench = Bench(kosh, Path(work).resolve(), args.posts, args.runs, args.bodies)
        if args.site:
            original = projects.Original(bench, args.site, args.posts_in, args.edits, args.seed)
            project_scenarios.run(original, args.only, report)
            return report
        for name, scenario in SELF_CONTAINED.items():
            if name in args.only:
                scenario(kosh, Path(work).resolve(), args.runs, report)
        if chosen := [name for name in args.only if name in builds.SCENARIOS]:
            builds.run(bench, chosen, report)
        for name, on_posts in ON_POSTS.items():
            if name in args.only:
                on_posts(bench, report)
    return report


def main() -> None:
    args = parse_arguments()
    # Unwind as on Ctrl-C, so that children stop and the sites are removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        report = benchmark(args)
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("interrupted")
    print(report.as_json() if args.json else report.as_markdown())
    drawn = [one for one in report.series if one.name in builds.TITLES.values()]
    if args.chart and drawn:
        args.chart.write_text(chart.svg(drawn), "utf-8")


if __name__ == "__main__":
    main()
