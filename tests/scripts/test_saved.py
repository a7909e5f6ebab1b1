"""Every kind of text that Precede reads gives the same result however it was saved."""

import re
import subprocess
import unicodedata

from tests.support.program import ENVIRONMENT, PRECEDE, ROOT, ScratchTestCase, precede

GRAMMAR = """\
type sign = S | NP | V;  # Größe
start S;
rule S -> NP < ^V;
word "er" | "der Bär": NP;
word "schläft" | "grüßt": V;
"""
NLTK = "S -> NP V\nNP -> 'Bär'\nV -> \"grüßt\"\n"
SENTENCES = "er schläft\nder Bär grüßt.\ngrüßt er\n"
SUITE = "# Größe\ner schläft\n1: der Bär grüßt.\n*grüßt er\n"
TREEBANK = ROOT / "tests/treebanks/small.conllu"
STATEMENTS = ROOT / "tests/treebanks/german-arguments.lpg"


def variants(text):
    yield "mark", text.encode("utf-8-sig")
    yield "Notepad", text.replace("\n", "\r\n").encode("utf-16")
    yield "UTF-16 without a mark", text.encode("utf-16-be")
    yield "UTF-32", text.encode("utf-32")
    yield "Windows-1252", text.encode("cp1252")
    yield "CR", text.replace("\n", "\r").encode()
    yield "no last line end", text.rstrip("\n").encode()
    yield "decomposed", unicodedata.normalize("NFD", text).encode()
    yield "colours", re.sub("^.|ä", "\x1b[01;31m\x1b[K\\g<0>\x1b[m\x1b[K", text, flags=re.M).encode()


def typed_variants(text):
    yield from variants(text)
    yield "no-break spaces", text.replace(" ", "\u00a0").encode()
    yield "trailing spaces", text.replace("\n", " \t\n").encode()


class Saved(ScratchTestCase):
    def check(self, name, contents, arguments, expected):
        """Without `name` among the arguments, the file is standard input."""
        for variant, content in contents:
            self.write(name, content)
            result = subprocess.run(
                [PRECEDE, *arguments],
                input=b"" if name in arguments else content,
                capture_output=True,
                cwd=self.scratch,
                env=ENVIRONMENT,
            )
            with self.subTest(variant):
                self.assertEqual((result.stdout.decode(), result.stderr), (expected, b""))

    def test_grammars(self):
        quoted = ("typographic quotes", re.sub('"(.*?)"', r"„\1“", GRAMMAR).encode())
        arguments = ["parse", "-c", "g.lpg", *SENTENCES.splitlines()]
        self.check("g.lpg", [*typed_variants(GRAMMAR), quoted], arguments, "1\n1\n0\n")
        self.check("g.cfg", typed_variants(NLTK), ["parse", "-c", "g.cfg", "Bär grüßt"], "1\n")

    def test_sentences_on_standard_input(self):
        self.write("g.lpg", GRAMMAR)
        self.check("s.txt", typed_variants(SENTENCES), ["parse", "-c", "g.lpg"], "1\n1\n0\n")

    def test_suites(self):
        plain = precede("test", self.write("g.lpg", GRAMMAR), self.write("s.txt", SUITE), status=0)
        self.assertIn("3 passed, 0 failed", plain.stdout)
        spaced = ("blank lines", SUITE.replace("\n", "\n\n \n").encode())
        for source in "s.txt", "-":
            self.check("s.txt", [*typed_variants(SUITE), spaced], ["test", "g.lpg", source], plain.stdout)

    def test_treebanks(self):
        arguments = ["audit", "-n", "0", "-f", "tsv", STATEMENTS]
        plain = precede(*arguments, TREEBANK, status=0)
        self.assertEqual(plain.stderr, "")
        for source in "t.conllu", "-":
            contents = variants(TREEBANK.read_text(encoding="utf-8"))
            self.check("t.conllu", contents, [*arguments, source], plain.stdout)

    def test_an_empty_grammar_is_refused(self):
        result = precede("parse", self.write("g.lpg", ""), "er", status=2)
        self.assertIn("no statements", result.stderr)
