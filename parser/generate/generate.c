// The chart of language.h may be rough, so its sentences are parsed before they are given.
#include "parser/generate/generate.h"

#include "parser/generate/checker.h"
#include "parser/generate/language.h"
#include "parser/generate/listing.h"
#include "parser/generate/sampler.h"

enum {
    CHEAP_BYTES = 16 << 20, // see try_cheaply
    SAMPLE_LENGTHS = 10,    // above the shortest, without a bound
    DRAW_LIMIT = 10000,     // in a row, that are turned down
    THIN_DRAWS = 4,         // from one thin chart, at first
    TRIES_OF_A_CHART = 200, // what a thin chart without a sentence counts for
};

struct Generator {
    Generation how;
    Limits limits;
    Grammar view; // of the caller's; it owns nothing
    Language *language;
    Phrases *phrases;
    Match match;
    bool has_begun, has_ended;
    uint64_t given;

    Listing listing;
    uint32_t length;  // that is being listed
    uint32_t longest; // NONE until the chart is complete

    Sampler sampler;
    uint64_t chance;
    IndexArray lengths; // that a sample can have
    uint32_t draws;     // from this chart

    Checker checker;
    IndexArray words, offsets;
    Text text;
    Generated generated;
};

static Cost check(void *context, const uint32_t *words, uint32_t count);

Generator *generator_new(const Grammar *grammar, Generation how, Limits limits) {
    Generator *self = mem_alloc(1, sizeof *self);
    *self = (Generator){how, limits, *grammar, .chance = how.seed};
    // Formulas are shown without the brackets of a & b & c, so nobody knows where to type them.
    self->view.signature.regroups = how.seeks_meaning;
    self->language = language_new(&self->view, &how);
    self->phrases = self->language->phrases;
    self->listing.cuts.phrases = self->sampler.cuts.phrases = self->phrases;
    self->listing.check = check;
    self->listing.context = self;
    self->sampler.cuts.is_checked = true;
    self->checker = (Checker){self->phrases, limits, .passes_over_sets = how.is_random};
    return self;
}

void generator_delete(Generator *self) {
    if (!self)
        return;
    listing_delete(&self->listing);
    sampler_delete(&self->sampler);
    language_delete(self->language);
    checker_delete(&self->checker);
    array_delete(&self->lengths);
    array_delete(&self->words);
    array_delete(&self->offsets);
    array_delete(&self->text);
    free(self);
}

Limit generator_limit(const Generator *self) {
    return grammar_is_damaged(&self->view) ? LIMIT_DAMAGE : self->phrases->budget.reached;
}

Statistics generator_statistics(const Generator *self) {
    return phrases_statistics(self->phrases);
}

// Sentences

static void spell(Generator *self, const uint32_t *words, uint32_t count) {
    self->text.count = self->offsets.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        text_add(&self->text, i ? " " : "");
        array_push(&self->offsets, self->text.count);
        text_add(&self->text, language_word(self->language, words[i]));
    }
    array_push(&self->offsets, self->text.count + 1);
    self->generated = (Generated){text_string(&self->text), count, 0, self->match};
}

// Spells the sentence, and returns its least cost; COST_INFINITE if it has no reading.
static Cost check(void *context, const uint32_t *words, uint32_t count) {
    Generator *self = context;
    spell(self, words, count);
    Lattice *lattice = &self->checker.lattice;
    const uint32_t *offsets = self->offsets.items;
    lattice->token_count = self->generated.word_count;
    lattice->arcs.count = 0;
    for (uint32_t start = 0; start < lattice->token_count; start++)
        for (uint32_t end = start + 1;
             end <= lattice->token_count && end - start <= self->language->longest_form; end++) {
            IndexSpan entries =
                grammar_look_up(self->language->grammar, self->text.items + offsets[start],
                                offsets[end] - offsets[start] - 1);
            for (uint32_t i = 0; i < entries.count; i++)
                array_push(&lattice->arcs, (Arc){start, end, entries.items[i], ""});
        }
    return self->generated.cost = checker_parse(&self->checker);
}

static bool is_within_cost(const Generator *self, Cost cost) {
    return cost != COST_INFINITE && (!self->how.has_max_cost || cost <= self->how.max_cost);
}

// The chart

static void begin_chart(Generator *self) {
    listing_delete(&self->listing);
    sampler_delete(&self->sampler);
    self->language->goal.match = self->match;
    language_begin(self->language, self->limits);
    self->has_begun = true;
    self->length = self->how.least_words;
    self->longest = NONE;
    self->lengths.count = self->draws = 0;
}

// Fills the chart up to that length. False if no sentence is so long, or at a limit.
static bool fill_to(Generator *self, uint32_t length) {
    Language *language = self->language;
    while (self->phrases->length <= length && !language_is_complete(language) &&
           !generator_limit(self))
        language_grow(language);
    if (self->longest == NONE && language_is_complete(language) && !generator_limit(self))
        self->longest = language_longest(language, GENERATE_WORD_LIMIT);
    if (length > GENERATE_WORD_LIMIT && self->longest > GENERATE_WORD_LIMIT &&
        !generator_limit(self))
        self->phrases->budget.reached = LIMIT_LENGTH;
    return length <= self->longest && !generator_limit(self);
}

