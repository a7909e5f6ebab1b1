// Looking things up in a plain grammar. Opening and closing one is in image.c.
#include "unify/grammar.h"

uint32_t grammar_add_graph(Grammar *self, const Graph *graph) {
    return self->graph_offsets.count + graph_intern(&self->added_graphs, graph);
}

void grammar_set_starts(Grammar *self, const Alternative *starts, uint32_t count) {
    self->added_starts.count = 0;
    array_append(&self->added_starts, starts, count);
    self->starts.items = self->added_starts.items;
    self->starts.count = count;
}

const char *grammar_string(const Grammar *self, uint32_t number) {
    return number == NONE ? NULL : signature_string(&self->signature, number);
}

bool grammar_has_overflow_rules(const Grammar *self) {
    for (uint32_t i = 0; i < self->rules.count; i++)
        if (self->rules.items[i].traits & RULE_OVERFLOW)
            return true;
    return false;
}

const char *grammar_setting(const Grammar *self, const char *key) {
    for (uint32_t i = 0; i < self->settings.count; i++)
        if (strcmp(signature_string(&self->signature, self->settings.items[i].key), key) == 0)
            return grammar_string(self, self->settings.items[i].value);
    return NULL;
}

IndexSpan grammar_form_entries(const Grammar *self, uint32_t form) {
    const uint32_t *offsets = self->form_offsets.items + form;
    return (IndexSpan){self->form_entries.items + offsets[0], offsets[1] - offsets[0]};
}

IndexSpan grammar_look_up(const Grammar *self, const char *form, size_t length) {
    uint32_t number = string_table_find(&self->forms, form, length);
    return number == NONE ? (IndexSpan){0} : grammar_form_entries(self, number);
}
