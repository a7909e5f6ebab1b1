// Precede: grammars whose word order is compiled into features, and a parser for them.
//
// A loader makes grammars. A parser uses one grammar and makes trees. Grammars and trees never
// change, so any number of threads may use one at once; a loader or a parser serves one thread at a
// time. They may be deleted in any order, and each `delete` accepts NULL.
//
// Strings are UTF-8. Those that are passed in are copied; those that are returned belong to the
// object that returned them. An index past the end gives NULL. No function prints or exits.
// Later versions may add functions, and members at the end of an enumeration.
#ifndef PRECEDE_H
#define PRECEDE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

// The version of this header.
#define PRECEDE_VERSION "0.1.0"

// The version of the library that is running.
const char *precede_version(void);

typedef struct PrecedeLoader PrecedeLoader;
typedef struct PrecedeDiagnostic PrecedeDiagnostic;
typedef struct PrecedeGrammar PrecedeGrammar;
typedef struct PrecedeParser PrecedeParser;
typedef struct PrecedeTree PrecedeTree;
typedef struct PrecedeNode PrecedeNode;
typedef struct PrecedeValue PrecedeValue;

// The first four are the program's exit statuses.
typedef enum {
    PRECEDE_OK = 0,
    PRECEDE_REJECTED = 1, // the sentence has no reading, or an unknown word
    PRECEDE_ERROR = 2,    // the grammar is faulty or cannot be read
    PRECEDE_LIMIT = 3,    // a limit was reached, or the parser was stopped
    PRECEDE_NO_MEMORY = 4,
} PrecedeStatus;

// Loaders

// Where linear precedence statements hold.
typedef enum {
    PRECEDE_DOMAIN_DEFAULT = 0, // an image's own, and for a source the head domain
    PRECEDE_DOMAIN_HEAD = 1,
    PRECEDE_DOMAIN_SIBLING = 2,
    PRECEDE_DOMAIN_NONE = 3,
} PrecedeDomain;

// NULL if memory runs out.
PrecedeLoader *precede_loader_new(void);
void precede_loader_delete(PrecedeLoader *self);

// For the loads that follow. An image of another domain is compiled anew. False for an unknown one.
bool precede_loader_set_domain(PrecedeLoader *self, PrecedeDomain domain);

// For the loads that follow: what the root must be, such as "NP[CASE=dat]", or NULL for the
// grammar's own start. It is not saved in an image. False if memory runs out.
bool precede_loader_set_start(PrecedeLoader *self, const char *description);

// Compiles a source (.lpg, .fcfg, .cfg) or opens an image (.lpc). NULL if that fails.
PrecedeGrammar *precede_loader_load_file(PrecedeLoader *self, const char *path);

// The same for a source or an image in memory, as if it were the file `name`. The name's extension
// tells the notation, diagnostics cite it, and what a source includes is sought beside it.
PrecedeGrammar *precede_loader_load_bytes(PrecedeLoader *self, const char *name, const void *bytes,
                                          size_t length);

// The same for a grammar that is built into the library, such as "german".
PrecedeGrammar *precede_loader_load_shipped(PrecedeLoader *self, const char *name);

// How the last load ended.
PrecedeStatus precede_loader_status(const PrecedeLoader *self);

// The last load's errors and warnings, valid until the next. A failed load has at least one error.
size_t precede_loader_diagnostic_count(const PrecedeLoader *self);
const PrecedeDiagnostic *precede_loader_diagnostic(const PrecedeLoader *self, size_t index);

// Diagnostics

typedef enum {
    PRECEDE_SEVERITY_ERROR = 0,
    PRECEDE_SEVERITY_WARNING = 1,
    PRECEDE_SEVERITY_NOTE = 2, // it adds to the diagnostic before it
} PrecedeSeverity;

PrecedeSeverity precede_diagnostic_severity(const PrecedeDiagnostic *self);

// The cause, for people to read. Its wording may change.
const char *precede_diagnostic_message(const PrecedeDiagnostic *self);

// Its place: NULL or 0 where it has none. Lines and columns count from 1, columns in characters.
const char *precede_diagnostic_file(const PrecedeDiagnostic *self);
uint32_t precede_diagnostic_line(const PrecedeDiagnostic *self);
uint32_t precede_diagnostic_column(const PrecedeDiagnostic *self);

// Grammars

// Its memory is released when its last parser has been deleted too.
void precede_grammar_delete(PrecedeGrammar *self);

// The compiled grammar as the bytes of an .lpc file.
const void *precede_grammar_image(const PrecedeGrammar *self, size_t *length);

// Writes the image. An old file is replaced whole or not at all. Returns 0, or an errno value.
int precede_grammar_save(const PrecedeGrammar *self, const char *path);

// Parsers

// How a sentence is split into tokens.
typedef enum {
    PRECEDE_TOKENS_DEFAULT = 0, // at spaces for .fcfg and .cfg grammars, and else in full
    PRECEDE_TOKENS_FULL = 1,    // punctuation comes off, and the first word's letter case may vary
    PRECEDE_TOKENS_SPACES = 2,  // at white space only
} PrecedeTokens;

// Keep one for each thread: it gets faster as it goes. NULL if memory runs out.
PrecedeParser *precede_parser_new(const PrecedeGrammar *grammar);
void precede_parser_delete(PrecedeParser *self);

// Settings. Each drops the last sentence's results. The first is false for an unknown value.
bool precede_parser_set_tokens(PrecedeParser *self, PrecedeTokens tokens);

// Whether unknown words get the grammar's `unknown` entries; at first they do not.
void precede_parser_set_guess(PrecedeParser *self, bool guess);

