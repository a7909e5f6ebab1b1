// A sign is written as its SYN, with a line below for each LP feature. Tags such as ?1 show what is
// shared within one entry or rule.
#include "lpcompile/write/text.h"

#include <utf8proc.h>

#include "lpcompile/encode/encoder.h"
#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/text/unicode.h"
#include "unify/value.h"

typedef struct {
    const Grammar *grammar;
    Signature signature;
    Heap heap;
    Text *out;
} Writer;

static void writer_open(Writer *self, const Grammar *grammar, Text *out) {
    *self = (Writer){grammar, signature_copy(&grammar->signature), .out = out};
    self->heap.signature = &self->signature;
}

static void writer_close(Writer *self) {
    heap_delete(&self->heap);
    signature_delete(&self->signature);
}

static void write_place(Writer *self, uint32_t number) {
    const Source *source = &self->grammar->sources.items[number];
    if (source->path != NONE)
        text_format(self->out, "  # %s:%u", grammar_string(self->grammar, source->path),
                    source->line);
    text_add_char(self->out, '\n');
}

static const char *flag_name(const Writer *self, uint32_t flag) {
    return signature_string(&self->signature, self->signature.flag_names.items[flag]);
}

// The parametrized types

static void write_type_name(Writer *self, const Plan *plan, uint32_t test) {
    Text name = {0};
    plan_write_name(plan, (Boolean){{test, false}, NONE, false}, &name);
    const char *next = text_string(&name);
    for (uint32_t code; (code = unicode_next(&next));)
        unicode_add(self->out, (uint32_t)utf8proc_tolower((utf8proc_int32_t)code));
    array_delete(&name);
}

static void write_store(Writer *self, const Plan *plan, uint32_t test, bool is_outgoing) {
    text_format(self->out, "    %-8s [", is_outgoing ? "Y" : "X");
    for (uint32_t i = 0, tag = 0; i < plan->booleans.count; i++) {
        Boolean boolean = plan->booleans.items[i];
        text_add(self->out, i ? ", " : "");
        if (boolean.side.test != test || boolean.side.is_head)
            text_format(self->out, "%s=?%u", flag_name(self, i), ++tag);
        else if (!is_outgoing)
            text_format(self->out, "%s=[]", flag_name(self, i));
        else
            text_format(self->out, boolean.scope == NONE ? "+%s" : "%s=LP-SCOPE",
                        flag_name(self, i));
    }
    text_add(self->out, "]\n");
}

static void write_context(Writer *self, const Plan *plan, uint32_t test, bool is_left) {
    bool has_any = false;
    for (uint32_t i = 0; i < plan->checks.count; i++) {
        const Check *check = &plan->checks.items[i];
        if (check->test != test || check->is_left != is_left)
            continue;
        if (has_any)
            text_add(self->out, ", ");
        else
            text_format(self->out, "    %-8s [", is_left ? "LEFT" : "RIGHT");
        has_any = true;
        text_format(self->out, "-%s", flag_name(self, check->boolean));
        if (check->weight)
            text_format(self->out, " or pay %g", cost_value(check->weight));
    }
    text_add(self->out, has_any ? "]\n" : "");
}

static bool describes_dependents(const Plan *plan, uint32_t test) {
    for (uint32_t i = 0; i < plan->checks.count; i++)
        if (plan->checks.items[i].test == test)
            return true;
    return false;
}

static void write_booleans(Writer *self, const Plan *plan) {
    const Test *tests = plan->model->tests.items;
    text_add(self->out, "# Booleans: one for each side of a statement\n\n");
    for (uint32_t i = 0; i < plan->booleans.count; i++) {
        Boolean boolean = plan->booleans.items[i];
        text_format(self->out, "%-12s %s", flag_name(self, i), boolean.side.is_head ? "^" : "");
        description_write(tests[boolean.side.test].description, self->out);
        if (boolean.scope != NONE) {
            text_add(self->out, " in ");
            description_write(tests[boolean.scope].description, self->out);
        }
        text_add_char(self->out, '\n');
    }
}

