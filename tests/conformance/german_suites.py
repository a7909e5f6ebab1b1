"""The shipped German grammar on the suites under DATA/german, as they are typed."""

import statistics
import unittest

from tests.support.program import DATA, precede
from tests.support.suites import read_judged

# In per cent: the least of the good sentences that must parse, and the most of the starred ones.
BOUNDS = {
    "fokkens-basic": (96, 3),
    "fokkens": (96, 3),
    "tsnlp": (92, 3),
    "babel": (80, 10),
}
MOST_MEDIAN_READINGS = 2


class GermanSuites(unittest.TestCase):
    def readings(self, sentences):
        """Of those that parse. A sentence that reaches a limit, or `inf`, fails the test."""
        lines = precede("parse", "--count", "german", stdin=sentences).stdout.splitlines()
        self.assertEqual(len(lines), len(sentences))
        self.assertEqual([s for s, line in zip(sentences, lines) if not line.isdigit()], [])
        return [int(line) for line in lines if line != "0"]

    def check(self, name):
        good, starred = read_judged(DATA / "german" / f"{name}.txt")
        parsed, overgenerated = self.readings(good), self.readings(starred)
        coverage = 100 * len(parsed) / len(good)
        overgeneration = 100 * len(overgenerated) / len(starred)
        median = statistics.median(parsed)
        print(
            f"{name}: {len(parsed)} of {len(good)} good ({coverage:.1f}%),"
            f" {len(overgenerated)} of {len(starred)} starred ({overgeneration:.1f}%);"
            f" readings: median {median:g}, mean {statistics.mean(parsed):.2f}, most {max(parsed)}"
        )
        self.assertGreaterEqual(coverage, BOUNDS[name][0])
        self.assertLessEqual(overgeneration, BOUNDS[name][1])
        self.assertLessEqual(median, MOST_MEDIAN_READINGS)

    def test_bounds(self):
        for name in BOUNDS:
            with self.subTest(name):
                self.check(name)
