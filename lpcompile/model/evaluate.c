// Each alternative is evaluated from scratch, following a list of choices that then advances like
// an odometer. A clash ends the run early, and so skips all alternatives that begin the same way.
#include "lpcompile/model/evaluate.h"

#include "lpcompile/read/reader.h"

Evaluator evaluator_new(Signature *signature) {
    return (Evaluator){.names = names_new(signature),
                       .heap.signature = signature,
                       .set_length = SET_LENGTH_DEFAULT};
}

void evaluator_delete(Evaluator *self) {
    names_delete(&self->names);
    heap_delete(&self->heap);
    array_delete(&self->picks);
    array_delete(&self->bindings);
    array_delete(&self->choices);
}

static uint32_t choose(Evaluator *self, uint32_t count) {
    if (self->next_choice == self->choices.count)
        array_push(&self->choices, (Choice){0, count});
    return self->choices.items[self->next_choice++].taken;
}

static bool advance_choices(Evaluator *self) {
    self->choices.count = self->next_choice;
    while (self->choices.count &&
           ++array_last(&self->choices).taken == array_last(&self->choices).count)
        self->choices.count--;
    return self->choices.count;
}

static bool holds(Evaluator *self, bool has_held, const Description *at) {
    uint64_t progress = self->steps - self->steps_before;
    if (!has_held && progress > self->failure.progress)
        self->failure = (Failure){at, self->heap.clash.a, self->heap.clash.b, progress};
    return has_held;
}

static bool apply(Evaluator *self, const Description *description, Node node);

static bool apply_variable(Evaluator *self, const Description *variable, Node node) {
    for (uint32_t i = self->scope; i < self->bindings.count; i++)
        if (strcmp(self->bindings.items[i].name, variable->name) == 0)
            return holds(self, heap_unify(&self->heap, node, self->bindings.items[i].node),
                         variable);
    self->steps += (self->bindings.count - self->scope) / 16;
    array_push(&self->bindings, (Binding){variable->name, node});
    return true;
}

static Node add_nodes(Evaluator *self, uint32_t count, Type type) {
    Node first = self->heap.cells.count;
    for (uint32_t i = 0; i < count; i++)
        heap_add(&self->heap, type);
    return first;
}

static bool apply_template(Evaluator *self, const Description *use, Node node) {
    const Statement *template = names_template(&self->names, use->name);
    Node arguments = add_nodes(self, use->part_count, TYPE_TOP);
    for (uint32_t i = 0; i < use->part_count; i++)
        if (!apply(self, &use->parts[i], arguments + i))
            return false;
    uint32_t outer = self->scope;
    self->scope = self->bindings.count;
    for (uint32_t i = 0; i < use->part_count; i++)
        array_push(&self->bindings, (Binding){template->names[i].text, arguments + i});
    bool has_held = apply(self, &template->description, node);
    self->bindings.count = self->scope;
    self->scope = outer;
    return has_held;
}

// Makes `*set` a set whose first member is the result, and moves it on to the rest. NONE on a
// clash.
static Node next_member(Evaluator *self, Node *set) {
    Node member = heap_feature(&self->heap, *set, FEATURE_FIRST);
    if (member == NONE || !heap_narrow(&self->heap, member, self->names.any))
        return NONE;
    *set = heap_feature(&self->heap, *set, FEATURE_REST);
    return *set == NONE ? NONE : member;
}

static bool apply_rest(Evaluator *self, const Description *set, Node rest) {
    const Feature *feature = &self->heap.signature->features.items[FEATURE_REST];
    Type type = set->rest ? feature->values : type_of_leaf(LEAF_EMPTY_SET);
    return holds(self, heap_narrow(&self->heap, rest, type), set) &&
           (!set->rest || apply(self, set->rest, rest));
}

static bool apply_in_order(Evaluator *self, const Description *set, Node node) {
    for (uint32_t i = 0; i < set->part_count; i++) {
        Node member = next_member(self, &node);
        if (!holds(self, member != NONE, set) || !apply(self, &set->parts[i], member))
            return false;
    }
    return apply_rest(self, set, node);
}

