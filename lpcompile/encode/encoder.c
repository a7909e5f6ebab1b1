// Compiles a model: its entries, its rules and its starts.
#include "lpcompile/encode/encoder.h"

enum { ENTRIES_BETWEEN_REPORTS = 1024 };

static void add_alternative(Encoder *self, Node sign, uint32_t written, Alternative *out) {
    const Graph *graph = heap_freeze(&self->heap, &sign, 1);
    *out = (Alternative){graph ? graph_intern(&self->builder.graphs, graph) : NONE, written};
}

static void add_entry(Encoder *self, const ModelEntry *entry) {
    GrammarBuilder *builder = &self->builder;
    if (!encoder_classify(self, &entry->graphs, NULL, entry->source))
        return;
    if (!self->classes.count)
        diagnostics_warning(self->diagnostics, self->model->sources.items[entry->source].at,
                            "this entry is never used: it breaks an FCR");
    uint32_t first = builder->alternatives.count;
    for (uint32_t i = 0; i < self->classes.count; i++) {
        const Class *class = &self->classes.items[i];
        encoder_thaw(self, class);
        Node sign = sign_of(self, 0);
        sign_describe(self, sign, class, ROLE_WORD, NONE);
        Alternative alternative;
        add_alternative(self, sign, class->written, &alternative);
        if (alternative.graph != NONE)
            array_push(&builder->alternatives, alternative);
    }
    array_push(&builder->entries,
               (Entry){entry->source, 0, first, builder->alternatives.count - first});
}

// Entries that say the same share their alternatives, so a large lexicon is encoded only as often
// as it has different categories.
static void add_entries(Encoder *self, Progress progress) {
    const Model *model = self->model;
    Pool seen = {0};
    IndexArray firsts = {0};
    for (uint32_t i = 0; i < model->entries.count && !self->diagnostics->limit_reached; i++) {
        const ModelEntry *entry = &model->entries.items[i];
        if (progress.report && i % ENTRIES_BETWEEN_REPORTS == 0)
            progress.report(progress.context, "encoding entries", (double)i / model->entries.count);
        uint32_t number = pool_intern(&seen, entry->graphs.items, array_bytes(&entry->graphs));
        if (number >= firsts.count) {
            array_push(&firsts, i);
            add_entry(self, entry);
            continue;
        }
        Entry same = self->builder.entries.items[firsts.items[number]];
        same.source = entry->source;
        array_push(&self->builder.entries, same);
    }
    pool_delete(&seen);
    array_delete(&firsts);
}

static void add_starts(Encoder *self) {
    for (uint32_t i = 0; i < self->model->starts.count; i++) {
        const Graph *written = model_graph(self->model, self->model->starts.items[i]);
        heap_clear(&self->heap);
        Alternative start;
        add_alternative(self, sign_of(self, heap_thaw(&self->heap, written)),
                        graph_intern(&self->builder.graphs, written), &start);
        if (start.graph != NONE)
            array_push(&self->builder.starts, start);
    }
}

static void copy_from_model(Encoder *self) {
    const Model *model = self->model;
    GrammarBuilder *builder = &self->builder;
    for (uint32_t i = 0; i < model->sources.count; i++)
        builder_add_source(builder, model->sources.items[i].name, model->sources.items[i].at);
    builder_add_setting(builder, "notation", "lpg");
    builder_add_setting(builder, "domain", domain_name(self->domain));
    array_append(&builder->settings, model->settings.items, model->settings.count);
    array_append(&builder->guesses, model->guesses.items, model->guesses.count);
    array_append(&builder->annex, model->annex.items, model->annex.count);
}

static void encode(Encoder *self, Progress progress) {
    Position whole = {.file = self->model->syntax.files.items[0]};
    if (self->plan.booleans.count > FLAG_LIMIT) {
        diagnostics_limit(self->diagnostics, whole,
                          "the LP statements need more than the limit of %d booleans", FLAG_LIMIT);
        return;
    }
    copy_from_model(self);
    encoder_declare_signs(self);
    encoder_choose_tests(self);
    add_entries(self, progress);
    encoder_add_rules(self);
    add_starts(self);
    if (self->heap.too_large)
        diagnostics_limit(self->diagnostics, whole,
                          "with its LP features, a structure is deeper than the limit of %d",
                          GRAPH_DEPTH_LIMIT);
}

static void encoder_delete(Encoder *self) {
    plan_delete(&self->plan);
    heap_delete(&self->heap);
    builder_delete(&self->builder);
    array_delete(&self->marks);
    for (Role role = 0; role < ROLE_COUNT; role++)
        array_delete(&self->tests[role]);
    array_delete(&self->restricts_projections);
    array_delete(&self->masks);
    pool_delete(&self->graphs);
    array_delete(&self->classes);
    array_delete(&self->passed);
}

Grammar *compile_model(const Model *model, const CompileOptions *options,
                       Diagnostics *diagnostics) {
    Encoder self = {.model = model,
                    .domain = options->domain,
                    .diagnostics = diagnostics,
                    .builder.signature = signature_copy(&model->signature)};
    self.heap.signature = &self.builder.signature;
    self.plan = plan_new(model, &self.builder.signature, options);
    encode(&self, options->progress);
    Grammar *grammar =
        diagnostics->limit_reached ? NULL : builder_finish(&self.builder, &model->words);
    encoder_delete(&self);
    return grammar;
}
