// Each rule is written as its skeleton and a list of path equations: those of the ID rule, then
// those of the GPSG principles, each named in a comment. As in Shieber's paper, head features stand
// under `head`. A category's type is the value of `cat`, and a choice of atoms stands in braces.
#include "lpcompile/write/patr.h"

#include "lpcompile/gpsg/theory.h"

typedef struct {
    Model *model;
    Pool *paths;
    const IndexArray *head_features;
    Text cat, head; // our two features, under names that the grammar does not use
    Equations equations;
    bool is_word; // paths then have no root
    Text *out;
} PatrWriter;

static Text unused_name(const Signature *signature, const char *wanted) {
    Text name = {0};
    text_add(&name, wanted);
    while (signature_find_feature(signature, text_string(&name)) != NONE)
        text_add_char(&name, '_');
    return name;
}

static void write_label(PatrWriter *self, const char *label) {
    if (array_last(self->out) != '<')
        text_add_char(self->out, ' ');
    text_add(self->out, label);
}

static void write_steps(PatrWriter *self, Path path) {
    const Signature *signature = &self->model->signature;
    PathStep last = path_last(self->paths, path);
    if (last.parent == NONE) {
        if (!self->is_word)
            text_format(self->out, "X%u", last.step);
        return;
    }
    write_steps(self, last.parent);
    if (features_have(self->head_features, last.step))
        write_label(self, text_string(&self->head));
    write_label(self, signature_string(signature, signature->features.items[last.step].name));
}

// Such a value is always written under `cat`, since an atom cannot have features.
static bool may_have_features(const PatrWriter *self, Path path) {
    const Signature *signature = &self->model->signature;
    PathStep last = path_last(self->paths, path);
    if (last.parent == NONE)
        return true;
    Type values = signature->features.items[last.step].values;
    for (uint32_t leaf = type_next_leaf(signature, values, 0); leaf != NONE;
         leaf = type_next_leaf(signature, values, leaf + 1))
        if (signature->leaves.items[leaf].width)
            return true;
    return false;
}

static void write_type(PatrWriter *self, Type type) {
    const Signature *signature = &self->model->signature;
    const char *before = type_is_leaf(type) ? "" : "{";
    for (uint32_t leaf = type_next_leaf(signature, type, 0); leaf != NONE;
         leaf = type_next_leaf(signature, type, leaf + 1), before = " ") {
        const Leaf *record = &signature->leaves.items[leaf];
        const char *name = signature_string(signature, record->name);
        text_add(self->out, before);
        if (record->traits & TRAIT_QUOTED)
            text_add_quoted(self->out, name);
        else
            text_add(self->out, leaf == LEAF_EMPTY_SET ? "empty-set"
                                : leaf == LEAF_SET     ? "set"
                                                       : name);
    }
    text_add(self->out, type_is_leaf(type) ? "" : "}");
}

static void write_equation(PatrWriter *self, Equation equation) {
    text_add(self->out, "\n    <");
    write_steps(self, equation.left);
    if (equation.right == NONE && may_have_features(self, equation.left))
        write_label(self, text_string(&self->cat));
    text_add(self->out, "> = ");
    if (equation.right != NONE) {
        text_add_char(self->out, '<');
        write_steps(self, equation.right);
        text_add_char(self->out, '>');
    } else if (cell_is_string(equation.value)) {
        text_add_quoted(self->out, signature_string(&self->model->signature, equation.value >> 3));
    } else {
        write_type(self, cell_type(equation.value));
    }
}

static void write_equations(PatrWriter *self) {
    text_add_char(self->out, self->equations.count ? ':' : '.');
    for (uint32_t i = 0; i < self->equations.count; i++) {
        Equation equation = self->equations.items[i];
        write_equation(self, equation);
        text_add(self->out, i + 1 == self->equations.count ? "." : "");
        if (equation.principle != PRINCIPLE_STATED)
            text_format(self->out, "  ; %s", principle_name(equation.principle));
    }
    text_add(self->out, "\n\n");
}

