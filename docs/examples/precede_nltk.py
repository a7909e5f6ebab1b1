"""Precede's readings as nltk.Tree objects, through ctypes.

    parser = Parser("german")
    for tree in parser.parse("Der Mann schläft."):
        tree.pretty_print()

As a program: python3 precede_nltk.py GRAMMAR SENTENCE...
"""

import ctypes
import os
import sys
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_uint32, c_void_p
from typing import Callable, Iterator, Sequence, Union

from nltk import Tree

OK, REJECTED = 0, 1

# Each function's result and parameters. Undeclared, ctypes would cut pointers to 32 bits.
SIGNATURES = {
    "loader_new": (c_void_p,),
    "loader_delete": (None, c_void_p),
    "loader_load_file": (c_void_p, c_void_p, c_char_p),
    "loader_load_shipped": (c_void_p, c_void_p, c_char_p),
    "loader_diagnostic_count": (c_size_t, c_void_p),
    "loader_diagnostic": (c_void_p, c_void_p, c_size_t),
    "diagnostic_message": (c_char_p, c_void_p),
    "diagnostic_file": (c_char_p, c_void_p),
    "diagnostic_line": (c_uint32, c_void_p),
    "grammar_delete": (None, c_void_p),
    "parser_new": (c_void_p, c_void_p),
    "parser_delete": (None, c_void_p),
    "parser_parse": (c_int, c_void_p, c_char_p),
    "parser_status": (c_int, c_void_p),
    "parser_message": (c_char_p, c_void_p),
    "parser_count": (c_char_p, c_void_p),
    "parser_next_tree": (c_void_p, c_void_p),
    "parser_order": (c_int, c_void_p, c_char_p),
    "parser_next_order": (c_char_p, c_void_p, POINTER(c_double)),
    "tree_delete": (None, c_void_p),
    "tree_root": (c_void_p, c_void_p),
    "node_label": (c_char_p, c_void_p),
    "node_word": (c_char_p, c_void_p),
    "node_child_count": (c_size_t, c_void_p),
    "node_child": (c_void_p, c_void_p, c_size_t),
}

lib = ctypes.CDLL("libprecede.so.0")
for _name, (_result, *_parameters) in SIGNATURES.items():
    _function = getattr(lib, f"precede_{_name}")
    _function.restype, _function.argtypes = _result, _parameters


class PrecedeError(Exception):
    """A faulty grammar, or a sentence that reached a limit."""


def _describe(diagnostic: int) -> str:
    file, line = lib.precede_diagnostic_file(diagnostic), lib.precede_diagnostic_line(diagnostic)
    place = f"{os.fsdecode(file)}:{line}: " if line else ""
    return place + lib.precede_diagnostic_message(diagnostic).decode(errors="replace")


def _load(name: str) -> int:
    loader = lib.precede_loader_new()
    if not loader:
        raise MemoryError
    try:
        load = lib.precede_loader_load_file if "." in name else lib.precede_loader_load_shipped
        if grammar := load(loader, os.fsencode(name)):
            return grammar
        count = lib.precede_loader_diagnostic_count(loader)
        found = (lib.precede_loader_diagnostic(loader, i) for i in range(count))
        raise PrecedeError("\n".join(map(_describe, found)))
    finally:
        lib.precede_loader_delete(loader)


def _convert(node: int) -> Union[Tree, str]:
    label, word = lib.precede_node_label(node), lib.precede_node_word(node)
    if label is None:
        return word.decode()
    if word is not None:
        return Tree(label.decode(), [word.decode()])
    count = lib.precede_node_child_count(node)
    return Tree(label.decode(), [_convert(lib.precede_node_child(node, i)) for i in range(count)])


class Parser:
    """For a grammar file, or a shipped grammar by name. A sentence is a string or its tokens."""

    def __init__(self, grammar: Union[str, "os.PathLike[str]"]) -> None:
        loaded = _load(os.fspath(grammar))
        self._parser = lib.precede_parser_new(loaded)
        lib.precede_grammar_delete(loaded)
        if not self._parser:
            raise MemoryError
        self._turn = 0
        weakref.finalize(self, lib.precede_parser_delete, self._parser)

    def count(self, sentence: Union[str, Sequence[str]]) -> Union[int, float]:
        """The number of readings, which may be infinite."""
        self._begin(sentence)
        digits = lib.precede_parser_count(self._parser)
        self._check()
        return float(digits) if digits == b"inf" else int(digits)

    def parse(self, sentence: Union[str, Sequence[str]]) -> Iterator[Tree]:
        """Yields the readings, cheapest first, each built only when it is asked for."""
        turn = self._begin(sentence)
        while handle := lib.precede_parser_next_tree(self._parser):
            try:
                tree = _convert(lib.precede_tree_root(handle))
            finally:
                lib.precede_tree_delete(handle)
            yield tree
            self._check_turn(turn)
        self._check()

    def order(self, words: Union[str, Sequence[str]]) -> Iterator[tuple[str, float]]:
        """Yields the admitted orders of a bag of words with their costs, cheapest first."""
        turn, cost = self._begin(words, lib.precede_parser_order), c_double()
        while sentence := lib.precede_parser_next_order(self._parser, byref(cost)):
            yield sentence.decode(), cost.value
            self._check_turn(turn)
        self._check()

    def _begin(
        self, sentence: Union[str, Sequence[str]], take: Callable = lib.precede_parser_parse
    ) -> int:
        text = sentence if isinstance(sentence, str) else " ".join(sentence)
        if "\0" in text:
            raise ValueError("a sentence cannot hold a null character")
        take(self._parser, text.encode())
        self._turn += 1
        return self._turn

    def _check_turn(self, turn: int) -> None:
        if turn != self._turn:
            raise RuntimeError("the parser has moved on to another sentence")

    def _check(self) -> None:
        if lib.precede_parser_status(self._parser) not in (OK, REJECTED):
            raise PrecedeError(lib.precede_parser_message(self._parser).decode())


def main(arguments: list[str]) -> None:
    if len(arguments) < 2:
        sys.exit("usage: precede_nltk.py GRAMMAR SENTENCE...")
    try:
        parser = Parser(arguments[0])
        for sentence in arguments[1:]:
            for tree in parser.parse(sentence):
                print(tree)
    except PrecedeError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main(sys.argv[1:])
