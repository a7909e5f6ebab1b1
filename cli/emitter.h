// A form in which `compile --emit` writes a grammar. Each is one file in cli/emitters/ that ends
// with REGISTER(emitters, name).
#ifndef CLI_EMITTER_H
#define CLI_EMITTER_H

#include "cli/load.h"

typedef struct {
    Key key;
    const char *extension; // `-o FILE` with this ending, such as ".fcfg", chooses it
    // Adds the whole grammar, or reports why it cannot.
    void (*write)(const Loaded *loaded, Text *out, Diagnostics *diagnostics);
} Emitter;

#endif
