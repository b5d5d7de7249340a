"""Markdown bodies for the benchmark's posts: synthetic, or taken from a folder."""

import math
import random
import re
from pathlib import Path
from statistics import NormalDist

from measure import BenchError

# Sizes are log-normal, as a technical blog's are: mean 8 KB, about 3% over 32 KB.
BODY_COUNT = 1000
LOG_SIZE = NormalDist(math.log(4200), 1.1)
BYTES_PER_FENCE = 4450

WORDS = re.findall(
    r"\w+",
    """the the the the of of to to and and a a in is that for it with as on we this be are
    not can from when which now has will more each than release compiler library function
    value error change version feature build project test memory thread package program type
    trait module target platform support stable faster simple existing previous several
    without between during because however returns allows requires improves reports removes
    performance documentation implementation configuration dependency behaviour community
    interface allocation diagnostics incremental compatibility experiment migration""",
)
NAMES = ("buffer", "count", "entry", "frame", "index", "limit", "offset", "queue", "token")
CODE = {
    "rust": (
        "let {a} = {b}.get({n})?;",
        "let mut {a}: Vec<u32> = Vec::with_capacity({n});",
        "fn {a}({b}: &str) -> usize {{\n    {b}.len() + {n}\n}}",
        "// Keep the {a} below the {b}.\nassert!({a} < {b});",
        'for {a} in 0..{n} {{\n    println!("{b}: {{}}", {a});\n}}',
        "#[derive(Debug)]\nstruct Item<'a> {{\n    {a}: &'a [u8; {n}],\n}}",
        "match {a} {{\n    Some({b}) => {b} * {n},\n    None => return,\n}}",
    ),
    "toml": ('[{a}]\n{b} = "1.{n}"', '{a} = {{ version = "0.{n}", features = ["{b}"] }}'),
    "bash": ('cargo run --bin {a} -- "${b}" --limit {n}', "cd {a} && ls {b}-{n}/*.rs | wc -l"),
    "": ("warning: unused {a}\n  --> src/{b}.rs:{n}:5", "{a} ... ok ({n} {b} checked)"),
}
LANGUAGE_WEIGHTS = {"rust": 60, "toml": 8, "bash": 6, "": 26}

FRONT_MATTER = re.compile(r"\A\s*(---|\+\+\+)[ \t]*\n.*?^\1[ \t]*$\n?", re.DOTALL | re.MULTILINE)
TOOL_SYNTAX = re.compile(r"\{\{|\{%|@/")
FENCE = re.compile(r"[ \t>]*(`{3,}|~{3,})([^`]*)")


def synthetic() -> list[str]:
    """The same bodies on every call."""
    rng = random.Random(1)
    quantiles = [(rank + 0.5) / BODY_COUNT for rank in range(BODY_COUNT)]
    rng.shuffle(quantiles)
    return [_body(rng, round(math.exp(LOG_SIZE.inv_cdf(quantile)))) for quantile in quantiles]


def from_folder(folder: Path) -> list[str]:
    """The bodies of the Markdown files under `folder` that every tool reads alike."""
    paths = sorted(path for path in folder.rglob("*.md") if path.is_file())
    texts = (FRONT_MATTER.sub("", path.read_text("utf-8-sig", "replace")) for path in paths)
    usable = [text for text in texts if text.strip() and not TOOL_SYNTAX.search(text)]
    if not usable:
        raise BenchError(
            f"{folder} holds no .md file whose body is free of template syntax and @/ links; "
            "give --bodies a folder of plain Markdown posts"
        )
    return usable


def mark_code(body: str, mark: str) -> str:
    """Adds `mark` to the first line of each fenced block, so a highlighter cannot reuse it."""
    lines = body.split("\n")
    opener = ""
    unmarked = False
    for number, line in enumerate(lines):
        fence = FENCE.fullmatch(line)
        if not opener:
            if fence:
                opener, unmarked = fence[1], True
        elif fence and fence[1].startswith(opener) and not fence[2].strip():
            opener = ""
        elif unmarked and line.strip():
            lines[number], unmarked = f"{line} {mark}", False
    return "\n".join(lines)


def _body(rng: random.Random, size: int) -> str:
    blocks: list[str] = []
    length = 0
    while length < size:
        block = rng.choices((_paragraph, _heading, _list, _quote), (66, 20, 11, 3))[0](rng)
        blocks.append(block)
        length += len(block)
        if rng.random() < len(block) / BYTES_PER_FENCE:
            blocks.append(_fence(rng))
    return "\n\n".join(blocks) + "\n"


def _words(rng: random.Random, fewest: int, most: int) -> str:
    return " ".join(rng.choices(WORDS, k=rng.randint(fewest, most)))


def _sentence(rng: random.Random) -> str:
    phrase, name = _words(rng, 1, 3), rng.choice(NAMES)
    link = f"[{phrase}](https://example.com/{name}/{rng.randrange(100_000)})"
    inline = rng.choices(
        (phrase, link, f"`{name}`", f"*{phrase}*", f"**{phrase}**"), (6, 6, 6, 1, 1)
    )
    return f"{_words(rng, 3, 10).capitalize()} {inline[0]} {_words(rng, 2, 8)}."


def _paragraph(rng: random.Random) -> str:
    return "\n".join(_sentence(rng) for _ in range(rng.randint(1, 5)))


def _heading(rng: random.Random) -> str:
    return f"{rng.choice(('##', '##', '###'))} {_words(rng, 2, 5).capitalize()}"


def _list(rng: random.Random) -> str:
    bullet = rng.choice(("-", "-", "1."))
    return "\n".join(f"{bullet} {_sentence(rng)}" for _ in range(rng.randint(3, 8)))


def _quote(rng: random.Random) -> str:
    return f"> {_sentence(rng)}"


def _fence(rng: random.Random) -> str:
    language = rng.choices(list(LANGUAGE_WEIGHTS), list(LANGUAGE_WEIGHTS.values()))[0]
    code = "\n".join(
        pattern.format(a=rng.choice(NAMES), b=rng.choice(NAMES), n=rng.randrange(1000))
        for pattern in rng.choices(CODE[language], k=rng.randint(1, 6))
    )
    return f"```{language}\n{code}\n```"
