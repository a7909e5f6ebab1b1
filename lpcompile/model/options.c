// The `option` and `spelling` statements, and the length of sets.
#include "lpcompile/model/passes.h"
#include "lpcompile/text/suggest.h"

static void add_setting(Model *self, const char *key, const char *value) {
    Setting setting = {.key = signature_intern(&self->signature, key)};
    setting.value = signature_intern(&self->signature, value);
    array_push(&self->settings, setting);
}

// Whether the value is the second of the two that it may be.
static bool is_second_of(Model *self, Name value, const char *first, const char *second) {
    if (strcmp(value.text, first) != 0 && strcmp(value.text, second) != 0)
        diagnostics_error(self->diagnostics, value.at, "this option is '%s' or '%s'", first,
                          second);
    return strcmp(value.text, second) == 0;
}

static void set_first_word(Model *self, Name value) {
    if (is_second_of(self, value, "as-typed", "both"))
        add_setting(self, "first-word", "both");
}

static void set_letter_case(Model *self, Name value) {
    if (is_second_of(self, value, "as-typed", "fallback"))
        add_setting(self, "letter-case", "fallback");
}

static void set_closure(Model *self, Name value) {
    self->closes_precedences = is_second_of(self, value, "none", "transitive");
}

static void raise_set_length(Model *self, unsigned long length, Position at) {
    if (length > SET_LENGTH_LIMIT)
        diagnostics_limit(self->diagnostics, at, "the limit is %d members in a set",
                          SET_LENGTH_LIMIT);
    else if (length > self->evaluator.set_length)
        self->evaluator.set_length = (uint32_t)length;
}

static void set_set_limit(Model *self, Name value) {
    char *end = NULL;
    unsigned long length = strtoul(value.text, &end, 10);
    if (*end || !length)
        diagnostics_error(self->diagnostics, value.at, "this option is a number of members");
    else
        raise_set_length(self, length, value.at);
}

static const struct {
    const char *name;
    void (*set)(Model *self, Name value);
} options[] = {
    {"first-word", set_first_word},
    {"letter-case", set_letter_case},
    {"gpsg", NULL}, // read by gpsg_prepare
    {"lp-closure", set_closure},
    {"set-limit", set_set_limit},
};

static void apply_option(Model *self, const Statement *statement) {
    Name name = statement->name;
    Suggestion suggestion = suggestion_new(name.text);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (strcmp(options[i].name, name.text) == 0) {
            if (options[i].set)
                options[i].set(self, statement->names[0]);
            return;
        }
        suggestion_offer(&suggestion, options[i].name);
    }
    if (suggestion_best(&suggestion))
        diagnostics_error(self->diagnostics, name.at, "unknown option '%s'; did you mean '%s'?",
                          name.text, suggestion_best(&suggestion));
    else
        diagnostics_error(self->diagnostics, name.at, "unknown option '%s'", name.text);
}

static void add_spellings(Model *self, const Statement *statement) {
    Text pair = {0};
    for (uint32_t i = 0; i + 1 < statement->name_count; i += 2) {
        pair.count = 0;
        text_format(&pair, "%s\t%s", statement->names[i].text, statement->names[i + 1].text);
        add_setting(self, "spelling", text_string(&pair));
    }
    array_delete(&pair);
}

static void measure_sets(void *context, const Description *description) {
    if (description->kind == DESCRIPTION_SET)
        raise_set_length(context, description->part_count, description->at);
    for (uint32_t i = 0; i < description->part_count; i++)
        measure_sets(context, &description->parts[i]);
    if (description->rest)
        measure_sets(context, description->rest);
}

void model_apply_options(Model *self) {
    for (uint32_t i = 0; i < self->syntax.statements.count; i++) {
        const Statement *statement = &self->syntax.statements.items[i];
        if (statement->kind == STATEMENT_OPTION)
            apply_option(self, statement);
        if (statement->kind == STATEMENT_SPELLING)
            add_spellings(self, statement);
        statement_visit(statement, measure_sets, self);
    }
}
