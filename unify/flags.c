// A vector's slots are raw words: first the flags that are +, then those that are -.
#include "unify/flags.h"

static uint32_t *words_of(const Heap *heap, Node vector) {
    return heap->cells.items + heap_follow(heap, vector) + 1;
}

Node flags_add(Heap *heap, const uint32_t *plus, const uint32_t *minus) {
    uint32_t words = signature_flag_words(heap->signature);
    Node vector = heap->cells.count;
    array_push(&heap->cells, cell_node(type_of_leaf(LEAF_FLAGS), 2 * words));
    array_append(&heap->cells, plus, words);
    array_append(&heap->cells, minus, words);
    return vector;
}

void flags_tie(Heap *heap, Node a, Node b, const uint32_t *mask) {
    array_push(&heap->ties, (Tie){a, b, heap->masks.count});
    array_append(&heap->masks, mask, signature_flag_words(heap->signature));
}

void flags_charge(Heap *heap, Node vector, uint32_t mark) {
    array_push(&heap->charges, (Charge){vector, mark});
}

FlagValue flags_get(const Heap *heap, Node vector, uint32_t flag) {
    if (!cell_is_flags(heap_cell(heap, vector)))
        return FLAG_OPEN;
    const uint32_t *words = words_of(heap, vector);
    if (mask_has(words, flag))
        return FLAG_PLUS;
    return mask_has(words + signature_flag_words(heap->signature), flag) ? FLAG_MINUS : FLAG_OPEN;
}

// One round over the ties. A flag that is decided leaves its tie, and an empty tie is dropped.
static bool carry_values(Heap *heap, bool *has_changed) {
    uint32_t words = signature_flag_words(heap->signature), kept = 0, clash = 0, changed = 0;
    for (uint32_t t = 0; t < heap->ties.count; t++) {
        Tie tie = heap->ties.items[t];
        tie.a = heap_follow(heap, tie.a);
        tie.b = heap_follow(heap, tie.b);
        uint32_t *a = words_of(heap, tie.a), *b = words_of(heap, tie.b);
        uint32_t *mask = heap->masks.items + tie.mask, open = 0;
        for (uint32_t i = 0, j = words; i < words; i++, j++) {
            uint32_t plus = (a[i] | b[i]) & mask[i], minus = (a[j] | b[j]) & mask[i];
            a[i] |= plus;
            b[i] |= plus;
            a[j] |= minus;
            b[j] |= minus;
            clash |= plus & minus;
            changed |= plus | minus;
            mask[i] &= ~(plus | minus);
            open |= mask[i];
        }
        if (open && tie.a != tie.b)
            heap->ties.items[kept++] = tie;
    }
    heap->ties.count = kept;
    *has_changed = changed;
    return !clash;
}

static void pay_charges(Heap *heap) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < heap->charges.count; i++) {
        Charge charge = heap->charges.items[i];
        const Mark *mark = &heap->signature->marks.items[charge.mark];
        FlagValue value = flags_get(heap, charge.vector, mark->flag);
        if (value == FLAG_OPEN)
            heap->charges.items[kept++] = charge;
        if (value == FLAG_PLUS) {
            heap->cost = cost_add(heap->cost, mark->weight);
            array_push(&heap->paid, charge.mark);
        }
    }
    heap->charges.count = kept;
}

bool flags_settle(Heap *heap) {
    for (bool has_changed = true; has_changed && heap->ties.count;)
        if (!carry_values(heap, &has_changed)) {
            heap->clash = (Clash){0};
            return false;
        }
    pay_charges(heap);
    return true;
}

Node flags_representative(const Heap *heap, Node vector, uint32_t flag) {
    IndexArray found = {0};
    Node least = heap_follow(heap, vector);
    array_push(&found, least);
    for (uint32_t next = 0; next < found.count; next++)
        for (uint32_t t = 0; t < heap->ties.count; t++) {
            const Tie *tie = &heap->ties.items[t];
            if (!mask_has(heap->masks.items + tie->mask, flag) ||
                (tie->a != found.items[next] && tie->b != found.items[next]))
                continue;
            Node other = tie->a == found.items[next] ? tie->b : tie->a;
            uint32_t i = 0;
            while (i < found.count && found.items[i] != other)
                i++;
            if (i == found.count)
                array_push(&found, other);
            least = other < least ? other : least;
        }
    array_delete(&found);
    return least;
}