static void read_graph(PatrWriter *self, uint32_t graph, uint32_t root_count) {
    Heap *heap = &self->model->evaluator.heap;
    heap_clear(heap);
    Node roots = heap_thaw(heap, model_graph(self->model, graph));
    self->equations.count = 0;
    equations_read(&self->equations, self->paths, heap, roots, root_count);
}

static void write_skeleton(PatrWriter *self, const ModelRule *rule, uint32_t alternative) {
    ModelSource source = self->model->sources.items[rule->source];
    if (source.name)
        text_format(self->out, "Rule {%s", source.name);
    else
        text_format(self->out, "Rule {line %u", source.at.line);
    if (rule->graphs.count > 1)
        text_format(self->out, ", %u of %u", alternative + 1, rule->graphs.count);
    text_add_char(self->out, '}');
    const char *before = "  ; head";
    for (uint32_t i = 0; i < rule->slot_count; i++) {
        if (rule->statement->members[i].is_head) {
            text_format(self->out, "%s X%u", before, i + 1);
            before = ",";
        }
    }
    text_add(self->out, "\n  X0 ->");
    for (uint32_t i = 0; i < rule->slot_count; i++)
        text_format(self->out, "%s X%u", i && !rule->is_ordered ? "," : "", i + 1);
}

static void write_rule(PatrWriter *self, uint32_t number) {
    const ModelRule *rule = &self->model->rules.items[number];
    const Theory *theory = self->model->theory;
    for (uint32_t i = 0; i < rule->graphs.count; i++) {
        const Variant *variant = theory ? &theory->variants.items[number].items[i] : NULL;
        read_graph(self, variant ? variant->stated : rule->graphs.items[i], rule->slot_count + 1);
        if (variant)
            theory_list(theory, *variant, &self->equations);
        write_skeleton(self, rule, i);
        write_equations(self);
    }
}

static void write_words(PatrWriter *self) {
    const Model *model = self->model;
    self->is_word = true;
    for (uint32_t i = 0; i < model->words.words.count; i++) {
        Word word = model->words.words.items[i];
        const IndexArray *graphs = &model->entries.items[word.entry].graphs;
        for (uint32_t k = 0; k < graphs->count; k++) {
            text_add(self->out, "Word ");
            text_add_quoted(self->out, pool_get(&model->words.forms, word.form));
            read_graph(self, graphs->items[k], 1);
            write_equations(self);
        }
    }
}

// A comment ends with its line, so each line of the statement is one.
static void write_comment(PatrWriter *self, const Statement *statement) {
    text_add(self->out, ";   ");
    for (uint32_t i = 0; i < statement->text_length; i++) {
        text_add_char(self->out, statement->text[i]);
        if (statement->text[i] == '\n')
            text_add(self->out, ";   ");
    }
    text_add_char(self->out, '\n');
}

static void write_preamble(PatrWriter *self) {
    const Syntax *syntax = &self->model->syntax;
    text_add(self->out,
             "; PATR-II with ID rules: daughters that commas join stand in any order.\n");
    const char *before = "; These statements hold as well:\n";
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        if (statement->kind != STATEMENT_LP && statement->kind != STATEMENT_FCR &&
            statement->kind != STATEMENT_START && statement->kind != STATEMENT_GAP)
            continue;
        text_add(self->out, before);
        before = "";
        write_comment(self, statement);
    }
    if (self->model->closes_precedences)
        text_add(self->out, "; The LP statements are closed under transitivity.\n");
    text_add_char(self->out, '\n');
}

void model_write_patr(Model *model, Text *out) {
    Pool paths = {0};
    Theory *theory = model->theory;
    PatrWriter self = {model,
                       theory ? &theory->paths : &paths,
                       theory ? &theory->head_features : &model->head_features,
                       unused_name(&model->signature, "cat"),
                       unused_name(&model->signature, "head"),
                       .out = out};
    write_preamble(&self);
    for (uint32_t i = 0; i < model->rules.count; i++)
        write_rule(&self, i);
    write_words(&self);
    out->count--;
    array_delete(&self.cat);
    array_delete(&self.head);
    array_delete(&self.equations);
    pool_delete(&paths);
}
