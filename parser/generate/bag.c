// Words are looked up as tokens.c would do it in each order. The first word of a sentence may find
// entries that it finds nowhere else, and those get COVER_INITIAL.
#include "parser/generate/bag.h"

#include <utf8proc.h>

#include "parser/lookup.h"

static const char *spelling_of(const Bag *self, uint32_t number) {
    return pool_get(&self->spellings, number);
}

// The text with `change` applied to its first letter.
static const char *recased(Bag *self, const char *text, int32_t (*change)(int32_t)) {
    int32_t code = 0;
    size_t length = strlen(text), size = lookup_character(text, length, &code);
    if (change(code) == code)
        return text;
    char *result = arena_alloc(&self->arena, length + sizeof code + 1, 1);
    utf8proc_ssize_t written = utf8proc_encode_char(change(code), (uint8_t *)result);
    memcpy(result + written, text + size, length - size + 1);
    return result;
}

static bool is_spelt_so(Tokenizer *tokenizer, const char *text) {
    return lookup_form(tokenizer->lookup, text, strlen(text), LOOKUP_RESPELL) ||
           pool_find(&tokenizer->lookup->openers, text, strlen(text)) != NONE;
}

static BagWord word_of(Bag *self, Tokenizer *tokenizer, const Token *token) {
    const char *text = token->text, *second = NULL;
    const char *lower = token->tries_both_cases ? recased(self, text, utf8proc_tolower) : text;
    if (lower != text && is_spelt_so(tokenizer, lower)) {
        self->is_capitalised = true;
        second = is_spelt_so(tokenizer, text) ? lower : NULL;
        text = second ? text : lower;
    }
    BagWord word = {.spellings = {pool_intern(&self->spellings, text, strlen(text)), NONE}};
    if (second)
        word.spellings[1] = pool_intern(&self->spellings, second, strlen(second));
    return word;
}

static void lay_out(Bag *self) {
    Cover unit = 1;
    for (uint32_t i = 0; i < self->words.count; i++) {
        BagWord *word = &self->words.items[i];
        Cover size = 2;
        while (size <= word->count)
            size *= 2;
        word->unit = unit;
        if (word->count == 1) {
            self->layout.singles |= unit;
            unit *= 2;
            continue;
        }
        self->layout.bias += (size - 1 - word->count) * unit;
        self->layout.guards |= size * unit;
        unit *= 2 * size;
    }
}

// A capital is left off where it would make another word of this one.
static const char *initial_of(Bag *self, Tokenizer *tokenizer, const char *text) {
    const char *capital = self->is_capitalised ? recased(self, text, utf8proc_toupper) : text;
    bool is_kept = strcmp(recased(self, capital, utf8proc_tolower), text) == 0 &&
                   (tokenizer->first_word_both || !is_spelt_so(tokenizer, capital));
    return is_kept ? capital : text;
}

void bag_read(Bag *self, Tokenizer *tokenizer) {
    for (uint32_t i = 0; i < tokenizer->tokens.count; i++) {
        BagWord word = word_of(self, tokenizer, &tokenizer->tokens.items[i]);
        uint32_t at = 0;
        while (at < self->words.count &&
               memcmp(self->words.items[at].spellings, word.spellings, sizeof word.spellings) != 0)
            at++;
        if (at == self->words.count)
            array_push(&self->words, word);
        self->words.items[at].count++;
        array_push(&self->word_of_token, at);
    }
    for (uint32_t i = 0; i < self->spellings.items.count; i++) {
        const char *initial = initial_of(self, tokenizer, spelling_of(self, i));
        array_push(&self->initials, initial);
    }
    lay_out(self);
}

// A run of words that may be a form of the lexicon.
typedef struct {
    Bag *bag;
    Tokenizer *tokenizer;
    Phrases *phrases;
    IndexArray words, spellings;
    Cover cover;
    Text text;
} Run;

static bool look_up(Run *run, bool is_initial) {
    const Tokenizer *tokenizer = run->tokenizer;
    Lookup *lookup = tokenizer->lookup;
    uint32_t first = run->spellings.items[0];
    run->text.count = 0;
    text_add(&run->text,
             is_initial ? run->bag->initials.items[first] : spelling_of(run->bag, first));
    bool both_cases =
        is_initial && (tokenizer->first_word_both ||
                       !grammar_look_up(lookup->grammar, run->text.items, run->text.count).count);
    for (uint32_t i = 1; i < run->spellings.count; i++)
        text_format(&run->text, " %s", spelling_of(run->bag, run->spellings.items[i]));
    return lookup_form(lookup, text_string(&run->text), run->text.count,
                       tokenizer_ways(tokenizer, both_cases));
}