// Freezing. Vectors that are dropped may still connect those that are kept, so each kept vector in
// turn floods the ties with the flags that no earlier one has claimed. That makes the first vector
// of each class its centre, whatever the order of the ties.
typedef struct {
    Heap *heap;
    uint32_t words, kept, count; // vectors: the kept ones come first
    uint32_t *nodes, *ends;      // `ends` holds two vector numbers for each tie
    uint32_t *reached, *claimed; // a mask for each vector
} Closure;

static uint32_t vector_number(Closure *self, Node node) {
    uint32_t number = 0;
    while (number < self->count && self->nodes[number] != node)
        number++;
    if (number == self->count)
        self->nodes[self->count++] = node;
    return number;
}

static void flood(Closure *self, uint32_t centre) {
    const Heap *heap = self->heap;
    uint32_t words = self->words;
    memset(self->reached, 0, (size_t)self->count * words * sizeof(uint32_t));
    for (uint32_t i = 0; i < words; i++)
        self->reached[centre * words + i] = ~self->claimed[centre * words + i];
    for (uint32_t changed = 1; changed;) {
        changed = 0;
        for (uint32_t t = 0; t < heap->ties.count; t++) {
            const uint32_t *mask = heap->masks.items + heap->ties.items[t].mask;
            uint32_t *a = self->reached + self->ends[2 * t] * words;
            uint32_t *b = self->reached + self->ends[2 * t + 1] * words;
            for (uint32_t i = 0; i < words; i++) {
                uint32_t crossing = (a[i] ^ b[i]) & mask[i];
                a[i] |= crossing;
                b[i] |= crossing;
                changed |= crossing;
            }
        }
    }
}

static void write_ties(Closure *self, uint32_t centre) {
    Heap *heap = self->heap;
    for (uint32_t other = centre + 1; other < self->kept; other++) {
        const uint32_t *mask = self->reached + other * self->words;
        uint32_t any = 0;
        for (uint32_t i = 0; i < self->words; i++) {
            any |= mask[i];
            self->claimed[other * self->words + i] |= mask[i];
        }
        if (!any)
            continue;
        array_push(&heap->frozen, heap->vectors.items[2 * centre + 1]);
        array_push(&heap->frozen, heap->vectors.items[2 * other + 1]);
        array_append(&heap->frozen, mask, self->words);
    }
}

static int compare_pairs(const void *a, const void *b) {
    const uint32_t *x = a, *y = b;
    int side = x[0] == y[0];
    return (x[side] > y[side]) - (x[side] < y[side]);
}

void flags_freeze(Heap *heap) {
    uint32_t words = signature_flag_words(heap->signature), kept = heap->vectors.count / 2;
    uint32_t charges = heap->charges.count, most = kept + 2 * heap->ties.count + charges;
    heap->scratch.count = 0;
    array_append(&heap->scratch, NULL, (size_t)most * (2 + 2 * words) + 2 * (size_t)charges);
    Closure self = {heap, words, kept, kept, .nodes = heap->scratch.items};
    self.ends = self.nodes + most;
    self.reached = self.ends + most;
    self.claimed = self.reached + most * words;
    uint32_t *moved = self.claimed + most * words, moved_count = 0;
    uint32_t *charged = self.ends + 2 * heap->ties.count;
    for (uint32_t i = 0; i < kept; i++)
        self.nodes[i] = heap->vectors.items[2 * i];
    for (uint32_t t = 0; t < heap->ties.count; t++) {
        self.ends[2 * t] = vector_number(&self, heap->ties.items[t].a);
        self.ends[2 * t + 1] = vector_number(&self, heap->ties.items[t].b);
    }
    for (uint32_t i = 0; i < charges; i++)
        charged[i] = vector_number(&self, heap_follow(heap, heap->charges.items[i].vector));

    uint32_t start = heap->frozen.count;
    for (uint32_t centre = 0; centre < kept; centre++) {
        flood(&self, centre);
        write_ties(&self, centre);
        // A charge that no kept vector reaches can never fall due, and is dropped.
        for (uint32_t i = 0; i < charges; i++) {
            uint32_t mark = heap->charges.items[i].mark;
            if (mask_has(self.reached + charged[i] * words,
                         heap->signature->marks.items[mark].flag)) {
                moved[2 * moved_count] = heap->vectors.items[2 * centre + 1];
                moved[2 * moved_count++ + 1] = mark;
            }
        }
    }
    uint32_t tie_words = heap->frozen.count - start;
    if (moved_count > 1)
        qsort(moved, moved_count, 2 * sizeof *moved, compare_pairs);
    array_append(&heap->frozen, moved, 2 * (size_t)moved_count);
    Graph *graph = (Graph *)heap->frozen.items;
    graph->tie_words = tie_words;
    graph->charge_count = moved_count;
}
