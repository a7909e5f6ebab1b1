// The files of one grammar: which have been read, and which are being read now.
#ifndef LPCOMPILE_READ_INCLUDES_H
#define LPCOMPILE_READ_INCLUDES_H

#include "lpcompile/read/reader.h"
#include "unify/base/pool.h"

typedef struct {
    const char *path;
    uint32_t identity;
} OpenFile;

// Starts as {syntax, files, diagnostics}.
typedef struct Includes {
    Syntax *syntax;
    const FileSource *files;
    Diagnostics *diagnostics;
    Pool identities;
    Array(OpenFile) open;
} Includes;

// Reads and decodes the file `name`, which is relative to the file that names it, if one does.
// NULL if that fails, which is reported, or if it has been read before. Else call includes_leave.
const SourceFile *includes_enter(Includes *self, Name name);
void includes_leave(Includes *self);

void includes_delete(Includes *self);

#endif
