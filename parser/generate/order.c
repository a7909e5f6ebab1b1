#include "parser/generate/order.h"

#include "parser/generate/bag.h"
#include "parser/generate/checker.h"
#include "parser/generate/listing.h"

// A word that occurs twice takes three bits, and no word takes more for each occurrence.
_Static_assert(ORDER_WORD_LIMIT * 3 / 2 < 63, "a bag fits its cover");

struct Orderer {
    const Grammar *grammar;
    Phrases *phrases;
    Limits limits;
    Bag bag;
    Listing listing;
    Checker checker;
    Cost empty_cost;                 // of an empty bag's one order, until that is given
    bool is_glued[ORDER_WORD_LIMIT]; // the token is a mark that was typed with no blank before it
    Pool given; // with a capital at the start, different wordings may be one text

    Ordering ordering;
    uint32_t tokens[ORDER_WORD_LIMIT];
    Text text;
};

static Cost check(void *context, const uint32_t *words, uint32_t count) {
    Orderer *self = context;
    Lattice *lattice = &self->checker.lattice;
    lattice->token_count = count;
    lattice->arcs.count = 0;
    for (uint32_t i = 0; i < self->bag.entries.count; i++) {
        BagEntry entry = self->bag.entries.items[i];
        const uint32_t *form = self->phrases->words.items + entry.place;
        for (uint32_t at = 0; at + *form <= count && !(at && entry.cover & COVER_INITIAL); at++)
            if (memcmp(words + at, form + 1, *form * sizeof *form) == 0)
                array_push(&lattice->arcs, (Arc){at, at + *form, entry.entry, ""});
    }
    return checker_parse(&self->checker);
}

Orderer *orderer_new(const Grammar *grammar, Limits limits) {
    Orderer *self = mem_zeroed(1, sizeof *self);
    self->phrases = self->listing.cuts.phrases = phrases_new(grammar);
    self->grammar = grammar;
    self->limits = limits;
    self->checker = (Checker){self->phrases, .limits = limits};
    self->listing.check = check;
    self->listing.context = self;
    self->empty_cost = COST_INFINITE;
    return self;
}

static void forget_bag(Orderer *self) {
    bag_delete(&self->bag);
    listing_delete(&self->listing);
    pool_delete(&self->given);
    self->ordering = (Ordering){.tokens = self->tokens};
    self->empty_cost = COST_INFINITE;
}

void orderer_delete(Orderer *self) {
    if (!self)
        return;
    forget_bag(self);
    checker_delete(&self->checker);
    phrases_delete(self->phrases);
    array_delete(&self->text);
    free(self);
}

static void announce_entries(Orderer *self) {
    IndexArray categories = {0};
    for (uint32_t i = 0; i < self->bag.entries.count; i++) {
        uint32_t state =
            automaton_entry(self->phrases->automaton, self->bag.entries.items[i].entry);
        if (state != NONE)
            array_push(&categories, state);
    }
    phrases_expect(self->phrases, &categories);
    array_delete(&categories);
}

static void fill(Orderer *self, uint32_t length) {
    Phrases *phrases = self->phrases;
    announce_entries(self);
    while (!phrases->budget.reached) {
        for (uint32_t i = 0; i < self->bag.entries.count; i++) {
            BagEntry entry = self->bag.entries.items[i];
            if (phrases->words.items[entry.place] == phrases->length)
                phrases_add_entry(phrases, entry.entry, entry.place, entry.cover);
        }
        phrases_fill(phrases);
        if (phrases->length < length) {
            phrases_shelve(phrases);
            continue;
        }
        for (uint32_t i = 0; i < phrases->new_edges.count && phrases_may_go_on(phrases, 1); i++)
            phrases_accept(phrases, phrases->new_edges.items[i]);
        self->ordering.token_count = length;
        return;
    }
}

static void note_marks(Orderer *self, const Tokenizer *tokenizer) {
    const Token *tokens = tokenizer->tokens.items;
    for (uint32_t i = 0; i < tokenizer->tokens.count; i++)
        self->is_glued[i] = i && tokens[i].offset == tokens[i - 1].offset + tokens[i - 1].length &&
                            !tokens[i].text[strspn(tokens[i].text, ".,;:?!")];
}

