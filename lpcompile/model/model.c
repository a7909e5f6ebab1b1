// Builds a model by running the passes over the statements.
#include "lpcompile/model/model.h"

#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/lexicon/lexicon.h"
#include "lpcompile/lexicon/paradigms.h"
#include "lpcompile/model/annex.h"
#include "lpcompile/model/passes.h"
#include "lpcompile/text/file.h"
#include "lpcompile/text/unicode.h"

void statement_visit(const Statement *statement,
                     void (*visit)(void *context, const Description *description), void *context) {
    visit(context, &statement->description);
    if (statement->second)
        visit(context, statement->second);
    for (uint32_t i = 0; i < statement->member_count; i++)
        visit(context, &statement->members[i].description);
}

uint32_t model_add_source(Model *self, const char *name, Position at) {
    array_push(&self->sources, (ModelSource){name, at});
    return self->sources.count - 1;
}

static bool add_graphs(Model *self, const Description *description, const char *what, Position at,
                       IndexArray *graphs) {
    if (!names_check(&self->evaluator.names, description, self->diagnostics))
        return false;
    Evaluation outcome =
        evaluate_graphs(&self->evaluator, &(Part){description, false}, 1, &self->graphs, graphs);
    evaluator_report(&self->evaluator, outcome, what, at, self->diagnostics);
    return outcome == EVALUATION_HELD;
}

uint32_t model_add_entry(Model *self, const Description *description, Position at) {
    ModelEntry entry = {0};
    if (!add_graphs(self, description, "entry", at, &entry.graphs)) {
        array_delete(&entry.graphs);
        return NONE;
    }
    entry.source = model_add_source(self, NULL, at);
    array_push(&self->entries, entry);
    return self->entries.count - 1;
}

static void add_word(Model *self, const Statement *statement) {
    uint32_t entry = model_add_entry(self, &statement->description, statement->at);
    Text form = {0};
    Pool seen = {0};
    for (uint32_t i = 0; i < statement->name_count; i++) {
        form.count = 0;
        text_add(&form, statement->names[i].text);
        unicode_tidy_spaces(&form);
        uint32_t known = seen.items.count;
        if (!form.count)
            diagnostics_error(self->diagnostics, statement->names[i].at,
                              "a word cannot be empty; `empty DESCRIPTION;` is an empty category");
        else if (entry != NONE && pool_intern(&seen, form.items, form.count) == known)
            word_list_add(&self->words, form.items, form.count, entry);
    }
    array_delete(&form);
    pool_delete(&seen);
}

static void add_head_features(Model *self, const Statement *statement) {
    for (uint32_t i = 0; i < statement->name_count; i++) {
        uint32_t feature =
            names_require_feature(&self->evaluator.names, statement->names[i], self->diagnostics);
        if (feature != NONE)
            array_push(&self->head_features, feature);
    }
}

static void add_declaration(Model *self, const Statement *statement) {
    if (statement->kind == STATEMENT_TEMPLATE)
        names_add_template(&self->evaluator.names, statement, self->diagnostics);
    if (statement->kind == STATEMENT_HEAD && !self->theory)
        add_head_features(self, statement);
}

static void add_statement(Model *self, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_START:
        add_graphs(self, &statement->description, "start", statement->at, &self->starts);
        break;
    case STATEMENT_WORD:
        add_word(self, statement);
        break;
    case STATEMENT_RULE:
    case STATEMENT_EMPTY:
    case STATEMENT_GAP:
        model_add_rule(self, statement);
        break;
    case STATEMENT_LP:
        model_add_precedences(self, statement);
        break;
    case STATEMENT_FCR:
        model_add_restriction(self, statement);
        break;
    default:
        break;
    }
}

// Reaching a limit takes a while, and a thousand statements may share the cause: one is enough.
static void for_each_statement(Model *self, void (*add)(Model *, const Statement *)) {
    for (uint32_t i = 0; i < self->syntax.statements.count && !self->diagnostics->limit_reached;
         i++)
        add(self, &self->syntax.statements.items[i]);
}

