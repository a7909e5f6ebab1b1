#include "parser/generate/slots.h"

#include <strings.h>

const Feature *slots_feature(Slots *self, Cell node, uint32_t slot) {
    uint32_t key = pool_intern(&self->keys, (uint32_t[]){node, slot}, 2 * sizeof slot);
    if (key == self->features.count)
        array_push(&self->features, signature_feature_in(self->signature, cell_type(node), slot));
    uint32_t feature = self->features.items[key];
    return feature == NONE ? NULL : &self->signature->features.items[feature];
}

bool slots_is_silent(const Slots *self, const Feature *feature, Cell value) {
    return !value || (feature && cell_kind(value) == CELL_OPEN &&
                      type_includes(self->signature, cell_type(value), feature->values));
}

void slots_begin(Slots *self, uint32_t cell_count) {
    self->visits.count = 0;
    array_append(&self->visits, NULL, cell_count);
}

uint32_t slots_find_name(const Signature *signature, const char *const *names) {
    for (; *names; names++) {
        uint32_t exact = signature_find_feature(signature, *names);
        if (exact != NONE)
            return signature->features.items[exact].name;
        for (uint32_t i = BUILT_IN_FEATURES; i < signature->features.count; i++) {
            uint32_t name = signature->features.items[i].name;
            if (strcasecmp(signature_string(signature, name), *names) == 0)
                return name;
        }
    }
    return NONE;
}

void slots_delete(Slots *self) {
    pool_delete(&self->keys);
    array_delete(&self->features);
    array_delete(&self->visits);
}
