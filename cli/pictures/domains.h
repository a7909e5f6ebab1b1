// The head domains of a reading, found from its head marks alone, so any engine's tree will do.
#ifndef CLI_PICTURES_DOMAINS_H
#define CLI_PICTURES_DOMAINS_H

#include "lpcompile/compile.h"
#include "parser/tree.h"

// Other nodes and domains are given by their numbers, or as NONE.
typedef struct {
    uint32_t head;       // its head daughter
    uint32_t filler;     // of a gap
    uint32_t gap;        // of a filler: the first that stands for it
    uint32_t projects;   // the domain on whose projection it lies
    uint32_t depends_in; // the domain of which it is a dependent
} NodeRole;

// Only domains with a dependent count. They are numbered by their first dependents.
typedef struct {
    NodeRole *roles; // for each node
    uint32_t count;
} TreeDomains;

// With DOMAIN_SIBLING each headed local tree is a domain. It lives in `arena`.
TreeDomains tree_domains(const Tree *tree, Domain kind, Arena *arena);

#endif
