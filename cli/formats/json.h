// The parts of `parse --format json` that other outputs embed; see docs/json.md.
#ifndef CLI_FORMATS_JSON_H
#define CLI_FORMATS_JSON_H

#include "cli/format.h"

void json_value(Text *out, const char *key, const Value *value);

// The members "rule", "file" and "line", as far as that source has them. It may be NONE.
void json_source(Text *out, const Grammar *grammar, uint32_t number);

#endif
