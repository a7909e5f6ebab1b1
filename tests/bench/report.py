"""What a benchmark writes its section with: figures, tables and plots."""

import math
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Sequence

from tests.bench.plot import Series, line_plot
from tests.support.program import DATA, precede


class Skipped(Exception):
    """Raised by a benchmark that lacks something. Its section stays as it is."""


def figure(value: float) -> str:
    """To three significant digits, with no exponent."""
    if not value:
        return "0"
    decimals = 2 - math.floor(math.log10(abs(float(f"{value:.3g}"))))
    return f"{round(value, decimals):,.{max(decimals, 0)}f}"


def seconds(value: float) -> str:
    return f"{figure(value * 1000)} ms" if value < 1 else f"{figure(value)} s"


def megabytes(size: float) -> str:
    return f"{figure(size / 1e6)} MB"


def ratio(value: float, base: float) -> str:
    return f"{figure(value / base)}×"


def cell(value: object) -> str:
    if isinstance(value, float):
        return figure(value)
    return f"{value:,}" if isinstance(value, int) else str(value).replace("|", "\\|")


@dataclass
class Report:
    name: str
    scratch: Path  # an empty folder
    blocks: list[str] = field(default_factory=list)
    plots: dict[str, str] = field(default_factory=dict)  # by their path under docs/
    needs_data: bool = False

    def data(self, name: str) -> Path:
        """A file or folder under DATA. Without it the benchmark is skipped."""
        self.needs_data = True
        if DATA is None or not (DATA / name).exists():
            raise Skipped(f"it needs DATA=FOLDER with {name}")
        return DATA / name

    def write(self, name: str, text: str) -> Path:
        """Writes a file in the scratch folder."""
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def image(self, grammar: object, *options: object) -> Path:
        """Compiles a grammar into the scratch folder."""
        path = self.scratch / f"{len(list(self.scratch.iterdir()))}.lpc"
        precede("compile", grammar, *options, "-o", path, status=0)
        return path

    def text(self, paragraph: str) -> None:
        wrapper = textwrap.TextWrapper(100, break_long_words=False, break_on_hyphens=False)
        self.blocks.append(wrapper.fill(" ".join(paragraph.split())))

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """The first column is set to the left, the others to the right."""
        lines = ["| " + " | ".join(map(cell, row)) + " |" for row in [header, *rows]]
        lines.insert(1, "|---" + "|--:" * (len(header) - 1) + "|")
        self.blocks.append("\n".join(lines))

    def plot(
        self, x_label: str, y_label: str, series: Series, log_x: bool = False, log_y: bool = False
    ) -> None:
        """`series` maps the name of each line to its points (x, y)."""
        path = f"plots/{self.name}-{len(self.plots) + 1}.svg"
        self.plots[path] = line_plot(x_label, y_label, series, log_x, log_y)
        self.blocks.append(f"![{y_label} by {x_label}]({path})")
