// Proposed statements pass through the notation's reader like given ones, so what is fitted and
// scored here is exactly what `audit` later makes of the written file.
#include "lpcompile/treebank/learn.h"

#include <inttypes.h>

#include "lpcompile/read/reader.h"
#include "lpcompile/treebank/baseline.h"
#include "lpcompile/treebank/fit.h"

enum { MOST_FIT_STEPS = 300 };

// Of a given statement: its weight is expected to be below 3 or so.
static const double GIVEN_DOUBT = 0.1;
static const Cost WEIGHT_STEP = COST_UNIT / 100;

void learning_init(Learning *self) {
    *self = (Learning){0};
    vocabulary_init(&self->vocabulary);
}

static void trees_delete(DomainTrees *trees) {
    for (uint32_t i = 0; i < trees->count; i++)
        domain_tree_delete(&trees->items[i]);
    array_delete(trees);
}

void learning_delete(Learning *self) {
    if (self->audit.matcher)
        audit_delete(&self->audit);
    treebank_statements_delete(&self->statements);
    array_delete(&self->estimates);
    syntax_delete(&self->syntax);
    trees_delete(&self->training);
    trees_delete(&self->test);
    domain_tree_delete(&self->tree);
    vocabulary_delete(&self->vocabulary);
}

void learning_add_sentence(Learning *self, const ConlluSentence *sentence) {
    if (!self->statements.list.count) // then any feature may be proposed
        self->vocabulary.lends = self->vocabulary.keeps_words = true;
    domain_tree_read(&self->tree, sentence, &self->vocabulary);
    uint32_t number = self->training.count + self->test.count + 1;
    bool is_held_out = self->hold_out && number % self->hold_out == 0;
    DomainTrees *set = is_held_out ? &self->test : &self->training;
    array_push(set, domain_tree_copy(&self->tree));
}

bool learning_propose(Learning *self, uint32_t most, ProposalProgress progress,
                      Diagnostics *diagnostics) {
    Text text = {0};
    uint32_t errors = diagnostics->error_count;
    propose_statements(&self->training, &self->vocabulary, most, progress, &text, &self->estimates);
    syntax_read_text(&self->syntax, "<proposed>", text_string(&text), diagnostics);
    array_delete(&text);
    self->is_proposed = true;
    return diagnostics->error_count == errors &&
           treebank_statements_resolve(&self->statements, &self->syntax, &self->vocabulary,
                                       diagnostics);
}

static Fit gather_domains(const Learning *self) {
    Fit fit = {0};
    Matcher *matcher = matcher_new(&self->statements, &self->vocabulary);
    IndexArray members = {0};
    Tariff tariff = {0};
    for (uint32_t t = 0; t < self->training.count; t++) {
        const DomainTree *tree = &self->training.items[t];
        for (uint32_t head = 0; head < tree->words.count; head++) {
            uint32_t head_place = domain_tree_ordered_members(tree, head, &members);
            if (members.count < 2 || members.count > FIT_MOST_DEPENDENTS + 1)
                continue;
            matcher_match(matcher, tree, head, members.items, members.count);
            matcher_tariff(matcher, &members, head_place, &tariff);
            fit_add(&fit, &tariff);
        }
    }
    tariff_delete(&tariff);
    array_delete(&members);
    matcher_delete(matcher);
    return fit;
}

static void audit_trees(Learning *self, const DomainTrees *trees, Audit *audit) {
    audit_init(audit, &self->statements, &self->vocabulary, 0);
    for (uint32_t t = 0; t < trees->count; t++)
        audit_add_tree(audit, &trees->items[t]);
}

