// `compile --emit text`: the compiled grammar as a linguist reads it.
#include "lpcompile/write/text.h"
#include "cli/emitter.h"

static void write_text(const Loaded *loaded, Text *out, Diagnostics *diagnostics) {
    (void)diagnostics;
    grammar_write_text(loaded->grammar, out);
}

static const Emitter text = {.key = {"text", 0}, .extension = ".txt", .write = write_text};
REGISTER(emitters, text);
