// Finds the statement responsible. A tree that a setup lacks is taken from the other domain of its
// grammar, or else from a parse without statements, and shown to the judge in the setup's domain.
#include "cli/compare/comparison.h"
#include "cli/print/progress.h"
#include "direct/judge.h"

enum { MOST_TREES = 500 }; // of one sentence and setup that are looked at

typedef struct {
    Comparison *comparison;
    Analyser *analysers[MOST_SETUPS];
    Loaded unordered[MOST_SETUPS]; // the same grammar in DOMAIN_NONE
    Analyser *unordered_analysers[MOST_SETUPS];
    Judgement judgement;
    Text text;
    IndexArray shape;

    // Of the finding at hand.
    uint32_t sentence, setup;
    Finding *finding;
    Pool shapes; // of its own trees
} Inquiry;

static const Setup *setup_at(const Inquiry *self, uint32_t setup) {
    return &self->comparison->setups.items[setup];
}

static Analyser *parsed(const Inquiry *self, Analyser *analyser) {
    analyser_parse(analyser, self->comparison->sentences.items[self->sentence].text);
    return analyser;
}

static Analyser *parsed_in(Inquiry *self, uint32_t setup) {
    if (!self->analysers[setup])
        self->analysers[setup] = setup_analyser(setup_at(self, setup));
    return parsed(self, self->analysers[setup]);
}

static Analyser *parsed_without_statements(Inquiry *self) {
    const Setup *setup = setup_at(self, self->setup);
    Loaded *loaded = &self->unordered[self->setup];
    if (!loaded->engine) {
        *loaded = setup->runs.items[0].loaded;
        loaded->engine = engine_find("direct");
        loaded->prepared = (void *)setup->model;
        loaded->domain = DOMAIN_NONE;
        self->unordered_analysers[self->setup] = analyser_new(loaded);
    }
    return parsed(self, self->unordered_analysers[self->setup]);
}

static void add_reason(Inquiry *self, Reason reason) {
    array_push(&self->comparison->reasons, reason);
    self->finding->reason_count++;
}

static const char *words_of(Inquiry *self, const Analyser *analyser, const TreeNode *node) {
    self->text.count = 0;
    for (uint32_t i = node->start; i < node->end; i++)
        text_format(&self->text, "%s%s", i > node->start ? " " : "",
                    analyser->tokenizer.tokens.items[i].text);
    return comparison_keep(self->comparison, text_string(&self->text));
}

static bool judge(Inquiry *self, Tree *tree) {
    const Setup *setup = setup_at(self, self->setup);
    const Loaded *loaded = &setup->runs.items[0].loaded;
    Budget budget = {.limits = load_limits(&loaded->options)};
    return judge_tree(setup->model, loaded->domain, tree, &budget, &self->judgement);
}

// Adds the last judgement's breaches of that kind.
static void add_breaches(Inquiry *self, const Analyser *analyser, const Tree *tree,
                         ReasonKind kind) {
    const Model *model = setup_at(self, self->setup)->model;
    for (uint32_t i = 0; i < self->judgement.breaches.count; i++) {
        const Breach *breach = &self->judgement.breaches.items[i];
        const Precedence *precedence = breach->precedence;
        const TreeNode *early = &tree->nodes.items[breach->early];
        const TreeNode *late = &tree->nodes.items[breach->late];
        if (breach->is_charged && precedence->has_weight == (kind == REASON_PREFERENCE))
            add_reason(self,
                       (Reason){kind, &model->sources.items[precedence->source],
                                words_of(self, analyser, early), words_of(self, analyser, late),
                                precedence_weight(precedence), late->start < early->start});
    }
}

static const IndexArray *shape_of(Inquiry *self, const Tree *tree) {
    self->shape.count = 0;
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        const TreeNode *node = &tree->nodes.items[i];
        const uint32_t parts[] = {node->source, node->parent, node->end};
        array_append(&self->shape, parts, sizeof parts / sizeof *parts);
    }
    return &self->shape;
}

// Blames the tree of `richer` that breaks least. One of a shape that the setup has too comes last:
// the setup may admit it, with other alternatives of its entries.
static void blame_lost_tree(Inquiry *self, Analyser *richer) {
    Analyser *own = parsed_in(self, self->setup);
    pool_delete(&self->shapes);
    Tree *tree = NULL;
    for (uint32_t i = 0; i < MOST_TREES && (tree = analyser_next_tree(own)); i++) {
        const IndexArray *shape = shape_of(self, tree);
        pool_intern(&self->shapes, shape->items, array_bytes(shape));
    }
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < MOST_TREES && least > 1 && (tree = analyser_next_tree(richer)); i++) {
        if (!judge(self, tree))
            return;
        const IndexArray *shape = shape_of(self, tree);
        uint64_t is_shared = pool_find(&self->shapes, shape->items, array_bytes(shape)) != NONE;
        uint64_t rank = is_shared << 32 | self->judgement.violations;
        if (!self->judgement.violations || rank >= least)
            continue;
        least = rank;
        self->comparison->reasons.count -= self->finding->reason_count;
        self->finding->reason_count = 0;
        add_breaches(self, richer, tree, REASON_STATEMENT);
    }
}

