"""The shipped German grammar on the German suites."""

from tests.bench.measure import measure
from tests.bench.report import Report, figure, megabytes, seconds
from tests.support.suites import GERMAN_SUITES, read_judged

TITLE = "German"


def run(report: Report) -> None:
    batches = {}
    for name in GERMAN_SUITES:
        good, starred = read_judged(report.data(f"german/{name}.txt"))
        batches[name] = list(dict.fromkeys(good + starred))
    batches["All four"] = list(dict.fromkeys(s for batch in batches.values() for s in batch))
    image, rows = report.scratch / "german.lpc", []
    compiling = measure("compile", "grammars/german/german.lpg", "-o", image, status=0)
    starting = measure("parse", "--count", image, "Der Mann schläft.", runs=20, status=0)
    for name, batch in batches.items():
        parsing = measure("parse", "--count", image, stdin=batch)
        speed = figure(len(batch) / parsing.cpu)
        rows.append([name, len(batch), seconds(parsing.cpu), speed, megabytes(parsing.peak)])
    report.text(
        """`precede parse --count` reads the image of the shipped grammar and parses each different
        sentence once, good and starred, as it is typed, on one thread."""
    )
    report.table(["Suite", "Sentences", "Time", "Sentences a second", "Peak memory"], rows)
    report.text(
        f"""Compiling the grammar takes {seconds(compiling.cpu)} and gives an image of
        {megabytes(image.stat().st_size)}. Starting from it and parsing one short sentence takes
        {seconds(starting.cpu)}, the least of 20 runs."""
    )
