// The parts of `parse --format json` that other outputs embed; see docs/json.md.
#ifndef CLI_FORMATS_JSON_H
#define CLI_FORMATS_JSON_H

#include "cli/format.h"

void json_value(Text *out, const char *key, const Value *value);

// The tree, from its root down. With `features`, each node has its value and its LP-STORE.
void json_tree(Text *out, const char *key, const Reading *reading, const Grammar *grammar,
               bool features);

#endif
