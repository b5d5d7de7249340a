"""Writes a site whose cost lies in diagrams, formulas and photographs."""

import argparse
import random
from pathlib import Path

from PIL import Image, ImageChops

import layouts

POSTS, DIAGRAMS, FORMULAS = 300, 50, 2000
PHOTO_SIZE = (4000, 3000)


def photograph(rng: random.Random, grain: Image.Image) -> Image.Image:
    """Smooth shapes under fine grain, which compress about as a camera's pictures do."""
    shapes = Image.frombytes("RGB", (80, 60), rng.randbytes(80 * 60 * 3))
    return ImageChops.add(shapes.resize(PHOTO_SIZE, Image.Resampling.BICUBIC), grain, offset=-128)


def post(number: int, images: int) -> str:
    parts = [f"---\ntitle: Post {number}\ndate: {1700 + number}-01-01\n---"]
    parts.append(f"Post {number} is at {layouts.FIRST_REVISION}.")
    for formula in range(number, FORMULAS, POSTS):
        parts.append(rf"So $$\sum_{{k=1}}^{{{formula}}} \frac{{\sqrt{{x_k}}}}{{k!}} \le e^x$$")
    if number < DIAGRAMS:
        edges = "".join(f"n{number}_{step // 2} -> n{number}_{step}\n" for step in range(1, 9))
        parts.append(f"```d2\n{edges}```")
    if number % 3 == 0 and number // 3 < images:
        parts.append(f"![A photograph](photos/{number // 3}.jpg)")
    return "\n\n".join(parts) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, help="a folder that does not exist yet")
    parser.add_argument("images", type=int, help=f"at most {POSTS // 3}")
    args = parser.parse_args()
    args.root.mkdir()
    layouts.write(args.root, "kosh")
    (args.root / "content/photos").mkdir(parents=True)
    for number in range(POSTS):
        (args.root / f"content/post{number}.md").write_text(post(number, args.images), "utf-8")
    rng = random.Random(4)
    noise = Image.frombytes("L", (2000, 1500), rng.randbytes(2000 * 1500))
    grain = noise.point(lambda value: 112 + value // 8).resize(PHOTO_SIZE).convert("RGB")
    for number in range(args.images):
        photograph(rng, grain).save(args.root / f"content/photos/{number}.jpg", quality=90)


if __name__ == "__main__":
    main()
