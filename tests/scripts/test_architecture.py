"""The rule of which folder may use which, and the promise that the parser knows nothing of LP."""

import re
import subprocess
import unittest

from tests.support.program import BUILD, ENVIRONMENT, ROOT, ScratchTestCase, precede, thinned
from tests.support.suites import LP_CASES, read_expected

MAY_USE = {
    "unify": {"unify"},
    "parser": {"unify", "parser"},
    "lpcompile": {"unify", "lpcompile"},
    "direct": {"unify", "parser", "lpcompile", "direct"},
}
# LEFT and RIGHT are the features; the plain words are free, as is a C name such as DAUGHTER_LEFT.
LP_WORDS = re.compile(
    r"(?i:(?<![a-z])(lp|lpcompile|precedence|domains?)(?![a-z])|sibling.domain)|\b(LEFT|RIGHT)\b"
)
PRINTING_OR_EXITING = re.compile(r"\b(printf|puts|putchar|perror|exit|_Exit)\(|\bstd(out|err)\b")
# Running out of memory is the one failure that cannot come back as a diagnostic.
MAY_EXIT = {"unify/base/memory.c"}


def source_lines(*folders):
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.[ch]")):
            for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                yield str(path.relative_to(ROOT)), number, line


def code_of(line):
    return re.sub(r'"(?:[^"\\]|\\.)*"|//.*', "", line)


class Folders(unittest.TestCase):
    maxDiff = None

    def test_includes_follow_the_rule(self):
        includes = [
            (path, found[1])
            for path, _, line in source_lines(*MAY_USE)
            if (found := re.match(r'\s*#\s*include\s*"(.*)"', line))
        ]
        self.assertTrue(includes)
        wrong = [
            (path, header)
            for path, header in includes
            if ".." in header or header.split("/")[0] not in MAY_USE[path.split("/")[0]]
        ]
        self.assertEqual(wrong, [])

    def test_the_run_time_never_speaks_of_linear_precedence(self):
        for text in ("LP-STORE", "lp_check(", "the head domain", '"LEFT"', "Linear Precedence"):
            self.assertRegex(text, LP_WORDS)
        lines = source_lines("unify", "parser")
        self.assertEqual([found for found in lines if LP_WORDS.search(found[2])], [])

    def test_libraries_neither_print_nor_exit(self):
        lines = [found for found in source_lines(*MAY_USE) if found[0] not in MAY_EXIT]
        self.assertEqual([f for f in lines if PRINTING_OR_EXITING.search(code_of(f[2]))], [])


class RunTimeAlone(ScratchTestCase):
    """build/plain-parser is linked from unify/ and parser/, and from nothing else of ours."""

    def test_it_keeps_the_order_that_an_image_holds(self):
        image = self.scratch / "grammar.lpc"
        self.assertTrue(LP_CASES)
        for case in thinned(LP_CASES):
            for domain in ("head", "sibling"):
                precede("compile", case / "grammar.lpg", "--domain", domain, "-o", image, status=0)
                sentences, counts = zip(*read_expected(case / f"{domain}.txt"))
                command = [BUILD / "plain-parser", image, *sentences]
                output = subprocess.check_output(command, text=True, env=ENVIRONMENT)
                with self.subTest(case=case.name, domain=domain):
                    self.assertEqual(tuple(output.split()), counts)