// Adds the entries that were just looked up, unless they are among those from `known` on.
static void add_entries(Run *run, uint32_t known, Cover mark) {
    Bag *bag = run->bag;
    const IndexArray *found = &run->tokenizer->lookup->entries;
    uint32_t place = phrases_add_words(run->phrases, run->spellings.items, run->spellings.count);
    for (uint32_t i = 0; i < found->count; i++) {
        uint32_t at = known;
        while (at < bag->entries.count && bag->entries.items[at].entry != found->items[i])
            at++;
        if (at == bag->entries.count)
            array_push(&bag->entries, (BagEntry){found->items[i], place, run->cover | mark});
    }
    for (uint32_t i = 0; i < run->words.count; i++)
        bag->words.items[run->words.items[i]].is_known = true;
}

static void add_form(Run *run) {
    uint32_t known = run->bag->entries.count;
    if (look_up(run, false))
        add_entries(run, known, 0);
    if (run->tokenizer->is_full && look_up(run, true))
        add_entries(run, known, COVER_INITIAL);
}

static void push(Run *run, uint32_t word, uint32_t spelling) {
    array_push(&run->words, word);
    array_push(&run->spellings, spelling);
    run->cover += run->bag->words.items[word].unit;
}

static void pop(Run *run) {
    run->spellings.count--;
    run->cover -= run->bag->words.items[array_pop(&run->words)].unit;
}

static bool is_left_over(const Run *run, uint32_t word) {
    uint32_t used = 0;
    for (uint32_t i = 0; i < run->words.count; i++)
        used += run->words.items[i] == word;
    return used < run->bag->words.items[word].count;
}

static bool is_pair(Run *run, const char *first, const char *second) {
    run->text.count = 0;
    text_format(&run->text, "%s %s", first, second);
    return pool_find(&run->tokenizer->lookup->pairs, run->text.items, run->text.count) != NONE;
}

// The lexicon knows neighbours only as it spells them. So a token that it lacks in that spelling is
// tried beside any other.
static bool may_follow(Run *run, uint32_t spelling) {
    const Lookup *lookup = run->tokenizer->lookup;
    const char *before = spelling_of(run->bag, array_last(&run->spellings));
    const char *next = spelling_of(run->bag, spelling);
    if (run->words.count == 1 || is_pair(run, before, next))
        return true;
    return run->tokenizer->is_full &&
           (!grammar_look_up(lookup->grammar, before, strlen(before)).count ||
            !grammar_look_up(lookup->grammar, next, strlen(next)).count);
}

static void extend(Run *run) {
    if (run->words.count == run->tokenizer->lookup->longest_form)
        return;
    for (uint32_t word = 0; word < run->bag->words.count; word++)
        for (int i = 0; i < 2 && is_left_over(run, word); i++) {
            uint32_t spelling = run->bag->words.items[word].spellings[i];
            if (spelling == NONE || !phrases_may_go_on(run->phrases, 10) ||
                (run->words.count && !may_follow(run, spelling)))
                continue;
            push(run, word, spelling);
            add_form(run);
            extend(run);
            pop(run);
        }
}

static void guess(Run *run, uint32_t word) {
    uint32_t spelling = run->bag->words.items[word].spellings[0];
    push(run, word, spelling);
    if (lookup_guess(run->tokenizer->lookup, spelling_of(run->bag, spelling)))
        add_entries(run, run->bag->entries.count, 0);
    pop(run);
}

void bag_look_up(Bag *self, Tokenizer *tokenizer, Phrases *phrases) {
    Run run = {self, tokenizer, phrases, .cover = 0};
    extend(&run);
    tokenizer->unknown_count = 0;
    for (uint32_t i = 0; i < tokenizer->tokens.count && !phrases->budget.reached; i++) {
        uint32_t word = self->word_of_token.items[i];
        if (!self->words.items[word].is_known && tokenizer->guesses)
            guess(&run, word);
        tokenizer->tokens.items[i].is_unknown = !self->words.items[word].is_known;
        tokenizer->unknown_count += tokenizer->tokens.items[i].is_unknown;
    }
    array_delete(&run.words);
    array_delete(&run.spellings);
    array_delete(&run.text);
}

void bag_delete(Bag *self) {
    pool_delete(&self->spellings);
    array_delete(&self->words);
    array_delete(&self->word_of_token);
    array_delete(&self->initials);
    array_delete(&self->entries);
    arena_delete(&self->arena);
    *self = (Bag){0};
}