void learning_fit(Learning *self) {
    while (self->estimates.count < self->statements.list.count)
        array_push(&self->estimates, (Estimate){.doubt = GIVEN_DOUBT});
    Fit fit = gather_domains(self);
    fit_weights(&fit, &self->estimates, MOST_FIT_STEPS);
    self->domains = fit.domains;
    fit_delete(&fit);
    for (uint32_t i = 0; i < self->estimates.count; i++)
        self->statements.weights.items[i] =
            llround(self->estimates.items[i].weight / cost_value(WEIGHT_STEP)) * WEIGHT_STEP;
    if (self->is_proposed)
        treebank_statements_drop_weightless(&self->statements);
    audit_trees(self, &self->training, &self->audit);
}

LearningScore learning_score(Learning *self, const DomainTrees *trees) {
    LearningScore score = {.sentences = trees->count};
    if (trees == &self->training) {
        memcpy(score.learnt, self->audit.result.sizes, sizeof score.learnt);
    } else {
        Audit audit;
        audit_trees(self, trees, &audit);
        memcpy(score.learnt, audit.result.sizes, sizeof score.learnt);
        audit_delete(&audit);
    }
    baseline_judge(&self->training, trees, &self->vocabulary, score.baseline);
    return score;
}

static void write_statement(const Learning *self, uint32_t number, Text *out) {
    const TreebankStatement *statement = &self->statements.list.items[number];
    const StatementTally *tally = &self->audit.result.statements.items[number];
    text_add(out, "lp ");
    if (statement->source->name.text)
        text_format(out, "%s: ", statement->source->name.text);
    text_format(out, "%s weight %g;  # kept %" PRIu64 ", broken %" PRIu64 "\n", statement->text,
                cost_value(self->statements.weights.items[number]), tally->kept, tally->broken);
}

static void write_given(const Learning *self, Text *out) {
    text_add_char(out, '\n');
    for (uint32_t i = 0; i < self->syntax.statements.count; i++) {
        const Statement *source = &self->syntax.statements.items[i];
        if (source->kind == STATEMENT_TYPE || source->kind == STATEMENT_TEMPLATE) {
            text_add_bytes(out, source->text, source->text_length);
            text_add(out, ";\n");
        }
    }
    for (uint32_t i = 0; i < self->statements.list.count; i++)
        write_statement(self, i, out);
}

typedef struct {
    uint32_t section, statement;
    uint64_t pairs;
} Entry;

static int by_section_and_reach(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    if (a->section != b->section)
        return a->section < b->section ? -1 : 1;
    if (a->pairs != b->pairs)
        return a->pairs > b->pairs ? -1 : 1;
    return a->statement < b->statement ? -1 : 1;
}

static void write_proposed(const Learning *self, Text *out) {
    static const char *const headings[] = {"Before the head", "After the head",
                                           "Between any two members"};
    uint32_t count = self->statements.list.count;
    Entry *entries = mem_zeroed((size_t)count + 1, sizeof *entries);
    for (uint32_t i = 0; i < count; i++) {
        const Member *sides = self->statements.list.items[i].source->members;
        const StatementTally *tally = &self->audit.result.statements.items[i];
        uint32_t section = sides[0].is_head ? 1 : 2;
        entries[i] = (Entry){sides[1].is_head ? 0 : section, i, tally->kept + tally->broken};
    }
    qsort(entries, count, sizeof *entries, by_section_and_reach);
    for (uint32_t i = 0; i < count; i++) {
        if (!i || entries[i].section != entries[i - 1].section)
            text_format(out, "\n# %s\n", headings[entries[i].section]);
        write_statement(self, entries[i].statement, out);
    }
    free(entries);
}

void learning_write(const Learning *self, Text *out) {
    text_format(out,
                "# %s by `precede learn` from %" PRIu64 " head domain%s in %u sentence%s.\n"
                "# An order that costs 1 more than another is e (2.7) times less likely.\n",
                self->is_proposed ? "Statements and weights learnt" : "Weights learnt",
                self->domains, self->domains == 1 ? "" : "s", self->training.count,
                self->training.count == 1 ? "" : "s");
    if (self->is_proposed)
        write_proposed(self, out);
    else
        write_given(self, out);
}
