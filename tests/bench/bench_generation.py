"""The orders of German clauses, and generation with a large lexicon."""

import math
import random

from tests.bench.measure import measure
from tests.bench.report import Report, megabytes, ratio, seconds

TITLE = "Orders and generation"

CLAUSES = [
    "weil der Kurier dem Spion den Brief zusteckt",
    "weil der Kurier dem Spion heute den Brief in der Stadt zusteckt",
    "Heute hat der Kurier dem alten Spion den Brief nicht zustecken wollen",
    "Der Arzt glaubt dass der Lehrer dem Kind das Buch gegeben hat",
]
SHUFFLES = 2000
LEXICON = 20000


def clause_row(clause: str) -> list[object]:
    words, chance = clause.split(), random.Random(1)
    listing = measure("order", "german", clause, runs=3, status=0)
    first = measure("order", "german", "-n", 1, clause, runs=3, status=0)
    orders = listing.stdout.splitlines()
    assert clause in orders and len(set(orders)) == len(orders)
    measure("parse", "--count", "german", stdin=orders[:: len(orders) // 200 + 1], runs=1, status=0)
    shuffles = [" ".join(chance.sample(words, len(words))) for _ in range(SHUFFLES)]
    parsing = measure("parse", "--count", "german", stdin=shuffles, runs=1)
    all_parsed = parsing.cpu / SHUFFLES * math.factorial(len(words))
    times = [seconds(first.cpu), seconds(listing.cpu), megabytes(listing.peak)]
    return [clause, len(words), f"{len(orders):,}", *times, ratio(all_parsed, listing.cpu)]


def generation_rows(report: Report) -> list[list[object]]:
    entries = (f"N[SEM=<noun{i}>] -> 'n{i}'\nV[SEM=<verb{i}>] -> 'v{i}'\n" for i in range(LEXICON // 2))
    rule = "S[SEM=<?v(?a,?b)>] -> N[SEM=?a] V[SEM=?v] N[SEM=?b]\n"
    large = report.image(report.write("large.fcfg", rule + "".join(entries)))
    rows = []
    for name, grammar, options, count in [
        ("Large", large, ["--from", "S[SEM=<verb7(noun99,noun5)>]"], 1),
        ("Large", large, ["-n", "100000"], 100000),
        ("Large", large, ["--random", "1000"], 1000),
        ("German", "german", ["-n", "100"], 100),
        ("German", "german", ["--random", "10"], 10),
    ]:
        result = measure("generate", grammar, *options, runs=2, status=0)
        assert len(result.stdout.splitlines()) == count
        rows.append([name, f"`{' '.join(options)}`", seconds(result.cpu), megabytes(result.peak)])
    return rows


def run(report: Report) -> None:
    report.text(
        f"""`precede order german` lists the orders of a clause's words; twelve words have 479 million
        permutations. Times include starting the program. The last column compares it with parsing
        every permutation, for which the time of {SHUFFLES:,} random ones is scaled up."""
    )
    report.table(
        ["Bag", "Words", "Orders", "The cheapest", "All", "Peak memory", "Faster than parsing"],
        [clause_row(clause) for clause in CLAUSES],
    )
    report.text(
        f"""`precede generate` runs on the German grammar, and on a large one: a rule for subject, verb
        and object, and {LEXICON:,} words that each have a meaning of their own."""
    )
    report.table(["Grammar", "Options", "Time", "Peak memory"], generation_rows(report))
