"""Compiling Morphy's table and parts of it, and starting from the image."""

import itertools
import json
from pathlib import Path

from tests.bench.measure import measure
from tests.bench.report import Report, Skipped, figure, megabytes, seconds
from tests.support.program import BUILD, ROOT

TITLE = "A large lexicon"
SENTENCE = "Der Funktionär balanciert eine strapaziöse Leertaste."


def morphy_file(name: str) -> Path:
    path = BUILD / "morphy" / name
    if not path.exists():
        raise Skipped("it needs `make lexicon` first")
    return path


def write_part(report: Report, step: int) -> tuple[Path, int]:
    """A grammar with the rows of every `step`th lemma, and the number of those rows."""
    with morphy_file("morphy.tsv").open(encoding="utf-8") as table:
        header = next(table)
        lemmas = itertools.groupby(table, lambda row: row.split("\t")[1])
        rows = [row for _, group in itertools.islice(lemmas, 0, None, step) for row in group]
    report.write(f"{step}.tsv", header + "".join(rows))
    classes = json.dumps(str(ROOT / "grammars/german/morphy/classes.lpg"))
    return report.write(f"{step}.lpg", f'include {classes}; table "{step}.tsv";'), len(rows)


def run(report: Report) -> None:
    image = report.scratch / "german.lpc"
    parts = [write_part(report, step) for step in (100, 30, 10, 3, 1)]
    rows, points = [], []
    for grammar, count in [(ROOT / "grammars/german/morphy/classes.lpg", 0), *parts]:
        compiled = measure("compile", grammar, "-o", image, runs=3, status=0)
        first = measure("parse", "-n", 1, image, "Der Mann schläft.", status=0)
        points.append((count, compiled.cpu))
        each = figure((compiled.cpu - points[0][1]) / count * 1e6) + " µs" if count else ""
        size = megabytes(image.stat().st_size)
        rows.append([count, seconds(compiled.cpu), each, megabytes(compiled.peak), size, seconds(first.cpu)])
    measure("parse", image, SENTENCE, runs=1, status=0)  # the table's words are really there
    report.text(
        """The German grammar alone, and with the table of `make lexicon` or with every 100th, 30th,
        10th or 3rd lemma of it. Times are CPU time, the least of three runs. The time for a row is
        what the table adds. The last column is a whole process that opens the image and prints the
        tree of one short sentence. An image carries a table of up to 4 MiB as text too."""
    )
    report.table(["Rows", "Compiling", "For a row", "Peak memory", "Image", "First sentence"], rows)
    report.plot("Rows", "Seconds to compile", {"German with Morphy": points})
