// Declaring leaves, features and strings. The algebra of types is in type.c.
#include "unify/signature.h"

Signature signature_new(void) {
    static const char *const names[BUILT_IN_LEAVES] = {
        "+", "-", "string", "{}", "{[], ...?rest}", "flags"};
    Signature self = {0};
    for (uint32_t leaf = 0; leaf < BUILT_IN_LEAVES; leaf++)
        signature_add_leaf(&self, names[leaf], leaf == LEAF_FLAGS ? TRAIT_HIDDEN : 0);
    Type truth = type_join(&self, type_of_leaf(LEAF_PLUS), type_of_leaf(LEAF_MINUS));
    Type set = type_join(&self, type_of_leaf(LEAF_EMPTY_SET), type_of_leaf(LEAF_SET));
    array_push(&self.named_types, (NamedType){signature_intern(&self, "bool"), truth});
    array_push(&self.named_types, (NamedType){signature_intern(&self, "set"), set});
    signature_add_feature(&self, "FIRST", type_of_leaf(LEAF_SET), TYPE_TOP, TRAIT_HIDDEN);
    signature_add_feature(&self, "REST", type_of_leaf(LEAF_SET), set, TRAIT_HIDDEN);
    return self;
}

static Pool copy_pool(const Pool *pool) {
    Pool copy = {0};
    for (uint32_t i = 0; i < pool->items.count; i++)
        pool_intern(&copy, pool_get(pool, i), pool->items.items[i].length);
    return copy;
}

Signature signature_copy(const Signature *self) {
    Signature copy = {.stored_strings = self->stored_strings,
                      .strings = copy_pool(&self->strings),
                      .unions = copy_pool(&self->unions),
                      .regroups = self->regroups};
    array_append(&copy.leaves, self->leaves.items, self->leaves.count);
    array_append(&copy.features, self->features.items, self->features.count);
    array_append(&copy.named_types, self->named_types.items, self->named_types.count);
    array_append(&copy.flag_names, self->flag_names.items, self->flag_names.count);
    array_append(&copy.marks, self->marks.items, self->marks.count);
    return copy;
}

void signature_delete(Signature *self) {
    array_delete(&self->leaves);
    array_delete(&self->features);
    array_delete(&self->named_types);
    array_delete(&self->flag_names);
    array_delete(&self->marks);
    pool_delete(&self->strings);
    pool_delete(&self->unions);
    array_delete(&self->union_widths);
    array_delete(&self->bits);
    free(self->meets);
    *self = (Signature){0};
}

uint32_t signature_intern(Signature *self, const char *text) {
    size_t length = strlen(text);
    uint32_t stored = string_table_find(&self->stored_strings, text, length);
    if (stored != NONE)
        return stored;
    return self->stored_strings.count + pool_intern(&self->strings, text, length);
}

const char *signature_string(const Signature *self, uint32_t number) {
    if (number < self->stored_strings.count)
        return string_table_get(&self->stored_strings, number);
    return pool_get(&self->strings, number - self->stored_strings.count);
}

Type signature_add_leaf(Signature *self, const char *name, uint32_t traits) {
    if (self->leaves.count == TYPE_LIMIT)
        mem_exhausted();
    array_push(&self->leaves, (Leaf){signature_intern(self, name), traits, 0});
    return type_of_leaf(self->leaves.count - 1);
}

static uint32_t free_slot(Signature *self, Type bearers) {
    bool is_taken[SLOT_LIMIT] = {0};
    for (uint32_t i = 0; i < self->features.count; i++) {
        const Feature *other = &self->features.items[i];
        if (!is_taken[other->slot] && type_overlaps(self, other->bearers, bearers))
            is_taken[other->slot] = true;
    }
    for (uint32_t slot = 0; slot < SLOT_LIMIT; slot++)
        if (!is_taken[slot])
            return slot;
    return NONE;
}

uint32_t signature_add_feature(Signature *self, const char *name, Type bearers, Type values,
                               uint32_t traits) {
    uint32_t slot = free_slot(self, bearers);
    if (slot == NONE)
        return NONE;
    for (uint32_t leaf = type_next_leaf(self, bearers, 0); leaf != NONE;
         leaf = type_next_leaf(self, bearers, leaf + 1))
        if (self->leaves.items[leaf].width <= slot)
            self->leaves.items[leaf].width = slot + 1;
    self->union_widths.count = 0;
    array_push(&self->features,
               (Feature){signature_intern(self, name), traits, bearers, values, slot});
    return self->features.count - 1;
}

uint32_t signature_feature_in(const Signature *self, Type type, uint32_t slot) {
    for (uint32_t i = 0; i < self->features.count; i++) {
        const Feature *feature = &self->features.items[i];
        if (feature->slot == slot && type_includes(self, feature->bearers, type))
            return i;
    }
    return NONE;
}

uint32_t signature_find_feature(const Signature *self, const char *name) {
    for (uint32_t i = BUILT_IN_FEATURES; i < self->features.count; i++)
        if (strcmp(signature_string(self, self->features.items[i].name), name) == 0)
            return i;
    return NONE;
}
