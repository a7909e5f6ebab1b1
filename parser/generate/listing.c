// Lazy k-best unpacking as in parser/unpack.c, but of strings: each sort drops a wording that it
// has had before, so a sentence with a million readings is still met only once for each cut.
#include "parser/generate/listing.h"

typedef struct {
    Cost cost;
    const uint32_t *words[2]; // of the parts; NULL for a word of the lexicon, since those move
    Cut cut;
    uint32_t ranks[2];
    uint32_t left_length;
    bool is_checked; // a whole sentence that turned out dearer, and waits for its turn again
} Candidate;

typedef struct SortList {
    Array(Wording) found;
    Array(Candidate) candidates; // a binary heap
    Candidate taken;
    bool has_taken; // the successors of `taken` are still to be offered
    uint32_t sort, length;
} SortList;

static inline uint32_t word_at(const Listing *self, const Candidate *candidate, uint32_t i) {
    if (!candidate->words[0])
        return self->cuts.phrases->words.items[candidate->cut.right + 1 + i];
    return i < candidate->left_length ? candidate->words[0][i]
                                      : candidate->words[1][i - candidate->left_length];
}

static bool is_before(const Listing *self, const SortList *list, const Candidate *a,
                      const Candidate *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    for (uint32_t i = 0; i < list->length; i++) {
        uint32_t x = word_at(self, a, i), y = word_at(self, b, i);
        if (x != y)
            return x < y;
    }
    return false;
}

static void insert(Listing *self, SortList *list, Candidate new) {
    uint32_t at = list->candidates.count, capacity = list->candidates.capacity;
    array_push(&list->candidates, new);
    self->bytes += (list->candidates.capacity - capacity) * sizeof new;
    Candidate *heap = list->candidates.items;
    for (; at && is_before(self, list, &new, &heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = new;
}

static bool find_wording(Listing *self, uint32_t sort, uint32_t rank, Wording *result);

static void offer(Listing *self, SortList *list, Cut cut, uint32_t left_rank, uint32_t right_rank) {
    Candidate new = {cut.cost, .cut = cut, .ranks = {left_rank, right_rank}};
    if (cut.left != NONE) {
        Wording left, right;
        if (!find_wording(self, cut.left, left_rank, &left) ||
            !find_wording(self, cut.right, right_rank, &right))
            return;
        new.cost = cost_add(cut.cost, cost_add(left.cost, right.cost));
        new.words[0] = left.words;
        new.words[1] = right.words;
        new.left_length = cuts_length(&self->cuts, cut.left);
    }
    insert(self, list, new);
}

static void take_first(const Listing *self, SortList *list) {
    Candidate *heap = list->candidates.items, last = array_pop(&list->candidates);
    uint32_t at = 0, count = list->candidates.count;
    list->taken = heap[0];
    list->has_taken = list->taken.cut.left != NONE;
    for (uint32_t child = 1; child < count; at = child, child = 2 * child + 1) {
        child += child + 1 < count && is_before(self, list, &heap[child + 1], &heap[child]);
        if (!is_before(self, list, &heap[child], &last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
}

static bool may_go_on(Listing *self) {
    Phrases *phrases = self->cuts.phrases;
    phrases->other_bytes = self->bytes + self->arena.bytes + array_bytes(&self->lists) +
                           pool_bytes(&self->wordings) + pool_bytes(&self->cuts.sorts);
    return phrases_may_go_on(phrases, 4);
}

static SortList *list_of(Listing *self, uint32_t sort) {
    if (self->lists.count <= sort)
        array_append(&self->lists, NULL, self->cuts.sorts.items.count - self->lists.count);
    if (self->lists.items[sort])
        return self->lists.items[sort];
    SortList *list = self->lists.items[sort] = arena_alloc(&self->arena, 1, sizeof *list);
    list->sort = sort;
    list->length = cuts_length(&self->cuts, sort);
    CutArray cuts = {0};
    cuts_find(&self->cuts, sort, &cuts);
    for (uint32_t i = 0; i < cuts.count && may_go_on(self); i++)
        offer(self, list, cuts.items[i], 0, 0);
    array_delete(&cuts);
    return list;
}

// Leaves the list's next candidate in `taken`, and its sort and words in `key`. The left rank moves
// on only while the right one is 0, so no pair of ranks is offered twice.
static bool advance(Listing *self, SortList *list) {
    if (list->has_taken) {
        const Candidate *last = &list->taken;
        list->has_taken = false;
        offer(self, list, last->cut, last->ranks[0], last->ranks[1] + 1);
        if (!last->ranks[1])
            offer(self, list, last->cut, last->ranks[0] + 1, 0);
    }
    if (!list->candidates.count || !may_go_on(self))
        return false;
    take_first(self, list);
    self->key.count = 0;
    array_push(&self->key, list->sort);
    for (uint32_t i = 0; i < list->length; i++)
        array_push(&self->key, word_at(self, &list->taken, i));
    return true;
}

// The words of `key` in a place that lasts; NULL if its sort has had them.
static const uint32_t *keep_if_new(Listing *self) {
    uint32_t count = self->wordings.items.count;
    if (pool_intern(&self->wordings, self->key.items, array_bytes(&self->key)) < count)
        return NULL;
    return (const uint32_t *)pool_get(&self->wordings, count) + 1;
}

static bool find_wording(Listing *self, uint32_t sort, uint32_t rank, Wording *result) {
    SortList *list = list_of(self, sort);
    while (list->found.count <= rank) {
        if (!advance(self, list))
            return false;
        const uint32_t *words = keep_if_new(self);
        if (words) {
            array_push(&list->found, (Wording){words, list->taken.cost});
            self->bytes += sizeof(Wording);
        }
    }
    *result = list->found.items[rank];
    return true;
}

// Without costs, equal sentences come one after the other, so only the last need be kept.
static const uint32_t *keep_if_not_last(Listing *self) {
    if (self->last.count == self->key.count &&
        memcmp(self->last.items, self->key.items, array_bytes(&self->key)) == 0)
        return NULL;
    self->last.count = 0;
    array_append(&self->last, self->key.items, self->key.count);
    return self->last.items + 1;
}

bool listing_next(Listing *self, uint32_t length, Wording *result) {
    SortList *list = list_of(self, cuts_sort(&self->cuts, (Sort){PHRASES_ROOT, length}));
    bool has_costs = self->cuts.phrases->automaton->signature.marks.count;
    while (advance(self, list)) {
        *result = (Wording){list->taken.words[0], list->taken.cost};
        if (list->taken.is_checked)
            return true;
        result->words = has_costs ? keep_if_new(self) : keep_if_not_last(self);
        if (!result->words)
            continue;
        Cost cost = self->cuts.is_checked ? self->check(self->context, result->words, length)
                                          : result->cost;
        if (cost == result->cost)
            return true;
        if (cost != COST_INFINITE)
            insert(self, list,
                   (Candidate){cost,
                               {result->words},
                               .cut.left = NONE,
                               .left_length = length,
                               .is_checked = true});
    }
    return false;
}

void listing_delete(Listing *self) {
    for (uint32_t i = 0; i < self->lists.count; i++)
        if (self->lists.items[i]) {
            array_delete(&self->lists.items[i]->found);
            array_delete(&self->lists.items[i]->candidates);
        }
    cuts_delete(&self->cuts);
    array_delete(&self->lists);
    pool_delete(&self->wordings);
    arena_delete(&self->arena);
    array_delete(&self->key);
    array_delete(&self->last);
    self->bytes = 0;
}
