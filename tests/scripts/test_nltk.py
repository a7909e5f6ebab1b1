"""Holds the .fcfg reader and the .fcfg export to NLTK itself."""

import itertools
import json
import os
import random
import subprocess

from tests.support.program import ROOT, TIMEOUT_SECONDS, ScratchTestCase, nltk_python, precede, thinned
from tests.support.suites import FCFG_CASES, LP_CASES, read_expected, read_judged

GRAMMAR_COUNT = int(os.environ.get("NLTK_GRAMMARS", "20"))


def ask_nltk(jobs, *options):
    command = [nltk_python(), "-P", str(ROOT / "tests/support/nltk_counts.py"), *options]
    result = subprocess.run(
        command, input=json.dumps(jobs), capture_output=True, text=True, timeout=TIMEOUT_SECONDS
    )
    assert result.returncode == 0, result.stderr[-2000:]
    return json.loads(result.stdout)


def counts(grammar, sentences, *options):
    return precede("parse", "--count", *options, grammar, stdin=sentences).stdout.split()


def verdicts(numbers):
    return [int(number != "0") for number in numbers]


class RandomGrammar:
    """No category derives itself without a word, and no structure can contain itself.

    A variable is named after its feature, since NLTK tells productions apart by such names. It
    also counts some repeated productions twice, so only Precede is given `repeats`.
    """

    NAMES = "SABC"
    ATOMS = ("x", "x", "'x'", "y", "1", "'1'", "True", "None", "(x, y)", "{x, y}", "{y, x}")

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.atoms = self.random.sample(self.ATOMS, 3)
        self.has_slashes = self.random.random() < 0.4
        lines = [self.rule(rank) for rank in (0, 0, 0, 1, 1, 2, 2)]
        lines += [self.variant(line) for line in lines if self.random.random() < 0.4]
        lines += [f"{self.category(name)} -> '{w}'" for name in "ABCC" for w in "ab"]
        lines += [f"{self.category('C')} ->"] * (self.random.random() < 0.3)
        self.text = "% start S\n" + "\n".join(dict.fromkeys(lines)) + "\n"
        self.repeats = "\n".join(self.random.sample(lines, 2))

    def value(self, feature):
        if self.random.random() < 0.55:
            return "?" + feature.lower()
        if feature != "AGR":
            return self.random.choice(self.atoms)
        return self.random.choice(("", "", "p", "q")) + self.features(("N", "P"))

    def features(self, names):
        chosen = [name for name in names if self.random.random() < 0.5]
        return "[" + ", ".join(f"{name}={self.value(name)}" for name in chosen) + "]"

    def category(self, name):
        has_slash = self.has_slashes and self.random.random() < 0.25
        slash = self.random.choice(("/?gap", "/A", "/B")) if has_slash else ""
        return name + self.features(("F", "G", "AGR")) + slash

    def rule(self, rank):
        lower = self.NAMES[rank + 1 :]
        names = self.random.choices(lower, k=self.random.choice((1, 1, 2, 2, 3)))
        daughters = [self.category(name) for name in names]
        if self.random.random() < 0.25:
            daughters[0] = self.category(self.NAMES[rank])
            daughters.insert(self.random.randrange(2), "'a'")
        return f"{self.category(self.NAMES[rank])} -> {' '.join(daughters)}"

    def variant(self, line):
        """A production that may coincide with this one."""
        return line.replace(self.random.choice(("?f", "?n", "?p")), self.random.choice(self.atoms))


class RandomGrammarsTest(ScratchTestCase):
    def test_counts_are_those_of_nltk_and_survive_the_export(self):
        sentences = [" ".join(w) for n in (1, 2, 3) for w in itertools.product("ab", repeat=n)]
        sentences = sentences[:4] + sentences[7:8]
        grammars = [RandomGrammar(seed) for seed in range(GRAMMAR_COUNT)]
        answers = ask_nltk([[grammar.text, sentences] for grammar in grammars])
        self.assertGreater(sum(any(answer) for answer in answers), GRAMMAR_COUNT // 2)
        for seed, (grammar, answer) in enumerate(zip(grammars, answers)):
            with self.subTest(seed=seed):
                path = self.write("random.fcfg", grammar.text + grammar.repeats)
                found = counts(path, sentences)
                expected = [own if n is None else str(n) for n, own in zip(answer, found)]
                self.assertEqual(found, expected, grammar.text)
                copy = self.write("copy.fcfg", precede("compile", "--emit", "fcfg", path).stdout)
                if "{" not in grammar.text:
                    self.assertEqual(verdicts(counts(copy, sentences)), verdicts(found), grammar.text)


class ExportTest(ScratchTestCase):
    def export(self, grammar, *options):
        return precede("compile", "--emit", "fcfg", *options, grammar, status=0).stdout

    def test_precede_reads_back_every_case_with_the_same_verdicts(self):
        jobs = [(c / "grammar.fcfg", c / "sentences.txt", ()) for c in FCFG_CASES]
        for case, domain in itertools.product(thinned(LP_CASES), ("head", "sibling")):
            jobs.append((case / "grammar.lpg", case / f"{domain}.txt", ("--domain", domain)))
        for grammar, suite, options in jobs:
            with self.subTest(suite=suite):
                sentences, numbers = zip(*read_expected(suite))
                copy = self.write("copy.fcfg", self.export(grammar, *options))
                self.assertEqual(verdicts(counts(copy, sentences)), verdicts(numbers))


class ExportInNltkTest(ScratchTestCase):
    """NLTK is slow, so it gets the shortest good and bad sentences, unless NLTK_ALL is set."""

    def sample(self, expected):
        if os.environ.get("NLTK_ALL"):
            return expected
        ordered = sorted(expected, key=lambda pair: len(pair[0].split()))
        good = [pair for pair in ordered if pair[1] != "0"]
        words = [sorted(sentence.split()) for sentence, _ in good]
        misordered = [p for p in ordered if p[1] == "0" and sorted(p[0].split()) in words]
        self.assertTrue(good and misordered)
        return good[:2] + misordered[:2]

    def grammar_and_sample(self, name):
        if name != "engelkamp":
            case = ROOT / "tests/cases/lp" / name
            return case / "grammar.lpg", self.sample(read_expected(case / "head.txt"))
        good, starred = read_judged(ROOT / "grammars/engelkamp.suite.txt")
        expected = [(line.partition(": ")[2], "1") for line in good] + [(s, "0") for s in starred]
        across_the_gap = [
            ("ihn zustecken sollte er ihm", "1"),
            ("einem Spion zustecken sollte der Kurier den Brief", "0"),
        ]
        return name, self.sample(expected) + across_the_gap

    def test_nltk_accepts_the_same_sentences(self):
        names = os.environ.get("NLTK_ALL", "engelkamp mittelfeld open-values raising seiffert").split()
        grammars, samples = zip(*map(self.grammar_and_sample, names))
        jobs = [
            [precede("compile", "--emit", "fcfg", grammar).stdout, [s for s, _ in pairs]]
            for grammar, pairs in zip(grammars, samples)
        ]
        for name, pairs, answer in zip(names, samples, ask_nltk(jobs, "--verdicts")):
            with self.subTest(case=name):
                self.assertEqual(answer, verdicts(number for _, number in pairs))
