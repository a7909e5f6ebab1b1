// A sentence without a reading is parsed again with a lenient grammar, in which every LP statement
// is a very dear preference and no FCR holds. If it has trees then, the cheapest breaks the fewest
// statements, and the judge says which. If not, order is not to blame, and closest.c takes over.
#include "direct/explain/explainer.h"

#include "direct/explain/breaches.h"
#include "direct/explain/closest.h"
#include "direct/explain/repair.h"
#include "direct/explain/stems.h"

enum {
    TREES_JUDGED = 64,
    UNSORTED_TREES_JUDGED = 2000,
    PLAUSIBLE_VIOLATIONS = 2,
    UNKNOWN_SEARCHED = 10
};

typedef enum {
    LENIENT_ORDER,      // LP statements are preferences
    LENIENT_ORDER_FCRS, // and no FCR holds
    LENIENT_UNORDERED,  // there are no LP statements: less to parse, but the trees come unsorted
    LENIENCIES
} Leniency;

// The grammar compiled anew.
typedef struct {
    bool is_made;
    Grammar *grammar;
    Parser *parser; // NULL if it could not be compiled
} Lenient;

struct Explainer {
    const Grammar *grammar;
    ExplainOptions options;
    Tokenizer tokenizer;
    Parser *parser;
    Reworder reworder;
    Explanation explanation;
    Judgement judgement;

    bool is_read;
    Model *model; // NULL for a grammar of another notation
    Lenient lenient[LENIENCIES];
};

Explainer *explainer_new(const Grammar *grammar, ExplainOptions options) {
    Explainer *self = mem_alloc(1, sizeof *self);
    *self = (Explainer){grammar, options, tokenizer_new(grammar, options.splitting, options.guess),
                        .parser = parser_new(grammar, options.limits)};
    self->reworder = (Reworder){grammar, &self->tokenizer,
                                tokenizer_new(grammar, options.splitting, options.guess),
                                .parser = parser_new(grammar, options.limits)};
    return self;
}

static void lenient_delete(Lenient *self) {
    parser_delete(self->parser);
    grammar_delete(self->grammar);
}

void explainer_delete(Explainer *self) {
    explanation_delete(&self->explanation);
    judgement_delete(&self->judgement);
    for (int i = 0; i < LENIENCIES; i++)
        lenient_delete(&self->lenient[i]);
    model_delete(self->model);
    reworder_delete(&self->reworder);
    parser_delete(self->parser);
    tokenizer_delete(&self->tokenizer);
    free(self);
}

const Tokenizer *explainer_tokenizer(const Explainer *self) {
    return &self->tokenizer;
}

static const Model *model_of(Explainer *self, Diagnostics *diagnostics) {
    if (!self->is_read && grammar_setting(self->grammar, "domain"))
        self->model = compile_recover_model(self->grammar, diagnostics);
    self->is_read = true;
    return self->model;
}

// Its entries have the numbers of the grammar's own, so it needs no words.
static Parser *lenient_parser(Explainer *self, Leniency leniency) {
    Lenient *lenient = &self->lenient[leniency];
    if (lenient->is_made)
        return lenient->parser;
    lenient->is_made = true;
    Model model = *self->model;
    model.words = (WordList){0};
    if (leniency == LENIENT_ORDER_FCRS)
        model.restrictions.count = 0;
    Diagnostics given_before = {0};
    CompileOptions how = {leniency == LENIENT_UNORDERED ? DOMAIN_NONE
                                                        : compiled_domain(self->grammar),
                          .absolute_weight = BREACH_WEIGHT};
    lenient->grammar = compile_model(&model, &how, &given_before);
    const char *start = self->options.start;
    if (lenient->grammar &&
        (!start || compile_set_start(lenient->grammar, start, "--start", &given_before)))
        lenient->parser = parser_new(lenient->grammar, self->options.limits);
    diagnostics_delete(&given_before);
    return lenient->parser;
}

static bool judge(Explainer *self, Tree *tree) {
    Budget budget = {.limits = self->options.limits};
    bool is_judged = tree && judge_tree(self->model, compiled_domain(self->grammar), tree, &budget,
                                        &self->judgement);
    self->explanation.is_cut_short |= !is_judged;
    return is_judged;
}

