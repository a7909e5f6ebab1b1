// Operations on all formulas of a draft at once.
#include "direct/draft.h"

Draft draft_copy(const Draft *self) {
    Draft copy = {self->head, self->roots, self->root_count,
                  .constraints.paid = self->constraints.paid};
    array_append(&copy.constraints.open, self->constraints.open.items,
                 self->constraints.open.count);
    array_append(&copy.notes, self->notes.items, self->notes.count);
    return copy;
}

void draft_delete(Draft *self) {
    array_delete(&self->constraints.open);
    array_delete(&self->notes);
}

void draft_rewrite(Draft *self, Logic *logic, Rewriter *rewrite, void *context) {
    for (uint32_t i = 0; i < self->constraints.open.count; i++) {
        Formula *formula = &self->constraints.open.items[i].formula;
        *formula = formula_rewrite(logic, *formula, rewrite, context);
    }
    for (uint32_t i = 0; i < self->notes.count; i++) {
        Note *note = &self->notes.items[i];
        note->formula = formula_rewrite(logic, note->formula, rewrite, context);
        note->other = formula_rewrite(logic, note->other, rewrite, context);
    }
}

static bool is_void(const Note *note) {
    bool needs_filler = note->kind == NOTE_GAP || note->kind == NOTE_FILLER;
    return note->formula == FORMULA_FALSE || (needs_filler && note->other == FORMULA_FALSE);
}

void draft_settle(Draft *self, Logic *logic, bool excludes) {
    // As in constraints_settle, a node that has moved calls for another round.
    for (uint32_t cells = NONE; cells != logic->heap->cells.count;) {
        constraints_settle(&self->constraints, logic, excludes);
        cells = logic->heap->cells.count;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < self->notes.count; i++) {
            Note note = self->notes.items[i];
            note.formula = formula_settle(logic, note.formula, 0);
            note.other = formula_settle(logic, note.other, 0);
            if (!is_void(&note))
                self->notes.items[kept++] = note;
        }
        self->notes.count = kept;
    }
}

static int compare_notes(const void *first, const void *second) {
    const Note *a = first, *b = second;
    const uint32_t x[] = {a->kind, a->key, a->other, a->formula};
    const uint32_t y[] = {b->kind, b->key, b->other, b->formula};
    for (int i = 0; i < 4; i++)
        if (x[i] != y[i])
            return x[i] < y[i] ? -1 : 1;
    return 0;
}

// A preference charges each dependent, so those that wait for one are counted, not just noted.
static bool absorb(Logic *logic, Note *kept, const Note *next) {
    if (kept->kind != next->kind || kept->key != next->key || kept->other != next->other)
        return false;
    bool is_counted = kept->weight && kept->weight != COST_INFINITE;
    if (is_counted && kept->formula != next->formula)
        return false;
    kept->weight = cost_add(kept->weight, next->weight);
    kept->formula = formula_or(logic, kept->formula, next->formula);
    return true;
}

static bool is_sorted(const Notes *notes) {
    for (uint32_t i = 1; i < notes->count; i++)
        if (compare_notes(&notes->items[i - 1], &notes->items[i]) > 0)
            return false;
    return true;
}

void draft_tidy(Draft *self, Logic *logic) {
    constraints_merge(&self->constraints);
    Note *notes = self->notes.items;
    if (!is_sorted(&self->notes))
        qsort(notes, self->notes.count, sizeof *notes, compare_notes);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->notes.count; i++)
        if (!is_void(&notes[i]) && !(kept && absorb(logic, &notes[kept - 1], &notes[i])))
            notes[kept++] = notes[i];
    self->notes.count = kept;
}

void draft_literals(const Draft *self, const Logic *logic, bool constraints, Formulas *literals) {
    literals->count = 0;
    for (uint32_t i = 0; constraints && i < self->constraints.open.count; i++)
        formula_literals(logic, self->constraints.open.items[i].formula, literals);
    for (uint32_t i = 0; i < self->notes.count; i++) {
        formula_literals(logic, self->notes.items[i].formula, literals);
        formula_literals(logic, self->notes.items[i].other, literals);
    }
    literals_sort(logic, literals);
}
