// Whether an image's parts mean anything. A checksum shows accidents; these checks keep an image
// that was made to harm from leading anyone outside its bytes. They do not show that it is the
// grammar that its author wrote.
#ifndef UNIFY_SOUNDNESS_H
#define UNIFY_SOUNDNESS_H

#include "unify/grammar.h"

// Checks the signature, every index, and the graphs of the rules and starts. The graphs of entries
// are the bulk of a large image, so they are left to grammar_graph. Sets `grammar->vetting`.
bool soundness_check(Grammar *grammar);

// Whether the graph, which must lie within the image, is one that heap_freeze could have made.
bool soundness_check_graph(const Vetting *vetting, const Graph *graph);

// What a type's number may stand for.
enum { TYPE_USE_NONE, TYPE_USE_VALUE, TYPE_USE_NODE, TYPE_USE_FLAGS, TYPE_USE_TERM };

#endif