// Those that name a paradigm are the lexicon's to expand and to check.
static void check_unused_templates(Model *self) {
    Declarations declarations = declarations_new(&self->syntax);
    Paradigms paradigms = {.names = &declarations, .arena = &self->syntax.arena};
    for (uint32_t i = 0; i < self->syntax.statements.count; i++) {
        const Statement *statement = &self->syntax.statements.items[i];
        if (statement->kind == STATEMENT_TEMPLATE &&
            !paradigms_inflect(&paradigms, &statement->description))
            names_check_template(&self->evaluator.names, statement->name.text, self->diagnostics);
    }
    paradigms_delete(&paradigms);
    declarations_delete(&declarations);
}

typedef struct {
    const FileSource *files;
    Text *annex;
    size_t carried;
} TableReader;

static int read_table(void *context, const char *path, Text *bytes) {
    TableReader *self = context;
    uint32_t start = bytes->count;
    // On disk ".." is left to the system, which knows of links.
    Text place = {0};
    text_add(&place, path);
    if (self->files)
        path_resolve_parents(&place);
    int cause = file_source_read(self->files, text_string(&place), bytes);
    array_delete(&place);
    size_t length = bytes->count - start;
    if (!cause && self->carried + length <= ANNEX_TABLE_LIMIT) {
        annex_add(self->annex, path, length ? bytes->items + start : "", length);
        self->carried += length;
    } else if (!cause) {
        annex_add_hash(self->annex, path, text_string(bytes) + start, length);
    }
    return cause;
}

static void build(Model *self, const FileSource *files) {
    for (uint32_t i = 0; i < self->syntax.files.count; i++) {
        const SourceFile *file = self->syntax.files.items[i];
        annex_add(&self->annex, file->path, file->text, strlen(file->text));
    }
    gpsg_prepare(self);
    model_declare(self);
    self->evaluator = evaluator_new(&self->signature);
    self->evaluator.names.syntax = &self->syntax;
    model_apply_options(self);
    for_each_statement(self, add_declaration);
    model_declare_fillers(self);
    for_each_statement(self, add_statement);
    self->files = &(FileSource){read_table, &(TableReader){files, &self->annex, 0}};
    lexicon_add_all(self);
    self->files = NULL;
    if (self->diagnostics->limit_reached)
        return;
    check_unused_templates(self);
    if (!self->starts.count)
        add_graphs(self, &(Description){0}, "start", (Position){0}, &self->starts);
}

Model *model_read(const char *path, const FileSource *files, Progress progress,
                  Diagnostics *diagnostics) {
    Model *self = mem_zeroed(1, sizeof *self);
    *self = (Model){.signature = signature_new(),
                    .filler_store = NONE,
                    .filler_host = NONE,
                    .progress = progress,
                    .diagnostics = diagnostics};
    uint32_t errors = diagnostics->error_count;
    if (syntax_read_file(&self->syntax, path, files, diagnostics))
        build(self, files);
    if (!self->syntax.statements.count && diagnostics->error_count == errors)
        diagnostics_error(diagnostics, (Position){.file = &(SourceFile){path, NULL}},
                          "the grammar has no statements");
    if (self->theory && diagnostics->error_count == errors)
        gpsg_compile(self);
    if (self->closes_precedences && diagnostics->error_count == errors)
        gpsg_close_precedences(self);
    self->diagnostics = NULL;
    diagnostics_sort(diagnostics);
    if (diagnostics->error_count == errors)
        return self;
    model_delete(self);
    return NULL;
}

void model_delete(Model *self) {
    if (!self)
        return;
    for (uint32_t i = 0; i < self->entries.count; i++)
        array_delete(&self->entries.items[i].graphs);
    for (uint32_t i = 0; i < self->rules.count; i++)
        array_delete(&self->rules.items[i].graphs);
    for (uint32_t i = 0; i < self->tests.count; i++)
        array_delete(&self->tests.items[i].graphs);
    for (uint32_t i = 0; i < self->restrictions.count; i++)
        array_delete(&self->restrictions.items[i].graphs);
    array_delete(&self->sources);
    array_delete(&self->entries);
    word_list_delete(&self->words);
    array_delete(&self->guesses);
    array_delete(&self->rules);
    array_delete(&self->starts);
    array_delete(&self->head_features);
    array_delete(&self->tests);
    pool_delete(&self->test_keys);
    array_delete(&self->precedences);
    array_delete(&self->restrictions);
    array_delete(&self->settings);
    array_delete(&self->annex);
    theory_delete(self->theory);
    pool_delete(&self->graphs);
    evaluator_delete(&self->evaluator);
    signature_delete(&self->signature);
    syntax_delete(&self->syntax);
    free(self);
}
