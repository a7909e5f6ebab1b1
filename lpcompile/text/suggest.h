// Finds the name that a misspelt one was meant to be. It holds nothing that needs releasing.
#ifndef LPCOMPILE_TEXT_SUGGEST_H
#define LPCOMPILE_TEXT_SUGGEST_H

#include <stdint.h>

// Characters of a name that are compared; a longer one gets no suggestion.
enum { SUGGESTION_LONGEST = 64 };

typedef struct {
    const char *name, *best;
    uint32_t letters[SUGGESTION_LONGEST]; // of `name`, in lower case
    uint32_t length;
    uint32_t distance; // of `best`, or the greatest that counts as near
} Suggestion;

Suggestion suggestion_new(const char *name);

// Keeps the pointer if the candidate is nearer than all before it.
void suggestion_offer(Suggestion *self, const char *candidate);

// NULL if none was near. One that differs in letter case alone beats any other.
const char *suggestion_best(const Suggestion *self);

#endif