static void explain_cost(Explainer *self, Diagnostics *diagnostics) {
    Explanation *out = &self->explanation;
    const char *count = parser_count(self->parser);
    out->count = arena_string(&out->strings, count, strlen(count));
    out->cost = parser_least_cost(self->parser);
    out->tree = parser_next_tree(self->parser);
    if (out->cost && model_of(self, diagnostics) && judge(self, out->tree))
        breaches_explain(self->model, out->tree, &self->judgement, out);
}

// How long the judged tree's explanation would be: what is broken, then how many pairs break it.
static uint64_t length_of_judgement(const Judgement *judgement) {
    uint64_t pairs = 0;
    for (uint32_t i = 0; i < judgement->breaches.count; i++)
        pairs += !judgement->breaches.items[i].precedence->has_weight;
    return (uint64_t)judgement->violations << 32 | pairs;
}

// The rank of the tree that is quickest to explain, among the first; else NONE.
static uint32_t choose_tree(Explainer *self, Parser *parser, uint32_t most) {
    uint32_t best = NONE;
    uint64_t shortest = UINT64_MAX;
    Tree *tree;
    for (uint32_t rank = 0; rank < most && (tree = parser_next_tree(parser)) &&
                            shortest > ((uint64_t)1 << 32 | 1) && judge(self, tree);
         rank++) {
        uint64_t length = length_of_judgement(&self->judgement);
        if (self->judgement.violations && length < shortest) {
            shortest = length;
            best = rank;
        }
    }
    return best;
}

static bool explain_breaches(Explainer *self, Leniency leniency) {
    Explanation *out = &self->explanation;
    Parser *parser = lenient_parser(self, leniency);
    if (!parser || parser_parse(parser, &self->tokenizer.lattice) != LIMIT_NONE) {
        out->is_cut_short = true;
        return leniency == LENIENT_ORDER && explain_breaches(self, LENIENT_UNORDERED);
    }
    uint32_t rank = choose_tree(
        self, parser, leniency == LENIENT_UNORDERED ? UNSORTED_TREES_JUDGED : TREES_JUDGED);
    if (rank == NONE)
        return false;
    // Only the last tree is kept, so the parser starts over.
    parser_parse(parser, &self->tokenizer.lattice);
    Tree *tree = NULL;
    for (uint32_t i = 0; i <= rank; i++)
        tree = parser_next_tree(parser);
    if (!judge(self, tree))
        return false;
    breaches_explain(self->model, tree, &self->judgement, out);
    out->cause = out->fcrs.count ? CAUSE_FCR : CAUSE_ORDER;
    return true;
}

static void drop_wrong_citation(const Explainer *self, Claim *claim) {
    if (self->model && claim->origin == ORIGIN_WORD && claim->source.path &&
        !stem_is_cited_rightly(self->model, claim->source,
                               self->tokenizer.tokens.items[claim->phrase.start].text))
        claim->source = (Citation){0};
}

static void find_order(Explainer *self) {
    if (self->tokenizer.tokens.count > 1)
        repair_order(&self->reworder, self->model, self->options.limits, &self->explanation);
}

// A search for clashes, with the changes of single words that guide it.
typedef struct {
    Inquiry inquiry;
    const Change *changes;
    Closest closest;
} Search;

static bool begin_search(Explainer *self, const Grammar *grammar, Search *search) {
    Explanation *out = &self->explanation;
    search->changes = repair_find_changes(&self->reworder, self->model, out);
    bool *is_suspect = arena_alloc(&out->strings, self->tokenizer.tokens.count + 1, sizeof(bool));
    for (uint32_t i = 0; i < self->tokenizer.tokens.count; i++)
        is_suspect[i] = search->changes[i].sentence;
    search->inquiry =
        (Inquiry){grammar, self->model, &self->tokenizer.lattice, self->options.limits, is_suspect};
    return closest_begin(&search->closest, &search->inquiry, out);
}

static void end_search(Explainer *self, Search *search) {
    Explanation *out = &self->explanation;
    for (uint32_t i = 0; i < out->clashes.count; i++) {
        drop_wrong_citation(self, &out->clashes.items[i].found);
        drop_wrong_citation(self, &out->clashes.items[i].wanted);
    }
    repair_clash(&self->reworder, search->changes, out);
    closest_delete(&search->closest);
}

