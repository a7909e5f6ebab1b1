// An item is written as mother -> [daughters found] . {daughters to find}. The daughters that were
// found are no longer in it, so they are shown by their edges. Tags such as ?1 stand for the values
// that its store shares with it.
#include "direct/trace.h"

#include "unify/value.h"

// The item at hand.
typedef struct {
    const Items *items;
    const Value *roots;
    Text *out;
} Writer;

static const Model *model_of(const Tracer *self) {
    return self->chart->states.items.model;
}

void source_add_label(const Model *model, uint32_t source, Text *out) {
    const ModelSource *written = &model->sources.items[source];
    if (written->name)
        text_add(out, written->name);
    else
        text_format(out, "line %u", written->at.line);
}

static bool has_room(Tracer *self) {
    if (!self->is_cut && self->text.count > TRACE_BYTE_LIMIT) {
        self->is_cut = true;
        text_add(&self->text, "the trace is too long, and breaks off here\n");
    }
    return !self->is_cut;
}

static void write_side(const Writer *self, uint32_t key) {
    text_add(self->out, key % 2 ? "^" : "");
    description_write(self->items->model->tests.items[key / 2].description, self->out);
}

static void write_formula(const Writer *self, Formula formula, bool is_part) {
    const Logic *logic = &self->items->logic;
    const Term *term = formula_term(logic, formula);
    if (term->kind == TERM_CONSTANT) {
        text_add(self->out, formula == FORMULA_UNKNOWN ? "unknown" : formula ? "true" : "false");
    } else if (term->kind == TERM_FILLER_HAS) {
        text_format(self->out, "?%u has ", self->roots[term->parts[0]].tag);
        write_side(self, term->parts[1]);
    } else if (term->kind >= TERM_IS) {
        text_format(self->out, "?%u %s ", self->roots[term->parts[0]].tag,
                    term->kind == TERM_IS ? "is" : "is not");
        pattern_write(&logic->patterns, &self->items->signature, term->parts[1], self->out);
    } else {
        text_add(self->out, is_part ? "(" : "");
        for (uint32_t i = 0; i < term->count; i++) {
            text_add(self->out, !i ? "" : term->kind == TERM_ALL ? " and " : " or ");
            write_formula(self, term->parts[i], true);
        }
        text_add(self->out, is_part ? ")" : "");
    }
}

#define INDENT "             "

static void write_constraints(const Writer *self, const Item *item) {
    for (uint32_t i = 0; i < item->constraint_count; i++) {
        const Constraint *constraint = &item_constraints(item)[i];
        text_add(self->out, INDENT "pending: ");
        source_add_label(self->items->model, constraint->source, self->out);
        if (constraint->weight == COST_INFINITE)
            text_add(self->out, " is broken if ");
        else
            text_format(self->out, " costs %g if ", cost_value(constraint->weight));
        write_formula(self, constraint->formula, false);
        text_add_char(self->out, '\n');
    }
    if (item->head.traits & ITEM_DOUBTFUL)
        text_add(self->out, INDENT "undecided: left to the second pass\n");
}

static void write_members(const Writer *self, const Item *item) {
    const char *lead = INDENT "members: ";
    for (uint32_t i = 0; i < item->note_count; i++) {
        const Note *note = &item_notes(item)[i];
        if (note->kind == NOTE_WAITING || note->kind == NOTE_FILLER)
            continue;
        text_add(self->out, lead);
        lead = ", ";
        if (note->kind == NOTE_GAP) {
            text_format(self->out, "those of ?%u",
                        self->roots[literal_node(&self->items->logic, note->other)].tag);
            continue;
        }
        write_side(self, note->key);
        if (note->formula != FORMULA_TRUE) {
            text_add(self->out, " if ");
            write_formula(self, note->formula, true);
        }
    }
    text_add(self->out, *lead == ',' ? "\n" : "");
}

static const Derivation *last_derivation(const Tracer *self, uint32_t edge) {
    const Forest *forest = &self->chart->forest;
    return &forest->derivations.items[forest->edges.items[edge].first];
}

// An edge's first derivation never leads back to itself.
static const Derivation *first_derivation(const Tracer *self, uint32_t edge) {
    const Derivation *derivation = last_derivation(self, edge);
    while (derivation->next != NONE)
        derivation = &self->chart->forest.derivations.items[derivation->next];
    return derivation;
}

static void write_category(Tracer *self, uint32_t edge) {
    const Items *items = &self->chart->states.items;
    const Item *item = items_get(items, earley_state(self->chart, edge)->ways[0].item);
    const Cell *cells = items_graph(items, item)->cells;
    type_write(&items->signature, cell_type(cells[cells_follow(cells, 0)]), &self->text);
    text_format(&self->text, ":%u", edge + 1);
}

static void write_found(Tracer *self, const Derivation *derivation) {
    if (forest_is_edge(derivation->parts[0])) {
        write_found(self, first_derivation(self, derivation->parts[0]));
        text_add(&self->text, ", ");
    }
    if (derivation->parts[1] != NONE)
        write_category(self, derivation->parts[1]);
}

static void write_right_side(Tracer *self, const Derivation *derivation, const Item *item,
                             const Value *roots) {
    Text *out = &self->text;
    if (part_is_arc(derivation->parts[0])) {
        text_add_quoted(out,
                        self->chart->lattice->arcs.items[part_number(derivation->parts[0])].text);
        return;
    }
    text_add_char(out, '[');
    write_found(self, derivation);
    text_add(out, "] . {");
    for (uint32_t i = 1; i < item->root_count; i++) {
        text_add(out, i > 1 ? ", " : "");
        value_write(&roots[i], out);
    }
    text_add_char(out, '}');
}

