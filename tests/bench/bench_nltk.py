"""Alvey beside NLTK's FeatureChartParser. This one takes minutes."""

from tests.bench.measure import measure_command, measure_counts
from tests.bench.report import Report, megabytes, ratio, seconds
from tests.support.program import nltk_python
from tests.support.suites import read_expected

TITLE = "Beside NLTK"

STRIDE = 12
SHARE = 0.094  # of NLTK's time for all sentences that the sample took, in one full run of NLTK 3.8


def run(report: Report) -> None:
    source = report.data("nltk/alvey.fcfg")
    expected = read_expected(report.data("nltk/alvey_corrected.txt"))
    sample, image = expected[::STRIDE], report.image(source)
    ours, whole = measure_counts(sample, image), measure_counts(expected, image)
    command = [nltk_python(), "-m", "tests.bench.nltk_count", source]
    theirs = measure_command(command, [sentence for sentence, _ in sample], runs=1, status=0)
    *counts, time, version = theirs.stdout.split()
    if counts != [count for _, count in sample]:
        raise AssertionError(f"NLTK counts {counts}")
    cpu = float(time)
    report.text(
        f"""NLTK {version}'s `FeatureChartParser` counts the trees of every {STRIDE}th Alvey
        sentence, once; loading its grammar is not timed. Precede's times include start-up. The
        second row is **scaled**: NLTK's time is divided by {SHARE}, the sample's share of one
        earlier run of NLTK 3.8 on all sentences, and set against Precede's time for all of them."""
    )
    report.table(
        ["Sentences", "NLTK", "Precede is faster by"],
        [
            [f"{len(sample)}, measured", seconds(cpu), ratio(cpu, ours.cpu)],
            [f"{len(expected)}, scaled", seconds(cpu / SHARE), ratio(cpu / SHARE, whole.cpu)],
        ],
    )
    report.text(f"On the sample NLTK peaks at {megabytes(theirs.peak)}.")
