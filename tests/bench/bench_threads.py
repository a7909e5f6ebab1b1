"""A long batch on one thread and on more, and whether memory grows with it."""

import os

from tests.bench.measure import measure_counts
from tests.bench.report import Report, Skipped, megabytes, ratio, seconds
from tests.support.suites import read_expected

TITLE = "Threads"

REPEATS = (100, 400)


def run(report: Report) -> None:
    cores = os.cpu_count() or 1
    if cores < 2:
        raise Skipped("it needs two cores")
    image = report.image(report.data("nltk/alvey.fcfg"))
    expected, rows = read_expected(report.data("nltk/alvey_corrected.txt")), []
    for batch in (expected * repeats for repeats in REPEATS):
        threads = [count for count in (1, 2, 4, 8, 16) if count <= cores]
        runs = {count: measure_counts(batch, image, "-j", count, runs=3) for count in threads}
        for count, each in runs.items():
            times = seconds(each.wall), ratio(runs[1].wall, each.wall)
            rows.append([len(batch), count, *times, megabytes(each.peak)])
    report.text(
        """`precede parse --count -j N` on the Alvey sentences, repeated. The time is that on the
        clock, the least of three runs. A parser remembers its unifications, so a repeated sentence
        costs less than a new one: read the speed-up here, and not the speed. Each thread
        learns them for itself, which weighs less in a longer batch."""
    )
    report.table(["Sentences", "Threads", "Time", "Speed-up", "Peak memory"], rows)