// Limits for each sentence; 0 for none. At first: 5,000,000 edges, 512 MiB, 60 s of processor time.
void precede_parser_set_max_edges(PrecedeParser *self, uint64_t edges);
void precede_parser_set_max_memory(PrecedeParser *self, size_t bytes);
void precede_parser_set_max_time(PrecedeParser *self, double seconds);

// Parses a sentence as people type it. Its results last until the next.
PrecedeStatus precede_parser_parse(PrecedeParser *self, const char *sentence);

// Ends the work on the present sentence soon, with PRECEDE_LIMIT. Any thread may call it, and so
// may a signal handler.
void precede_parser_stop(PrecedeParser *self);

// How the last sentence stands. Asking for its count, cost or trees may turn PRECEDE_OK into
// PRECEDE_LIMIT or PRECEDE_NO_MEMORY. Whatever happened, the parser can take the next sentence.
PrecedeStatus precede_parser_status(const PrecedeParser *self);

// The reason for that status, for people to read; "" for PRECEDE_OK. Its wording may change.
const char *precede_parser_message(const PrecedeParser *self);

// The last sentence's tokens, without the punctuation that the lexicon lacks.
size_t precede_parser_token_count(const PrecedeParser *self);
const char *precede_parser_token(const PrecedeParser *self, size_t index);

// Whether no entry covers that token.
bool precede_parser_token_is_unknown(const PrecedeParser *self, size_t index);

// The exact number of readings in decimal digits, or "inf", found without building any tree. NULL
// if a limit or a lack of memory leaves it unknown.
const char *precede_parser_count(PrecedeParser *self);

// The least cost of a reading; INFINITY if there is none.
double precede_parser_cost(PrecedeParser *self);

// The next reading, cheapest first, which the caller deletes. NULL after the last, or if the
// status is no longer PRECEDE_OK.
PrecedeTree *precede_parser_next_tree(PrecedeParser *self);

// Takes the words as a bag, in place of a sentence. The status is PRECEDE_OK if the grammar admits
// some order of them. A bag has tokens and orders, but no count, cost or trees.
PrecedeStatus precede_parser_order(PrecedeParser *self, const char *words);

// The bag's next admitted order, cheapest first, valid until the next call. Its least cost goes to
// `cost`, which may be NULL. NULL after the last, or if the status is no longer PRECEDE_OK.
const char *precede_parser_next_order(PrecedeParser *self, double *cost);

// Trees

// Its nodes, values and strings go with it.
void precede_tree_delete(PrecedeTree *self);

// The sum of the weights of the preferences that it breaks.
double precede_tree_cost(const PrecedeTree *self);

const PrecedeNode *precede_tree_root(const PrecedeTree *self);

// Nodes

// NULL for the root.
const PrecedeNode *precede_node_parent(const PrecedeNode *self);

// The daughters, from left to right. A word and an empty category have none.
size_t precede_node_child_count(const PrecedeNode *self);
const PrecedeNode *precede_node_child(const PrecedeNode *self, size_t index);

// Its type, or "[]" if that is open. NULL for a bare word that an NLTK rule names as a daughter.
const char *precede_node_label(const PrecedeNode *self);

// NULL unless the node is lexical.
const char *precede_node_word(const PrecedeNode *self);

// It spans the tokens from `start` up to, but not including, `end`.
size_t precede_node_start(const PrecedeNode *self);
size_t precede_node_end(const PrecedeNode *self);

// Whether it is its mother's head daughter; a filler; the gap that stands for a filler.
bool precede_node_is_head(const PrecedeNode *self);
bool precede_node_is_filler(const PrecedeNode *self);
bool precede_node_is_gap(const PrecedeNode *self);

// The name and the place of the rule or entry that it comes from; NULL or 0 where it has none.
const char *precede_node_rule(const PrecedeNode *self);
const char *precede_node_file(const PrecedeNode *self);
uint32_t precede_node_line(const PrecedeNode *self);

// Its feature structure, as it stands in the finished tree. NULL where the label is.
const PrecedeValue *precede_node_value(const PrecedeNode *self);

// Writes that structure on one line, such as NP[CASE=dat, +PRO]. Like snprintf, it writes at most
// `size` bytes and returns the whole length. It returns 0 if there is none, or memory runs out.
size_t precede_node_describe(const PrecedeNode *self, char *buffer, size_t size);

// Values

typedef enum {
    PRECEDE_VALUE_TYPE = 0,   // its parts are the values of its features
    PRECEDE_VALUE_STRING = 1, // it has no parts
    PRECEDE_VALUE_SET = 2,    // its parts are its members
} PrecedeValueKind;

PrecedeValueKind precede_value_kind(const PrecedeValue *self);

// A string's text, or a type such as "NP", "+" or "nom | acc"; "" where that would say nothing.
const char *precede_value_text(const PrecedeValue *self);

// Features of which no more is known than their declaration says are left out.
size_t precede_value_part_count(const PrecedeValue *self);
const PrecedeValue *precede_value_part(const PrecedeValue *self, size_t index);

// The feature of which this is the value; NULL for a node's value and for a member of a set.
const char *precede_value_feature(const PrecedeValue *self);

// The value at a path such as "CASE" or "AGR.NUM". NULL if there is none, or `self` is NULL.
const PrecedeValue *precede_value_find(const PrecedeValue *self, const char *path);

// What may follow the members of an open set; else NULL.
const PrecedeValue *precede_value_rest(const PrecedeValue *self);

// Values of one tree that have the same tag are one shared structure; 0 for no tag.
uint32_t precede_value_tag(const PrecedeValue *self);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