static void write_types(Writer *self, const Model *model) {
    Signature signature = signature_copy(&model->signature);
    Plan plan =
        plan_new(model, &signature, &(CompileOptions){.domain = compiled_domain(self->grammar)});
    if (plan.booleans.count && plan.booleans.count == self->signature.flag_names.count) {
        write_booleans(self, &plan);
        text_add(self->out, "\n# Types: X is the incoming LP-STORE, and Y the outgoing one\n\n");
        for (uint32_t test = 0; test < model->tests.count; test++) {
            if (!describes_dependents(&plan, test))
                continue;
            write_type_name(self, &plan, test);
            text_add(self->out, "(X,Y) := ");
            description_write(model->tests.items[test].description, self->out);
            text_add_char(self->out, '\n');
            write_store(self, &plan, test, false);
            write_store(self, &plan, test, true);
            write_context(self, &plan, test, true);
            write_context(self, &plan, test, false);
            text_add_char(self->out, '\n');
        }
    }
    plan_delete(&plan);
    signature_delete(&signature);
}

// Entries and rules

static bool is_sign(const Value *value) {
    return value->kind == VALUE_TYPE && !value->tag && strcmp(value->text, "lp-sign") == 0;
}

static void write_sign(Writer *self, const Value *sign, size_t indent) {
    const Value *syn = is_sign(sign) ? value_find(sign, sign_feature_name(SIGN_SYN)) : sign;
    value_write(syn ? syn : &(Value){.text = ""}, self->out);
    text_add_char(self->out, '\n');
    for (uint32_t i = 0; is_sign(sign) && i < sign->part_count; i++) {
        if (&sign->parts[i] == syn)
            continue;
        text_add_spaces(self->out, indent);
        text_format(self->out, "%-8s ", sign->parts[i].feature);
        value_write(&sign->parts[i], self->out);
        text_add_char(self->out, '\n');
    }
}

static void write_charges(Writer *self, size_t indent) {
    const Heap *heap = &self->heap;
    for (uint32_t i = 0; i < heap->charges.count; i++) {
        Charge charge = heap->charges.items[i];
        const Mark *mark = &self->signature.marks.items[charge.mark];
        const char *side = "the store";
        for (SignFeature feature = SIGN_LEFT; feature <= SIGN_RIGHT; feature++)
            if (heap_peek(heap, 0, feature) == heap_follow(heap, charge.vector))
                side = sign_feature_name(feature);
        text_add_spaces(self->out, indent);
        text_format(self->out, "pays %g if %s has +%s", cost_value(mark->weight), side,
                    flag_name(self, mark->flag));
        write_place(self, mark->source);
    }
}

// Reads the roots in the order given, so that tags are numbered as they are written.
static const Value *read_graph(Writer *self, uint32_t alternative, const Node *roots,
                               uint32_t count, Arena *arena) {
    heap_clear(&self->heap);
    heap_thaw(&self->heap,
              grammar_graph(self->grammar, self->grammar->alternatives.items[alternative].graph));
    return values_read(&self->heap, roots, count, VALUES_HIDDEN, arena);
}

static void write_entry(Writer *self, const Entry *entry) {
    write_place(self, entry->source);
    for (uint32_t i = 0; i < entry->alternative_count; i++) {
        Arena arena = {0};
        text_add(self->out, i ? "  | " : "    ");
        write_sign(self, read_graph(self, entry->first_alternative + i, &(Node){0}, 1, &arena), 4);
        write_charges(self, 4);
        arena_delete(&arena);
    }
    text_add_char(self->out, '\n');
}

static void write_entries(Writer *self) {
    const Grammar *grammar = self->grammar;
    Text *forms = mem_zeroed(grammar->entries.count, sizeof *forms);
    for (uint32_t form = 0; form < grammar->forms.count; form++) {
        IndexSpan entries = grammar_form_entries(grammar, form);
        for (uint32_t i = 0; i < entries.count; i++) {
            Text *list = &forms[entries.items[i]];
            text_add(list, list->count ? " | " : "word ");
            text_add_quoted(list, string_table_get(&grammar->forms, form));
        }
    }
    for (uint32_t i = 0; i < grammar->guesses.count; i++) {
        Text *list = &forms[grammar->guesses.items[i].entry];
        text_add(list, list->count ? " | " : "unknown ");
        text_add_quoted(list, grammar_string(grammar, grammar->guesses.items[i].pattern));
    }
    text_add(self->out, "# Entries\n\n");
    for (uint32_t i = 0; i < grammar->entries.count; i++) {
        if (forms[i].count) {
            text_format(self->out, "%s:", text_string(&forms[i]));
            write_entry(self, &grammar->entries.items[i]);
        }
        array_delete(&forms[i]);
    }
    free(forms);
}

