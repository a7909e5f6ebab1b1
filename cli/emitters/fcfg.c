// `compile --emit fcfg`: the compiled grammar as a plain grammar that NLTK runs.
#include "lpcompile/write/fcfg.h"
#include "cli/emitter.h"

static void write_fcfg(const Loaded *loaded, Text *out, Diagnostics *diagnostics) {
    grammar_write_fcfg(loaded->grammar, out, diagnostics);
}

static const Emitter fcfg = {.key = {"fcfg", 1}, .extension = ".fcfg", .write = write_fcfg};
REGISTER(emitters, fcfg);
