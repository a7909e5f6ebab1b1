// Rules and entries that are in no tree of any sentence.
#include "lpcompile/check/checker.h"

// The furthest that any alternative of a statement gets.
typedef enum { REACH_ABSENT, REACH_NO_HEAD, REACH_NO_DAUGHTER, REACH_BUILT, REACH_USED } Reach;

typedef struct {
    Reach reach;
    uint32_t entry;
    uint32_t slot; // that nothing fills
    bool is_gap;
} Fate;

static uint32_t empty_slot(const Usage *usage, const UsageStep *step) {
    uint32_t head = usage->productions.items[step->production].head;
    for (uint32_t i = 0; i < step->slot_count; i++)
        if (!usage->slots.items[usage->step_slots.items[step->first_slot + i]].is_filled)
            return i + (i >= head);
    return head;
}

static void find_fates(const Usage *usage, Fate *fates) {
    for (uint32_t i = 0; i < usage->productions.count; i++) {
        const Production *production = &usage->productions.items[i];
        fates[production->source] =
            (Fate){REACH_NO_HEAD, production->entry, production->head, production->is_gap};
    }
    for (uint32_t i = 0; i < usage->steps.count; i++) {
        const UsageStep *step = &usage->steps.items[i];
        Fate *fate = &fates[usage->productions.items[step->production].source];
        Reach reach = step->is_used ? REACH_USED : step->is_live ? REACH_BUILT : REACH_NO_DAUGHTER;
        if (reach > fate->reach) {
            fate->reach = reach;
            fate->slot = empty_slot(usage, step);
        }
    }
}

static void report(Checker *self, uint32_t source, Fate fate) {
    Text text = {0};
    if (fate.entry != NONE) {
        text_add(&text, "this entry");
        if (self->entry_forms.items[fate.entry] != NONE) {
            text_add(&text, " for ");
            checker_add_name(self, source, fate.entry, &text);
        }
        text_add(&text, " is in no sentence: no rule that leads to the start takes it");
    } else if (fate.reach == REACH_BUILT) {
        text_add(&text,
                 "this rule is in no sentence: no rule that leads to the start takes its mother");
    } else if (fate.is_gap) {
        text_add(&text, "this gap is in no sentence: nothing can be its filler");
    } else {
        text_format(&text, "this rule is in no sentence: nothing can be its daughter %u",
                    fate.slot + 1);
    }
    findings_add(self->findings, FINDING_UNREACHABLE, checker_position(self, source), "%s",
                 text_string(&text));
    array_delete(&text);
}

// A word among the daughters of an NLTK rule shares that rule's fate, and needs no line of its own.
static bool is_hidden(const Checker *self, Fate fate) {
    return fate.entry != NONE && self->grammar->entries.items[fate.entry].traits & ENTRY_HIDDEN;
}

// A statement may give many sources, as a stem does its forms and a rule its derived rules. It is
// reported only if none of them is used, since the others cannot be struck out on their own.
void check_reach(Checker *self) {
    const Grammar *grammar = self->grammar;
    Fate *fates = mem_zeroed(grammar->sources.count + 1, sizeof *fates);
    find_fates(&self->usage, fates);
    Pool places = {0};
    for (int reports = 0; reports < 2; reports++)
        for (uint32_t i = 0; i < grammar->sources.count; i++) {
            if (!fates[i].reach || (fates[i].reach != REACH_USED) != reports ||
                is_hidden(self, fates[i]))
                continue;
            const Source *at = &grammar->sources.items[i];
            const uint32_t key[] = {at->path, at->line, at->column, self->model ? 0 : i};
            uint32_t known = places.items.count;
            if (pool_intern(&places, key, sizeof key) == known && reports)
                report(self, i, fates[i]);
        }
    pool_delete(&places);
    free(fates);
}
