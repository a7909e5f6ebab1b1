#include "lpcompile/encode/plan.h"

#include <utf8proc.h>

#include "lpcompile/text/unicode.h"

enum { NAME_LENGTH_LIMIT = 40 };

static bool is_head_feature(const Model *model, uint32_t feature) {
    for (uint32_t i = 0; i < model->head_features.count; i++)
        if (model->head_features.items[i] == feature)
            return true;
    return false;
}

// Whether in every headed rule, among the leaves `within`, the mother is a `type` just if its head
// is.
static bool is_kept_by_heads(const Model *model, Signature *signature, Type type, Type within) {
    for (uint32_t r = 0; r < model->rules.count; r++) {
        const ModelRule *rule = &model->rules.items[r];
        for (uint32_t i = 0; rule->head != NONE && i < rule->graphs.count; i++) {
            const Cell *cells = model_graph(model, rule->graphs.items[i])->cells;
            uint32_t mother = cells_follow(cells, 0), head = cells_follow(cells, 1 + rule->head);
            Type a = type_meet(signature, within, cell_type(cells[mother]));
            Type b = type_meet(signature, within, cell_type(cells[head]));
            bool both_are = type_includes(signature, type, a) && type_includes(signature, type, b);
            if (mother != head && !both_are &&
                (type_overlaps(signature, type, a) || type_overlaps(signature, type, b)))
                return false;
        }
    }
    return true;
}

static bool is_lexical_graph(const Model *model, Signature *signature, const Graph *graph) {
    uint32_t root = cells_follow(graph->cells, 0);
    Cell cell = graph->cells[root];
    Type bearers = model->evaluator.names.any;
    for (uint32_t slot = 0; cell_kind(cell) == CELL_NODE && slot < cell_width(cell); slot++) {
        if (!graph->cells[root + 1 + slot])
            continue;
        uint32_t feature = signature_feature_in(signature, cell_type(cell), slot);
        if (!is_head_feature(model, feature))
            return false;
        bearers = type_meet(signature, bearers, signature->features.items[feature].bearers);
    }
    return cell_type(cell) == bearers ||
           is_kept_by_heads(model, signature, cell_type(cell), bearers);
}

static bool are_lexical(const Model *model, Signature *signature, const IndexArray *graphs) {
    for (uint32_t i = 0; i < graphs->count; i++)
        if (!is_lexical_graph(model, signature, model_graph(model, graphs->items[i])))
            return false;
    return true;
}

bool plan_is_lexical_restriction(const Plan *self, Signature *signature,
                                 const Restriction *restriction) {
    return self->is_lexical[restriction->condition] &&
           are_lexical(self->model, signature, &restriction->graphs);
}

// The head is in its domain from the start, so only dependents check.
static void add_check(Plan *self, Pool *keys, Check check, Side checker, Side other) {
    if (checker.is_head)
        return;
    Boolean boolean = {other, check.precedence->scope, self->is_lexical[checker.test]};
    const uint32_t key[] = {other.test, other.is_head, boolean.scope, boolean.has_lexical_checkers};
    check.test = checker.test;
    check.boolean = pool_intern(keys, key, sizeof key);
    if (check.boolean == self->booleans.count)
        array_push(&self->booleans, boolean);
    self->has_scopes |= boolean.scope != NONE && !other.is_head;
    array_push(&self->checks, check);
}

Plan plan_new(const Model *model, Signature *signature, const CompileOptions *options) {
    Plan self = {.model = model, .is_lexical = mem_zeroed(model->tests.count, sizeof(bool))};
    for (uint32_t i = 0; i < model->tests.count; i++)
        self.is_lexical[i] = are_lexical(model, signature, &model->tests.items[i].graphs);
    Pool keys = {0};
    for (uint32_t i = 0; options->domain != DOMAIN_NONE && i < model->precedences.count; i++) {
        const Precedence *pair = &model->precedences.items[i];
        Check check = {.precedence = pair,
                       .weight = pair->has_weight ? pair->weight : options->absolute_weight};
        if (pair->has_weight && !pair->weight)
            continue;
        add_check(&self, &keys, check, pair->after, pair->before);
        check.is_left = true;
        add_check(&self, &keys, check, pair->before, pair->after);
    }
    pool_delete(&keys);
    return self;
}

void plan_delete(Plan *self) {
    array_delete(&self->booleans);
    array_delete(&self->checks);
    free(self->is_lexical);
}

static void add_word(const char *word, Text *out) {
    if (out->count >= NAME_LENGTH_LIMIT)
        return;
    if (out->count)
        text_add_char(out, '-');
    for (uint32_t code; (code = unicode_next(&word)) && out->count < 2 * NAME_LENGTH_LIMIT;)
        unicode_add(out, unicode_is_alphanumeric(code) || code == '-'
                             ? (uint32_t)utf8proc_toupper((utf8proc_int32_t)code)
                             : '_');
}

static bool is_name(const Description *description, const char *name) {
    return description->kind == DESCRIPTION_NAME && strcmp(description->name, name) == 0;
}

static void add_words(const Description *description, Text *out) {
    if (description->kind == DESCRIPTION_FEATURE) {
        const Description *value = description->parts;
        if (is_name(value, "-"))
            add_word("NON", out);
        bool is_boolean = is_name(value, "+") || is_name(value, "-");
        if (is_boolean || value->kind == DESCRIPTION_SET || value->kind == DESCRIPTION_ANY)
            add_word(description->name, out);
        if (is_boolean)
            return;
    }
    if (description->kind == DESCRIPTION_NAME || description->kind == DESCRIPTION_STRING)
        add_word(description->name, out);
    if (description->kind == DESCRIPTION_NOT)
        add_word("NON", out);
    if (description->kind == DESCRIPTION_SET && !description->part_count)
        add_word("EMPTY", out);
    for (uint32_t i = 0; i < description->part_count; i++) {
        if (i && description->kind == DESCRIPTION_OR)
            add_word("OR", out);
        add_words(&description->parts[i], out);
    }
}

void plan_write_name(const Plan *self, Boolean boolean, Text *out) {
    Text name = {0};
    if (boolean.side.is_head)
        add_word("HEAD", &name);
    add_words(self->model->tests.items[boolean.side.test].description, &name);
    if (!name.count)
        add_word("ANY", &name);
    if (boolean.scope != NONE) {
        add_word("IN", &name);
        add_words(self->model->tests.items[boolean.scope].description, &name);
    }
    text_add(out, text_string(&name));
    array_delete(&name);
}
