"""The papers' examples, the two GPSG grammars under every engine, and the PATR-II form."""

import itertools
import random
import re

from tests.support.program import ENGINES, ROOT, ScratchTestCase, precede

GRAMMARS = ROOT / "grammars"
SHIPPED = ("gpsg-english", "gpsg-german")


def counts(grammar, sentences, *options):
    found = precede("parse", "--count", grammar, *options, stdin=sentences).stdout.split()
    assert len(found) == len(sentences)
    return dict(zip(sentences, found))


def suite_sentences(name):
    lines = (GRAMMARS / f"{name}.suite.txt").read_text().splitlines()
    return [re.sub(r"^(\*|\d+: )", "", line) for line in lines if line and line[0] != "#"]


def with_neighbours_swapped(sentence):
    words = re.findall(r"[\w']+", sentence)
    for i in range(len(words) - 1):
        yield " ".join([*words[:i], words[i + 1], words[i], *words[i + 2 :]])


def patr_items(grammar):
    """Each rule and word, as its heading and its equations (left, right, principle)."""
    text = precede("compile", grammar, "--emit", "patr", status=0).stdout
    equation = re.compile(r"^ +<(.*?)> = (.*?)\.?(?:  ; (\S+))?$", re.M)
    blocks = [block for block in text.split("\n\n") if block[0] != ";"]
    return [(block.split("\n    <")[0], equation.findall(block)) for block in blocks]


class Papers(ScratchTestCase):
    def test_shieber_section_3_3(self):
        """He follows the variant that has SLASH on X2 alone."""
        slash = ("X0 head SLASH", "<X2 head SLASH>", "FFP")
        rules = [rule for _, rule in patr_items(GRAMMARS / "gpsg/shieber.lpg") if slash in rule]
        self.assertEqual(len(rules), 1)
        self.assertEqual(
            [equation for equation in rules[0] if not re.fullmatch(r"X\d cat", equation[0])],
            [
                ("X0 head N", "-", ""),
                ("X0 head V", "+", ""),
                ("X0 head BAR", "2", ""),
                ("X0 head SUBJ", "+", ""),
                ("X1 head BAR", "2", ""),
                ("X2 head SUBJ", "-", ""),
                ("X2 head AGR", "<X1>", "CAP"),
                slash,
                ("X0 head SLASH cat", "cat", "FFP"),  # ours: what is passed up is defined
                ("X0 head N", "<X2 head N>", "HFC"),
                ("X0 head V", "<X2 head V>", "HFC"),
                ("X0 head BAR", "<X2 head BAR>", "HFC"),
                ("X0 head AGR", "<X2 head AGR>", "HFC"),
                ("X0 head INV", "<X2 head INV>", "HFC"),
                ("X0 head CASE", "<X2 head CASE>", "HFC"),  # a head feature that he does not list
                ("X0 CONJ", "undefined", "FSD"),
                ("X1 CONJ", "undefined", "FSD"),
                ("X1 head SLASH cat", "undefined", "FSD"),  # his footnote 6
                ("X2 CONJ", "undefined", "FSD"),
            ],
        )

    def test_weisweber(self):
        grammar = GRAMMARS / "gpsg/weisweber.lpg"
        self.assertNotIn("?", grammar.read_text())
        for domain, engine in itertools.product(("head", "sibling"), ENGINES):
            suite = ROOT / f"tests/cases/lp/weisweber/{domain}.txt"
            precede("test", grammar, suite, "--domain", domain, "--engine", engine, status=0)

    def test_busemann_and_hauenschild_figure_1(self):
        """Only the Agreement Principle rules the broken relations out."""
        grammar, suite = GRAMMARS / "gpsg/busemann.lpg", GRAMMARS / "gpsg/busemann.suite.txt"
        for engine in ENGINES:
            precede("test", grammar, suite, "--engine", engine, status=0)
        without = self.write("g.lpg", grammar.read_text().replace("agreement PER, PLU by AGR;", ""))
        self.assertEqual(set(counts(without, suite_sentences("gpsg/busemann")).values()), {"1"})


class Suites(ScratchTestCase):
    def test_every_engine_and_domain_by_shipped_name(self):
        for name, domain, engine in itertools.product(SHIPPED, ("head", "sibling"), ENGINES):
            with self.subTest(name=name, domain=domain, engine=engine):
                self.assertGreaterEqual(len(suite_sentences(name)), 100)
                options = ("--domain", domain, "--engine", engine)
                suite = GRAMMARS / f"{name}.suite.txt"
                precede("test", name, suite, *options, status=0, cwd=self.scratch)

    def test_engines_agree_on_other_orders(self):
        for name in SHIPPED:
            sentences = [s for line in suite_sentences(name) for s in with_neighbours_swapped(line)]
            image = self.scratch / "g.lpc"
            precede("compile", name, "-o", image, status=0)
            self.assertEqual(counts(image, sentences), counts(image, sentences, "--engine", "direct"))


