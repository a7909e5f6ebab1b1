"""One seed's trial: a random grammar, sentences for it, and what the enumerator says of them.

    python3 -m tests.property.trial SEED
"""

import itertools
import random
import re
import sys
from typing import NamedTuple, Optional

from tests.property.enumerator import Budget, Enumerator, TooMany, Verdict, Words
from tests.property.grammar import Grammar, Variant
from tests.property.notation import Statement
from tests.property.random_grammar import FORMS, Writer, draw_traits
from tests.property.structures import Frozen, freeze, thaw

MOST_WORDS = 5
SENTENCES = 24
ATTEMPTS = 8
MOST_CONDITIONS = 10
BUDGET = Budget(trees=50, categories=30, unifications=4000)


class Trial(NamedTuple):
    grammar: str
    verdicts: dict[str, dict[str, Verdict]]  # by sentence, then by kind of domain


def small_enumerator(text: str) -> Enumerator:
    """It gives up early. Each member of a set needs a word, which bounds the picks."""
    return Enumerator(Grammar(text, set_limit=MOST_WORDS - 1), BUDGET)


class Grown(NamedTuple):
    words: Words
    category: Frozen
    rules: frozenset[Statement]  # those that went into it


def mother_of(graph: Frozen) -> Frozen:
    return freeze(thaw(graph)[:1])


def apply_rule(
    enumerator: Enumerator, rule: Variant, pools: list[list[Grown]], chance: random.Random
) -> Optional[Grown]:
    """Fills each slot with the first that fits of a few from each pool."""
    graph, parts, slots = rule.graph, [], len(rule.statement.members)
    for slot in range(slots):
        room = MOST_WORDS - sum(len(part.words) for part in parts) - (slots - slot - 1)
        tries = [each for pool in pools if pool for each in chance.choices(pool, k=5)]
        tries = [each for each in tries if len(each.words) <= room]
        for part in chance.sample(tries, len(tries)):
            if filled := enumerator.fill(graph, 1 + slot, part.category):
                break
        else:
            return None
        graph = filled
        parts.append(part)
    if not rule.statement.is_ordered:
        chance.shuffle(parts)
    rules = frozenset([rule.statement]).union(*(part.rules for part in parts))
    return Grown(sum((part.words for part in parts), ()), mother_of(graph), rules)


def grow_phrases(enumerator: Enumerator, chance: random.Random) -> list[Grown]:
    entries = [
        Grown(words, mother_of(variant.graph), frozenset())
        for words, variants in enumerator.entries.items()
        for variant in variants
    ]
    phrases: list[Grown] = []
    for _ in range(4 * SENTENCES):
        statement = chance.choice(enumerator.grammar.of_kind("rule"))
        variants = [rule for rule in enumerator.rules if rule.statement is statement]
        rule = min(chance.choices(variants, k=3), key=lambda variant: sum(variant.picks))
        phrase = apply_rule(enumerator, rule, [entries, phrases], chance)
        phrases += [phrase] if phrase and phrase not in phrases else []
    return phrases


def draw_sentences(enumerator: Enumerator, chance: random.Random) -> list[str]:
    """A few drawn blindly; then, for each mix of rules in turn, one with a tree and a shuffle."""
    by_rules: dict[frozenset[Statement], list[Words]] = {}
    for words, category, rules in grow_phrases(enumerator, chance)[::-1]:
        if words and any(enumerator.fill(start.graph, 0, category) for start in enumerator.starts):
            by_rules.setdefault(rules, []).append(words)
    drawn = [chance.choices(FORMS, k=length) for length in (1, 2, 3)]
    for turn in itertools.zip_longest(*by_rules.values()):
        for words in filter(None, turn):
            drawn += [words, chance.sample(words, len(words))]
    return list(dict.fromkeys(" ".join(words) for words in drawn))[:SENTENCES]


def within_reach(enumerator: Enumerator, sentences: list[str]) -> list[str]:
    """Those with few enough trees. A refusal is dear, so the third ends the search."""
    kept, refusals = [], 0
    for sentence in sentences:
        try:
            enumerator.sentence_trees(tuple(sentence.split()))
            kept.append(sentence)
        except TooMany:
            refusals += 1
            if refusals == 3 or len(sentence.split()) < 3:
                break
    return kept


def conditions(text: str) -> set[str]:
    """What the statements ask of a node. Open nodes split by each, so many make a seed slow."""
    statements = " ".join(line for line in text.splitlines() if line.startswith(("lp", "fcr")))
    return set(re.findall(r'[A-Z][A-Z.]*(?:=~?[\w"]+)?', statements))


def make_trial(seed: int) -> Trial:
    """Draws again until the grammar has sentences, and its statements tell on some of them."""
    chance = random.Random(seed)
    for attempt in itertools.count():
        if attempt % ATTEMPTS == 0:  # some traits hardly go together
            traits = draw_traits(chance, seed)
        text = Writer(chance, traits).grammar()
        if len(conditions(text)) > MOST_CONDITIONS:
            continue
        enumerator = small_enumerator(text)
        sentences = sorted(draw_sentences(enumerator, chance), key=len)
        if len(sentences) < SENTENCES // 2:
            continue
        sentences = within_reach(enumerator, sentences)
        if len(sentences) < SENTENCES // 2:
            continue
        verdicts = {sentence: enumerator.verdicts(sentence) for sentence in sentences}
        longer = [verdict for sentence, verdict in verdicts.items() if " " in sentence]
        if any(v["head"] != v["none"] for v in longer) and any(v["head"].count for v in longer):
            break
    return Trial(text, verdicts)


def main(seed: str) -> None:
    trial = make_trial(int(seed))
    print(trial.grammar)
    for sentence, verdicts in trial.verdicts.items():
        columns = [f"{kind} {v.count} (cost {v.cost_text()})" for kind, v in verdicts.items()]
        print(f"# {sentence}: {', '.join(columns)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
