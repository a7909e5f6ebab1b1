// Counts readings as a sum of products over the forest: in 64 bits, and where those overflow again
// with GMP's natural numbers, in memory of our own.
#include <gmp.h>

#include "parser/forest.h"

static bool count_small(Forest *self, uint64_t *total) {
    self->counts.count = 0;
    array_reserve(&self->counts, self->order.count);
    uint64_t *counts = self->counts.items;
    for (uint32_t place = 0; place < self->order.count; place++) {
        *total = 0;
        for (uint32_t next = self->edges.items[self->order.items[place]].first; next != NONE;) {
            const Derivation *derivation = &self->derivations.items[next];
            uint64_t ways = 1;
            for (int i = 0; i < 2; i++)
                if (forest_is_edge(derivation->parts[i]) &&
                    __builtin_mul_overflow(ways, counts[self->places.items[derivation->parts[i]]],
                                           &ways))
                    return false;
            if (__builtin_add_overflow(*total, ways, total))
                return false;
            next = derivation->next;
        }
        counts[place] = *total;
    }
    return true;
}

typedef Array(mp_limb_t) Limbs;

typedef struct {
    const mp_limb_t *limbs;
    uint32_t count;
} Natural;

static void add_product(Limbs *sum, Limbs *product, Natural a, Natural b) {
    if (a.count < b.count) {
        add_product(sum, product, b, a);
        return;
    }
    product->count = 0;
    array_append(product, NULL, (size_t)a.count + b.count);
    mpn_mul(product->items, a.limbs, a.count, b.limbs, b.count);
    do
        array_push(sum, 0);
    while (sum->count <= product->count);
    mpn_add(sum->items, sum->items, sum->count, product->items, product->count);
    while (sum->count > 1 && !array_last(sum))
        sum->count--;
}

static void write_digits(Limbs *number, Text *out) {
    array_reserve(number, 1);
    array_reserve(out, ((size_t)number->count + 1) * GMP_NUMB_BITS / 3 + 2);
    size_t length = mpn_get_str((unsigned char *)out->items, 10, number->items, number->count);
    for (size_t i = 0; i < length; i++)
        if (out->count || out->items[i])
            out->items[out->count++] = (char)('0' + out->items[i]);
}

static void count_large(Forest *self) {
    const Natural one = {&(mp_limb_t){1}, 1};
    Arena arena = {0};
    Natural *counts = arena_alloc(&arena, self->order.count, sizeof *counts);
    Limbs sum = {0}, product = {0};
    for (uint32_t place = 0; place < self->order.count; place++) {
        sum.count = 0;
        for (uint32_t next = self->edges.items[self->order.items[place]].first; next != NONE;) {
            const Derivation *derivation = &self->derivations.items[next];
            Natural ways[2] = {one, one};
            for (int i = 0; i < 2; i++)
                if (forest_is_edge(derivation->parts[i]))
                    ways[i] = counts[self->places.items[derivation->parts[i]]];
            add_product(&sum, &product, ways[0], ways[1]);
            next = derivation->next;
        }
        counts[place] =
            (Natural){arena_copy(&arena, sum.items, sum.count, sizeof(mp_limb_t)), sum.count};
    }
    write_digits(&sum, &self->count);
    array_delete(&sum);
    array_delete(&product);
    arena_delete(&arena);
}

const char *forest_count(Forest *self) {
    if (self->is_cyclic)
        return "inf";
    uint64_t total = 0;
    self->count.count = 0;
    if (count_small(self, &total))
        text_format(&self->count, "%llu", (unsigned long long)total);
    else
        count_large(self);
    return text_string(&self->count);
}
