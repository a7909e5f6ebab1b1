#include "lpcompile/compile.h"

#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>

#include "lpcompile/encode/encoder.h"
#include "lpcompile/fcfg/fcfg.h"
#include "lpcompile/model/annex.h"
#include "lpcompile/text/file.h"

const char *domain_name(Domain domain) {
    static const char *const names[] = {"head", "sibling", "none"};
    return names[domain];
}

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

// An image is known by its name or its first bytes. A pipe is not looked into.
static bool is_image(const char *path, const FileSource *files) {
    struct stat status;
    if (has_extension(path, ".lpc"))
        return true;
    if (files || stat(path, &status) || !S_ISREG(status.st_mode))
        return false;
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char start[8];
    size_t length = fread(start, 1, sizeof start, file);
    fclose(file);
    return image_is_recognised(start, length);
}

static bool is_lpg(const Grammar *grammar) {
    const char *notation = grammar_setting(grammar, "notation");
    return notation && strcmp(notation, "lpg") == 0;
}

static Grammar *compile_and_delete(Model *model, const CompileOptions *options,
                                   Diagnostics *diagnostics) {
    Grammar *grammar = model ? compile_model(model, options, diagnostics) : NULL;
    model_delete(model);
    return grammar;
}

static Grammar *open_image(const char *path, const CompileOptions *options,
                           Diagnostics *diagnostics) {
    Grammar *image = grammar_open(path, diagnostics);
    if (!image || !is_lpg(image))
        return image;
    CompileOptions anew = *options;
    if (!options->has_domain)
        anew.domain = compiled_domain(image);
    if (anew.domain == compiled_domain(image) && !options->absolute_weight)
        return image;
    Grammar *grammar =
        compile_and_delete(compile_recover_model(image, diagnostics), &anew, diagnostics);
    grammar_delete(image);
    return grammar;
}

static Grammar *compile_fcfg(const char *path, const FileSource *files, Diagnostics *diagnostics) {
    Text bytes = {0};
    int cause = file_source_read(files, path, &bytes);
    if (cause)
        file_report(diagnostics, (Position){0}, path, cause);
    Grammar *grammar =
        cause ? NULL : fcfg_compile(path, text_string(&bytes), bytes.count, diagnostics);
    array_delete(&bytes);
    return grammar;
}

Grammar *compile_file(const char *path, const CompileOptions *options, Diagnostics *diagnostics) {
    if (is_image(path, options->files))
        return open_image(path, options, diagnostics);
    if (has_extension(path, ".fcfg") || has_extension(path, ".cfg"))
        return compile_fcfg(path, options->files, diagnostics);
    return compile_and_delete(model_read(path, options->files, options->progress, diagnostics),
                              options, diagnostics);
}

Domain compiled_domain(const Grammar *grammar) {
    const char *name = grammar_setting(grammar, "domain");
    for (Domain domain = DOMAIN_HEAD; name && domain < DOMAIN_NONE; domain++)
        if (strcmp(name, domain_name(domain)) == 0)
            return domain;
    return DOMAIN_NONE;
}

static bool is_model_of(const Model *model, const Grammar *grammar) {
    return model->entries.count == grammar->entries.count &&
           model->sources.count == grammar->sources.count &&
           model->words.words.count == grammar->form_entries.count;
}

Model *compile_recover_model(const Grammar *grammar, Diagnostics *diagnostics) {
    Text path = {0};
    if (!is_lpg(grammar) || !annex_main_path(grammar, &path)) {
        diagnostics_error(
            diagnostics, (Position){0},
            "this needs a grammar in the .lpg notation, with LP statements as written");
        return NULL;
    }
    // Its warnings were given when it was compiled.
    Diagnostics again = {0};
    FileSource files = annex_files(grammar);
    Model *model = model_read(text_string(&path), &files, (Progress){0}, &again);
    if (!model || !is_model_of(model, grammar)) {
        diagnostics_error(diagnostics, (Position){0},
                          "this needs the lexicon tables of %s, which are too large for the image "
                          "to carry and have moved or changed; give the grammar's source instead",
                          text_string(&path));
        model_delete(model);
        model = NULL;
    }
    diagnostics_delete(&again);
    array_delete(&path);
    return model;
}