// Chooses a position below `length` for each member, or, in an open set, `length` for "further on".
// Members that are written alike take theirs in rising order, so they count as one.
static bool choose_positions(Evaluator *self, const Description *set, uint32_t length) {
    uint32_t first = self->picks.count;
    for (uint32_t i = 0; i < set->part_count; i++) {
        uint32_t position = choose(self, length + (set->rest != NULL));
        for (uint32_t k = 0; k < i; k++) {
            uint32_t other = self->picks.items[first + k];
            if ((other == position && position < length) ||
                (other > position && !description_has_variable(&set->parts[i]) &&
                 description_equal(&set->parts[i], &set->parts[k])))
                return false;
        }
        array_push(&self->picks, position);
    }
    return true;
}

static bool apply_picks(Evaluator *self, const Description *set, Node node) {
    uint32_t first = self->picks.count, last = 0;
    uint32_t length = set->rest ? self->set_length : set->part_count;
    if (!choose_positions(self, set, length))
        return false;
    Node members = add_nodes(self, set->part_count, self->names.any);
    Node rest = heap_add(&self->heap, TYPE_TOP), rest_end = rest;
    for (uint32_t i = first; i < self->picks.count; i++)
        last = self->picks.items[i] > last ? self->picks.items[i] : last;
    for (uint32_t position = 0; position <= last; position++) {
        Node member = next_member(self, &node);
        if (member == NONE)
            return holds(self, false, set);
        if (position == length)
            break;
        uint32_t i = 0;
        while (i < set->part_count && self->picks.items[first + i] != position)
            i++;
        heap_unify(&self->heap, member,
                   i < set->part_count ? members + i : next_member(self, &rest_end));
    }
    // Past the limit nothing is known of what was picked, or of what is left behind it.
    if (last == length)
        self->is_overflow = true;
    else
        heap_unify(&self->heap, rest_end, node);
    for (uint32_t i = 0; i < set->part_count; i++)
        if (!apply(self, &set->parts[i], members + i))
            return false;
    return apply_rest(self, set, rest);
}

static bool apply_structure(Evaluator *self, const Description *description, Node node) {
    Heap *heap = &self->heap;
    switch (description->kind) {
    case DESCRIPTION_NAME:
        return apply_template(self, description, node);
    case DESCRIPTION_VARIABLE:
        return apply_variable(self, description, node);
    case DESCRIPTION_STRING: {
        Node string = heap_add_string(heap, signature_intern(heap->signature, description->name));
        return holds(self, heap_unify(heap, node, string), description);
    }
    case DESCRIPTION_OR:
        return apply(self, &description->parts[choose(self, description->part_count)], node);
    case DESCRIPTION_FEATURE:
        node = heap_feature(heap, node, names_feature(&self->names, description->name));
        return holds(self, node != NONE, description) && apply(self, description->parts, node);
    case DESCRIPTION_SET:
        return self->is_daughter && description->part_count
                   ? apply_picks(self, description, node)
                   : apply_in_order(self, description, node);
    default:
        for (uint32_t i = 0; i < description->part_count; i++)
            if (!apply(self, &description->parts[i], node))
                return false;
        return true;
    }
}

static bool apply(Evaluator *self, const Description *description, Node node) {
    if (++self->steps > EVALUATION_LIMIT || self->depth > GRAPH_DEPTH_LIMIT ||
        self->heap.cells.count > 4 * GRAPH_CELL_LIMIT) {
        self->is_exhausted = true;
        return false;
    }
    // A conjunction goes part by part, so that a clash is shown at the part.
    Type type = description->kind == DESCRIPTION_AND ? NOT_A_TYPE
                                                     : names_type_of(&self->names, description);
    if (type != NOT_A_TYPE)
        return holds(self, heap_narrow(&self->heap, node, type), description);
    self->depth++;
    bool has_held = apply_structure(self, description, node);
    self->depth--;
    return has_held;
}

static bool run_once(Evaluator *self, const Part *parts, uint32_t count, Visitor *visit,
                     void *context) {
    heap_clear(&self->heap);
    self->bindings.count = self->picks.count = self->next_choice = self->scope = 0;
    self->is_overflow = false;
    self->steps_before = self->steps;
    Node roots = add_nodes(self, count, self->names.any);
    for (uint32_t i = 0; i < count; i++) {
        self->is_daughter = parts[i].picks;
        if (!apply(self, parts[i].description, roots + i))
            return false;
    }
    self->steps += 1 + self->heap.cells.count / 8;
    return holds(self, visit(context, roots), NULL);
}

