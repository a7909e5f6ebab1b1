// `compile --emit patr`: the ID rules and the words as PATR-II equations.
#include "lpcompile/write/patr.h"
#include "cli/emitter.h"

static void write_patr(const Loaded *loaded, Text *out, Diagnostics *diagnostics) {
    Model *model = compile_recover_model(loaded->grammar, diagnostics);
    if (model)
        model_write_patr(model, out);
    model_delete(model);
}

static const Emitter patr = {.key = {"patr", 2}, .extension = ".patr", .write = write_patr};
REGISTER(emitters, patr);
