// An entry or a rule whose values are open where LP statements and FCRs look is compiled into one
// class for each way that they can turn out, and the parser then tries every class.
#include "lpcompile/check/checker.h"

enum { HEAVY_SPLITTING = 32, MOST_NOTES = 8 };

static bool leaves_open(Checker *self, const IndexArray *graphs, uint32_t test) {
    for (uint32_t i = 0; test != NONE && i < graphs->count; i++)
        if (checker_verdict(self, model_graph(self->model, graphs->items[i]), 0, test) ==
            VERDICT_OPEN)
            return true;
    return false;
}

static void note_causes(Checker *self, const IndexArray *graphs) {
    const Model *model = self->model;
    const Statement *last = NULL;
    uint32_t notes = 0;
    for (uint32_t i = 0; i < model->precedences.count && notes < MOST_NOTES; i++) {
        const Precedence *pair = &model->precedences.items[i];
        if (pair->statement == last || !(leaves_open(self, graphs, pair->before.test) ||
                                         leaves_open(self, graphs, pair->after.test) ||
                                         leaves_open(self, graphs, pair->scope)))
            continue;
        last = pair->statement;
        notes++;
        checker_note_pair(self, "it leaves open ", pair);
    }
    for (uint32_t i = 0; i < model->restrictions.count && notes < MOST_NOTES; i++) {
        const Restriction *fcr = &model->restrictions.items[i];
        if (!leaves_open(self, graphs, fcr->condition))
            continue;
        notes++;
        findings_note(self->findings, model->sources.items[fcr->source].at,
                      "it leaves open whether this FCR applies");
    }
}

static void weigh(Checker *self, uint32_t source, uint32_t entry, const IndexArray *graphs,
                  uint32_t classes) {
    if (!graphs->count || classes < HEAVY_SPLITTING * graphs->count)
        return;
    Text name = {0};
    checker_add_name(self, source, entry, &name);
    findings_add(self->findings, FINDING_SPLITTING, checker_position(self, source),
                 "%s is split into %u classes, and the parser tries each; give it more values",
                 text_string(&name), classes);
    array_delete(&name);
    note_causes(self, graphs);
}

// The compiled rules of one statement hold each class again for each order of the daughters.
static uint32_t count_classes(const Grammar *grammar, uint32_t source) {
    Pool seen = {0};
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        for (uint32_t k = 0; rule->source == source && k < rule->alternative_count; k++) {
            uint32_t written = grammar->alternatives.items[rule->first_alternative + k].written;
            if (written != NONE)
                pool_intern(&seen, &written, sizeof written);
        }
    }
    uint32_t count = seen.items.count;
    pool_delete(&seen);
    return count;
}

void check_splitting(Checker *self) {
    const Model *model = self->model;
    for (uint32_t i = 0; i < model->entries.count; i++)
        weigh(self, model->entries.items[i].source, i, &model->entries.items[i].graphs,
              self->grammar->entries.items[i].alternative_count);
    IndexArray graphs = {0};
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const ModelRule *rule = &model->rules.items[i];
        array_append(&graphs, rule->graphs.items, rule->graphs.count);
        if (i + 1 < model->rules.count && rule[1].source == rule->source)
            continue;
        weigh(self, rule->source, NONE, &graphs, count_classes(self->grammar, rule->source));
        graphs.count = 0;
    }
    array_delete(&graphs);
}