// The hidden feature of that name; NONE in a grammar without LP statements.
static uint32_t find_sign_feature(const Signature *signature, SignFeature which) {
    for (uint32_t i = BUILT_IN_FEATURES; i < signature->features.count; i++) {
        const Feature *feature = &signature->features.items[i];
        if (feature->traits & TRAIT_HIDDEN &&
            strcmp(signature_string(signature, feature->name), sign_feature_name(which)) == 0)
            return i;
    }
    return NONE;
}

Node compiled_store(const Heap *heap, Node compiled) {
    uint32_t store = find_sign_feature(heap->signature, SIGN_STORE);
    if (store == NONE || compiled == NONE)
        return NONE;
    const Feature *feature = &heap->signature->features.items[store];
    return heap_type(heap, compiled) == feature->bearers ? heap_peek(heap, compiled, feature->slot)
                                                         : NONE;
}

typedef struct {
    Grammar *grammar;
    Evaluator evaluator;
    Array(Alternative) starts;
} StartBuilder;

static bool add_start(void *context, Node root) {
    StartBuilder *self = context;
    Heap *heap = &self->evaluator.heap;
    uint32_t syn = find_sign_feature(heap->signature, SIGN_SYN);
    Node nodes[] = {syn == NONE ? root : heap_add(heap, TYPE_TOP), root};
    if (syn != NONE)
        heap_unify(heap, heap_feature(heap, nodes[0], syn), root);
    uint32_t graphs[2];
    for (int i = 0; i < 2; i++) {
        const Graph *graph = heap_freeze(heap, &nodes[i], 1);
        if (!graph)
            return false;
        graphs[i] = grammar_add_graph(self->grammar, graph);
    }
    array_push(&self->starts, (Alternative){graphs[0], graphs[1]});
    self->evaluator.is_exhausted |= self->starts.count > ALTERNATIVE_LIMIT;
    return true;
}

// The templates come from the sources that the image carries.
static void read_templates(const Grammar *grammar, Syntax *syntax, Names *names) {
    Diagnostics ignored = {0};
    Text path = {0};
    FileSource files = annex_files(grammar);
    if (annex_main_path(grammar, &path))
        syntax_read_file(syntax, text_string(&path), &files, &ignored);
    for (uint32_t i = 0; i < syntax->statements.count; i++)
        if (syntax->statements.items[i].kind == STATEMENT_TEMPLATE)
            names_add_template(names, &syntax->statements.items[i], &ignored);
    array_delete(&path);
    diagnostics_delete(&ignored);
}

bool compile_set_start(Grammar *grammar, const char *text, const char *label,
                       Diagnostics *diagnostics) {
    if (!is_lpg(grammar))
        return fcfg_set_start(grammar, text, label, diagnostics);
    StartBuilder self = {.grammar = grammar, .evaluator = evaluator_new(&grammar->signature)};
    Syntax syntax = {0};
    read_templates(grammar, &syntax, &self.evaluator.names);
    const Description *description = syntax_read_description(&syntax, label, text, diagnostics);
    Evaluation outcome = EVALUATION_FAILED;
    if (description && names_check(&self.evaluator.names, description, diagnostics)) {
        outcome = evaluate(&self.evaluator, &(Part){description, false}, 1, add_start, &self);
        evaluator_report(&self.evaluator, outcome, "description", description->at, diagnostics);
    }
    if (outcome == EVALUATION_HELD)
        grammar_set_starts(grammar, self.starts.items, self.starts.count);
    array_delete(&self.starts);
    evaluator_delete(&self.evaluator);
    syntax_delete(&syntax);
    return outcome == EVALUATION_HELD;
}
