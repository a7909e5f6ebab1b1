#include "lpcompile/check/pairs.h"

bool pair_find_members(const Model *model, const Precedence *pair, uint32_t *before,
                       uint32_t *after) {
    const Precedence *first = model->precedences.items;
    while (first->statement != pair->statement)
        first++;
    uint32_t place = (uint32_t)(pair - first), count = pair->statement->member_count;
    for (*before = 0; *before + 1 < count; ++*before) {
        *after = *before + 1 + place;
        if (*after < count)
            return true;
        place -= count - 1 - *before;
    }
    return false;
}

// Equal tests are stored once, so a test's own description may be worded as in another statement.
void pair_write(const Model *model, const Precedence *pair, Text *out) {
    uint32_t members[2];
    bool is_written = pair_find_members(model, pair, &members[0], &members[1]);
    const Side sides[] = {pair->before, pair->after};
    for (int i = 0; i < 2; i++) {
        text_format(out, "%s%s", i ? " < " : "", sides[i].is_head ? "^" : "");
        description_write(is_written ? &pair->statement->members[members[i]].description
                                     : model->tests.items[sides[i].test].description,
                          out);
    }
    if (pair->scope != NONE) {
        text_add(out, " in ");
        description_write(is_written && pair->statement->second
                              ? pair->statement->second
                              : model->tests.items[pair->scope].description,
                          out);
    }
    text_add(out, is_written ? "" : ", by transitivity");
}
