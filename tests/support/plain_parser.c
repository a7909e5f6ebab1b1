// Counts readings from an image with unify/ and parser/ alone. That it links, and that it keeps the
// order of a compiled grammar, shows that the run time needs nothing of the compiler.
//
//     plain-parser IMAGE SENTENCE...
#include "parser/parser.h"

#include <stdio.h>
#include <string.h>

static void add_word(Lattice *lattice, const Grammar *grammar, const char *word) {
    IndexSpan entries = grammar_look_up(grammar, word, strlen(word));
    uint32_t start = lattice->token_count++;
    for (uint32_t i = 0; i < entries.count; i++)
        array_push(&lattice->arcs, (Arc){start, start + 1, entries.items[i], word});
}

static void print_count(Parser *parser, const Grammar *grammar, char *sentence) {
    Lattice lattice = {0};
    char *rest = NULL;
    for (char *word = strtok_r(sentence, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        add_word(&lattice, grammar, word);
    puts(parser_parse(parser, &lattice) == LIMIT_NONE ? parser_count(parser) : "limit");
    array_delete(&lattice.arcs);
}

int main(int argc, char **argv) {
    Diagnostics diagnostics = {0};
    Grammar *grammar = argc > 1 ? grammar_open(argv[1], &diagnostics) : NULL;
    diagnostics_delete(&diagnostics);
    if (!grammar) {
        fputs("plain-parser: the first argument must be an image\n", stderr);
        return 2;
    }
    Parser *parser = parser_new(grammar, LIMITS_DEFAULT);
    for (int i = 2; i < argc; i++)
        print_count(parser, grammar, argv[i]);
    parser_delete(parser);
    grammar_delete(grammar);
    return 0;
}