// The mother's root, then those of the daughters from left to right.
static void order_roots(const Rule *rule, const Daughter *daughters, Node *roots) {
    uint32_t count = 0;
    roots[count++] = 0;
    for (uint32_t i = rule->daughter_count; i--;)
        if (daughters[i].traits & DAUGHTER_LEFT)
            roots[count++] = 1 + i;
    for (uint32_t i = 0; i < rule->daughter_count; i++)
        if (!(daughters[i].traits & DAUGHTER_LEFT))
            roots[count++] = 1 + i;
}

static const char *rule_remark(const Rule *rule, const Daughter *daughters) {
    if (rule->traits & RULE_OVERFLOW)
        return " (notices a set past its limit)";
    if (rule->daughter_count != 2 ||
        !((daughters[0].traits | daughters[1].traits) & DAUGHTER_HEAD) ||
        daughters[0].traits & DAUGHTER_SPLICED)
        return "";
    const Daughter *left = &daughters[(daughters[1].traits & DAUGHTER_LEFT) != 0];
    return left->traits & DAUGHTER_HEAD ? " (left head)" : " (right head)";
}

static void write_rule(Writer *self, const Rule *rule) {
    const Daughter *daughters = self->grammar->daughters.items + rule->first_daughter;
    const char *name =
        grammar_string(self->grammar, self->grammar->sources.items[rule->source].name);
    const char *kind = rule->traits & RULE_GAP ? "gap" : rule->daughter_count ? "rule" : "empty";
    text_format(self->out, "%s%s%s%s:", kind, name ? " " : "", name ? name : "",
                rule_remark(rule, daughters));
    write_place(self, rule->source);
    Node roots[DAUGHTER_LIMIT + 1];
    order_roots(rule, daughters, roots);
    for (uint32_t i = 0; i < rule->alternative_count; i++) {
        Arena arena = {0};
        const Value *signs =
            read_graph(self, rule->first_alternative + i, roots, 1 + rule->daughter_count, &arena);
        text_add(self->out, i ? "  | " : "    ");
        write_sign(self, signs, 4);
        write_charges(self, 4);
        for (uint32_t k = 1; k <= rule->daughter_count; k++) {
            text_add(self->out, k == 1 ? "    ->  " : "    <   ");
            text_add(self->out, daughters[roots[k] - 1].traits & DAUGHTER_HEAD ? "^" : "");
            write_sign(self, &signs[k], 8);
        }
        arena_delete(&arena);
    }
    text_add_char(self->out, '\n');
}

void grammar_write_text(const Grammar *grammar, Text *out) {
    Writer self;
    writer_open(&self, grammar, out);
    Diagnostics ignored = {0};
    Model *model = compile_recover_model(grammar, &ignored);
    if (model && model->theory)
        gpsg_write_text(model, out);
    if (model)
        write_types(&self, model);
    write_entries(&self);
    text_add(out, "# Rules\n\n");
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        write_rule(&self, &grammar->rules.items[i]);
    out->count--;
    model_delete(model);
    diagnostics_delete(&ignored);
    writer_close(&self);
}

bool grammar_write_word(const Grammar *grammar, const char *form, Text *out) {
    IndexSpan entries = grammar_look_up(grammar, form, strlen(form));
    Writer self;
    writer_open(&self, grammar, out);
    for (uint32_t i = 0; i < entries.count; i++) {
        text_add(out, "word ");
        text_add_quoted(out, form);
        text_add_char(out, ':');
        write_entry(&self, &grammar->entries.items[entries.items[i]]);
    }
    out->count -= entries.count > 0;
    writer_close(&self);
    return entries.count;
}
