// Types as bit sets of leaves. A single leaf needs no stored set, and unions are interned, so equal
// types have equal numbers.
#include "unify/base/hash.h"
#include "unify/signature.h"

enum { KNOWN_MEETS = 4096 };

static uint32_t word_count(const Signature *self, Type type) {
    if (type == TYPE_EMPTY)
        return 0;
    if (type == TYPE_TOP)
        return (self->leaves.count + 63) / 64;
    if (type_is_leaf(type))
        return type_leaf(type) / 64 + 1;
    return self->unions.items.items[type / 2 - 1].length / sizeof(uint64_t);
}

static uint64_t word_of(const Signature *self, Type type, uint32_t index) {
    if (index >= word_count(self, type))
        return 0;
    if (type == TYPE_TOP) {
        uint32_t rest = self->leaves.count - 64 * index;
        return rest >= 64 ? UINT64_MAX : ((uint64_t)1 << rest) - 1;
    }
    if (type_is_leaf(type))
        return type_leaf(type) / 64 == index ? (uint64_t)1 << type_leaf(type) % 64 : 0;
    return ((const uint64_t *)pool_get(&self->unions, type / 2 - 1))[index];
}

static uint64_t *clear_bits(Signature *self) {
    self->bits.count = 0;
    array_append(&self->bits, NULL, word_count(self, TYPE_TOP));
    return self->bits.items;
}

static Type type_of_bits(Signature *self) {
    const uint64_t *bits = self->bits.items;
    uint32_t count = self->bits.count, leaves = 0;
    while (count && !bits[count - 1])
        count--;
    if (!count)
        return TYPE_EMPTY;
    for (uint32_t i = 0; i < count; i++)
        leaves += (uint32_t)__builtin_popcountll(bits[i]);
    if (leaves == 1)
        return type_of_leaf(64 * (count - 1) + (uint32_t)__builtin_ctzll(bits[count - 1]));
    if (self->unions.items.count == TYPE_LIMIT - 1)
        mem_exhausted();
    return 2 * pool_intern(&self->unions, bits, count * sizeof *bits) + 2;
}

bool type_has_leaf(const Signature *self, Type type, uint32_t leaf) {
    if (type == TYPE_TOP || type == TYPE_EMPTY || type_is_leaf(type))
        return type == type_of_leaf(leaf) || (type == TYPE_TOP && leaf < self->leaves.count);
    const PoolItem *words = &self->unions.items.items[type / 2 - 1];
    return leaf / 64 < words->length / sizeof(uint64_t) &&
           ((const uint64_t *)words->bytes)[leaf / 64] >> leaf % 64 & 1;
}

static Type meet_unions(Signature *self, Type a, Type b) {
    if (!self->meets)
        self->meets = mem_zeroed(KNOWN_MEETS, sizeof *self->meets);
    KnownMeet *known = &self->meets[hash_word((uint64_t)a << 32 | b) % KNOWN_MEETS];
    if (known->a != a || known->b != b) {
        uint64_t *bits = clear_bits(self);
        for (uint32_t i = 0; i < self->bits.count; i++)
            bits[i] = word_of(self, a, i) & word_of(self, b, i);
        *known = (KnownMeet){a, b, type_of_bits(self)};
    }
    return known->meet;
}

Type type_meet(Signature *self, Type a, Type b) {
    if (a == b || b == TYPE_TOP || a == TYPE_EMPTY)
        return a;
    if (a == TYPE_TOP || b == TYPE_EMPTY)
        return b;
    if (type_is_leaf(a))
        return !type_is_leaf(b) && type_has_leaf(self, b, type_leaf(a)) ? a : TYPE_EMPTY;
    if (type_is_leaf(b))
        return type_has_leaf(self, a, type_leaf(b)) ? b : TYPE_EMPTY;
    return meet_unions(self, a, b);
}

Type type_join(Signature *self, Type a, Type b) {
    if (a == TYPE_TOP || b == TYPE_TOP)
        return TYPE_TOP;
    uint64_t *bits = clear_bits(self);
    for (uint32_t i = 0; i < self->bits.count; i++)
        bits[i] = word_of(self, a, i) | word_of(self, b, i);
    return type_of_bits(self);
}

Type type_minus(Signature *self, Type a, Type b) {
    uint64_t *bits = clear_bits(self);
    for (uint32_t i = 0; i < self->bits.count; i++)
        bits[i] = word_of(self, a, i) & ~word_of(self, b, i);
    return type_of_bits(self);
}

Type type_of_leaves(Signature *self, const uint32_t *leaves, uint32_t count) {
    uint64_t *bits = clear_bits(self);
    for (uint32_t i = 0; i < count; i++)
        bits[leaves[i] / 64] |= (uint64_t)1 << leaves[i] % 64;
    return type_of_bits(self);
}

