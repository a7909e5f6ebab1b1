// A public parser is the program's Analyser with the compiled engine, and an Orderer. Each is made
// when it is needed, and thrown away when a setting changes or a failed allocation leaves it half
// updated.
#include <math.h>

#include "cli/analyser.h"
#include "cli/library/library.h"
#include "lpcompile/text/file.h"
#include "parser/generate/order.h"

REGISTRY(engines);

struct PrecedeParser {
    PrecedeGrammar *grammar;
    Loaded loaded;
    Analyser *analyser; // or NULL
    Orderer *orderer;   // or NULL
    atomic_bool stop;

    const char *given; // the caller's sentence, during the call
    Text sentence;
    PrecedeStatus status;
    Text message; // empty where the status says it all
    Text count;   // empty until it is asked for
    Cost cost;
    Tree *tree;

    bool is_bag;
    const Ordering *ordering;
    bool is_ahead; // `ordering` is the first, which was needed for the status
};

static void forget(PrecedeParser *self, PrecedeStatus status) {
    if (self->analyser)
        analyser_delete(self->analyser);
    orderer_delete(self->orderer);
    self->analyser = NULL;
    self->orderer = NULL;
    self->is_bag = false;
    self->message.count = self->count.count = 0;
    self->status = status;
}

PrecedeParser *precede_parser_new(const PrecedeGrammar *grammar) {
    PrecedeParser *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    const Limits limits = LIMITS_DEFAULT;
    self->grammar = library_grammar_retain(grammar);
    self->loaded = (Loaded){.grammar = grammar->grammar,
                            .engine = registry_find(engines_rows(), "compiled"),
                            .options = {.max_edges = limits.edges,
                                        .max_memory = limits.bytes,
                                        .max_seconds = limits.seconds,
                                        .stop = &self->stop}};
    self->status = PRECEDE_REJECTED;
    return self;
}

void precede_parser_delete(PrecedeParser *self) {
    if (!self)
        return;
    forget(self, PRECEDE_REJECTED);
    array_delete(&self->sentence);
    array_delete(&self->message);
    array_delete(&self->count);
    precede_grammar_delete(self->grammar);
    free(self);
}

static LoadOptions *settings_to_change(PrecedeParser *self) {
    forget(self, PRECEDE_REJECTED);
    return &self->loaded.options;
}

bool precede_parser_set_tokens(PrecedeParser *self, PrecedeTokens tokens) {
    static const char *const names[] = {NULL, "full", "spaces"};
    if ((size_t)tokens >= sizeof names / sizeof *names)
        return false;
    settings_to_change(self)->splitting = names[tokens];
    return true;
}

void precede_parser_set_guess(PrecedeParser *self, bool guess) {
    settings_to_change(self)->guess = guess;
}

void precede_parser_set_max_edges(PrecedeParser *self, uint64_t edges) {
    settings_to_change(self)->max_edges = edges ? edges : UINT64_MAX;
}

void precede_parser_set_max_memory(PrecedeParser *self, size_t bytes) {
    settings_to_change(self)->max_memory = bytes ? bytes : SIZE_MAX;
}

void precede_parser_set_max_time(PrecedeParser *self, double seconds) {
    settings_to_change(self)->max_seconds = seconds;
}

void precede_parser_stop(PrecedeParser *self) {
    atomic_store(&self->stop, true);
}

// The advice that names an option of the program is left out.
static void note_limit(PrecedeParser *self, Limit limit) {
    if (limit == LIMIT_NONE)
        return;
    const char *reason = limit_describe(limit);
    const char *advice = strstr(reason, "; --");
    self->status = PRECEDE_LIMIT;
    self->message.count = 0;
    text_add_bytes(&self->message, reason, advice ? (size_t)(advice - reason) : strlen(reason));
    text_string(&self->message);
}

static void reject(PrecedeParser *self) {
    self->status = PRECEDE_REJECTED;
    const Tokenizer *tokenizer = &self->analyser->tokenizer;
    for (uint32_t i = 0; i < tokenizer->tokens.count && !self->message.count; i++)
        if (tokenizer->tokens.items[i].is_unknown)
            analyser_add_unknown(self->analyser, &tokenizer->tokens.items[i], false,
                                 &self->message);
    text_string(&self->message);
}

// Whether the status is still PRECEDE_OK after the job.
static bool run(PrecedeParser *self, void (*job)(void *context)) {
    if (self->status == PRECEDE_OK && !mem_guard(job, self))
        forget(self, PRECEDE_NO_MEMORY);
    return self->status == PRECEDE_OK;
}

