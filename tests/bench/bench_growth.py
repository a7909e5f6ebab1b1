"""Whether time follows the packed chart, and not the orders or the readings."""

import math
import re
from pathlib import Path

from tests.bench.measure import measure_counts
from tests.bench.report import Report, megabytes, seconds

TITLE = "Free dependents and long sentences"

DEPENDENTS = (4, 8, 10, 12)
WORDS = (16, 30, 60, 120, 240)
HEADER = ["Readings", "Edges", "Time", "Peak memory"]

ATTACHMENT = """
type sign = V | Transitive | N | P | PP;
start V;
rule V -> ^V, PP;
rule N -> ^N, PP;
rule PP -> ^P, N;
rule V -> ^Transitive, N;
lp ^[] < [];
word "see": Transitive;  word "hills": N;  word "on": P;
"""


def clause_grammar(count: int, is_flat: bool) -> str:
    """Any noun fits any of the verb's slots, which all differ."""
    roles = [f"r{number}" for number in range(count)]
    slots = ", ".join(f"N[ROLE={role}]" for role in roles)
    flat = f'rule V[SUBCAT={{}}] -> {slots}, ^Verb;  word "verb": Verb;'
    binary = f"""rule V[SUBCAT=?rest] -> ?x, ^V[SUBCAT={{?x, ...?rest}}];
        word "verb": V[SUBCAT={{{slots}}}];  option set-limit = {max(DEPENDENTS)};"""
    return f"""
        type sign = V | Verb | N;
        feature ROLE: {" | ".join(roles)} on N;  feature PRO: bool on N;  feature SUBCAT: set on V;
        start V[SUBCAT={{}}];
        lp N < ^[];  lp [+PRO] < [-PRO];
        word "it": N[+PRO];  word "noun": N[-PRO];
        {flat if is_flat else binary}
    """


def row(image: Path, sentence: str, readings: int) -> list[object]:
    run = measure_counts([(sentence, str(readings))], image, "--stats")
    edges = re.search(r"(?m)^edges: (\d+)", run.stderr)
    if not edges:
        raise AssertionError(f"no edges in: {run.stderr}")
    shown = readings if readings < 10**10 else f"{readings:.1e}".replace("e+", "e")
    return [shown, int(edges[1]), seconds(run.cpu), megabytes(run.peak)]


def free_dependents(report: Report) -> None:
    rows = []
    for name, is_flat in (("in one rule", True), ("in a set", False)):
        for count in DEPENDENTS:
            image = report.image(report.write("clause.lpg", clause_grammar(count, is_flat)))
            sentence = " ".join(["it"] * 2 + ["noun"] * (count - 2) + ["verb"])
            rows.append([f"{count} {name}", *row(image, sentence, math.factorial(count))])
    report.text(
        """One verb-final clause whose k nouns each fit any of k different slots, under two
        statements. It has k! readings, and its packed chart about 2^k edges. The readings are
        counted from an image."""
    )
    report.table(["Dependents", *HEADER], rows)


def long_sentences(report: Report) -> None:
    image, rows = report.image(report.write("attachment.lpg", ATTACHMENT)), []
    for length in WORDS:
        half = length // 2
        catalan = math.comb(2 * half, half) // (half + 1)
        rows.append([length, *row(image, "see hills" + " on hills" * (half - 1), catalan)])
    report.text(
        """One sentence in which each prepositional phrase may attach to the verb or to any noun
        before it. Its readings are a Catalan number; its edges grow with the square of its length,
        and the ways to derive them with the cube."""
    )
    report.table(["Words", *HEADER], rows)


def run(report: Report) -> None:
    free_dependents(report)
    long_sentences(report)
