"""Writes the benchmark's site for one tool. Run it by hand to get a site to profile."""

import argparse
import random
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

import bodies
import layouts
from measure import BenchError

TAG_COUNT = 200
FIRST_DATE = datetime(2001, 1, 1, tzinfo=UTC)


def generate(root: Path, tool: str, posts: int, texts: list[str]) -> None:
    if root.exists():
        raise BenchError(f"{root} exists; name a new folder")
    layouts.write(root, tool)
    write_posts(root / "content", tool, posts, texts)


def write_posts(folder: Path, tool: str, posts: int, texts: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    before_tags = "taxonomies:\n  " if tool == "zola" else ""
    rng = random.Random(2)
    for number in range(posts):
        # Squaring makes a few tags popular and most of them rare.
        tags = sorted({f"topic{int(TAG_COUNT * rng.random() ** 2)}" for _ in range(3)})
        date = FIRST_DATE + timedelta(minutes=10 * number)
        body = bodies.mark_code(texts[number % len(texts)], f"n{number}")
        (folder / f"post{number}.md").write_text(
            f"---\ntitle: Post {number}\ndate: {date:%Y-%m-%dT%H:%M:%SZ}\n"
            f"{before_tags}tags: [{', '.join(tags)}]\n---\n"
            f"Post {number} is at {layouts.FIRST_REVISION}.\n\n{body}",
            "utf-8",
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, help="a folder that does not exist yet")
    parser.add_argument("tool", choices=layouts.BY_TOOL)
    parser.add_argument("posts", type=int)
    parser.add_argument("--bodies", type=Path, metavar="DIR", help="take bodies from these posts")
    parser.add_argument("--only-posts", action="store_true", help="add them to the folder `root`")
    args = parser.parse_args()
    try:
        texts = bodies.from_folder(args.bodies) if args.bodies else bodies.synthetic()
        write = write_posts if args.only_posts else generate
        write(args.root, args.tool, args.posts, texts)
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
