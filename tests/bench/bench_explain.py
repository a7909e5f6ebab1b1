"""How often `explain` points at a mistake that was put into a good German sentence."""

import json
import random

from tests.bench.measure import measure
from tests.bench.report import Report, seconds
from tests.support.program import ROOT, precede
from tests.support.suites import read_lines

TITLE = "Explanations"

SENTENCES = 40  # at most, for each kind of mistake
SLIPS = {
    "Another article": [{"der", "die", "das", "dem", "den"}, {"ein", "eine", "einen", "einem", "einer"}],
    "Another pronoun": [{"er", "ihn", "ihm"}, {"ich", "mich", "mir"}, {"du", "dich", "dir"}],
    "Another auxiliary": [{"hat", "haben", "hast"}, {"ist", "sind", "bist"}, {"wird", "werden", "wirst"}],
}

Mistake = tuple[str, set[str]]  # the sentence, and the words that were touched


def good_sentences() -> list[list[str]]:
    lines = read_lines(ROOT / "grammars/german/german.suite.txt")
    return [line.split(":")[-1].split() for line in lines if line[0] != "*" and "<" not in line]


def replace(words: list[str], groups: list[set[str]], chance: random.Random) -> list[Mistake]:
    """Only a new word that the sentence lacks, so that it is known by its text."""
    found = []
    for place, word in enumerate(words):
        for group in groups:
            if word in group and (others := sorted(group - {w.lower() for w in words})):
                other = chance.choice(others)
                found.append((" ".join([*words[:place], other, *words[place + 1 :]]), {other}))
    return found


def swap(words: list[str]) -> list[Mistake]:
    return [
        (" ".join([*words[:at], words[at + 1], words[at], *words[at + 2 :]]), {words[at], words[at + 1]})
        for at in range(1, len(words) - 1)
        if (words[at] + words[at + 1]).isalpha()
    ]


def marked_tokens(answer: dict) -> set[int]:
    phrases = [b[side] for b in answer["broken"] for side in ("early", "late")]
    if answer["cause"] == "order" and answer["clashes"]:
        phrases = []
    phrases += [c[side]["phrase"] for c in answer["clashes"] for side in ("found", "wanted")]
    phrases += [answer["reversal"][side] for side in ("early", "late") if answer["reversal"]]
    return {token for phrase in phrases for token in range(phrase["start"], phrase["end"])}


def row(name: str, mistakes: list[Mistake], chance: random.Random) -> list[object]:
    counts = precede("parse", "--count", "german", stdin=[m[0] for m in mistakes]).stdout.split()
    wrong = [mistake for mistake, count in zip(mistakes, counts) if count == "0"]
    chosen = chance.sample(wrong, min(len(wrong), SENTENCES))
    result = measure("explain", "german", "-f", "json", stdin=[m[0] for m in chosen], runs=1)
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    marked = [[a["tokens"][token] for token in marked_tokens(a)] for a in answers]
    hits = sum(bool(touched & set(words)) for (_, touched), words in zip(chosen, marked))
    share = sum(map(len, marked)) / sum(len(answer["tokens"]) for answer in answers)
    mended = sum(bool(a["nearest_order"] or a["nearest_sentence"]) for a in answers)
    return [name, len(chosen), hits, f"{share:.0%}", mended, seconds(result.cpu / len(chosen))]


def run(report: Report) -> None:
    chance, sentences = random.Random(1), good_sentences()
    kinds = {
        name: [mistake for words in sentences for mistake in replace(words, groups, chance)]
        for name, groups in SLIPS.items()
    }
    kinds["Two neighbours swapped"] = [m for s in sentences for m in swap(s)]
    report.text(
        "One mistake is put into a good sentence of the German grammar's own suite, at random, and "
        "those that no longer parse are explained. A hit means that a marked phrase holds a word "
        "that was touched; the share of all tokens that is marked says how easy that is."
    )
    report.table(
        ["Mistake", "Sentences", "Hits", "Tokens marked", "With a sentence that parses", "Time a sentence"],
        [row(name, mistakes, chance) for name, mistakes in kinds.items()],
    )
    check = measure("check", "german", runs=3)
    report.text(f"`precede check german` takes {seconds(check.cpu)}.")
