#include "cli/open.h"

#include <sys/stat.h>

#include "cli/shipped.h"
#include "lpcompile/text/suggest.h"

static void refuse_name(const char *name, const char *sought, Diagnostics *diagnostics) {
    Text names = {0};
    Text listed = {0};
    Suggestion suggestion = suggestion_new(name);
    size_t count = shipped_names(&names);
    for (const char *shipped = names.items; count--; shipped += strlen(shipped) + 1) {
        suggestion_offer(&suggestion, shipped);
        text_format(&listed, "%s%s", listed.count ? ", " : "", shipped);
    }
    const char *best = suggestion_best(&suggestion);
    if (best)
        diagnostics_error(diagnostics, (Position){0}, "no %s is called '%s'; did you mean '%s'?",
                          sought, name, best);
    else
        diagnostics_error(diagnostics, (Position){0},
                          "no %s is called '%s'; the shipped ones are %s", sought, name,
                          text_string(&listed));
    array_delete(&names);
    array_delete(&listed);
}

Grammar *open_shipped(const char *name, const CompileOptions *how, Diagnostics *diagnostics) {
    const char *source = shipped_source(name);
    if (!source) {
        refuse_name(name, "shipped grammar", diagnostics);
        return NULL;
    }
    const ShippedFile *image = shipped_image(name);
    if (image)
        return grammar_of_bytes(image->start, (size_t)(image->end - image->start), name,
                                diagnostics);
    CompileOptions built_in = *how;
    built_in.files = &(FileSource){shipped_read, NULL};
    return compile_file(source, &built_in, diagnostics);
}

Grammar *open_named(const char *name, const CompileOptions *how, Diagnostics *diagnostics) {
    struct stat status;
    bool exists = stat(name, &status) == 0;
    if ((!exists || S_ISDIR(status.st_mode)) && shipped_source(name))
        return open_shipped(name, how, diagnostics);
    if (exists || strpbrk(name, "./"))
        return compile_file(name, how, diagnostics);
    // A name with no '.' or '/' was more likely meant for a shipped grammar than for a file.
    refuse_name(name, "file or shipped grammar", diagnostics);
    return NULL;
}

Grammar *open_for_domain(Grammar *grammar, const CompileOptions *how, Diagnostics *diagnostics) {
    if (!grammar_setting(grammar, "domain") || compiled_domain(grammar) == how->domain)
        return grammar;
    Model *model = compile_recover_model(grammar, diagnostics);
    Grammar *changed = model ? compile_model(model, how, diagnostics) : NULL;
    model_delete(model);
    grammar_delete(grammar);
    return changed;
}