// Does a job that may add little to the chart. False if it needs more; the chart is then spoilt.
static bool try_cheaply(Generator *self, void (*job)(Generator *)) {
    Budget *budget = &self->phrases->budget;
    size_t bytes = generator_statistics(self).bytes + CHEAP_BYTES;
    budget->limits.bytes = bytes < self->limits.bytes ? bytes : self->limits.bytes;
    job(self);
    budget->limits.bytes = self->limits.bytes;
    if (!budget->reached)
        return true;
    if (budget->reached != LIMIT_TIME && budget->reached != LIMIT_STOPPED)
        budget->reached = LIMIT_NONE;
    self->phrases->is_ready = false;
    return false;
}

static bool grow(Generator *self) {
    return !language_is_complete(self->language) && fill_to(self, self->phrases->length);
}

static void grow_to_a_sentence(Generator *self) {
    while (!self->language->shortest && grow(self))
        continue;
}

static bool is_endless(Generator *self) {
    return language_longest(self->language, GENERATE_WORD_LIMIT) > GENERATE_WORD_LIMIT;
}

static void grow_to_the_end(Generator *self) {
    while (!is_endless(self) && grow(self))
        continue;
}

bool generator_is_finite(Generator *self) {
    if (self->how.most_words || self->how.is_random)
        return !self->how.is_random;
    if (!self->has_begun)
        begin_chart(self);
    bool is_finite =
        !generator_limit(self) && try_cheaply(self, grow_to_the_end) && !is_endless(self);
    self->has_ended |= !is_finite;
    return is_finite;
}

// Lists

static bool take_empty_sentence(Generator *self) {
    return language_has_empty_sentence(self->language) &&
           is_within_cost(self, check(self, NULL, 0));
}

static bool take_of_length(Generator *self) {
    Wording wording;
    self->listing.cuts.is_checked = language_is_rough(self->language);
    if (!listing_next(&self->listing, self->length, &wording) ||
        !is_within_cost(self, wording.cost))
        return false;
    spell(self, wording.words, self->length);
    self->generated.cost = wording.cost;
    return true;
}

static bool list_next(Generator *self) {
    if (!self->length) {
        self->length = 1;
        if (take_empty_sentence(self))
            return true;
    }
    for (; (!self->how.most_words || self->length <= self->how.most_words) &&
           fill_to(self, self->length);
         self->length++)
        if (take_of_length(self))
            return true;
    return false;
}

// Samples

static void find_lengths(Generator *self) {
    uint32_t most = self->how.most_words ? self->how.most_words : NONE;
    for (uint32_t length = self->how.least_words; length <= most && fill_to(self, length);
         length++) {
        if (length ? !sampler_has(&self->sampler, length) : !take_empty_sentence(self))
            continue;
        array_push(&self->lengths, length);
        if (most == NONE)
            most = length + SAMPLE_LENGTHS < GENERATE_WORD_LIMIT ? length + SAMPLE_LENGTHS
                                                                 : GENERATE_WORD_LIMIT;
    }
}

// Where a meaning is sought, a thin chart would hardly ever hold it.
static void prepare_draws(Generator *self) {
    Language *language = self->language;
    if (!language->chance && !language->has_goal) {
        if (try_cheaply(self, find_lengths) || generator_limit(self))
            return;
        language->chance = &self->chance;
        self->sampler.is_damped = true;
        begin_chart(self);
        self->draws++;
    }
    find_lengths(self);
}

// A chart that was thinned holds only some sentences, so another is drawn now and then.
static bool draw_next(Generator *self) {
    for (uint32_t tries = 0; tries < DRAW_LIMIT && !generator_limit(self); tries++) {
        if (self->language->chance &&
            (!self->lengths.count || self->draws >= THIN_DRAWS + self->given / 2))
            begin_chart(self);
        if (!self->draws++)
            prepare_draws(self);
        if (!self->lengths.count && !self->language->chance)
            return false;
        if (!self->lengths.count) {
            tries += TRIES_OF_A_CHART;
            continue;
        }
        uint32_t length = self->lengths.items[chance_next(&self->chance) % self->lengths.count];
        self->words.count = 0;
        if (length && !sampler_draw(&self->sampler, length, &self->chance, &self->words))
            return false;
        if (is_within_cost(self, check(self, self->words.items, length)))
            return true;
    }
    if (!generator_limit(self))
        self->phrases->budget.reached = LIMIT_DRAWS;
    return false;
}

// A sentence that is only too long or too dear is no reason to settle for a looser match.
static bool may_loosen(Generator *self) {
    if (self->given || !self->language->has_goal || self->match == MATCH_LESS ||
        generator_limit(self))
        return false;
    try_cheaply(self, grow_to_a_sentence);
    return !self->language->shortest && !generator_limit(self) &&
           (self->match == MATCH_EXACT || self->language->goal.least_unsaid != NONE);
}

const Generated *generator_next(Generator *self) {
    if (!self->has_begun)
        begin_chart(self);
    while (!self->has_ended && !generator_limit(self)) {
        if ((self->how.is_random ? draw_next(self) : list_next(self)) && !generator_limit(self)) {
            self->given++;
            return &self->generated;
        }
        self->has_ended = !may_loosen(self);
        if (!self->has_ended) {
            self->match++;
            begin_chart(self);
        }
    }
    return NULL;
}
