"""Plain unification on two large grammars: compiling, starting and parsing."""

from tests.bench.measure import measure, measure_counts
from tests.bench.report import Report, megabytes, seconds
from tests.support.suites import read_expected

TITLE = "Alvey and ATIS"

GRAMMARS = {
    "Alvey": ("nltk/alvey.fcfg", "nltk/alvey_corrected.txt"),
    "ATIS": ("nltk/atis.cfg", "nltk/atis_sentences.txt"),
}


def figures(report: Report, source: str, suite: str) -> dict[str, object]:
    expected, image = read_expected(report.data(suite)), report.scratch / "grammar.lpc"
    compiling = measure("compile", report.data(source), "-o", image, status=0)
    shortest = min((pair for pair in expected if pair[1] != "0"), key=lambda pair: len(pair[0]))
    starting = measure_counts([shortest], image, runs=20)
    parsing = measure_counts(expected, image)
    return {
        "Sentences": len(expected),
        "Readings": sum(int(count) for _, count in expected),
        "Parsing all of them": seconds(parsing.cpu),
        "Peak memory": megabytes(parsing.peak),
        "Starting, and parsing the shortest (least of 20 runs)": seconds(starting.cpu),
        "Compiling from source": seconds(compiling.cpu),
        "Size of the image": megabytes(image.stat().st_size),
    }


def run(report: Report) -> None:
    columns = [figures(report, *files) for files in GRAMMARS.values()]
    report.text(
        """The Alvey grammar is a GPSG of English with 782 rules; ATIS is a context-free grammar.
        `precede parse --count` reads the image and counts all readings of each sentence once, on
        one thread. Every count is checked."""
    )
    report.table(["", *GRAMMARS], [[row, *(c[row] for c in columns)] for row in columns[0]])
