"""Random grammars, a statement to a line. Each seed draws a few traits and mixes them.

The grammars are small and permissive, so that most strings have trees and it is the statements
that decide. They keep to what the notation defines: no set is still open in a finished tree.
"""

import random
from typing import Callable, Optional

from tests.property.grammar import Grammar

# The share of the grammars that have each trait.
TRAITS = {
    "overlapping": 0.5,  # types that share some of their leaves
    "partial": 0.35,  # a feature that only some categories bear
    "nested": 0.35,
    "reentrant": 0.3,  # two features with one type of value, for variables to join
    "modifiers": 0.2,  # a feature whose value is another node of the tree
    "strings": 0.25,
    "templates": 0.2,
    "alternatives": 0.45,
    "weights": 0.6,
    "fcrs": 0.3,
    "wide": 0.3,  # a rule of four or five daughters
    "headless": 0.3,
    "unary": 0.3,
    "sets": 0.15,
    "raising": 0.05,
    "empties": 0.15,
    "gaps": 0.08,
}
VALUES = {
    "F": ["f1", "f2", "f3", "~f1", "~f3"],
    "G": ["g1", "g2"],
    "P": ["+", "-"],
    "K": ["k1", "k2"],
    "S": ['"x"', '"y"', '"x"', '~"x"'],
    "AGR.NUM": ["sg", "pl"],
    "AGR.PER": ["1", "2", "~1"],
}
FORMS = "abcde"
NEED_UP = {"unary", "empties", "gaps"}


def draw_traits(chance: random.Random, seed: int) -> set[str]:
    """Each seed is sure of one trait, so that any run of seeds meets them all."""
    traits = {trait for trait, share in TRAITS.items() if chance.random() < share}
    traits.add(list(TRAITS)[seed % len(TRAITS)])
    return traits | {"sets"} if "raising" in traits else traits


