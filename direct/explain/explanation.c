#include "direct/explain/explanation.h"

void explanation_delete(Explanation *self) {
    for (uint32_t i = 0; i < self->unknown.count; i++)
        array_delete(&self->unknown.items[i].near);
    array_delete(&self->unknown);
    array_delete(&self->broken);
    array_delete(&self->fcrs);
    array_delete(&self->clashes);
    array_delete(&self->phrases);
    arena_delete(&self->strings);
    *self = (Explanation){0};
}

const char *cause_name(Cause cause) {
    static const char *const names[] = {"none",  "unknown-word", "order",   "fcr",
                                        "clash", "start",        "no-rule", "limit"};
    return names[cause];
}

const char *origin_name(Origin origin) {
    static const char *const names[] = {"word", "phrase", "mother", "rule", "start"};
    return names[origin];
}

const char *explanation_keep(Explanation *self, Text *text) {
    const char *kept = arena_string(&self->strings, text_string(text), text->count);
    array_delete(text);
    return kept;
}

static const char *keep_string(Explanation *self, const char *string) {
    return string ? arena_string(&self->strings, string, strlen(string)) : NULL;
}

Citation explanation_cite(Explanation *self, const Grammar *grammar, uint32_t source) {
    if (source >= grammar->sources.count)
        return (Citation){0};
    const Source *at = &grammar->sources.items[source];
    return (Citation){keep_string(self, grammar_string(grammar, at->name)),
                      keep_string(self, grammar_string(grammar, at->path)), at->line};
}
