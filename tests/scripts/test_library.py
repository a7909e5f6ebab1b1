"""The library: its Check suites, its symbols, and its Python example against the program."""

import json
import re
import unittest

from tests.support.library import WITHOUT_LEAK_CHECK, run
from tests.support.program import BUILD, ROOT, SANITIZED, ScratchTestCase, nltk_python, precede
from tests.support.suites import FCFG_CASES, LP_CASES, read_expected

HEADER = (ROOT / "include/precede.h").read_text(encoding="utf-8")
DECLARED = set(re.findall(r"\b(precede_\w+)\(", HEADER))


def symbols(*arguments):
    return set(re.findall(r"(?m)^(\w+)\S* [A-Za-z] ", run("nm", "--portability", *arguments)))


class CheckSuites(unittest.TestCase):
    """One test for each file of tests/library/ is added below."""

    def check(self, path):
        variables = WITHOUT_LEAK_CHECK if path.name == "memory_test.c" else {}
        self.assertRegex(run(BUILD / "library-tests", path, **variables), r"(?m)^ok 1 ")


for suite in sorted(ROOT.glob("tests/library/*_test.c")):
    setattr(CheckSuites, f"test_{suite.stem}", lambda t, s=suite: t.check(s.relative_to(ROOT)))


class Symbols(unittest.TestCase):
    maxDiff = None

    def test_both_libraries_export_the_header_and_no_more(self):
        self.assertEqual(symbols("--defined-only", "-D", BUILD / "libprecede.so"), DECLARED)
        self.assertEqual(symbols("--defined-only", "-g", BUILD / "libprecede.a"), DECLARED)

    def test_no_released_function_is_gone(self):
        """A new function is added to the list; none is ever taken off it."""
        released = (ROOT / "tests/library/released.txt").read_text().split()
        self.assertEqual(sorted(DECLARED), released)

    def test_it_has_a_soname(self):
        self.assertRegex(run("readelf", "-d", BUILD / "libprecede.so"), r"\[libprecede\.so\.0\]")

    def test_it_has_no_way_to_print_exit_or_change_the_process(self):
        banned = set("stdout stderr printf puts perror exit signal sigaction umask chdir".split())
        self.assertGreater(len(symbols("-uD", BUILD / "precede") & banned), 0)
        self.assertEqual(symbols("-uD", BUILD / "libprecede.so") & banned, set())

    def test_the_manual_names_every_function(self):
        page = (ROOT / "docs/library.md").read_text(encoding="utf-8")
        rows = re.findall(r"(?m)^#+ .*`(precede_\w+)\*`|^\| (`.*?) \|", page)
        prefix, named = "", set(re.findall(r"\bprecede_\w+", page))
        for heading, cell in rows:
            prefix = heading or prefix
            named.update(prefix + name for name in re.findall(r"`(\w+)\(", cell))
        self.assertEqual(DECLARED - named, set())


DRIVER = """
import itertools, json, sys
import nltk, precede_nltk

def plain(tree):
    if isinstance(tree, str):
        return tree
    assert type(tree) is nltk.Tree
    return [tree.label(), *map(plain, tree)]

results = []
for grammar, sentences in json.load(sys.stdin):
    parser = precede_nltk.Parser(grammar)
    for sentence in sentences:
        trees = [plain(tree) for tree in itertools.islice(parser.parse(sentence), 3)]
        results.append([str(parser.count(sentence.split())), trees])
results.append([f"{text}\\t{cost:g}" for text, cost in parser.order(sentences[0])])
print(json.dumps(results))
"""


def plain(node):
    if node["label"] is None:
        return node["word"]
    return [node["label"], *([node["word"]] if "word" in node else map(plain, node["children"]))]


class PythonExample(ScratchTestCase):
    def python(self, *arguments, **keywords):
        if SANITIZED:
            runtime = run("cc", "-print-file-name=libasan.so").strip()
            keywords.update(WITHOUT_LEAK_CHECK, LD_PRELOAD=runtime)
        folder = ROOT / "docs/examples"
        return run(nltk_python(), "-B", *arguments, cwd=folder, LD_LIBRARY_PATH=BUILD, **keywords)

    def test_it_yields_the_trees_and_orders_that_the_program_prints(self):
        files = [(case / "grammar.lpg", case / "head.txt") for case in LP_CASES]
        files += [(case / "grammar.fcfg", case / "sentences.txt") for case in FCFG_CASES]
        jobs = [(str(grammar), [s for s, _ in read_expected(path)]) for grammar, path in files[::2]]
        jobs.append(("german", ["Den Brief hat der Mann der Frau gegeben.", "Der Mann schläft."]))
        expected = []
        for grammar, sentences in jobs:
            output = precede("parse", grammar, "--format", "json", "-n", 3, stdin=sentences).stdout
            for result in map(json.loads, output.splitlines()):
                expected.append([result["count"], [plain(r["tree"]) for r in result["readings"]]])
        self.assertGreater(sum(len(trees) for _, trees in expected), 100)
        expected.append(precede("order", "--cost", grammar, sentences[0]).stdout.splitlines())
        self.assertGreater(len(expected[-1]), 1)
        self.assertEqual(json.loads(self.python("-c", DRIVER, stdin=json.dumps(jobs))), expected)

    def test_a_faulty_grammar_is_told_with_its_line(self):
        grammar = self.write("bad.lpg", 'type S; start S;\nword "a": T;')
        output = self.python("precede_nltk.py", grammar, "a", status=1)
        self.assertRegex(output, r"^\S*bad.lpg:2: .*'T'")
