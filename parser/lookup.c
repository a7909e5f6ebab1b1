// Each place where a `spelling` pair fits may be replaced or left, so that "Strassenaecker" finds
// "Straßenäcker" and "Feuerbaelle" finds "Feuerbälle". An entry that two spellings lead to is one
// reading, not two.
#include "parser/lookup.h"

#include <utf8proc.h>

enum {
    RESPELLING_TRIES = 4096,  // every choice at twelve places
    RESPELLING_LONGEST = 400, // bytes of a token
};

// What word processors put in place of what was typed.
static const struct {
    int32_t first, last;
    const char *plain;
} typography[] = {
    {0x00AB, 0x00AB, "\""},  {0x00AD, 0x00AD, ""},  {0x00B4, 0x00B4, "'"},  {0x00BB, 0x00BB, "\""},
    {0x02BC, 0x02BC, "'"},   {0x2010, 0x2014, "-"}, {0x2018, 0x201B, "'"},  {0x201C, 0x201F, "\""},
    {0x2026, 0x2026, "..."}, {0x200C, 0x200F, ""},  {0xFB00, 0xFB00, "ff"}, {0xFB01, 0xFB01, "fi"},
    {0xFB02, 0xFB02, "fl"},
};

size_t lookup_character(const char *text, size_t length, int32_t *code) {
    *code = (unsigned char)*text;
    if (*code < 0x80)
        return 1;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)text, (utf8proc_ssize_t)length, code);
    if (size > 0)
        return (size_t)size;
    *code = 0xFFFD;
    return 1;
}

static void note_words(Lookup *self, const char *form) {
    uint32_t count = 1;
    for (const char *blank = strchr(form, ' '); blank; blank = strchr(form, ' '), count++) {
        size_t length = (size_t)(blank - form);
        pool_intern(&self->openers, form, length);
        pool_intern(&self->pairs, form, length + 1 + strcspn(blank + 1, " "));
        form = blank + 1;
    }
    if (count > self->longest_form)
        self->longest_form = count;
}

// One search through the bytes of all forms is quick even in a lexicon of a million.
static void note_long_forms(Lookup *self) {
    const StringTable *forms = &self->grammar->forms;
    if (!forms->count)
        return;
    const char *end = forms->bytes + forms->offsets[forms->count];
    for (const char *at = forms->bytes; (at = memchr(at, ' ', (size_t)(end - at)));) {
        while (at > forms->bytes && at[-1])
            at--;
        note_words(self, at);
        at += strlen(at);
    }
}

// Adds the text with its first letter in the other case. False, adding nothing, if it has none.
static bool add_other_case(Text *out, const char *text, size_t length) {
    int32_t code = 0;
    size_t size = length ? lookup_character(text, length, &code) : 0;
    int32_t other =
        utf8proc_tolower(code) != code ? utf8proc_tolower(code) : utf8proc_toupper(code);
    if (other == code)
        return false;
    uint8_t bytes[4];
    text_add_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(other, bytes));
    text_add_bytes(out, text + size, length - size);
    return true;
}

static void add_respelling(Lookup *self, const char *from, size_t length, const char *to) {
    for (uint32_t i = 0; i < self->respellings.count; i++) {
        Respelling old = self->respellings.items[i];
        if (strncmp(old.from, from, length) == 0 && !old.from[length] && strcmp(old.to, to) == 0)
            return;
    }
    array_push(&self->respellings,
               (Respelling){mem_string(from, length), mem_string(to, strlen(to))});
}

// "ae" -> "ä" stands for "Ae" -> "Ä" too.
static void note_respelling(Lookup *self, const char *pair) {
    size_t length = strcspn(pair, "\t");
    if (!length || !pair[length])
        return;
    const char *to = pair + length + 1;
    add_respelling(self, pair, length, to);
    Text other_from = {0};
    Text other_to = {0};
    if (add_other_case(&other_from, pair, length) && add_other_case(&other_to, to, strlen(to)))
        add_respelling(self, other_from.items, other_from.count, text_string(&other_to));
    array_delete(&other_from);
    array_delete(&other_to);
}

