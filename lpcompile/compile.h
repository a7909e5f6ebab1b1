// From a file of any kind to a plain grammar.
#ifndef LPCOMPILE_COMPILE_H
#define LPCOMPILE_COMPILE_H

#include "lpcompile/model/model.h"

typedef enum { DOMAIN_HEAD, DOMAIN_SIBLING, DOMAIN_NONE } Domain;

// "head", "sibling" or "none"; a compiled .lpg grammar has it as its setting "domain".
const char *domain_name(Domain domain);

// `CompileOptions o = {0};` are the defaults.
typedef struct {
    Domain domain;
    bool has_domain;         // an image of another domain is compiled anew; else it keeps its own
    Cost absolute_weight;    // if not 0, absolute statements become preferences of this weight
    const FileSource *files; // NULL stands for the file system
    Progress progress;
} CompileOptions;

// Opens an image, or compiles an .lpg, .fcfg or .cfg file. NULL if there are errors. The setting
// "notation" of the result is "lpg" or "fcfg".
Grammar *compile_file(const char *path, const CompileOptions *options, Diagnostics *diagnostics);

// Encodes a model, which stays as it is. NULL if a limit is reached.
Grammar *compile_model(const Model *model, const CompileOptions *options, Diagnostics *diagnostics);

// The model that an .lpg grammar was compiled from, read again from the sources that its image
// carries, with the same entries and sources. NULL, with an error, for any other grammar, or if
// its tables were too large to carry and are no longer where they were.
Model *compile_recover_model(const Grammar *grammar, Diagnostics *diagnostics);

// Replaces the grammar's starts by a description, such as the value of --start.
bool compile_set_start(Grammar *grammar, const char *description, const char *label,
                       Diagnostics *diagnostics);

// The domain that a grammar was compiled for; DOMAIN_NONE for one without the setting.
Domain compiled_domain(const Grammar *grammar);

// The LP-STORE in a tree's compiled node, for reading; NONE if it has none.
Node compiled_store(const Heap *heap, Node compiled);

#endif
