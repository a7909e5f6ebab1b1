#include "lpcompile/treebank/audit.h"

#include <math.h>

void audit_init(Audit *self, const TreebankStatements *statements, Vocabulary *vocabulary,
                uint32_t most_examples) {
    *self = (Audit){.statements = statements,
                    .vocabulary = vocabulary,
                    .most_examples = most_examples,
                    .matcher = matcher_new(statements, vocabulary)};
    array_append(&self->result.statements, NULL, statements->list.count);
}

void audit_delete(Audit *self) {
    for (uint32_t i = 0; i < self->result.statements.count; i++)
        array_delete(&self->result.statements.items[i].counterexamples);
    array_delete(&self->result.statements);
    arena_delete(&self->result.arena);
    matcher_delete(self->matcher);
    domain_tree_delete(&self->tree);
    array_delete(&self->members);
    tariff_delete(&self->tariff);
    order_lattice_delete(&self->lattice);
}

static const char *keep(Audit *self, const char *text) {
    return text ? arena_string(&self->result.arena, text, strlen(text)) : NULL;
}

static void add_counterexample(Audit *self, StatementTally *tally, const ConlluSentence *sentence,
                               Counterexample example) {
    if (!self->forms) {
        const char **forms = arena_alloc(&self->result.arena, sentence->word_count, sizeof *forms);
        for (uint32_t i = 0; i < sentence->word_count; i++)
            forms[i] = keep(self, sentence->words[i].columns[CONLLU_FORM]);
        self->forms = forms;
    }
    example.sentence_id = keep(self, sentence->id);
    example.path = keep(self, sentence->file->path);
    example.line = sentence->words[example.early].line;
    example.forms = self->forms;
    example.word_count = sentence->word_count;
    array_push(&tally->counterexamples, example);
    tally->last_sentence = self->result.sentences;
}

static void count_pair(Audit *self, const TreebankPair *pair, uint32_t head,
                       const ConlluSentence *sentence) {
    const IndexArray *before = matcher_words(self->matcher, pair->before);
    const IndexArray *after = matcher_words(self->matcher, pair->after);
    StatementTally *tally = &self->result.statements.items[pair->statement];
    uint64_t both = 0;
    uint32_t passed = 0; // the Bs to the left of the A at hand
    for (uint32_t i = 0; i < before->count; i++) {
        uint32_t word = before->items[i];
        while (passed < after->count && after->items[passed] < word)
            passed++;
        bool is_both = passed < after->count && after->items[passed] == word;
        tally->broken += passed;
        tally->kept += after->count - passed - is_both;
        tally->both_ways += is_both ? both++ : 0;
        if (passed && sentence && tally->counterexamples.count < self->most_examples &&
            tally->last_sentence != self->result.sentences)
            add_counterexample(
                self, tally, sentence,
                (Counterexample){.early = after->items[passed - 1], .late = word, .head = head});
    }
}

static void judge_order(Audit *self, const DomainTree *tree, uint32_t head) {
    uint32_t head_place = domain_tree_ordered_members(tree, head, &self->members);
    uint32_t dependents = self->members.count - 1;
    if (dependents > ORDER_MOST_DEPENDENTS) {
        self->result.sizes[AUDIT_SIZES - 1].domains++;
    } else if (dependents) {
        matcher_tariff(self->matcher, &self->members, head_place, &self->tariff);
        self->result.sizes[dependents].domains++;
        self->result.sizes[dependents].cheapest +=
            order_cheapest_share(&self->lattice, &self->tariff, self->statements->weights.items);
    }
}

static void add_sentence(Audit *self, const DomainTree *tree, const ConlluSentence *sentence) {
    self->result.sentences++;
    self->result.words += tree->words.count;
    self->forms = NULL;
    for (uint32_t head = 0; head < tree->words.count; head++) {
        const TreeWord *word = &tree->words.items[head];
        if (word->member_count < 2)
            continue;
        const IndexArray *pairs = matcher_match(
            self->matcher, tree, head, tree->members.items + word->members, word->member_count);
        for (uint32_t i = 0; i < pairs->count; i++)
            count_pair(self, &self->statements->pairs.items[pairs->items[i]], head, sentence);
        judge_order(self, tree, head);
    }
}

void audit_add_sentence(Audit *self, const ConlluSentence *sentence) {
    domain_tree_read(&self->tree, sentence, self->vocabulary);
    add_sentence(self, &self->tree, sentence);
}

void audit_add_tree(Audit *self, const DomainTree *tree) {
    add_sentence(self, tree, NULL);
}

OrderTally order_tally_sum(const OrderTally sizes[AUDIT_SIZES], uint32_t least, uint32_t most) {
    OrderTally sum = {0};
    for (uint32_t size = least; size <= most && size < AUDIT_SIZES; size++) {
        sum.domains += sizes[size].domains;
        sum.cheapest += sizes[size].cheapest;
    }
    return sum;
}

RateInterval statement_tally_rate(const StatementTally *self) {
    const double z = 1.959963984540054;
    double pairs = (double)(self->kept + self->broken);
    if (pairs == 0)
        return (RateInterval){NAN, NAN, NAN};
    double rate = (double)self->kept / pairs;
    double centre = (double)self->kept + z * z / 2;
    double reach = z * sqrt(pairs * rate * (1 - rate) + z * z / 4);
    return (RateInterval){rate, self->kept ? (centre - reach) / (pairs + z * z) : 0,
                          self->broken ? (centre + reach) / (pairs + z * z) : 1};
}
