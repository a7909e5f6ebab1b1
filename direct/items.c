// The deduction steps. Each thaws its items, unifies, hands the new daughter to the collector, and
// leaves the draft to conclude.c.
#include "direct/items.h"

// So that two items and a slot fit in one key.
enum { ITEM_BITS = 29, SLOT_BITS = 6 };

void items_init(Items *self, const Model *model, DirectOptions options, Budget *budget) {
    *self = (Items){model, options, .signature = signature_copy(&model->signature)};
    self->heap.signature = &self->signature;
    self->logic = logic_new(model, &self->signature);
    self->logic.heap = &self->heap;
    self->narrower = (Narrower){.logic = &self->logic, .budget = budget};
    self->collector = collector_new(model, options.domain, &self->logic);
}

void items_reset(Items *self) {
    logic_reset(&self->logic);
    pool_delete(&self->graphs);
    pool_delete(&self->items);
    array_delete(&self->outcomes);
    memo_delete(&self->begun);
    memo_delete(&self->attached);
    self->heap.too_large = false;
}

void items_delete(Items *self) {
    items_reset(self);
    collector_delete(&self->collector);
    narrower_delete(&self->narrower);
    logic_delete(&self->logic);
    heap_delete(&self->heap);
    signature_delete(&self->signature);
    draft_delete(&self->draft);
    array_delete(&self->daughter_notes);
    array_delete(&self->literals);
    array_delete(&self->places);
    array_delete(&self->roots);
    array_delete(&self->record);
    pool_delete(&self->branches);
    array_delete(&self->branch_costs);
}

size_t items_bytes(const Items *self) {
    return pool_bytes(&self->graphs) + pool_bytes(&self->items) + pool_bytes(&self->logic.terms) +
           array_bytes(&self->outcomes) + memo_bytes(&self->begun) + memo_bytes(&self->attached);
}

static Draft *begin_draft(Items *self, ItemHead head, const Node *roots, uint32_t root_count) {
    Draft *draft = &self->draft;
    draft->head = head;
    draft->roots = roots;
    draft->root_count = root_count;
    draft->constraints.open.count = draft->notes.count = 0;
    draft->constraints.paid = 0;
    return draft;
}

static void end_draft(Items *self, Draft *draft) {
    if (!draft->head.remaining) {
        if (draft->head.rule != RULE_OF_START && draft->constraints.paid != COST_INFINITE)
            constraints_add_restrictions(&draft->constraints, &self->logic, draft->roots[0],
                                         COST_INFINITE);
        draft->head.rule = RULE_OF_CATEGORY;
    }
    items_conclude(self, draft);
    if (self->items.items.count >> ITEM_BITS)
        mem_exhausted();
}

// With no outcome, an entry holds the statement to blame in place of the first.
static Outcomes recall(const MemoEntry *entry) {
    return entry->second ? (Outcomes){entry->first, entry->second, NONE}
                         : (Outcomes){0, 0, entry->first};
}

static Outcomes remember(Items *self, Memo *memo, uint64_t key, uint32_t first) {
    uint32_t count = self->outcomes.count - first;
    return recall(memo_add(memo, key, count ? first : self->broken, count));
}

static void begin(Items *self, int32_t number, const Graph *graph) {
    const ModelRule *rule = number < 0 ? NULL : &self->model->rules.items[number];
    uint32_t slots = rule ? rule->slot_count : number == RULE_OF_START;
    uint32_t root_count = rule ? 1 + slots : 1;
    heap_clear(&self->heap);
    Node base = heap_thaw(&self->heap, graph), roots[DAUGHTER_LIMIT + 1];
    for (uint32_t i = 0; i < root_count; i++)
        roots[i] = base + i;
    ItemHead head = {slots < 64 ? ((uint64_t)1 << slots) - 1 : UINT64_MAX, number, 0};
    Draft *draft = begin_draft(self, head, roots, root_count);
    if (rule && rule->is_gap)
        collector_open_gap(&self->collector, draft, base + 1);
    end_draft(self, draft);
}

Outcomes items_begin(Items *self, int32_t rule, uint32_t graph) {
    uint64_t key = memo_key((uint32_t)rule, graph);
    const MemoEntry *known = memo_find(&self->begun, key);
    if (known)
        return recall(known);
    uint32_t first = self->outcomes.count;
    self->broken = NONE;
    begin(self, rule, model_graph(self->model, graph));
    return remember(self, &self->begun, key, first);
}