// The caller's text is copied first, since it may be a result of the last one.
static const char *take_sentence(PrecedeParser *self) {
    self->sentence.count = 0;
    text_add_decoded(&self->sentence, self->given);
    self->message.count = self->count.count = 0;
    if (!self->analyser)
        self->analyser = analyser_new(&self->loaded);
    return text_string(&self->sentence);
}

static void parse(void *context) {
    PrecedeParser *self = context;
    const char *sentence = take_sentence(self);
    if (analyser_parse(self->analyser, sentence) == STATUS_FAILED)
        reject(self);
    note_limit(self, analyser_limit(self->analyser));
}

static void find_order(void *context) {
    PrecedeParser *self = context;
    self->ordering = orderer_next(self->orderer);
    note_limit(self, orderer_limit(self->orderer));
}

static void order(void *context) {
    PrecedeParser *self = context;
    const char *words = take_sentence(self);
    if (!self->orderer)
        self->orderer = orderer_new(self->loaded.grammar, load_limits(&self->loaded.options));
    tokenizer_split(&self->analyser->tokenizer, words);
    orderer_start(self->orderer, &self->analyser->tokenizer);
    find_order(self);
    self->is_ahead = true;
    if (self->status == PRECEDE_OK && !self->ordering)
        reject(self);
}

static PrecedeStatus begin(PrecedeParser *self, const char *given, bool is_bag) {
    atomic_store(&self->stop, false);
    self->given = given;
    self->is_bag = is_bag;
    self->status = PRECEDE_OK;
    run(self, is_bag ? order : parse);
    return self->status;
}

PrecedeStatus precede_parser_parse(PrecedeParser *self, const char *sentence) {
    return begin(self, sentence, false);
}

PrecedeStatus precede_parser_order(PrecedeParser *self, const char *words) {
    return begin(self, words, true);
}

const char *precede_parser_next_order(PrecedeParser *self, double *cost) {
    if (self->is_bag && !self->is_ahead)
        run(self, find_order);
    self->is_ahead = false;
    if (!self->is_bag || self->status != PRECEDE_OK || !self->ordering)
        return NULL;
    if (cost)
        *cost = cost_value(self->ordering->cost);
    return self->ordering->text;
}

PrecedeStatus precede_parser_status(const PrecedeParser *self) {
    return self->status;
}

const char *precede_parser_message(const PrecedeParser *self) {
    if (self->status == PRECEDE_OK)
        return "";
    if (self->status == PRECEDE_NO_MEMORY)
        return "out of memory";
    if (self->message.count)
        return self->message.items;
    return self->is_bag ? "no order is admitted" : "no reading";
}

size_t precede_parser_token_count(const PrecedeParser *self) {
    return self->analyser ? self->analyser->tokenizer.tokens.count : 0;
}

const char *precede_parser_token(const PrecedeParser *self, size_t index) {
    return index < precede_parser_token_count(self)
               ? self->analyser->tokenizer.tokens.items[index].text
               : NULL;
}

bool precede_parser_token_is_unknown(const PrecedeParser *self, size_t index) {
    return index < precede_parser_token_count(self) &&
           self->analyser->tokenizer.tokens.items[index].is_unknown;
}

// A copy, since the engine's own string lasts only until the forest changes.
static void count(void *context) {
    PrecedeParser *self = context;
    const char *digits = analyser_count(self->analyser);
    note_limit(self, analyser_limit(self->analyser));
    if (self->status == PRECEDE_OK)
        text_add_bytes(&self->count, digits, strlen(digits) + 1);
}

const char *precede_parser_count(PrecedeParser *self) {
    if (self->is_bag)
        return NULL;
    if (self->status == PRECEDE_REJECTED)
        return "0";
    return self->count.count || run(self, count) ? self->count.items : NULL;
}

static void find_cost(void *context) {
    PrecedeParser *self = context;
    self->cost = analyser_cost(self->analyser);
    note_limit(self, analyser_limit(self->analyser));
}

double precede_parser_cost(PrecedeParser *self) {
    return !self->is_bag && run(self, find_cost) ? cost_value(self->cost) : INFINITY;
}

static void unpack(void *context) {
    PrecedeParser *self = context;
    self->tree = analyser_next_tree(self->analyser);
    note_limit(self, analyser_limit(self->analyser));
}

PrecedeTree *precede_parser_next_tree(PrecedeParser *self) {
    if (self->is_bag || !run(self, unpack) || !self->tree)
        return NULL;
    PrecedeTree *tree = library_tree_new(self->tree, self->loaded.grammar);
    if (!tree)
        forget(self, PRECEDE_NO_MEMORY);
    return tree;
}
