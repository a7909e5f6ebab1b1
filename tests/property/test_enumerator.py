"""The enumerator is the measure of the engines, so it is itself held to known results."""

import unittest

from tests.property.enumerator import Enumerator, TooMany
from tests.property.grammar import Grammar
from tests.support.program import SANITIZED
from tests.support.suites import LP_CASES, read_expected


@unittest.skipIf(SANITIZED, "it runs no C")
class AgainstTheCases(unittest.TestCase):
    def test_every_count_and_cost(self):
        self.assertTrue(LP_CASES)
        for case in LP_CASES:
            enumerator = Enumerator(Grammar((case / "grammar.lpg").read_text(encoding="utf-8")))
            verdicts = {}
            for path in sorted(set(case.iterdir()) - {case / "grammar.lpg"}):
                for sentence, expected in read_expected(path):
                    if sentence not in verdicts:
                        verdicts[sentence] = enumerator.verdicts(sentence)
                    if path.name == "cost.tsv":
                        found = verdicts[sentence]["head"].cost_text()
                    else:
                        found = str(verdicts[sentence][path.stem].count)
                    with self.subTest(case=case.name, file=path.name, sentence=sentence):
                        self.assertEqual(found, expected)


class BeyondTheCases(unittest.TestCase):
    """What the cases do not reach, worked out from the manual."""

    def check(self, text, expected):
        enumerator = Enumerator(Grammar(text))
        verdicts = {sentence: enumerator.verdicts(sentence)["head"] for sentence in expected}
        self.assertEqual({s: (v.count, v.cost) for s, v in verdicts.items()}, expected)

    def test_slots_written_alike_are_one_unless_they_have_variables(self):
        words = 'type t = A | H; feature F: bool on A; start H; word "a": A; word "h": H;'
        self.check(words + "rule H -> A, A, ^H;", {"a a h": (1, 0)})
        self.check(words + "rule H -> A[F=?f], A[F=?f], ^H;", {"a a h": (2, 0)})

    def test_an_open_string_can_be_one_that_the_grammar_never_names(self):
        self.check(
            """type t = A | H; feature S: string on A; start H; rule H -> A, ^H;
            word "open": A; word "x": A[S="x"]; word "y": A[S=~"x"]; word "h": H;
            lp H < [S="x"]; lp H < [S="y"]; lp [S=~"x"] < H weight 2;""",
            {"open h": (1, 0), "x h": (0, None), "y h": (1, 0), "h y": (1, 2), "h open": (1, 0)},
        )

    def test_a_cycle_fails(self):
        self.check(
            """type t = A | S; feature F: A on A; start S; rule S -> ?x < A[F=?x];
            word "a": A; word "b": A[F=A]; rule S -> ?x & A[F=?y] < ?y & A[F=?x];""",
            {"a b": (1, 0)},
        )

    def test_an_empty_category_has_a_place_in_the_order(self):
        grammar = 'type t = A | E | S; start S; rule S -> A, ^E; empty E; word "a": A;'
        self.check(grammar, {"a": (2, 0)})
        self.check(grammar + "lp ^E < A;", {"a": (1, 0)})

    def test_a_gap_continues_the_domain_of_its_filler(self):
        self.check(
            """type t = A | B | C | V | S; feature SLASH: set on V; start S;
            rule V[SLASH=?s] -> A | B | C < ^V[SLASH=?s];
            rule S -> filler ?f & V[SLASH={}] < ^V[SLASH={?f}];
            gap V[SLASH={?f}] for ?f;
            word "a": A; word "b": B; word "c": C; word "v": V[SLASH={}];
            lp A < B; lp A < C weight 3; lp [] < ^V;""",
            {"b v a": (1, 0), "a v b": (0, None), "a v c": (1, 3), "a a v c c": (1, 6)},
        )

    def test_endless_ambiguity_is_refused(self):
        enumerator = Enumerator(Grammar('type A; start A; rule A -> ^A; word "a": A;'))
        self.assertRaises(TooMany, enumerator.verdicts, "a")