// Store union: the item's constraints join the draft's. The notes about its own domain go to
// `notes`, and those about fillers to the draft.
static void take_store(Items *self, const Item *item, Node base, Notes *notes) {
    Draft *draft = &self->draft;
    for (uint32_t i = 0; i < item->constraint_count; i++) {
        Constraint constraint = item_constraints(item)[i];
        constraint.formula = formula_settle(&self->logic, constraint.formula, base);
        constraints_add(&draft->constraints, constraint);
    }
    self->logic.checks += item->constraint_count;
    for (uint32_t i = 0; i < item->note_count; i++) {
        Note note = item_notes(item)[i];
        Notes *target = note.kind == NOTE_FILLER ? &draft->notes : notes;
        if (!target)
            continue;
        note.formula = formula_settle(&self->logic, note.formula, base);
        note.other = formula_settle(&self->logic, note.other, base);
        array_push(target, note);
    }
}

static void attach(Items *self, const Item *active, uint32_t slot, const Item *category) {
    Heap *heap = &self->heap;
    const Graph *outer = items_graph(self, active), *inner = items_graph(self, category);
    heap_clear(heap);
    Node base = heap_thaw(heap, outer), daughter = heap_thaw(heap, inner);
    uint32_t filled = item_root(active, slot), root_count = 0;
    if (!heap_unify(heap, base + filled, daughter) ||
        (outer->has_sharing && inner->has_sharing && !heap_is_acyclic(heap, daughter)))
        return;
    Node roots[DAUGHTER_LIMIT + 1];
    for (uint32_t i = 0; i < active->root_count; i++)
        if (i != filled)
            roots[root_count++] = base + i;
    ItemHead head = {active->head.remaining & ~((uint64_t)1 << slot), active->head.rule,
                     (active->head.traits | category->head.traits) & ITEM_DOUBTFUL};
    Draft *draft = begin_draft(self, head, roots, root_count);
    const ModelRule *rule = head.rule < 0 ? NULL : &self->model->rules.items[head.rule];
    bool brings_domain = rule && (slot == rule->head || rule->slots[slot].is_filler);
    self->daughter_notes.count = 0;
    take_store(self, active, base, &draft->notes);
    take_store(self, category, daughter, brings_domain ? &self->daughter_notes : NULL);
    if (rule && draft->constraints.paid != COST_INFINITE)
        collector_attach(&self->collector, draft, rule,
                         (Newcomer){slot, daughter, category->head.traits & ITEM_PROJECTS,
                                    &self->daughter_notes});
    end_draft(self, draft);
}

Outcomes items_attach_once(Items *self, uint32_t active, uint32_t slot, uint32_t category) {
    uint32_t first = self->outcomes.count;
    self->broken = NONE;
    attach(self, items_get(self, active), slot, items_get(self, category));
    uint32_t count = self->outcomes.count - first;
    self->outcomes.count = first;
    return (Outcomes){first, count, count ? NONE : self->broken};
}

Outcomes items_attach(Items *self, uint32_t active, uint32_t slot, uint32_t category) {
    uint64_t key = ((uint64_t)active << SLOT_BITS | slot) << ITEM_BITS | category;
    const MemoEntry *known = memo_find(&self->attached, key);
    if (known)
        return recall(known);
    uint32_t first = self->outcomes.count;
    self->broken = NONE;
    attach(self, items_get(self, active), slot, items_get(self, category));
    return remember(self, &self->attached, key, first);
}

// Whether the `count` records of `part` all occur, in the same order, among those of `whole`.
static bool is_subsequence(const void *part, uint32_t count, const void *whole,
                           uint32_t whole_count, size_t size) {
    uint32_t found = 0;
    for (uint32_t i = 0; found < count && whole_count - i >= count - found; i++)
        found += !memcmp((const char *)part + found * size, (const char *)whole + i * size, size);
    return found == count;
}

bool item_dominates(const Item *better, const Item *worse) {
    return better->graph == worse->graph && better->head.traits == worse->head.traits &&
           is_subsequence(item_constraints(better), better->constraint_count,
                          item_constraints(worse), worse->constraint_count, sizeof(Constraint)) &&
           is_subsequence(item_notes(better), better->note_count, item_notes(worse),
                          worse->note_count, sizeof(Note));
}
