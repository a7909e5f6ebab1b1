// Reads CoNLL-U (universaldependencies.org/format.html), one sentence at a time, in memory that
// grows only with the longest sentence.
#ifndef LPCOMPILE_TREEBANK_CONLLU_H
#define LPCOMPILE_TREEBANK_CONLLU_H

#include "lpcompile/text/lines.h"
#include "unify/base/pool.h"

typedef enum {
    CONLLU_ID,
    CONLLU_FORM,
    CONLLU_LEMMA,
    CONLLU_UPOS,
    CONLLU_XPOS,
    CONLLU_FEATS,
    CONLLU_HEAD,
    CONLLU_DEPREL,
    CONLLU_DEPS,
    CONLLU_MISC,
    CONLLU_COLUMNS
} ConlluColumn;

// A syntactic word. Multiword tokens and empty nodes are checked and left out.
typedef struct {
    const char *columns[CONLLU_COLUMNS]; // never empty; "_" where unspecified
    uint32_t head;                       // the head's ID, 0 for a root, NONE for "_"
    uint32_t line;
} ConlluWord;

// Valid until the next sentence is read.
typedef struct {
    const char *id;          // from `# sent_id`, or NULL
    const ConlluWord *words; // words[i] has the ID i + 1
    uint32_t word_count;     // at least 1
    const SourceFile *file;
    uint32_t line; // the first that is no comment
} ConlluSentence;

// One `Name=Value` of a FEATS column. Neither part is NUL-terminated.
typedef struct {
    const char *name, *value; // the value may be several, joined by commas
    uint32_t name_length, value_length;
} ConlluFeature;

typedef struct ConlluReader ConlluReader;

// Opens `path`, or standard input for "-". NULL, with an error, if it cannot be read. With
// `needs_trees`, a sentence whose HEAD column is no tree is malformed.
ConlluReader *conllu_open(const char *path, bool needs_trees, Diagnostics *diagnostics);

// Reads from any lines, and deletes them when it is closed.
ConlluReader *conllu_new(LineReader *lines, bool needs_trees, Diagnostics *diagnostics);

// The next well-formed sentence, or NULL at the end. A malformed one is reported and skipped.
const ConlluSentence *conllu_next(ConlluReader *self);

// How many sentences were malformed so far.
uint64_t conllu_skipped(const ConlluReader *self);

// Accepts NULL.
void conllu_close(ConlluReader *self);

// Takes the next feature from `*rest`, which starts as a word's FEATS column. False at the end.
bool conllu_next_feature(const char **rest, ConlluFeature *feature);

// Whether it may stand in the UPOS column.
bool conllu_is_universal_tag(const char *tag);

#endif
