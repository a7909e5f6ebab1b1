// Computes a structure's bits. All fields start full, and each value clears the bits that it rules
// out. Where a field has more values than bits, they share.
#include "unify/quickcheck.h"

#include "unify/terms.h"

typedef struct {
    Cell value;
    uint64_t excluded;
} KnownValue;

typedef struct CheckField {
    uint32_t slot, first_child, next_sibling;
    uint32_t word, shift, bit_count, next_bit;
    uint64_t mask;
    KnownValue *known; // open addressing; 0 is no value
    uint32_t known_count, capacity;
} CheckField;

QuickCheck quick_check_new(const Grammar *grammar, const Signature *signature) {
    QuickCheck self = {.signature = signature, .step_count = grammar->check_steps.count};
    self.steps = mem_zeroed(self.step_count, sizeof *self.steps);
    for (uint32_t i = 0; i < self.step_count; i++) {
        const CheckStep *step = &grammar->check_steps.items[i];
        CheckField *field = &self.steps[i];
        *field = (CheckField){step->slot,
                              NONE,
                              NONE,
                              step->first_bit / 64,
                              step->first_bit % 64,
                              .bit_count = step->bit_count};
        if (i) {
            field->next_sibling = self.steps[step->parent].first_child;
            self.steps[step->parent].first_child = i;
        }
        if (!step->bit_count)
            continue;
        field->mask = (((uint64_t)1 << step->bit_count) - 1) << field->shift;
        field->capacity = 16;
        field->known = mem_zeroed(field->capacity, sizeof *field->known);
        self.fields.words[field->word] |= field->mask;
        self.guards.words[field->word] |= (uint64_t)1 << (field->shift + step->bit_count);
    }
    return self;
}

void quick_check_delete(QuickCheck *self) {
    for (uint32_t i = 0; i < self->step_count; i++)
        free(self->steps[i].known);
    free(self->steps);
    *self = (QuickCheck){0};
}

static inline KnownValue *find_value(const CheckField *field, Cell value) {
    for (uint32_t i = value * 0x9E3779B1U >> 12;; i++) {
        KnownValue *known = &field->known[i & (field->capacity - 1)];
        if (known->value == value || !known->value)
            return known;
    }
}

static void remember(CheckField *field, KnownValue value) {
    if (++field->known_count > field->capacity / 4) {
        KnownValue *old = field->known;
        uint32_t old_capacity = field->capacity;
        field->known = mem_zeroed(2 * (size_t)old_capacity, sizeof *old);
        field->capacity *= 2;
        for (uint32_t i = 0; i < old_capacity; i++)
            if (old[i].value)
                *find_value(field, old[i].value) = old[i];
        free(old);
    }
    *find_value(field, value.value) = value;
}

static uint64_t learn_value(const Signature *signature, CheckField *field, Cell value);

// `value` is a string, or a type as an open cell.
static inline uint64_t excluded_by(const Signature *signature, CheckField *field, Cell value) {
    const KnownValue *known = find_value(field, value);
    return known->value ? known->excluded : learn_value(signature, field, value);
}

static uint64_t learn_value(const Signature *signature, CheckField *field, Cell value) {
    Type type = cell_type(value);
    uint64_t excluded = field->mask;
    if (!cell_is_string(value) && type_has_leaf(signature, type, LEAF_STRING))
        excluded = 0;
    else if (type_is_leaf(type))
        excluded &= ~((uint64_t)1 << (field->shift + field->next_bit++ % field->bit_count));
    else
        for (uint32_t leaf = type_next_leaf(signature, type, 0); leaf != NONE && excluded;
             leaf = type_next_leaf(signature, type, leaf + 1))
            excluded &= excluded_by(signature, field, type_of_leaf(leaf) << 2);
    remember(field, (KnownValue){value, excluded});
    return excluded;
}

static void exclude(QuickCheck *self, const Cell *cells, uint32_t at, CheckField *field,
                    CheckBits *excluded) {
    at = cells_follow(cells, at);
    Cell cell = cells[at];
    if (cell && field->bit_count)
        excluded->words[field->word] |=
            excluded_by(self->signature, field, cell_is_string(cell) ? cell : cell_type(cell) << 2);
    if (cell_kind(cell) != CELL_NODE || cell_is_flags(cell) || cell_is_term(self->signature, cell))
        return;
    for (uint32_t i = field->first_child; i != NONE; i = self->steps[i].next_sibling) {
        CheckField *child = &self->steps[i];
        if (child->slot < cell_width(cell) && cells[at + 1 + child->slot])
            exclude(self, cells, at + 1 + child->slot, child, excluded);
    }
}

void quick_check_add(QuickCheck *self, const Graph *graph, uint32_t root, CheckBits *bits) {
    CheckBits excluded = {0};
    if (self->step_count)
        exclude(self, graph->cells, root, self->steps, &excluded);
    for (int i = 0; i < CHECK_WORDS; i++)
        bits->words[i] |= self->fields.words[i] & ~excluded.words[i];
}
