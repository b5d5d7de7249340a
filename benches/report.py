"""Measurements, their ratios and targets, as Markdown or JSON."""

import json
import math
from dataclasses import dataclass, field
from statistics import median

from measure import Run


@dataclass(frozen=True)
class Series:
    """Repeated measurements of one thing. Memory is known only for commands run to their end."""

    name: str
    seconds: list[float]
    peak_mb: list[float] = field(default_factory=list)

    def add(self, run: Run) -> None:
        self.seconds.append(run.seconds)
        self.peak_mb.append(run.peak_bytes / 1e6)


@dataclass(frozen=True)
class Result:
    """A figure derived from the measurements, with its target if it has one."""

    name: str
    value: float
    unit: str = "x"
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool | None:
        if self.at_least is not None:
            return self.value >= self.at_least
        return None if self.at_most is None else self.value <= self.at_most

    @property
    def target(self) -> str:
        if self.at_least is not None:
            return f"at least {self.at_least:g}{self.unit}"
        return "" if self.at_most is None else f"at most {self.at_most:.3g}{self.unit}"


@dataclass
class Report:
    setup: dict[str, str]
    series: list[Series] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)

    def as_markdown(self) -> str:
        lines = ["| Measurement | Runs | Time, median (min-max) | Peak memory, median (min-max) |"]
        lines.append("|---|--:|--:|--:|")
        for series in self.series:
            scale, unit = (1, "s") if median(series.seconds) >= 1 else (1000, "ms")
            time = _spread([seconds * scale for seconds in series.seconds], unit)
            memory = _spread(series.peak_mb, "MB") if series.peak_mb else ""
            lines.append(f"| {series.name} | {len(series.seconds)} | {time} | {memory} |")
        lines += ["", "| Result | Measured | Target | Met |", "|---|--:|---|---|"]
        for result in self.results:
            value = _number(result.value) + result.unit
            met = {True: "yes", False: "**no**", None: ""}[result.met]
            lines.append(f"| {result.name} | {value} | {result.target} | {met} |")
        lines += ["", *(f"- {name}: {text}" for name, text in self.setup.items())]
        return "\n".join(lines)

    def as_json(self) -> str:
        series = [vars(one) | {"median_seconds": median(one.seconds)} for one in self.series]
        results = [vars(one) | {"unit": one.unit.strip(), "met": one.met} for one in self.results]
        return json.dumps({"setup": self.setup, "series": series, "results": results}, indent=2)


def time_ratio(numerator: Series, denominator: Series) -> float:
    return median(numerator.seconds) / median(denominator.seconds)


def _spread(values: list[float], unit: str) -> str:
    return f"{_number(median(values))} {unit} ({_number(min(values))}-{_number(max(values))})"


def _number(value: float) -> str:
    """Three significant digits or more, without an exponent."""
    decimals = max(0, 2 - math.floor(math.log10(value))) if value > 0 else 0
    return f"{value:,.{decimals}f}"
