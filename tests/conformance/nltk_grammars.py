"""Every count for the grammars under DATA/nltk, from source and from an image."""

from tests.support.program import DATA, ScratchTestCase, precede
from tests.support.suites import check_parse, read_expected


class Counts(ScratchTestCase):
    def check(self, source, suite):
        image = self.scratch / "grammar.lpc"
        precede("compile", source, "-o", image, status=0)
        expected = read_expected(suite)
        for grammar in (source, image):
            check_parse(self, expected, "--count", grammar)
        summary = precede("test", image, suite, status=0).stdout
        self.assertRegex(summary, rf"(?m)^{len(expected)} passed, 0 failed$")


class Alvey(Counts):
    def test_counts(self):
        self.check(DATA / "nltk/alvey.fcfg", DATA / "nltk/alvey_corrected.txt")


class Atis(Counts):
    def test_counts(self):
        self.check(DATA / "nltk/atis.cfg", DATA / "nltk/atis_sentences.txt")


class Samples(Counts):
    def test_counts(self):
        grammars = sorted(DATA.glob("nltk/*/grammar.*cfg"))
        self.assertTrue(grammars)
        for grammar in grammars:
            with self.subTest(grammar.parent.name):
                self.check(grammar, grammar.with_name("sentences.txt"))
