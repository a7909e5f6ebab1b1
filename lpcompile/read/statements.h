// The table of statements. To add one, write its reader and give it a row in statements.c.
#ifndef LPCOMPILE_READ_STATEMENTS_H
#define LPCOMPILE_READ_STATEMENTS_H

#include "lpcompile/read/cursor.h"

// Which of a faulty statement's names might have been declared by it.
typedef enum { DECLARES_NOTHING, DECLARES_FIRST_NAME, DECLARES_ALL_NAMES } Declares;

typedef struct {
    const char *word;
    // Reads from behind the word up to the ';'. Lists go to the cursor's names, forms and members.
    void (*read)(Cursor *cursor, Statement *statement);
    StatementKind kind;
    Declares declares;
} StatementReader;

// The row for a statement word, or NULL. That of `include` has no reader.
const StatementReader *statement_reader_find(const Symbol *word);

// The row of the word that is nearest to a misspelt one, or NULL.
const StatementReader *statement_reader_suggest(const char *word);

// Whether this is a statement word and is followed as one. Such words are not reserved, so this is
// a guess, fit only for going on after an error.
bool statement_starts_at(const Symbol *word);

#endif
