"""The enumerator's own reader of .lpg text. It expects a sound grammar and explains little."""

import json
import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Callable, NamedTuple, Optional, TypeVar

T = TypeVar("T")
TOKEN = re.compile(r'#.*|"(?:[^"\\]|\\.)*"|->|=>|\.\.\.|\??\w+(?:-\w+)*|\S')


class GrammarError(Exception):
    pass


class Description(NamedTuple):
    """`kind` is name, variable, string, not, and, or, feature or set.

    `[]` is an empty conjunction. A name's parts are its arguments. A set's last part is its rest.
    """

    kind: str
    name: str = ""
    parts: tuple["Description", ...] = ()

    def has_variables(self) -> bool:
        return self.kind == "variable" or any(part.has_variables() for part in self.parts)


EMPTY_SET = Description("name", "{}")


class Member(NamedTuple):
    """A rule's daughter, or a side of an LP statement."""

    description: Description
    is_head: bool
    is_filler: bool


@dataclass(eq=False)
class Statement:
    kind: str
    line: int
    name: str = ""
    names: list[str] = field(default_factory=list)  # forms, parameters or head features
    description: Description = Description("and")
    second: Optional[Description] = None  # after `on`, `in`, `for`, `=>`, or a type's `=`
    members: list[Member] = field(default_factory=list)
    is_ordered: bool = False
    weight: Optional[Fraction] = None


class Reader:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = []
        self.lines: list[int] = []
        for number, line in enumerate(text.split("\n"), 1):
            self.tokens += [token for token in TOKEN.findall(line) if token[0] != "#"]
            self.lines += [number] * (len(self.tokens) - len(self.lines))
        self.at = 0

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.at + ahead] if self.at + ahead < len(self.tokens) else ""

    def take(self) -> str:
        if not self.peek():
            raise GrammarError("the text ends inside a statement")
        self.at += 1
        return self.tokens[self.at - 1]

    def accept(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise GrammarError(f"expected {token!r}, found {self.peek()!r}")

    def separated(self, item: Callable[[], T], separator: str) -> list[T]:
        items = [item()]
        while self.accept(separator):
            items.append(item())
        return items

    def bracketed(self, item: Callable[[], T], close: str) -> tuple[T, ...]:
        items = [] if self.peek() == close else self.separated(item, ",")
        self.expect(close)
        return tuple(items)

    def description(self) -> Description:
        parts = self.separated(self.conjunction, "|")
        return parts[0] if len(parts) == 1 else Description("or", parts=tuple(parts))

    def conjunction(self) -> Description:
        parts = self.separated(self.factor, "&")
        return parts[0] if len(parts) == 1 else Description("and", parts=tuple(parts))

    def factor(self) -> Description:
        if self.accept("~"):
            return Description("not", parts=(self.factor(),))
        if self.accept("["):
            return Description("and", parts=self.bracketed(self.feature, "]"))
        primary = self.primary()
        if self.accept("["):
            return Description("and", parts=(primary, *self.bracketed(self.feature, "]")))
        return primary

    def primary(self) -> Description:
        token = self.take()
        if token == "(":
            inner = self.description()
            self.expect(")")
            return inner
        if token == "{":
            return self.set()
        if token[0] == "?":
            return Description("variable", token)
        if token[0] == '"':
            return Description("string", token)
        if not re.match(r"\w|[+-]$", token):
            raise GrammarError(f"expected a description, found {token!r}")
        arguments = self.bracketed(self.description, ")") if self.accept("(") else ()
        return Description("name", token, arguments)

    def set(self) -> Description:
        members, rest = [], EMPTY_SET
        while not self.accept("}"):
            if self.accept("..."):
                rest = self.description()
            else:
                members.append(self.description())
            self.accept(",")
        return Description("set", parts=(*members, rest)) if members else rest

    def feature(self) -> Description:
        sign = self.take() if self.peek() in ("+", "-") else ""
        path = self.separated(self.take, ".")
        if not sign:
            self.expect("=")
        value = Description("name", sign) if sign else self.description()
        for name in reversed(path):
            value = Description("feature", name, (value,))
        return value

    def member(self) -> Member:
        is_filler = bool(re.match(r"\??\w", self.peek(1))) and self.accept("filler")
        is_head = self.accept("^")
        return Member(self.description(), is_head, is_filler)

    def label(self) -> str:
        name = self.take() if self.peek(1) == ":" else ""
        self.accept(":")
        return name

    def after(self, token: str) -> Optional[Description]:
        return self.description() if self.accept(token) else None

    def weight(self) -> Optional[Fraction]:
        if not self.accept("weight"):
            return None
        return Fraction(".".join(self.separated(self.take, ".")))

    def statement(self) -> Statement:
        read = Statement(self.take(), self.lines[self.at - 1])
        if read.kind == "type":
            read.name, read.second = self.take(), self.after("=")
        elif read.kind == "head":
            read.names = self.separated(self.take, ",")
        elif read.kind == "template":
            read.name = self.take()
            read.names = list(self.bracketed(self.take, ")")) if self.accept("(") else []
            self.expect("=")
            read.description = self.description()
        elif read.kind == "word":
            read.names = [json.loads(form) for form in self.separated(self.take, "|")]
            self.expect(":")
            read.description = self.description()
        elif read.kind == "rule":
            read.name, read.description = self.label(), self.description()
            self.expect("->")
            read.members = [self.member()]
            read.is_ordered = self.accept("<")
            if read.is_ordered or self.accept(","):
                read.members += self.separated(self.member, "<" if read.is_ordered else ",")
        elif read.kind == "lp":
            read.name, read.members = self.label(), self.separated(self.member, "<")
            read.second, read.weight = self.after("in"), self.weight()
        elif read.kind in ("feature", "start", "fcr", "empty", "gap"):
            read.name, read.description = self.label(), self.description()
            read.second = self.after({"feature": "on", "gap": "for"}.get(read.kind, "=>"))
        else:
            raise GrammarError(f"the enumerator does not know `{read.kind}` statements")
        self.expect(";")
        return read


def read_statements(text: str) -> list[Statement]:
    reader = Reader(text)
    statements = []
    while reader.peek():
        statements.append(reader.statement())
    return statements