static void write_item(Tracer *self, const Derivation *derivation, Outcome way) {
    Items *items = &self->chart->states.items;
    const Item *item = items_get(items, way.item);
    const Graph *graph = items_graph(items, item);
    Arena arena = {0};
    self->heap.signature = &items->signature;
    heap_clear(&self->heap);
    Node *nodes = arena_alloc(&arena, graph->root_count, sizeof *nodes);
    for (Node base = heap_thaw(&self->heap, graph), i = 0; i < graph->root_count; i++)
        nodes[i] = base + i;
    Writer writer = {items, values_read(&self->heap, nodes, graph->root_count, 0, &arena),
                     &self->text};
    value_write(writer.roots, &self->text);
    text_add(&self->text, " -> ");
    write_right_side(self, derivation, item, writer.roots);
    Cost cost = cost_add(forest_cost(&self->chart->forest, derivation->cost), way.cost);
    if (cost)
        text_format(&self->text, "  pays %g", cost_value(cost));
    text_add_char(&self->text, '\n');
    write_members(&writer, item);
    write_constraints(&writer, item);
    arena_delete(&arena);
}

static void write_lead(Tracer *self, const char *label, uint32_t start) {
    size_t begin = self->text.count;
    text_format(&self->text, "%4s  %u-%u ", label, start, self->chart->position);
    size_t width = self->text.count - begin;
    text_add_spaces(&self->text, width < strlen(INDENT) - 2 ? strlen(INDENT) - 2 - width : 0);
}

static void trace_edge(void *context, uint32_t edge, bool is_new) {
    Tracer *self = context;
    if (!has_room(self))
        return;
    const DirectState *state = earley_state(self->chart, edge);
    Text label = {0};
    text_format(&label, "%s%u", is_new ? "" : "=", edge + 1);
    for (uint32_t i = 0; i < (is_new ? state->way_count : 1); i++) {
        write_lead(self, i ? "or" : text_string(&label), self->chart->starts.items[edge]);
        write_item(self, last_derivation(self, edge), state->ways[i]);
    }
    array_delete(&label);
}

static void trace_prediction(void *context, const uint64_t *rules) {
    Tracer *self = context;
    if (!has_room(self))
        return;
    const Model *model = model_of(self);
    write_lead(self, "", self->chart->position);
    text_add(&self->text, "predict");
    for (uint32_t i = 0, last = NONE; i < model->rules.count; i++) {
        if (!rules_have(rules, i) || model->rules.items[i].source == last)
            continue;
        text_add(&self->text, last == NONE ? " " : ", ");
        last = model->rules.items[i].source;
        source_add_label(model, last, &self->text);
    }
    text_add_char(&self->text, '\n');
}

static void trace_refusal(void *context, uint32_t first_part, uint32_t edge, uint32_t source) {
    Tracer *self = context;
    if (!has_room(self))
        return;
    Text *out = &self->text;
    write_lead(self, "*",
               self->chart->starts.items[forest_is_edge(first_part) ? first_part : edge]);
    write_category(self, edge);
    if (first_part == NONE) {
        text_add(out, " as the root");
    } else if (forest_is_edge(first_part)) {
        text_format(out, " after %u", first_part + 1);
    } else {
        text_add(out, " as the first daughter of ");
        source_add_label(model_of(self),
                         model_of(self)->rules.items[part_number(first_part)].source, out);
    }
    text_add(out, " breaks ");
    source_add_label(model_of(self), source, out);
    text_add_char(out, '\n');
}

EarleyObserver tracer_observer(Tracer *self) {
    return (EarleyObserver){self, trace_prediction, trace_edge, trace_refusal};
}

void tracer_clear(Tracer *self) {
    self->text.count = 0;
    self->is_cut = false;
}

static void write_accepted(Tracer *self, uint32_t root, const char *how) {
    const Forest *forest = &self->chart->forest;
    for (uint32_t next = root == NONE ? NONE : forest->edges.items[root].first;
         next != NONE && has_room(self); next = forest->derivations.items[next].next) {
        const Derivation *derivation = &forest->derivations.items[next];
        write_lead(self, "", 0);
        text_add(&self->text, how);
        write_category(self, derivation->parts[1]);
        if (derivation->cost)
            text_format(&self->text, "  pays %g",
                        cost_value(forest_cost(forest, derivation->cost)));
        text_add_char(&self->text, '\n');
    }
}

void tracer_add_accepted(Tracer *self) {
    write_accepted(self, self->chart->sure_root, "accept ");
    write_accepted(self, self->chart->doubtful_root, "check again the trees of ");
}

static void write_brackets(const Tree *tree, uint32_t number, Text *out) {
    const TreeNode *node = &tree->nodes.items[number];
    if (node->word) {
        text_add(out, node->word);
        return;
    }
    text_add_char(out, '(');
    for (uint32_t child = node->first_child; child != NONE;
         child = tree->nodes.items[child].next_sibling) {
        text_add(out, child == node->first_child ? "" : " ");
        write_brackets(tree, child, out);
    }
    text_add_char(out, ')');
}

void tracer_add_judged(Tracer *self, uint32_t number, const Tree *tree, Cost cost) {
    if (!has_room(self))
        return;
    write_lead(self, cost == COST_INFINITE ? "*" : "", 0);
    text_format(&self->text, "tree %u, ", number);
    write_brackets(tree, 0, &self->text);
    if (cost == COST_INFINITE)
        text_add(&self->text, ", is rejected\n");
    else
        text_format(&self->text, ", is admitted at cost %g\n", cost_value(cost));
}

void tracer_delete(Tracer *self) {
    array_delete(&self->text);
    heap_delete(&self->heap);
}
