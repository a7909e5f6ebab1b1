"""A line plot as SVG."""

import math
from html import escape
from typing import Iterator, Mapping, Sequence

Series = Mapping[str, Sequence[tuple[float, float]]]

WIDTH, HEIGHT = 720, 360
LEFT, RIGHT, TOP, BOTTOM = 80, 530, 20, 305
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


class Axis:
    """Runs from the pixel `start` to `end`, and from its first tick to its last."""

    def __init__(self, values: list[float], is_log: bool, start: int, end: int) -> None:
        self.is_log, self.start, self.end = is_log, start, end
        if is_log:
            low = math.floor(math.log10(min(values)))
            decades = max(math.ceil(math.log10(max(values))) - low, 1)
            stride = math.ceil(decades / 8)
            self.ticks = [10.0 ** (low + n) for n in range(0, decades + stride, stride)]
        else:
            low, high = min(0, *values), max(0, *values)
            least = (high - low or 1) / 7
            unit = 10.0 ** math.floor(math.log10(least))
            step = next(unit * n for n in (1, 2, 5, 10) if unit * n >= least)
            first, last = math.floor(low / step), math.ceil(high / step)
            self.ticks = [n * step for n in range(first, max(last, first + 1) + 1)]

    def pixel(self, value: float) -> float:
        scale = math.log if self.is_log else float
        low, at, high = scale(self.ticks[0]), scale(value), scale(self.ticks[-1])
        return round(self.start + (at - low) / (high - low) * (self.end - self.start), 1)


def label(x: float, y: float, text: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}"{more}>{escape(text)}</text>'


def grid(across: Axis, up: Axis) -> Iterator[str]:
    for tick in across.ticks:
        yield f'<path d="M{across.pixel(tick)} {TOP}V{BOTTOM}" stroke="#ddd"/>'
        yield label(across.pixel(tick), BOTTOM + 18, f"{tick:,.7g}")
    for tick in up.ticks:
        yield f'<path d="M{LEFT} {up.pixel(tick)}H{RIGHT}" stroke="#ddd"/>'
        yield label(LEFT - 6, up.pixel(tick) + 4, f"{tick:,.7g}", "end")


def lines(across: Axis, up: Axis, series: Series) -> Iterator[str]:
    for number, (name, points) in enumerate(series.items()):
        colour, row = COLOURS[number % len(COLOURS)], TOP + 10 + 20 * number
        pixels = [(across.pixel(x), up.pixel(y)) for x, y in points]
        path = " ".join(f"{x},{y}" for x, y in pixels)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
        yield from (f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in pixels)
        yield f'<path d="M{RIGHT + 14} {row}h18" stroke="{colour}" stroke-width="3"/>'
        yield label(RIGHT + 38, row + 4, name, "start")


def line_plot(x_label: str, y_label: str, series: Series, log_x: bool, log_y: bool) -> str:
    points = [point for line in series.values() for point in line]
    across = Axis([x for x, _ in points], log_x, LEFT, RIGHT)
    up = Axis([y for _, y in points], log_y, BOTTOM, TOP)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        *grid(across, up),
        *lines(across, up, series),
        label((LEFT + RIGHT) / 2, HEIGHT - 14, x_label),
        label(-(TOP + BOTTOM) / 2, 16, y_label, more=' transform="rotate(-90)"'),
        "</svg>\n",
    ]
    return "\n".join(parts)
