// Small grammars for the tests of the public API.
#ifndef TESTS_LIBRARY_GRAMMARS_H
#define TESTS_LIBRARY_GRAMMARS_H

#include <precede.h>
#include <string.h>

#include "tests/support/unit.h"

// The nominative must precede the dative, and a pronoun should precede a noun.
static const char clauses[] =
    "type sign = V | NP;  type agr;\n"
    "feature CASE: nom | dat on NP;  feature PRO: bool on NP;  feature FORM: string on V;\n"
    "feature AGR: agr on sign;  feature NUM: sg | pl on agr;  feature ALSO: agr on V;\n"
    "feature SUBCAT: set on V;  head AGR, FORM;  start V[SUBCAT={}];\n"
    "rule complement: V[SUBCAT=?rest] -> ?x & NP, ^V[SUBCAT={?x, ...?rest}];\n"
    "lp NP[CASE=nom] < NP[CASE=dat];  lp NP < V;  lp NP[+PRO] < NP[-PRO] weight 1.5;\n"
    "word \"Jörg\": NP[-PRO, AGR.NUM=sg];\n"
    "word \"er\": NP[CASE=nom, +PRO];  word \"ihm\": NP[CASE=dat, +PRO];\n"
    "word \"hilft\": V[FORM=\"helfen\", AGR=?a & [NUM=sg], ALSO=?a,\n"
    "                 SUBCAT={NP[CASE=nom], NP[CASE=dat]}];\n"
    "unknown \"*chen\": NP[-PRO];\n";

// Its counts are the Catalan numbers.
static const char pairs[] = "S -> S S | 'a'\n";

static inline PrecedeGrammar *load_text(PrecedeLoader *loader, const char *name, const char *text) {
    return precede_loader_load_bytes(loader, name, text, strlen(text));
}

// The parser alone keeps the grammar alive.
static inline PrecedeParser *parser_of(const char *name, const char *text) {
    PrecedeLoader *loader = precede_loader_new();
    PrecedeGrammar *grammar = load_text(loader, name, text);
    ck_assert_msg(grammar, "%s", precede_diagnostic_message(precede_loader_diagnostic(loader, 0)));
    PrecedeParser *parser = precede_parser_new(grammar);
    precede_grammar_delete(grammar);
    precede_loader_delete(loader);
    return parser;
}

// "a a a ...", in a buffer of twice as many bytes as words.
static inline const char *row_of(char *buffer, size_t words) {
    for (size_t i = 0; i < words; i++) {
        buffer[2 * i] = 'a';
        buffer[2 * i + 1] = i + 1 < words ? ' ' : '\0';
    }
    return buffer;
}

#endif