Evaluation evaluate(Evaluator *self, const Part *parts, uint32_t count, Visitor *visit,
                    void *context) {
    self->choices.count = 0;
    self->steps = 0;
    self->is_exhausted = self->heap.too_large = false;
    self->failure = (Failure){0};
    bool has_held = false;
    do
        has_held |= run_once(self, parts, count, visit, context);
    while (!self->is_exhausted && !self->heap.too_large && advance_choices(self));
    if (self->is_exhausted || self->heap.too_large)
        return EVALUATION_EXHAUSTED;
    return has_held ? EVALUATION_HELD : EVALUATION_FAILED;
}

bool evaluator_keep(Evaluator *self, Node roots, uint32_t count, Pool *pool, IndexArray *graphs) {
    Node nodes[DAUGHTER_LIMIT + 1];
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = roots + i;
    const Graph *graph = heap_freeze(&self->heap, nodes, count);
    if (!graph)
        return false;
    uint32_t known = pool->items.count, number = graph_intern(pool, graph);
    for (uint32_t i = 0; number < known && i < graphs->count; i++, self->steps += i % 64 == 0)
        if (graphs->items[i] == number)
            return true;
    array_push(graphs, number);
    self->is_exhausted |= graphs->count > ALTERNATIVE_LIMIT;
    return true;
}

typedef struct {
    Evaluator *evaluator;
    uint32_t count;
    Pool *pool;
    IndexArray *graphs;
} Keeper;

static bool keep(void *context, Node roots) {
    Keeper *self = context;
    return evaluator_keep(self->evaluator, roots, self->count, self->pool, self->graphs);
}

Evaluation evaluate_graphs(Evaluator *self, const Part *parts, uint32_t count, Pool *pool,
                           IndexArray *graphs) {
    return evaluate(self, parts, count, keep, &(Keeper){self, count, pool, graphs});
}

static void write_cell(const Signature *signature, Cell cell, Text *out) {
    if (cell_is_string(cell))
        text_add_quoted(out, signature_string(signature, cell >> 3));
    else
        type_write(signature, cell_type(cell), out);
}

static void write_failure(const Evaluator *self, Text *out) {
    const Signature *signature = self->heap.signature;
    Failure failure = self->failure;
    if (!failure.at) {
        text_add(out, "a value would contain itself");
    } else if (!failure.wanted) {
        text_add(out, "no leaf is of this type");
    } else if (failure.at->kind == DESCRIPTION_FEATURE) {
        write_cell(signature, failure.had, out);
        text_format(out, " does not bear %s, which is on ", failure.at->name);
        write_cell(signature, failure.wanted, out);
    } else {
        write_cell(signature, failure.wanted, out);
        text_add(out, " stands where the value must be ");
        write_cell(signature, failure.had, out);
    }
}

void evaluator_report(Evaluator *self, Evaluation outcome, const char *what, Position at,
                      Diagnostics *diagnostics) {
    if (outcome == EVALUATION_EXHAUSTED)
        diagnostics_limit(diagnostics, at,
                          "this %s is too large: the limits are %d alternatives, a depth of %d, "
                          "and %d steps to expand it",
                          what, ALTERNATIVE_LIMIT, GRAPH_DEPTH_LIMIT, EVALUATION_LIMIT);
    if (outcome != EVALUATION_FAILED)
        return;
    Text cause = {0};
    write_failure(self, &cause);
    // A clash inside a template is shown at the statement, and then at the template.
    Position inner = self->failure.at ? self->failure.at->at : at;
    bool is_inside = inner.file == at.file && inner.line == at.line;
    diagnostics_error(diagnostics, is_inside ? inner : at, "this %s can never hold: %s", what,
                      text_string(&cause));
    if (!is_inside && inner.line)
        diagnostics_note(diagnostics, inner, "the values clash here");
    array_delete(&cause);
}
