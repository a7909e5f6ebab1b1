"""Makes a failing grammar and sentence small, by leaving out what the failure does not need."""

import re
from typing import Callable

from tests.property.notation import TOKEN

LONGEST_CUT = 12  # tokens


def without_lines(grammar: str) -> list[str]:
    lines = grammar.splitlines(keepends=True)
    return ["".join(lines[:at] + lines[at + 1 :]) for at in range(len(lines))]


def without_tokens(grammar: str) -> list[str]:
    """Each cut is a bracket, or a run of tokens that is balanced and has a separator at one end."""
    tokens, found = list(TOKEN.finditer(grammar)), []
    for first, start in enumerate(tokens):
        depth = 0
        for end in tokens[first : first + LONGEST_CUT]:
            depth += (end[0] in "[{(") - (end[0] in "]})")
            if depth < 0 or end[0] in (";", "->", ":"):
                break
            is_item = (start[0] in ",|&<" or start[0] in ("in", "weight")) != (end[0] in ",|&<")
            if not depth and (is_item or start[0] + end[0] == "[]"):
                rest = grammar[: start.start()] + grammar[end.end() :]
                found.append(re.sub(r" +(?=[ ;,\]])|(?<=\[) +", "", rest))
    return found


def without_words(sentence: str) -> list[str]:
    words = sentence.split()
    return [" ".join(words[:at] + words[at + 1 :]) for at in range(len(words)) if len(words) > 1]


def reduce(text: str, cuts: Callable[[str], list[str]], fails: Callable[[str], bool]) -> str:
    """From the end, so that a cut leaves those that are still to try where they were."""
    smaller = cuts(text)
    at = len(smaller)
    while at := min(at, len(smaller)):
        at -= 1
        if fails(smaller[at]):
            text = smaller[at]
            smaller = cuts(text)
    return text


def shrink(grammar: str, sentence: str, fails: Callable[[str, str], bool]) -> tuple[str, str]:
    while True:
        before = grammar, sentence
        sentence = reduce(sentence, without_words, lambda smaller: fails(grammar, smaller))
        for cuts in (without_lines, without_tokens):
            grammar = reduce(grammar, cuts, lambda smaller: fails(smaller, sentence))
        if (grammar, sentence) == before:
            return before
