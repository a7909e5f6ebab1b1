// The distance between two names is the number of characters to insert, delete, replace or swap
// with a neighbour (Damerau), letter case aside. A name is near if about a third of it differs.
#include "lpcompile/text/suggest.h"

#include <utf8proc.h>

#include "lpcompile/text/unicode.h"

enum { FARTHEST = 3 };

// Returns their number, or one more than fits. 'k' counts as 'c', since the names of one category
// differ so between languages: akk and acc, mask and masc.
static uint32_t lower_letters(const char *name, uint32_t *letters) {
    uint32_t count = 0;
    while (*name && count < SUGGESTION_LONGEST) {
        uint32_t letter = (uint32_t)utf8proc_tolower((int32_t)unicode_next(&name));
        letters[count++] = letter == 'k' ? 'c' : letter;
    }
    return *name ? count + 1 : count;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t edit_distance(const uint32_t *a, uint32_t a_length, const uint32_t *b,
                              uint32_t b_length) {
    uint32_t rows[3][SUGGESTION_LONGEST + 1] = {0};
    for (uint32_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (uint32_t i = 1; i <= a_length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i - 1) % 3];
        row[0] = i;
        for (uint32_t j = 1; j <= b_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

Suggestion suggestion_new(const char *name) {
    Suggestion self = {.name = name};
    self.length = lower_letters(name, self.letters);
    self.distance = least((self.length + 1) / 3, FARTHEST);
    return self;
}

void suggestion_offer(Suggestion *self, const char *candidate) {
    uint32_t letters[SUGGESTION_LONGEST];
    uint32_t length = lower_letters(candidate, letters);
    if (length > SUGGESTION_LONGEST || self->length > SUGGESTION_LONGEST ||
        length > self->length + self->distance || self->length > length + self->distance ||
        strcmp(candidate, self->name) == 0)
        return;
    uint32_t distance = edit_distance(self->letters, self->length, letters, length);
    if (distance < self->distance || (distance == self->distance && !self->best)) {
        self->best = candidate;
        self->distance = distance;
    }
}

const char *suggestion_best(const Suggestion *self) {
    return self->best;
}