Lookup *lookup_new(const Grammar *grammar, bool several_words) {
    Lookup *self = mem_alloc(1, sizeof *self);
    *self = (Lookup){.grammar = grammar, .longest_form = 1};
    if (several_words)
        note_long_forms(self);
    for (uint32_t i = 0; i < grammar->settings.count; i++)
        if (strcmp(grammar_string(grammar, grammar->settings.items[i].key), "spelling") == 0)
            note_respelling(self, grammar_string(grammar, grammar->settings.items[i].value));
    return self;
}

void lookup_delete(Lookup *self) {
    for (uint32_t i = 0; i < self->respellings.count; i++) {
        free(self->respellings.items[i].from);
        free(self->respellings.items[i].to);
    }
    array_delete(&self->respellings);
    array_delete(&self->entries);
    array_delete(&self->plain);
    array_delete(&self->respelt);
    array_delete(&self->recased);
    pool_delete(&self->openers);
    pool_delete(&self->pairs);
    free(self);
}

static void add_entries(Lookup *self, IndexSpan found) {
    uint32_t earlier = self->entries.count;
    for (uint32_t i = 0; i < found.count; i++) {
        uint32_t at = 0;
        while (at < earlier && self->entries.items[at] != found.items[i])
            at++;
        if (at == earlier)
            array_push(&self->entries, found.items[i]);
    }
}

static void try_form(Lookup *self, const char *text, size_t length, uint32_t ways) {
    add_entries(self, grammar_look_up(self->grammar, text, length));
    self->recased.count = 0;
    if (ways & LOOKUP_OTHER_CASE && add_other_case(&self->recased, text, length))
        add_entries(self, grammar_look_up(self->grammar, self->recased.items, self->recased.count));
}

// `respelt` holds one spelling of what comes before `rest`.
static void try_respellings(Lookup *self, const char *rest, uint32_t ways) {
    for (; *rest && self->tries_left; text_add_char(&self->respelt, *rest++)) {
        uint32_t kept = self->respelt.count;
        for (uint32_t i = 0; i < self->respellings.count; i++) {
            Respelling pair = self->respellings.items[i];
            if (*pair.from != *rest || strncmp(pair.from, rest, strlen(pair.from)) != 0)
                continue;
            text_add(&self->respelt, pair.to);
            try_respellings(self, rest + strlen(pair.from), ways);
            self->respelt.count = kept;
        }
    }
    if (self->tries_left) {
        self->tries_left--;
        try_form(self, text_string(&self->respelt), self->respelt.count, ways);
    }
}

static void add_plain(Text *out, const char *text, size_t length) {
    for (size_t at = 0, size = 0; at < length; at += size) {
        int32_t code = 0;
        size = lookup_character(text + at, length - at, &code);
        const char *plain = NULL;
        for (size_t i = 0; size > 1 && i < sizeof typography / sizeof *typography; i++)
            if (code >= typography[i].first && code <= typography[i].last)
                plain = typography[i].plain;
        text_add_bytes(out, plain ? plain : text + at, plain ? strlen(plain) : size);
    }
}

static bool find_form(Lookup *self, const char *text, size_t length, uint32_t ways) {
    self->entries.count = 0;
    try_form(self, text, length, ways);
    if (self->entries.count || !(ways & LOOKUP_RESPELL) || length > RESPELLING_LONGEST)
        return self->entries.count;
    self->plain.count = self->respelt.count = 0;
    add_plain(&self->plain, text, length);
    try_form(self, text_string(&self->plain), self->plain.count, ways);
    self->tries_left = RESPELLING_TRIES;
    if (!self->entries.count && self->respellings.count)
        try_respellings(self, self->plain.items, ways);
    return self->entries.count;
}

bool lookup_form(Lookup *self, const char *text, size_t length, uint32_t ways) {
    if (find_form(self, text, length, ways))
        return true;
    return ways & LOOKUP_RECASE && !(ways & LOOKUP_OTHER_CASE) &&
           find_form(self, text, length, ways | LOOKUP_OTHER_CASE);
}

// After a mismatch only the last '*' needs to take more.
static bool matches(const char *pattern, const char *text) {
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = text;
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

bool lookup_guess(Lookup *self, const char *text) {
    self->entries.count = 0;
    for (uint32_t i = 0; i < self->grammar->guesses.count; i++) {
        const Guess *guess = &self->grammar->guesses.items[i];
        if (matches(grammar_string(self->grammar, guess->pattern), text))
            add_entries(self, (IndexSpan){&guess->entry, 1});
    }
    return self->entries.count;
}
