"""The shipped German grammar on the suites under DATA/german, as they are typed.

It prints the figures of docs/german.md.
"""

import csv
import re
import statistics
from typing import NamedTuple

from tests.support.program import DATA, ROOT, ScratchTestCase, precede
from tests.support.suites import read_lines

# In per cent: the least of the good sentences that must parse, and the most of the starred ones.
# The bounds are what the grammar reaches. The goals for starred sentences are 3 for tsnlp and 10
# for babel; docs/german.md says why it misses both.
BOUNDS = {
    "fokkens-basic": (100, 1.5),
    "fokkens": (97.9, 0.9),
    "tsnlp": (96.8, 4),
    "babel": (99.2, 10.5),
}
MOST_MEDIAN_READINGS = 1
LEAST_RANK_CORRELATION = 0.9
MISSPELT_FORMS = 13  # of vocabulary.txt

# Every fourth sentence is not read when the grammar is changed, so print none of them.
HELD_OUT = slice(3, None, 4)

PHRASES = {"N": "der Kurier", "D": "dem Spion", "A": "den Brief"}
CLAUSES = ("weil {} zusteckt", "Heute steckt {} zu.", "Heute hat {} zugesteckt.")


class Score(NamedTuple):
    readings: list[int]  # of the good sentences that parse
    good: int
    overgenerated: int
    starred: int

    @property
    def coverage(self):
        return 100 * len(self.readings) / self.good

    @property
    def overgeneration(self):
        return 100 * self.overgenerated / self.starred

    def __str__(self):
        return (
            f"{len(self.readings)} of {self.good} good ({self.coverage:.1f}%),"
            f" {self.overgenerated} of {self.starred} starred ({self.overgeneration:.1f}%);"
            f" readings: median {statistics.median(self.readings):g},"
            f" mean {statistics.mean(self.readings):.2f}, most {max(self.readings)}"
        )


def score(results):
    good = [count for is_starred, count in results if not is_starred]
    starred = [count for is_starred, count in results if is_starred]
    return Score([c for c in good if c], len(good), sum(c > 0 for c in starred), len(starred))


def ranks(values):
    """Ties share the mean of their ranks."""
    return [sum(v < value for v in values) + (values.count(value) + 1) / 2 for value in values]


class GermanSuites(ScratchTestCase):
    def parse(self, name, domain):
        """For each sentence, whether it is starred, and its readings. None may reach a limit."""
        lines = read_lines(DATA / "german" / f"{name}.txt")
        sentences = [line.lstrip("* ") for line in lines]
        result = precede("parse", "--count", "--domain", domain, "german", stdin=sentences)
        counts = result.stdout.splitlines()
        self.assertEqual(len(counts), len(lines))
        self.assertEqual([count for count in counts if not count.isdigit()], [])
        return [(line[0] == "*", int(count)) for line, count in zip(lines, counts)]

    def test_bounds(self):
        for name, (least, most) in BOUNDS.items():
            with self.subTest(name):
                results = self.parse(name, "head")
                whole = score(results)
                print(f"{name}: {whole}\n{name}, held out: {score(results[HELD_OUT])}")
                self.assertGreaterEqual(whole.coverage, least)
                self.assertLessEqual(whole.overgeneration, most)
                self.assertLessEqual(statistics.median(whole.readings), MOST_MEDIAN_READINGS)

    def test_smaller_domains_admit_more(self):
        for name in BOUNDS:
            with self.subTest(name):
                scores = {d: score(self.parse(name, d)) for d in ("head", "sibling", "none")}
                print(f"{name}, sibling: {scores['sibling']}\n{name}, none: {scores['none']}")
                head, sibling, none = (s.overgenerated for s in scores.values())
                self.assertLessEqual(head, sibling)
                self.assertLess(sibling, none)

    def test_costs_rank_the_orders_as_people_do(self):
        with open(DATA / "german" / "argument-order-ratings.tsv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file, delimiter="\t"))
        badness = [-float(row["mean_z"]) for row in rows]
        orders = [" ".join(PHRASES[case] for case in row["order"]) for row in rows]
        for clause in CLAUSES:
            with self.subTest(clause):
                sentences = [clause.format(order) for order in orders]
                result = precede("parse", "--cost", "german", stdin=sentences, status=0)
                costs = [float(line) for line in result.stdout.splitlines()]
                correlation = statistics.correlation(ranks(costs), ranks(badness))
                print(f"{clause}: costs {costs}, rank correlation {correlation:.2f}")
                self.assertGreaterEqual(correlation, LEAST_RANK_CORRELATION)

    def test_the_weights_are_those_learnt_from_subordinate_clauses(self):
        statements = (ROOT / "tests/treebanks/german-arguments.lpg").read_text(encoding="utf-8")
        subordinate = re.sub(r"(?m)^(lp .*);$", r"\1 in [+HAS-mark];", statements)
        treebank = DATA / "ud" / "de_gsd-ud-dev.conllu"
        learnt = precede("learn", self.write("s.lpg", subordinate), treebank, status=0).stdout
        shipped = (ROOT / "grammars/german/preferences.lpg").read_text(encoding="utf-8")
        weight = re.compile(r" weight ([\d.]+);")
        self.assertEqual(weight.findall(learnt), weight.findall(shipped)[:-1])  # last: not fitted

    def test_the_lexicon_has_the_vocabulary(self):
        words = read_lines(DATA / "german" / "vocabulary.txt")
        warnings = precede("parse", "--count", "german", stdin=words).stderr.splitlines()
        self.assertEqual(sum("unknown" in line for line in warnings), MISSPELT_FORMS)
