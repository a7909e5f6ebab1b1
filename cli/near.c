// A corpus has unknown words in every other line, and a lexicon may have a million forms. So the
// word is not compared with each form: each slip of one letter is undone, and the result looked up.
#include "cli/near.h"

#include <utf8proc.h>

#include "lpcompile/text/suggest.h"
#include "lpcompile/text/unicode.h"

enum { SAMPLED_FORMS = 2000, MOST_LETTERS = 100, SHORTEST = 3 };

typedef struct {
    uint32_t letters[SUGGESTION_LONGEST];
    uint32_t length;
} Word;

static void note_letter(Near *self, uint32_t letter) {
    for (uint32_t i = 0; i < self->letters.count; i++)
        if (self->letters.items[i] == letter)
            return;
    if (self->letters.count < MOST_LETTERS)
        array_push(&self->letters, letter);
}

static void sample_letters(Near *self) {
    const StringTable *forms = &self->grammar->forms;
    for (uint32_t i = 0; i < forms->count; i += forms->count / SAMPLED_FORMS + 1)
        for (const char *at = string_table_get(forms, i); *at;)
            note_letter(self, unicode_next(&at));
}

// Looks the word up with `removed` letters at `place` replaced by those that are `added`.
static void try_edit(Near *self, const Word *word, uint32_t place, uint32_t removed,
                     const uint32_t *added, uint32_t added_count) {
    if (self->found_count == NEAR_MOST)
        return;
    Text *candidate = &self->candidate;
    candidate->count = 0;
    for (uint32_t i = 0; i < place; i++)
        unicode_add(candidate, word->letters[i]);
    for (uint32_t i = 0; i < added_count; i++)
        unicode_add(candidate, added[i]);
    for (uint32_t i = place + removed; i < word->length; i++)
        unicode_add(candidate, word->letters[i]);
    uint32_t form = string_table_find(&self->grammar->forms, candidate->items, candidate->count);
    if (form == NONE)
        return;
    const char *text = string_table_get(&self->grammar->forms, form);
    for (uint32_t i = 0; i < self->found_count; i++)
        if (self->found[i] == text)
            return;
    self->found[self->found_count++] = text;
}

static void try_cases(Near *self, Word word) {
    for (uint32_t i = 0; i < word.length; i++)
        word.letters[i] = (uint32_t)utf8proc_tolower((int32_t)word.letters[i]);
    try_edit(self, &word, 0, 0, NULL, 0);
    try_edit(self, &word, 0, 1, &(uint32_t){(uint32_t)utf8proc_toupper((int32_t)word.letters[0])},
             1);
}

static void try_slips(Near *self, const Word *word) {
    const uint32_t *letters = word->letters;
    for (uint32_t i = 0; i + 1 < word->length; i++)
        try_edit(self, word, i, 2, (uint32_t[]){letters[i + 1], letters[i]}, 2);
    for (uint32_t i = 0; i < word->length; i++)
        try_edit(self, word, i, 1, NULL, 0);
    // From the end backwards: the first letter is the least likely to be wrong.
    for (uint32_t i = word->length + 1; i-- > 0;)
        for (uint32_t removed = 0; removed < 2 && i + removed <= word->length; removed++)
            for (uint32_t j = 0; j < self->letters.count; j++)
                try_edit(self, word, i, removed, &self->letters.items[j], 1);
}

static void search_all(Near *self, const char *word) {
    Suggestion suggestion = suggestion_new(word);
    for (uint32_t i = 0; i < self->grammar->forms.count; i++)
        suggestion_offer(&suggestion, string_table_get(&self->grammar->forms, i));
    if (suggestion_best(&suggestion))
        self->found[self->found_count++] = suggestion_best(&suggestion);
}

void near_search(Near *self, const char *word, bool thorough) {
    self->found_count = 0;
    Word letters = {0};
    const char *rest = word;
    while (*rest && letters.length < SUGGESTION_LONGEST)
        letters.letters[letters.length++] = unicode_next(&rest);
    if (*rest || !letters.length)
        return;
    if (!self->letters.count)
        sample_letters(self);
    try_cases(self, letters);
    if (!self->found_count && letters.length >= SHORTEST)
        try_slips(self, &letters);
    if (!self->found_count && thorough)
        search_all(self, word);
}

void near_add_question(const Near *self, Text *out) {
    for (uint32_t i = 0; i < self->found_count; i++) {
        const char *before = i + 1 < self->found_count ? ", " : " or ";
        text_format(out, "%s'%s'", i ? before : "; did you mean ", self->found[i]);
    }
    if (self->found_count)
        text_add_char(out, '?');
}

void near_delete(Near *self) {
    array_delete(&self->letters);
    array_delete(&self->candidate);
}
