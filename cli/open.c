#include "cli/open.h"

#include <strings.h>
#include <sys/stat.h>

#include "cli/shipped.h"
#include "lpcompile/text/suggest.h"

static const char *const ENDINGS[] = {".lpg", ".lpc", ".fcfg", ".cfg", NULL};

bool has_grammar_ending(const char *path) {
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && ENDINGS[i]; i++)
        if (strcasecmp(ending, ENDINGS[i]) == 0)
            return true;
    return false;
}

// `my` for the file my.lpg, or `german.lpg` for the shipped german.
static bool refuse_for_ending(const char *name, Diagnostics *diagnostics) {
    Text meant = {0};
    bool found = false;
    if (has_grammar_ending(name)) {
        text_add_bytes(&meant, name, (size_t)(strrchr(name, '.') - name));
        found = shipped_source(text_string(&meant));
    }
    for (size_t i = 0; !found && ENDINGS[i]; i++) {
        meant.count = 0;
        text_format(&meant, "%s%s", name, ENDINGS[i]);
        found = stat(text_string(&meant), &(struct stat){0}) == 0;
    }
    if (found)
        diagnostics_error(diagnostics, (Position){0}, "there is no file '%s'; did you mean '%s'?",
                          name, text_string(&meant));
    array_delete(&meant);
    return found;
}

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
    if (!exists && refuse_for_ending(name, diagnostics))
        return NULL;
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
