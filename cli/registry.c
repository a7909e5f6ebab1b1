// A table has a dozen rows or so, so they are searched, not sorted.
#include "cli/registry.h"

#include <stdbool.h>
#include <string.h>

static bool comes_before(const Key *a, const Key *b) {
    return a->rank != b->rank ? a->rank < b->rank : strcmp(a->name, b->name) < 0;
}

const void *registry_at(Registry self, size_t index) {
    for (size_t i = 0; i < self.count; i++) {
        size_t earlier = 0;
        for (size_t j = 0; j < self.count; j++)
            earlier += comes_before(self.rows[j], self.rows[i]);
        if (earlier == index)
            return self.rows[i];
    }
    return NULL;
}

const char *registry_name(Registry self, size_t index) {
    const Key *key = registry_at(self, index);
    return key ? key->name : NULL;
}

const void *registry_find(Registry self, const char *name) {
    for (size_t i = 0; i < self.count; i++) {
        const Key *key = self.rows[i];
        if (strcmp(key->name, name) == 0)
            return key;
    }
    return NULL;
}