// Once order is free, a sentence with a wrong ending may parse in some wild way. So where no order
// of its words is admitted, or many statements are broken, one clash may be the simpler story.
static void consider_clash(Explainer *self) {
    Explanation *out = &self->explanation;
    uint32_t violations = self->judgement.violations;
    if (out->nearest_order && violations <= PLAUSIBLE_VIOLATIONS)
        return;
    Search search;
    if (begin_search(self, self->grammar, &search) && !*out->clashes.items[0].path)
        out->clashes.count = 0;
    end_search(self, &search);
    if (!out->nearest_sentence && (violations == 1 || out->nearest_order))
        out->clashes.count = 0;
    out->cause = CAUSE_ORDER;
    out->phrases.count = 0;
}

static bool explain_two_faults(Explainer *self, Closest *closest) {
    Explanation *out = &self->explanation;
    Signature signature = signature_copy(&closest->survey->grammar->signature);
    Tree tree = {.heap.signature = &signature};
    bool is_found = closest_try_two_faults(closest, &tree, out);
    if (out->tree && judge(self, out->tree) && self->judgement.violations)
        breaches_explain(self->model, out->tree, &self->judgement, out);
    out->tree = NULL;
    tree_delete(&tree);
    signature_delete(&signature);
    return is_found;
}

// Whether an FCR has struck out one of the sentence's entries altogether.
static bool lacks_an_entry(const Explainer *self) {
    const Lattice *lattice = &self->tokenizer.lattice;
    for (uint32_t i = 0; i < lattice->arcs.count; i++)
        if (!self->grammar->entries.items[lattice->arcs.items[i].entry].alternative_count)
            return true;
    return false;
}

// In turn: one clash; another order; two faults; the widest attempt.
static void explain_closest(Explainer *self) {
    Explanation *out = &self->explanation;
    const Lenient *made = &self->lenient[lacks_an_entry(self) ? LENIENT_ORDER_FCRS : LENIENT_ORDER];
    const Grammar *lenient = made->parser ? made->grammar : self->grammar;
    Search search;
    bool is_found = begin_search(self, lenient, &search);
    if (!is_found) {
        out->cause = CAUSE_NO_RULE;
        find_order(self);
        if (!out->nearest_order && !explain_two_faults(self, &search.closest))
            closest_explain_attempt(&search.closest, out);
    }
    end_search(self, &search);
    if (is_found && !out->nearest_sentence)
        find_order(self);
}

static void explain_failure(Explainer *self, Diagnostics *diagnostics) {
    const Model *model = model_of(self, diagnostics);
    bool has_order =
        model && model->precedences.count && compiled_domain(self->grammar) != DOMAIN_NONE;
    if (!(has_order && explain_breaches(self, LENIENT_ORDER)) &&
        !(model && model->restrictions.count && explain_breaches(self, LENIENT_ORDER_FCRS))) {
        explain_closest(self);
        return;
    }
    find_order(self);
    if (self->explanation.cause == CAUSE_ORDER)
        consider_clash(self);
}

static void explain_unknown(Explainer *self) {
    Explanation *out = &self->explanation;
    out->cause = CAUSE_UNKNOWN;
    for (uint32_t i = 0; i < self->tokenizer.tokens.count; i++) {
        const Token *token = &self->tokenizer.tokens.items[i];
        if (!token->is_unknown)
            continue;
        UnknownWord word = {.token = i};
        if (self->options.find_near && out->unknown.count < UNKNOWN_SEARCHED)
            self->options.find_near(self->options.context, token->text, &word.near);
        array_push(&out->unknown, word);
    }
    repair_spelling(&self->reworder, out);
}

const Explanation *explainer_explain(Explainer *self, const char *sentence,
                                     Diagnostics *diagnostics) {
    Explanation *out = &self->explanation;
    explanation_delete(out);
    out->count = "0";
    tokenizer_split(&self->tokenizer, sentence);
    if (self->tokenizer.tokens.count > LATTICE_TOKEN_LIMIT) {
        out->limit = LIMIT_TOKENS;
    } else if (self->tokenizer.unknown_count) {
        explain_unknown(self);
    } else if (parser_parse(self->parser, &self->tokenizer.lattice) != LIMIT_NONE) {
        out->limit = parser_limit(self->parser);
    } else if (parser_has_reading(self->parser)) {
        explain_cost(self, diagnostics);
    } else {
        explain_failure(self, diagnostics);
    }
    if (out->limit != LIMIT_NONE) {
        out->cause = CAUSE_LIMIT;
        out->count = "limit";
    }
    return out;
}
