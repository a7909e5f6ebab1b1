"""Every engine against the enumerator, on random grammars: counts, costs and trees, in each domain.

SEEDS=500, SEEDS=100-200 or SEEDS=7-7 chooses the seeds, and ENGINE=direct one engine.
"""

import json
import os
import re
from typing import NamedTuple

from tests.property.enumerator import TooMany
from tests.property.judge import DOMAINS
from tests.property.notation import GrammarError
from tests.property.random_grammar import TRAITS
from tests.property.shrinking import shrink
from tests.property.trial import make_trial, small_enumerator
from tests.support.program import ENGINES, ScratchTestCase, precede, thinned

USUAL_SEEDS = 2 * len(TRAITS)
MOST_FAILURES = 3  # for each class, since shrinking takes time


def chosen_seeds():
    first, _, last = os.environ.get("SEEDS", str(USUAL_SEEDS)).partition("-")
    return range(int(first), int(last) + 1) if last else thinned(list(range(int(first))))


def outline(node):
    return f"({node.get('line')}{''.join(' ' + outline(c) for c in node.get('children', []))})"


def printed_readings(line, verdict):
    """Readings of one cost may come in any order."""
    given = [(each["cost"], outline(each["tree"])) for each in json.loads(line)["readings"]]
    is_cheapest_first = given == sorted(given, key=lambda reading: reading[0])
    right = [(float(cost), shape) for cost, shape in verdict.readings]
    return sorted(given) if is_cheapest_first else given, right


# For each choice of flags, what a line of output says and what it should.
CHECKS = {
    "--count --cost": lambda line, verdict: (line, f"{verdict.count}\t{verdict.cost_text()}"),
    "--format=json": printed_readings,
}


class Mismatch(NamedTuple):
    sentence: str
    options: tuple
    kind: str  # what must stay the same while the case is made smaller
    text: str


class Comparison(ScratchTestCase):
    def mismatch(self, grammar, verdicts, options):
        flag, domain = options[0], options[2]
        path = self.write("random.lpg", grammar)
        arguments = *flag.split(), *options[1:], path
        result = precede("parse", *arguments, stdin=verdicts, status=tuple(range(-64, 256)))
        lines, sentences = result.stdout.splitlines(), list(verdicts)
        if result.returncode not in (0, 1, 3) or len(lines) != len(verdicts):
            error = re.sub(r"\d+", "", "".join(re.findall(r"error.*", result.stderr)[:1]))
            sentence = sentences[min(len(lines), len(sentences) - 1)]
            text = f"exit status {result.returncode}\n{result.stderr[:2000]}"
            return Mismatch(sentence, options, f"{result.returncode} {error}", text)
        for sentence, line in zip(sentences, lines):
            given, right = CHECKS[flag](line, verdicts[sentence][domain])
            if given != right:
                kind = line.split("\t")[0] if line.startswith(("inf", "limit")) else "wrong"
                return Mismatch(sentence, options, kind, f"gives {given}, the enumerator {right}")
        return None

    def first_mismatch(self, trial):
        for engine in [os.environ["ENGINE"]] if os.environ.get("ENGINE") else ENGINES:
            for domain in reversed(DOMAINS):
                for flag in CHECKS:
                    options = flag, "--domain", domain, "--engine", engine
                    if found := self.mismatch(trial.grammar, trial.verdicts, options):
                        return found
        return None

    def smallest(self, grammar, found):
        def retry(grammar, sentence):
            try:
                verdicts = {sentence: small_enumerator(grammar).verdicts(sentence)}
            except (GrammarError, TooMany, ValueError, KeyError):  # shrinking made it faulty
                return None
            again = self.mismatch(grammar, verdicts, found.options)
            return again if again and again.kind == found.kind else None

        grammar, sentence = shrink(grammar, found.sentence, lambda *case: bool(retry(*case)))
        again = retry(grammar, sentence)
        text = again.text if again else f"{found.text} (not when it is parsed alone)"
        return f"{grammar}\nprecede parse {' '.join(found.options)} random.lpg '{sentence}'\n{text}"

    def compare(self, seeds):
        failures = []
        for seed in seeds:
            trial = make_trial(seed)
            if found := self.first_mismatch(trial):
                failures.append(f"seed {seed}, shrunk:\n{self.smallest(trial.grammar, found)}")
            if len(failures) == MOST_FAILURES:
                break
        if failures:
            self.fail("\n\n".join(failures))


class EvenSeeds(Comparison):
    def test_against_the_enumerator(self):
        self.compare(chosen_seeds()[::2])


class OddSeeds(Comparison):
    def test_against_the_enumerator(self):
        self.compare(chosen_seeds()[1::2])
