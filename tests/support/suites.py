"""Files of sentences with their expected results, and the comparison with the program's."""

import re
import unittest
from pathlib import Path

from tests.support.program import ROOT, precede

LP_CASES = sorted(path.parent for path in ROOT.glob("tests/cases/lp/*/grammar.lpg"))
FCFG_CASES = sorted(path.parent for path in ROOT.glob("tests/cases/fcfg/*/grammar.fcfg"))

GERMAN_SUITES = ("fokkens-basic", "fokkens", "tsnlp", "babel")  # under DATA/german

Expected = list[tuple[str, str]]  # each sentence with the line that it must give


def read_lines(path: Path) -> list[str]:
    """Without comments and empty lines. UTF-8, or else Latin-1."""
    try:
        text = path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        text = path.read_text(encoding="latin-1")
    return [line.strip() for line in text.splitlines() if line.strip() and line[0] != "#"]


def read_expected(path: Path) -> Expected:
    """Lines are `COUNT: sentence`, or `COST<tab>sentence`."""
    pairs = [re.split(r"\s*[:\t]\s*", line, maxsplit=1) for line in read_lines(path)]
    return [(sentence, result) for result, sentence in pairs]


def read_judged(path: Path) -> tuple[list[str], list[str]]:
    """The good sentences, and the starred ones without their star."""
    lines = read_lines(path)
    return [s for s in lines if s[0] != "*"], [s[1:].strip() for s in lines if s[0] == "*"]


def check_parse(test: unittest.TestCase, expected: Expected, *arguments: object) -> None:
    """Holds `precede parse ARGUMENTS` to one line for each sentence, and to its exit status."""
    test.assertTrue(expected)
    result = precede("parse", *arguments, stdin=[pair[0] for pair in expected], status=(0, 1, 3))
    lines = result.stdout.splitlines()
    test.assertEqual(len(lines), len(expected), result.stderr)
    wrong = [
        f"{sentence}: {line}, but expected {right}"
        for (sentence, right), line in zip(expected, lines)
        if line != right
    ]
    if wrong:
        command = " ".join(map(str, arguments))
        test.fail("\n".join([f"precede parse {command}: {len(wrong)} wrong", *wrong[:10]]))
    no_reading = "0" if "--count" in arguments else "-"
    test.assertEqual(result.returncode, 1 if no_reading in lines else 0)
