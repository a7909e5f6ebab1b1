// `parse --only`: the few features that a picture is about.
#ifndef CLI_SELECTION_H
#define CLI_SELECTION_H

#include "cli/reading.h"

// `names` are parted by commas. False, with a message, if one is neither a feature nor LP-STORE.
bool selection_check(const char *names, const Grammar *grammar);

// Leaves each node with the named features alone, each of them whole.
void selection_apply(const char *names, Reading *reading, Arena *arena);

#endif
