// The input of `audit` and `learn`: a file of statements, and treebanks.
#ifndef CLI_TREEBANKS_H
#define CLI_TREEBANKS_H

#include "cli/status.h"
#include "lpcompile/treebank/conllu.h"
#include "lpcompile/treebank/statements.h"

// Reads a file that must hold an LP statement, and reports its faults.
Status treebanks_read_statements(const char *path, Syntax *syntax, Vocabulary *vocabulary,
                                 TreebankStatements *statements);

// Hands each well-formed sentence of the files to `take`. A malformed one is reported, counted in
// `skipped` and passed over, which makes `status` an error.
typedef struct {
    void (*take)(void *context, const ConlluSentence *sentence);
    void *context;
    uint64_t sentences, skipped;
    Status status;
} TreebankReading;

// False, with a message, if a file cannot be opened or none has a well-formed sentence.
bool treebanks_read(TreebankReading *self, const char *const *paths, size_t count);

// Warns of the features and values that the statements name and no word had.
void treebanks_warn_unseen(const TreebankStatements *statements, const Vocabulary *vocabulary);

// False, with a message, if writing to `output` would replace one of the files.
bool treebanks_spare(const char *output, const char *const *paths, size_t count);

#endif
