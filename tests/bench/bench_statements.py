"""What order costs at run time: the same sentences under more and more statements."""

import itertools
import random

from tests.bench.measure import measure, measure_counts
from tests.bench.report import Report, ratio, seconds
from tests.support.program import ROOT
from tests.support.suites import read_lines

TITLE = "The number of statements"

STATEMENTS = (0, 4, 64, 256)
BATCHES = (1_000, 50_000)
RANKS = range(32)
CASES = ("nom", "dat", "acc")

RULES = f"""
type sign = Det | Adj | ranked | V;
type ranked = N | NP | Adv;
feature RANK: {" | ".join(f"r{rank}" for rank in RANKS)} on ranked;
feature CASE: nom | dat | acc on Det | N | NP;
feature DEF: bool on Det | NP;
feature SUBCAT: set on V;
head RANK, CASE;
start V[SUBCAT={{}}];
rule N -> Adj < ^N;
rule NP[CASE=?c, DEF=?d] -> Det[CASE=?c, DEF=?d] < ^N;
rule V[SUBCAT=?rest] -> ?x, ^V[SUBCAT={{?x, ...?rest}}];
rule V[SUBCAT=?rest] -> Adv, ^V[SUBCAT=?rest];
word "adj": Adj;
word "v1": V[SUBCAT={{NP[CASE=nom]}}];
word "v2": V[SUBCAT={{NP[CASE=nom], NP[CASE=dat]}}];
word "v3": V[SUBCAT={{NP[CASE=nom], NP[CASE=dat], NP[CASE=acc]}}];
"""


def grammar(statement_count: int) -> str:
    """Each statement puts something of a lower rank before something of a higher one."""
    lines = [f'word "n{r}": N[RANK=r{r}]; word "adv{r}": Adv[RANK=r{r}];' for r in RANKS]
    for case in CASES:
        lines.append(f'word "the-{case}": Det[CASE={case}, +DEF];')
        lines.append(f'word "a-{case}": Det[CASE={case}, -DEF];')
    chance = random.Random(1)
    pairs = chance.sample(list(itertools.combinations(RANKS, 2)), max(STATEMENTS))
    for pair in pairs[:statement_count]:
        more = ("", "", ", +DEF", ", CASE=dat")
        lines.append("lp " + " < ".join(f"[RANK=r{r}{chance.choice(more)}]" for r in pair) + ";")
    return RULES + "\n".join(lines)


def sentence(chance: random.Random) -> str:
    """A verb-final clause whose dependents stand in the order of their ranks."""
    valence = chance.randint(1, 3)
    kinds = [*CASES[:valence], *["adverb"] * chance.randint(0, 3)]
    chance.shuffle(kinds)
    words = []
    for kind, rank in zip(kinds, sorted(chance.sample(RANKS, len(kinds)))):
        if kind == "adverb":
            words.append(f"adv{rank}")
        else:
            words += [f"{chance.choice(['the', 'a'])}-{kind}", *["adj"] * chance.randint(0, 2)]
            words.append(f"n{rank}")
    return " ".join([*words, f"v{valence}"])


def german(statement_count: int) -> str:
    """Preferences among the phrases of the Mittelfeld. They reject nothing, so no work is saved."""
    arguments = itertools.product(("Subject", "Object", "Dative"), ("pronoun", "definite", "indefinite"))
    kinds = [f"{role}[STATUS={status}]" for role, status in arguments]
    kinds += ["Oblique", "Predicate", "Adverbial"]
    sides = [f"{kind} & [OP={operator}]" for kind in kinds for operator in ("plain", "wh")]
    pairs = random.Random(1).sample(list(itertools.permutations(sides, 2)), max(STATEMENTS))
    lines = [f"lp {before} < {after} weight 1;" for before, after in pairs[:statement_count]]
    return "\n".join([f'include "{ROOT}/grammars/german/german.lpg";', *lines])


def in_german(report: Report) -> None:
    lines = read_lines(ROOT / "grammars/german/german.suite.txt")
    batch, rows, runs = [line.split(": ")[-1].lstrip("*") for line in lines], [], []
    for count in STATEMENTS:
        image = report.image(report.write("german.lpg", german(count)))
        runs.append(measure("parse", "--count", image, stdin=batch))
        if runs[-1].stdout != runs[0].stdout:
            raise AssertionError(f"{count} preferences change the number of readings")
        rows.append([count, seconds(runs[-1].cpu), ratio(runs[-1].cpu, runs[0].cpu)])
    report.text(
        f"""The shipped German grammar parses the {len(batch)} sentences of its suite from an image,
        with random preferences among the phrases of the Mittelfeld added to its own statements.
        They reject nothing, so the readings stay the same."""
    )
    report.table(["Statements added", "Time", "Against none added"], rows)


def in_the_worst_case(report: Report) -> None:
    chance, image = random.Random(2), report.scratch / "grammar.lpc"
    expected = [(sentence(chance), "1") for _ in range(max(BATCHES))]
    rows, base = [], []
    for count in STATEMENTS:
        source = report.write("grammar.lpg", grammar(count))
        compiling = measure("compile", source, "-o", image, status=0)
        times = [measure_counts(expected[:size], image).cpu for size in BATCHES]
        base = base or times
        cells = [f"{seconds(time)} ({ratio(time, first)})" for time, first in zip(times, base)]
        rows.append([count, seconds(compiling.cpu), *cells])
    report.text(
        f"""The worst case is a small grammar whose phrases differ in nothing but their stores.
        Without statements the parser soon knows every step by heart; with them it must unify again
        for each new set of dependents. Here a generated grammar with set-valued SUBCAT and free adjuncts parses the same random
        clauses from its image. Each statement orders two of {len(RANKS)} classes of dependent, and
        half of the sides ask for a second feature too, whose value comes from the determiner. Every
        clause obeys every statement, so none of them saves work by rejecting a phrase."""
    )
    report.table(["Statements", "Compiling", *(f"{size:,} sentences" for size in BATCHES)], rows)


def run(report: Report) -> None:
    in_german(report)
    in_the_worst_case(report)
