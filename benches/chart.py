"""Draws the builds of one run as bars."""

from html import escape
from statistics import median

from report import Series

WIDTH, LABEL_WIDTH, LONGEST_BAR, ROW = 720, 250, 390, 28
STYLE = (
    "text{font:14px system-ui,sans-serif;fill:#33312d}.paper{fill:#fdfcfa}"
    ".kosh{fill:#0b6a70}.other{fill:#a09f9a}"
)


def svg(series: list[Series]) -> str:
    longest = max(median(one.seconds) for one in series)
    height = ROW * (len(series) + 1)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" role="img">',
        f"<title>Median build times</title><style>{STYLE}</style>",
        f'<rect class="paper" width="{WIDTH}" height="{height}" rx="6"/>',
    ]
    for row, one in enumerate(series):
        seconds, top = median(one.seconds), ROW * row + ROW // 2
        length, line = LONGEST_BAR * seconds / longest, top + 19
        tool = "kosh" if "kosh" in one.name else "other"
        time = f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.0f} ms"
        name = escape(one.name.replace("`", ""))
        parts.append(
            f'<text x="{LABEL_WIDTH - 10}" y="{line}" text-anchor="end">{name}</text>'
            f'<rect class="{tool}" x="{LABEL_WIDTH}" y="{top + 5}" width="{length:.1f}" '
            'height="18"/>'
            f'<text x="{LABEL_WIDTH + length + 8:.0f}" y="{line}">{time}</text>'
        )
    return "\n".join([*parts, "</svg>\n"])
