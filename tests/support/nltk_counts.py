"""Counts trees with NLTK, for a Python that has it.

Reads a JSON list of [grammar, sentences], and writes for each a list of counts. A count is null
where NLTK fails. With --verdicts it is only 1 or 0, and no tree is unpacked.
"""

import json
import sys
from typing import Optional

from nltk.grammar import FeatureGrammar
from nltk.parse import FeatureChartParser


def count(parser: FeatureChartParser, sentence: str, only_verdict: bool) -> Optional[int]:
    words = sentence.split()
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return 0
    try:
        if not only_verdict:
            return sum(1 for _ in parser.parse(words))
        edges = parser.chart_parse(words).select(start=0, end=len(words), is_complete=True)
        return int(any(edge.lhs() == parser.grammar().start() for edge in edges))
    except ValueError:  # it tries to change a frozen structure
        return None


def main() -> None:
    results = []
    for grammar, sentences in json.load(sys.stdin):
        parser = FeatureChartParser(FeatureGrammar.fromstring(grammar))
        results.append([count(parser, s, "--verdicts" in sys.argv) for s in sentences])
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
