// A shared value may have stood in full under a feature that goes, so each node is copied anew.
#include "cli/selection.h"

#include "cli/print/message.h"
#include "lpcompile/text/suggest.h"

static const char STORE[] = "LP-STORE", SEPARATORS[] = ", ";

// Steps to the next name, and returns its length; 0 at the end.
static size_t next_name(const char **cursor) {
    *cursor += strspn(*cursor, SEPARATORS);
    return strcspn(*cursor, SEPARATORS);
}

static bool is_named(const char *names, const char *feature) {
    for (size_t length; (length = next_name(&names)); names += length)
        if (length == strlen(feature) && memcmp(names, feature, length) == 0)
            return true;
    return false;
}

static bool check_name(const char *name, const Signature *signature) {
    if (strcmp(name, STORE) == 0 || signature_find_feature(signature, name) != NONE)
        return true;
    Suggestion suggestion = suggestion_new(name);
    suggestion_offer(&suggestion, STORE);
    for (uint32_t i = 0; i < signature->features.count; i++)
        if (!(signature->features.items[i].traits & TRAIT_HIDDEN))
            suggestion_offer(&suggestion,
                             signature_string(signature, signature->features.items[i].name));
    if (suggestion_best(&suggestion))
        message_error("--only: the grammar has no feature '%s'; did you mean '%s'?", name,
                      suggestion_best(&suggestion));
    else
        message_error("--only: the grammar has no feature '%s'", name);
    return false;
}

bool selection_check(const char *names, const Grammar *grammar) {
    bool is_sound = true;
    for (size_t length; (length = next_name(&names)); names += length) {
        char *name = mem_string(names, length);
        is_sound &= check_name(name, &grammar->signature);
        free(name);
    }
    return is_sound;
}

typedef struct {
    Arena *arena;
    Array(Value) waiting; // by tag: the value in full until it is copied, and then its repeat
} Copier;

static void note_shared(Copier *self, const Value *value) {
    if (value->tag >= self->waiting.count)
        array_append(&self->waiting, NULL, (size_t)value->tag + 1 - self->waiting.count);
    if (value->tag && (!value->is_repeat || !self->waiting.items[value->tag].tag))
        self->waiting.items[value->tag] = *value;
    for (uint32_t i = 0; i < value->part_count; i++)
        note_shared(self, &value->parts[i]);
    if (value->rest)
        note_shared(self, value->rest);
}

// `names` is NULL to keep every feature.
static Value copy_value(Copier *self, const Value *original, const char *names) {
    Value value = original->tag ? self->waiting.items[original->tag] : *original;
    value.feature = original->feature;
    if (value.tag)
        self->waiting.items[value.tag] =
            (Value){value.kind, value.text, .tag = value.tag, .is_repeat = true};
    Value *parts = arena_alloc(self->arena, value.part_count, sizeof *parts);
    uint32_t count = 0;
    for (uint32_t i = 0; i < value.part_count; i++)
        if (!names || value.kind == VALUE_SET || is_named(names, value.parts[i].feature))
            parts[count++] = copy_value(self, &value.parts[i], NULL);
    value.parts = parts;
    value.part_count = count;
    if (value.rest) {
        Value rest = copy_value(self, value.rest, NULL);
        value.rest = arena_copy(self->arena, &rest, 1, sizeof rest);
    }
    return value;
}

void selection_apply(const char *names, Reading *reading, Arena *arena) {
    Copier self = {.arena = arena};
    for (uint32_t i = 0; i < reading->tree->nodes.count; i++) {
        if (!is_named(names, STORE))
            reading->stores[i] = NULL;
        if (!reading->values[i])
            continue;
        self.waiting.count = 0;
        note_shared(&self, reading->values[i]);
        Value value = copy_value(&self, reading->values[i], names);
        reading->values[i] = arena_copy(arena, &value, 1, sizeof value);
    }
    array_delete(&self.waiting);
}
