"""NLTK's side of a comparison: prints each line's number of trees, and then the CPU seconds.

    python3 -m tests.bench.nltk_count GRAMMAR.fcfg < SENTENCES
"""

import sys
import time
from pathlib import Path

import nltk


def main(path: str) -> None:
    grammar = nltk.grammar.FeatureGrammar.fromstring(Path(path).read_text(encoding="latin-1"))
    parser = nltk.parse.FeatureChartParser(grammar)
    start = time.process_time()
    for line in sys.stdin:
        print(sum(1 for _ in parser.parse(line.split())))
    print(time.process_time() - start, nltk.__version__)


if __name__ == "__main__":
    main(*sys.argv[1:])