// Counts of any length, and "inf".
static bool is_fewer(const char *a, const char *b) {
    if (*a == 'i' || *b == 'i')
        return *a != 'i';
    return strlen(a) != strlen(b) ? strlen(a) < strlen(b) : strcmp(a, b) < 0;
}

// A setup of the same grammar that has more readings; else NONE.
static uint32_t richer_setup(const Inquiry *self) {
    for (uint32_t i = 0; i < self->comparison->setups.count; i++) {
        const Finding *other = comparison_finding(self->comparison, self->sentence, i);
        if (setup_at(self, i)->model == setup_at(self, self->setup)->model &&
            finding_parses(other) && is_fewer(self->finding->count, other->count))
            return i;
    }
    return NONE;
}

static bool blame_unknown_word(Inquiry *self) {
    Tokenizer tokenizer = loaded_tokenizer(&setup_at(self, self->setup)->runs.items[0].loaded);
    tokenizer_split(&tokenizer, self->comparison->sentences.items[self->sentence].text);
    for (uint32_t i = 0; i < tokenizer.tokens.count && !self->finding->reason_count; i++)
        if (tokenizer.tokens.items[i].is_unknown)
            add_reason(self, (Reason){REASON_UNKNOWN_WORD,
                                      .early = comparison_keep(self->comparison,
                                                               tokenizer.tokens.items[i].text)});
    tokenizer_delete(&tokenizer);
    return self->finding->reason_count;
}

static void blame_failure(Inquiry *self) {
    if (setup_at(self, self->setup)->unknown && blame_unknown_word(self))
        return;
    if (!setup_at(self, self->setup)->model)
        return;
    Analyser *unordered = parsed_without_statements(self);
    if (analyser_cost(unordered) != COST_INFINITE)
        blame_lost_tree(self, unordered);
    else if (analyser_limit(unordered) == LIMIT_NONE)
        add_reason(self, (Reason){.kind = REASON_NO_TREE});
}

static void blame_cost(Inquiry *self) {
    Analyser *own = parsed_in(self, self->setup);
    Tree *tree = analyser_next_tree(own);
    if (tree && judge(self, tree))
        add_breaches(self, own, tree, REASON_PREFERENCE);
}

static void inquire(Inquiry *self) {
    self->finding = comparison_finding(self->comparison, self->sentence, self->setup);
    self->finding->first_reason = self->comparison->reasons.count;
    if (finding_is_limit(self->finding))
        return;
    uint32_t richer = richer_setup(self);
    if (richer != NONE)
        blame_lost_tree(self, parsed_in(self, richer));
    else if (!finding_parses(self->finding))
        blame_failure(self);
    if (finding_parses(self->finding) && self->finding->cost)
        blame_cost(self);
}

void comparison_find_reasons(Comparison *self, bool all) {
    Inquiry inquiry = {.comparison = self};
    ProgressLine progress = progress_new(NULL);
    for (; inquiry.sentence < self->sentences.count; inquiry.sentence++) {
        progress_update_step(&progress, "reasons",
                             (double)inquiry.sentence / self->sentences.count);
        if (all || self->sentences.items[inquiry.sentence].differs)
            for (inquiry.setup = 0; inquiry.setup < self->setups.count; inquiry.setup++)
                inquire(&inquiry);
    }
    progress_clear(&progress);
    for (uint32_t i = 0; i < self->setups.count; i++) {
        if (inquiry.analysers[i])
            analyser_delete(inquiry.analysers[i]);
        if (inquiry.unordered_analysers[i])
            analyser_delete(inquiry.unordered_analysers[i]);
    }
    judgement_delete(&inquiry.judgement);
    array_delete(&inquiry.text);
    pool_delete(&inquiry.shapes);
    array_delete(&inquiry.shape);
}

static void add_phrase(Text *out, const char *words) {
    text_format(out, *words ? "'%s'" : "%san empty category", words);
}

void reason_write(const Reason *self, Text *out) {
    if (self->kind == REASON_UNKNOWN_WORD) {
        text_format(out, "unknown word '%s'", self->early);
        return;
    }
    if (self->kind == REASON_NO_TREE) {
        text_add(out, "no tree, even without the LP statements");
        return;
    }
    if (self->statement->name)
        text_add(out, self->statement->name);
    else
        text_format(out, "%s:%u", self->statement->at.file->path, self->statement->at.line);
    if (self->kind == REASON_PREFERENCE)
        text_format(out, " charges %g for ", cost_value(self->weight));
    else
        text_add(out, " rules out ");
    add_phrase(out, self->early);
    text_add(out, " before ");
    add_phrase(out, self->late);
    text_add(out, self->is_at_gap ? " (at the gap)" : "");
}
