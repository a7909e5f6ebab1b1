// An image carries the files that it was compiled from, so that whatever needs the statements as
// written works on an image too. Each is two 32-bit lengths, its path and its bytes.
#ifndef LPCOMPILE_MODEL_ANNEX_H
#define LPCOMPILE_MODEL_ANNEX_H

#include "lpcompile/read/reader.h"
#include "unify/grammar.h"

// Bytes of lexicon tables that are carried. Those past it are read again from where they were.
enum { ANNEX_TABLE_LIMIT = 4 << 20 };

void annex_add(Text *annex, const char *path, const char *bytes, size_t length);

// For a file that is not carried: it is read again only while it has these bytes.
void annex_add_hash(Text *annex, const char *path, const char *bytes, size_t length);

// Reads the files that a grammar carries or has a hash of, and no others.
FileSource annex_files(const Grammar *grammar);

// Adds the path of the first file. False if there is none.
bool annex_main_path(const Grammar *grammar, Text *path);

#endif