Limit orderer_start(Orderer *self, Tokenizer *tokenizer) {
    Phrases *phrases = self->phrases;
    uint32_t length = tokenizer->tokens.count;
    forget_bag(self);
    if (length <= ORDER_WORD_LIMIT)
        bag_read(&self->bag, tokenizer);
    if (!phrases_begin(phrases, self->limits, &self->bag.layout))
        return orderer_limit(self);
    if (length > ORDER_WORD_LIMIT)
        return phrases->budget.reached = LIMIT_BAG;
    bag_look_up(&self->bag, tokenizer, phrases);
    note_marks(self, tokenizer);
    if (!length)
        self->empty_cost = check(self, self->tokens, 0);
    else if (!tokenizer->unknown_count)
        fill(self, length);
    self->listing.cuts.is_checked = phrases->automaton->has_roughened;
    return orderer_limit(self);
}

// A token with two spellings is the last resort, since it may be needed for its other one.
static uint32_t choose_token(const Bag *bag, uint32_t spelling, uint64_t used) {
    uint32_t chosen = 0;
    for (uint32_t token = 0; token < bag->word_of_token.count; token++) {
        const uint32_t *spellings = bag->words.items[bag->word_of_token.items[token]].spellings;
        if (used >> token & 1 || (spellings[0] != spelling && spellings[1] != spelling))
            continue;
        if (spellings[1] == NONE)
            return token;
        chosen = token;
    }
    return chosen;
}

// A mark stays apart where it would make another word of the one before it.
static void add_word(Orderer *self, const char *word, bool is_glued, uint32_t *word_start) {
    Text *text = &self->text;
    uint32_t end = text->count;
    if (is_glued) {
        text_add(text, word);
        if (!grammar_look_up(self->phrases->automaton->grammar, text->items + *word_start,
                             text->count - *word_start)
                 .count)
            return;
    }
    text->count = end;
    text_add(text, end ? " " : "");
    *word_start = text->count;
    text_add(text, word);
}

static void spell(Orderer *self, const uint32_t *spellings) {
    const Bag *bag = &self->bag;
    uint64_t used = 0;
    self->text.count = 0;
    for (uint32_t i = 0, word_start = 0; i < self->ordering.token_count; i++) {
        uint32_t token = self->tokens[i] = choose_token(bag, spellings[i], used);
        used |= (uint64_t)1 << token;
        add_word(self,
                 i ? pool_get(&bag->spellings, spellings[i]) : bag->initials.items[spellings[i]],
                 i && self->is_glued[token], &word_start);
    }
    self->ordering.text = text_string(&self->text);
}

static bool is_new(Orderer *self) {
    uint32_t count = self->given.items.count;
    size_t bytes = pool_bytes(&self->given);
    if (pool_intern(&self->given, self->text.items, self->text.count) < count)
        return false;
    self->listing.bytes += pool_bytes(&self->given) - bytes;
    return true;
}

const Ordering *orderer_next(Orderer *self) {
    Ordering *ordering = &self->ordering;
    if (orderer_limit(self))
        return NULL;
    if (self->empty_cost != COST_INFINITE) {
        *ordering = (Ordering){"", self->tokens, 0, self->empty_cost};
        self->empty_cost = COST_INFINITE;
        return ordering;
    }
    for (Wording wording;
         ordering->token_count && listing_next(&self->listing, ordering->token_count, &wording);) {
        spell(self, wording.words);
        ordering->cost = wording.cost;
        if (!self->bag.is_capitalised || is_new(self))
            return ordering;
    }
    return NULL;
}

Limit orderer_limit(const Orderer *self) {
    return grammar_is_damaged(self->grammar) ? LIMIT_DAMAGE : self->phrases->budget.reached;
}

Statistics orderer_statistics(const Orderer *self) {
    return phrases_statistics(self->phrases);
}
