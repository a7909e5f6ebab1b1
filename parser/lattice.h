// A sentence as the parser takes it: tokens, and lexical entries that span one or more of them.
#ifndef PARSER_LATTICE_H
#define PARSER_LATTICE_H

#include "unify/base/array.h"

enum { LATTICE_TOKEN_LIMIT = 2000 };

typedef struct {
    uint32_t start, end; // tokens; start < end
    uint32_t entry;
    const char *text; // what trees show for it; not owned
} Arc;

// Each arc is one reading of its tokens. They may come in any order.
typedef struct {
    uint32_t token_count;
    Array(Arc) arcs;
} Lattice;

#endif