class Writer:
    def __init__(self, chance: random.Random, traits: set[str]) -> None:
        self.random, self.traits = chance, traits
        self.leaves = "ABC" if self.traits & {"overlapping", "partial"} else "AB"
        self.types = {leaf: set(leaf) for leaf in self.leaves} | {"overt": set(self.leaves)}
        self.values = {path: VALUES[path] for path in ("F", *self.random.sample("GP", 1))}
        self.lines: list[str] = []
        self.declare()
        self.declarations = list(self.lines)

    def chance(self, share: float, trait: Optional[str] = None) -> bool:
        return (trait is None or trait in self.traits) and self.random.random() < share

    def declare(self) -> None:
        self.lines += [f"type overt = {' | '.join(self.leaves)};", "type sign = overt | E;"]
        features = {"F": "f1 | f2 | f3", "G": "g1 | g2", "P": "bool"}
        features = {name: features[name] for name in self.values}
        if "overlapping" in self.traits:
            self.lines += ["type AB = A | B;", "type BC = B | C;", "type f12 = f1 | f2;"]
            self.types |= {"AB": set("AB"), "BC": set("BC")}
            self.values["F"] = [*VALUES["F"], "f12"]
        if "reentrant" in self.traits:
            features["H"], self.values["H"] = features["F"], self.values["F"]
        if "strings" in self.traits:
            features["S"], self.values["S"] = "string", VALUES["S"]
        if "nested" in self.traits:
            self.lines += ["type agr = full | weak;", "feature NUM: sg | pl on agr;"]
            self.lines += [f"feature PER: 1 | 2 | 3 on {self.random.choice(['agr', 'full'])};"]
            features["AGR"] = "agr"
            self.values |= {path: VALUES[path] for path in ("AGR.NUM", "AGR.PER")}
        if "partial" in self.traits:
            self.lines += ["feature K: k1 | k2 on A | B;"]
            self.values["K"] = VALUES["K"]
        names = [*features, *"K" * ("K" in self.values)]
        self.head_features = [name for name in names if self.chance(0.55)]
        self.lines += [f"head {', '.join(self.head_features)};"] if self.head_features else []
        features |= {"MOD": "sign"} if "modifiers" in self.traits else {}
        features |= {"SUBCAT": "set"} if "sets" in self.traits else {}
        features |= {"SLASH": "none | overt"} if "gaps" in self.traits else {}
        features |= {"UP": "bool"} if self.traits & NEED_UP else {}
        self.lines += [f"feature {name}: {values} on sign;" for name, values in features.items()]
        if "templates" in self.traits:
            self.lines += ["template marked(?value) = overt[F=?value];"]

    # Descriptions

    def type_name(self, is_wide: float = 0.6) -> str:
        wide = [name for name, leaves in self.types.items() if len(leaves) > 1]
        return self.random.choice(wide if self.chance(is_wide) else self.leaves)

    def constraint(self, path: str, variables: float) -> str:
        if self.chance(variables):
            path = "AGR" if "." in path and self.chance(0.4) else path
            return f"{path}=?{'f' if path == 'H' else path[-3:].lower()}"
        value = self.random.choice(self.values[path])
        if self.chance(0.1, "alternatives"):
            value = " | ".join(self.random.sample(self.values[path], 2)) if path != "P" else value
        return f"{value}{path}" if path == "P" else f"{path}={value}"

    def constraints(self, type_name: str, count: int, variables: float) -> list[str]:
        paths = [path for path in self.values if path != "K" or type_name not in ("C", "E")]
        chosen = self.random.sample(paths, min(count, len(paths)))
        return [self.constraint(path, variables) for path in paths if path in chosen]

    def node(self, type_name: str, count: int, variables: float = 0, *more: str) -> str:
        parts = [*self.constraints(type_name, count, variables), *more]
        if type_name == "overt" and self.chance(0.5, "templates"):
            parts = [part for part in parts if not part.startswith("F=")]
            type_name = f"marked({self.constraint('F', variables)[2:]})"
        return f"{type_name}[{', '.join(parts)}]" if parts or not type_name else type_name

    def either(self, share: float, write: Callable[[], str]) -> str:
        return f"{write()} | {write()}" if self.chance(share, "alternatives") else write()

    def valence(self, subcat: str = "{}", slash: str = "none") -> list[str]:
        """By default, that of a complete phrase."""
        parts = {"sets": f"SUBCAT={subcat}", "gaps": f"SLASH={slash}"}
        return [part for trait, part in parts.items() if trait in self.traits]

    def raised(self, share: float) -> list[str]:
        """Keeps unary rules off most nodes, or there would be too many trees."""
        return ["+UP"] if self.traits & NEED_UP and self.chance(share) else []

    def dependent(self, variables: float = 0.6, *more: str) -> str:
        def write() -> str:
            count = self.random.choice([0, 0, 1, 1, 2])
            return self.node(self.type_name(), count, variables, *self.valence(), *more)

        return self.either(0.1, write)

    def side(self, may_be_empty: bool = True) -> str:
        """A description with no variables, for a statement."""

        def write() -> str:
            if self.chance(0.15, "modifiers"):
                return f"[MOD={self.node(self.type_name(), self.random.randint(0, 1))}]"
            if self.chance(0.1, "sets"):
                return "[SUBCAT={}]"
            if self.chance(0.15, "empties"):
                return "E"
            if self.chance(0.35):
                return self.node(self.type_name(0.2), self.random.randint(0, 1))
            return self.node("", self.random.choice([0] * may_be_empty + [1] * 6 + [2] * 2))

        return self.either(0.2, write)

    # Statements

    def member(self, subcat: str = "{}") -> str:
        return self.node(self.type_name(0.8), self.chance(0.5), 0.5, *self.valence(subcat))

    def subcat(self, form: str) -> str:
        if "sets" not in self.traits or form in FORMS[:2]:
            return "{}"
        if form == FORMS[2] and "raising" in self.traits:
            members = [self.member()] * self.chance(0.3) + [self.member("?raised"), "...?raised"]
        else:
            members = [self.member() for _ in range(self.random.choice([0, 1, 1, 2, 2, 3]))]
        return "{" + ", ".join(members) + "}"

    def word(self, form: str) -> str:
        def write() -> str:
            more = self.valence(self.subcat(form))
            more += self.raised(0.55)
            if self.chance(0.4, "modifiers"):
                more.append(f"MOD={self.node(self.type_name(), 1, 0.6)}")
            if self.chance(0.3, "reentrant"):
                return self.node(self.type_name(0.15), 0, 0, "F=?same", "H=?same", *more)
            count = self.random.choice([0, 1, 2, 2, 3, 6])
            return self.node(self.type_name(0.15), count, 0.1 * len(more), *more)

        forms = [form, *self.random.sample(FORMS.replace(form, ""), self.chance(0.1))]
        forms = [" ".join(forms)] if self.chance(0.3) else forms
        quoted = " | ".join(f'"{each}"' for each in forms)
        return f"word {quoted}: {self.either(0.25, write)};"

    def projection(self, subcat: str = "?rest", *steps: str) -> tuple[str, str]:
        """A mother and its head, which are alike in bearing the head features."""
        mother = head = self.type_name()
        mother = self.type_name() if self.chance(0.4) else mother
        if "K" in self.head_features:
            names = ["C"] if head == "C" else [n for n in self.types if "C" not in self.types[n]]
            mother, head = self.random.choice(names), self.random.choice(names)
        above, below = self.valence("?rest", "?slash"), self.valence(subcat, "?slash")
        above += steps[:1] or self.raised(0.7)
        return (
            self.node(mother, self.random.choice([0, 1, 1, 2]), 0.6, *above),
            "^" + self.node(head, self.random.choice([0, 1, 1, 2]), 0.8, *below, *steps[1:]),
        )

    def rule(self, mother: str, daughters: list[str]) -> str:
        self.random.shuffle(daughters)
        return f"rule {mother} -> {(' < ' if self.chance(0.25) else ', ').join(daughters)};"

    def dependents(self, count: int) -> list[str]:
        alike = self.random.randint(2, count) if count > 1 and self.chance(0.3 + 0.1 * count) else 0
        first = self.dependent(0.15)
        return [first] * alike + [self.dependent() for _ in range(count - alike)]

    def headed_rule(self, daughters: int) -> str:
        mother, head = self.projection()
        if self.chance(0.6, "modifiers"):
            head, first = f"^?head & {head[1:]}", self.dependent(0.6, "MOD=?head")
            return self.rule(mother, [head, first, *self.dependents(daughters - 2)])
        return self.rule(mother, [head, *self.dependents(daughters - 1)])

    def headless_rule(self, daughters: int) -> str:
        return self.rule(self.dependent(0.6, *self.raised(0.7)), self.dependents(daughters))

    def complement_rule(self, picks: int) -> str:
        members = ["?first", "?second"][:picks]
        mother, head = self.projection("{" + ", ".join(members) + ", ...?rest}")
        return self.rule(mother, [head, *members])

    def unary_rule(self, *empties: str) -> str:
        """UP keeps it from applying to its own result."""
        if self.chance(0.3):
            return self.rule(self.dependent(0.6, "+UP"), [self.dependent(0.6, "-UP"), *empties])
        mother, head = self.projection("?rest", "+UP", "-UP")
        return self.rule(mother, [head, *empties])

    def empty_rule(self) -> str:
        empty = self.node("E", self.random.randint(0, 1), 0.7)
        if "K" in self.head_features or self.chance(0.6):
            return self.unary_rule(empty)
        return self.rule(self.dependent(0.6, "+UP"), ["^" + empty, self.dependent(0.6, "-UP")])

    def filler_rule(self) -> str:
        name = "A" if "K" in self.head_features else "overt"
        filler = self.node("overt", 0, 0, "SLASH=none", "-UP")
        head = self.node(name, 0, 0, *self.valence("{}", "?filler"))
        mother = self.node(name, 0, 0, *self.valence(), "+UP")
        return f"rule {mother} -> filler ?filler & {filler} < ^{head};"

    def gap(self) -> str:
        shared = [f"{name}=?{name.lower()}" for name in self.head_features if name != "K"]
        shared += ["SUBCAT=?subcat"] if "sets" in self.traits else []
        name = self.type_name()
        own, filler = (self.node(name, 0, 0, *shared, *more) for more in (["SLASH=?filler"], []))
        return f"gap {own} for ?filler & {filler};"

    def lp(self) -> str:
        sides = [self.side() for _ in range(self.random.choice([2, 2, 2, 2, 3, 3, 4]))]
        if self.chance(0.25):
            at = self.random.randrange(len(sides))
            sides[at] = f"^({sides[at]})" if " | " in sides[at] else f"^{sides[at]}"
        scope = f" in {self.side()}" if self.chance(0.25) else ""
        weight = self.random.choice([0.5, 1, 2, 3, 7]) if self.chance(0.7, "weights") else None
        return f"lp {' < '.join(sides)}{scope}{f' weight {weight}' if weight else ''};"

    def fcr(self) -> str:
        condition = self.node(self.type_name() if self.chance(0.5) else "", 1)
        return f"fcr {condition} => {self.side(may_be_empty=False)};"

    def start(self) -> str:
        return f"start {self.node(self.type_name(0.8), self.chance(0.4), 0, *self.valence())};"

    def is_satisfiable(self, line: str) -> bool:
        grammar = Grammar("\n".join([*self.declarations, line]), set_limit=2)
        return line.startswith(("lp", "fcr")) or bool(grammar.variants(grammar.statements[-1]))

    def add(self, write: Callable[[], str], least: int, most: int, trait: str = "") -> None:
        """Adds statements, drawing again for one that contradicts itself."""
        for _ in range(self.random.randint(least, most) if trait in {"", *self.traits} else 0):
            self.lines.append(next(filter(self.is_satisfiable, iter(write, ""))))

    def grammar(self) -> str:
        least = 0 if "sets" in self.traits else 1
        most = 1 if len(self.traits & {"headless", "sets", "wide", *NEED_UP}) > least else 3
        self.add(self.start, 1, 1 + self.chance(0.2))
        self.add(lambda: self.headed_rule(self.random.choice([2, 2, 2, 3])), least, most)
        self.add(lambda: self.headed_rule(self.random.randint(4, 5)), 1, 1, "wide")
        most = 4 if "wide" in self.traits else 3
        self.add(lambda: self.headless_rule(self.random.randint(2, most)), 1, 1, "headless")
        self.add(lambda: self.complement_rule(1), 1, 1, "sets")
        self.add(lambda: self.complement_rule(2), 0, self.chance(0.6), "sets")
        self.add(self.unary_rule, 1, 1 + self.chance(0.3), "unary")
        self.add(self.empty_rule, 1, 1, "empties")
        self.add(lambda: f"empty {self.node('E', self.random.randint(0, 2))};", 1, 1 + self.chance(0.3), "empties")
        self.add(self.filler_rule, 1, 1, "gaps")
        self.add(self.gap, 1, 1, "gaps")
        self.add(self.lp, 2, 4)
        self.add(self.fcr, 1, 2, "fcrs")
        for form in FORMS:
            self.add(lambda: self.word(form), 1, 1 + self.chance(0.3))
        self.lines += self.lines[-1:] * self.chance(0.1)  # the same entry twice is two readings
        return "\n".join(self.lines) + "\n"
