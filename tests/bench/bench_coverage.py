"""How many short sentences of running text the German grammar parses."""

from pathlib import Path

from tests.bench.bench_lexicon import morphy_file
from tests.bench.report import Report
from tests.support.program import precede

TITLE = "Coverage of running text"
LONGEST = 12


def short_sentences(treebank: Path) -> list[str]:
    """As they were written. Their length is that of the treebank's words, without punctuation."""
    sentences = []
    for block in treebank.read_text(encoding="utf-8").split("\n\n"):
        lines = block.splitlines()
        words = [line.split("\t") for line in lines if line.partition("\t")[0].isdigit()]
        if 0 < sum(word[3] != "PUNCT" for word in words) <= LONGEST:
            sentences += [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    return sentences


def run(report: Report) -> None:
    sentences = short_sentences(report.data("ud/de_gsd-ud-dev.conllu"))
    large = report.image(morphy_file("german-large.lpg"))
    rows = []
    for name, arguments in {
        "The shipped lexicon": ["german"],
        "With Morphy": [large],
        "With Morphy and `--guess`": ["--guess", large],
    }.items():
        counts = precede("parse", "--count", *arguments, stdin=sentences, status=(0, 1, 3)).stdout.split()
        assert len(counts) == len(sentences)
        parsed = sum(count not in ("0", "limit") for count in counts)
        rows.append([name, parsed, f"{parsed / len(sentences):.1%}", counts.count("limit")])
    report.text(
        f"""The {len(sentences)} sentences of the development file of UD German GSD that have up to
        {LONGEST} words besides punctuation, as they were written. A sentence counts if it has a
        reading; whether the right one is among them is not checked. The grammar was widened with
        half of these sentences at hand, so other text will do somewhat worse."""
    )
    report.table(["Lexicon", "Parsed", "Share", "Met a limit"], rows)