def plain_statement(heading, equations):
    """A PATR-II rule or word in the core notation."""
    roots = {root: ["[]"] for root in re.findall(r"X\d+", heading.split("\n")[-1]) or [""]}

    def state(path, value):
        steps = [step for step in path.split() if step not in ("head", "cat")]
        root = "" if "" in roots else steps.pop(0)
        roots[root].append(f"[{'.'.join(steps)}={value}]" if steps else value)

    for number, (left, right, _) in enumerate(equations):
        if right in ("+", "-"):
            *path, feature = left.split()
            state(" ".join(path), f"[{right}{feature}]")
        elif right[0] == "<":
            state(left, f"?v{number}")
            state(right[1:-1], f"?v{number}")
        else:
            state(left, "(" + " | ".join(right.strip("{}").split()) + ")")
    heads = re.findall(r"X\d+", heading.split("\n")[0])
    mother, *daughters = ["^" * (heads == [root]) + " & ".join(roots[root]) for root in roots]
    if "" in roots:
        return f"word {heading[len('Word '):-1]}: {mother};"
    joint = ", " if "," in heading.split("\n")[-1] else " < "
    return f"rule {mother} -> {joint.join(daughters)};" if daughters else f"empty e: {mother};"


class Patr(ScratchTestCase):
    def test_the_equations_are_the_whole_grammar(self):
        """Read back with no principle at all, they admit the same sentences."""
        source = (GRAMMARS / "gpsg-english.lpg").read_text()
        statements = [statement.strip() for statement in re.sub("#.*", "", source).split(";")]
        kept = [s for s in statements if re.match("type|feature|template|start|lp|fcr", s)]
        text = re.sub(r"feature (SLASH|WH):", r"\g<0> undefined |", ";\n".join(kept) + ";\n")
        items = patr_items("gpsg-english")
        plain = self.write("plain.lpg", text + "\n".join(plain_statement(*item) for item in items))
        sentences = suite_sentences("gpsg-english")
        self.assertEqual(
            [s for s, count in counts(plain, sentences).items() if count != "0"],
            [s for s, count in counts("gpsg-english", sentences).items() if count != "0"],
        )


def random_grammar(dice):
    def category(types, most=2):
        values = {"F": ["p", "q"], "G": ["p", "q", "undefined"], "M": ["one", "two"]}
        features = dice.sample(sorted(values), dice.randint(0, most))
        return f"{dice.choice(types)}[{', '.join(f'{f}={dice.choice(values[f])}' for f in features)}]"

    lines = [
        "type c = S | X | A | B; start S[SLASH=undefined]; foot SLASH;",
        "feature F: p | q on c; feature G: p | q | undefined on c; feature M: one | two on c;",
        "feature SLASH: c on S | X; feature AGR: c on X | A;",
        f"head {', '.join(dice.sample(['F', 'G', 'SLASH', 'AGR'], 2))};",
        dice.choice(
            [
                "option gpsg = berlin; agreement F, G by M;",
                "option gpsg = berlin; agreement G;",
                "option gpsg = shieber; control AGR; semtype B: e; semtype S: t; semtype X: e -> t;",
            ]
        ),
        "rule S -> B, ^X; rule S -> ?x & B, ^S[SLASH=?x]; rule X -> ^A; rule X -> ^X, ^X;",
        f"rule {category('SX', 1)} -> ^{category('AX', 1)}, {category('AB', 1)};",
        "metarule gap: X -> ..., ?x & B, ^?h & A => [SLASH=?x] -> ..., ^?h;",
        f"rule X -> ^A, {category('B', 1)};",
        f"fcr {category('ABX', 1)} => {category('c', 1)};",
        f"default {dice.choice('ABX')} => [F={dice.choice('pq')}];",
        *(f"lp {category('ABXc')} < {category('ABX')};" for _ in range(2)),
        *(f'word "{word}": {category(word[0].upper())};' for word in ("a", "aa", "b", "bb")),
    ]
    return "\n".join(lines)


class RandomGrammars(ScratchTestCase):
    SEEDS = range(12)

    def test_engines_agree(self):
        words = ("a", "aa", "b", "bb")
        sentences = [" ".join(s) for n in (2, 3, 4) for s in itertools.product(words, repeat=n)]
        parsed = 0
        for seed, domain in itertools.product(self.SEEDS, ("head", "sibling")):
            text = random_grammar(random.Random(seed))
            grammar = self.write("g.lpg", text)
            found = counts(grammar, sentences, "--domain", domain)
            direct = counts(grammar, sentences, "--domain", domain, "--engine", "direct")
            self.assertEqual(found, direct, f"seed {seed}, {domain} domain:\n{text}")
            parsed += any(count != "0" for count in found.values())
        self.assertGreater(parsed, len(self.SEEDS))