Type type_of_visible(Signature *self) {
    uint64_t *bits = clear_bits(self);
    for (uint32_t leaf = 0; leaf < self->leaves.count; leaf++)
        if (!(self->leaves.items[leaf].traits & TRAIT_HIDDEN))
            bits[leaf / 64] |= (uint64_t)1 << leaf % 64;
    return type_of_bits(self);
}

bool type_includes(const Signature *self, Type outer, Type inner) {
    if (outer == inner || outer == TYPE_TOP || inner == TYPE_EMPTY)
        return true;
    if (type_is_leaf(inner))
        return type_has_leaf(self, outer, type_leaf(inner));
    for (uint32_t i = word_count(self, inner); i--;)
        if (word_of(self, inner, i) & ~word_of(self, outer, i))
            return false;
    return true;
}

bool type_overlaps(const Signature *self, Type a, Type b) {
    if (a == TYPE_EMPTY || b == TYPE_EMPTY)
        return false;
    if (type_is_leaf(a))
        return type_is_leaf(b) ? a == b : type_has_leaf(self, b, type_leaf(a));
    for (uint32_t i = word_count(self, b); i--;)
        if (word_of(self, a, i) & word_of(self, b, i))
            return true;
    return false;
}

uint32_t type_next_leaf(const Signature *self, Type type, uint32_t from) {
    if (type != TYPE_EMPTY && type_is_leaf(type))
        return type_leaf(type) >= from ? type_leaf(type) : NONE;
    for (uint32_t i = from / 64; i < word_count(self, type); i++) {
        uint64_t word = word_of(self, type, i);
        if (i == from / 64)
            word &= UINT64_MAX << from % 64;
        if (word)
            return 64 * i + (uint32_t)__builtin_ctzll(word);
    }
    return NONE;
}

uint32_t type_width(Signature *self, Type type) {
    if (type_is_leaf(type))
        return self->leaves.items[type_leaf(type)].width;
    while (self->union_widths.count <= type / 2)
        array_push(&self->union_widths, NONE);
    uint32_t *width = &self->union_widths.items[type / 2];
    if (*width == NONE) {
        *width = 0;
        for (uint32_t i = 0; i < self->features.count; i++) {
            const Feature *feature = &self->features.items[i];
            if (feature->slot >= *width && type_includes(self, feature->bearers, type))
                *width = feature->slot + 1;
        }
    }
    return *width;
}

// The widest named union inside `type` that has `leaf` and nothing of what is `written` already.
static const NamedType *named_part(const Signature *self, Type type, uint32_t leaf,
                                   const bool *written) {
    const NamedType *best = NULL;
    for (uint32_t i = 0; i < self->named_types.count; i++) {
        const NamedType *named = &self->named_types.items[i];
        if (type_is_leaf(named->type) || !type_has_leaf(self, named->type, leaf) ||
            !type_includes(self, type, named->type) ||
            (best && type_includes(self, best->type, named->type)))
            continue;
        uint32_t other = type_next_leaf(self, named->type, 0);
        while (other != NONE && !written[other])
            other = type_next_leaf(self, named->type, other + 1);
        if (other == NONE && (!best || type_includes(self, named->type, best->type)))
            best = named;
    }
    return best;
}

static void write_leaf(const Signature *self, uint32_t number, Text *out) {
    const Leaf *leaf = &self->leaves.items[number];
    if (leaf->traits & TRAIT_QUOTED)
        text_add_quoted(out, signature_string(self, leaf->name));
    else
        text_add(out, signature_string(self, leaf->name));
}

void type_write(const Signature *self, Type type, Text *out) {
    if (type == TYPE_TOP || type == TYPE_EMPTY) {
        text_add(out, type == TYPE_TOP ? "any" : "~any");
        return;
    }
    if (type_is_leaf(type)) {
        write_leaf(self, type_leaf(type), out);
        return;
    }
    bool *written = mem_zeroed(self->leaves.count, sizeof *written);
    const char *separator = "";
    for (uint32_t leaf = type_next_leaf(self, type, 0); leaf != NONE;
         leaf = type_next_leaf(self, type, leaf + 1)) {
        if (written[leaf])
            continue;
        text_add(out, separator);
        separator = " | ";
        const NamedType *named = named_part(self, type, leaf, written);
        if (named)
            text_add(out, signature_string(self, named->name));
        else
            write_leaf(self, leaf, out);
        Type part = named ? named->type : type_of_leaf(leaf);
        for (uint32_t i = leaf; i != NONE; i = type_next_leaf(self, part, i + 1))
            written[i] = true;
    }
    free(written);
}
