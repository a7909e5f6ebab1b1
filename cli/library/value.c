// A PrecedeValue is a Value under another name, in its tree's arena.
#include "unify/value.h"

#include "include/precede.h"

static const Value *unwrap(const PrecedeValue *self) {
    return (const Value *)self;
}

PrecedeValueKind precede_value_kind(const PrecedeValue *self) {
    static const PrecedeValueKind kinds[] = {[VALUE_TYPE] = PRECEDE_VALUE_TYPE,
                                             [VALUE_STRING] = PRECEDE_VALUE_STRING,
                                             [VALUE_SET] = PRECEDE_VALUE_SET};
    return kinds[unwrap(self)->kind];
}

const char *precede_value_text(const PrecedeValue *self) {
    return unwrap(self)->text;
}

size_t precede_value_part_count(const PrecedeValue *self) {
    return unwrap(self)->part_count;
}

const PrecedeValue *precede_value_part(const PrecedeValue *self, size_t index) {
    const Value *value = unwrap(self);
    return index < value->part_count ? (const PrecedeValue *)&value->parts[index] : NULL;
}

const char *precede_value_feature(const PrecedeValue *self) {
    return unwrap(self)->feature;
}

const PrecedeValue *precede_value_find(const PrecedeValue *self, const char *path) {
    size_t length = strcspn(path, ".");
    for (size_t i = 0; self && i < precede_value_part_count(self); i++) {
        const PrecedeValue *part = precede_value_part(self, i);
        const char *feature = precede_value_feature(part);
        if (feature && strncmp(feature, path, length) == 0 && !feature[length])
            return path[length] ? precede_value_find(part, path + length + 1) : part;
    }
    return NULL;
}

const PrecedeValue *precede_value_rest(const PrecedeValue *self) {
    return (const PrecedeValue *)unwrap(self)->rest;
}

uint32_t precede_value_tag(const PrecedeValue *self) {
    return unwrap(self)->tag;
}
