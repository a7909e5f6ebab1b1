// Two passes. The first cuts the sentence at white space, and takes off each piece as little
// punctuation as leaves a known word: "z.B.," is "z.B." and ",". The second gives arcs to each
// token and to each run of tokens that is a form, and guesses at what is then still uncovered.
#include "parser/tokens.h"

#include <utf8proc.h>

#include "parser/lookup.h"

enum {
    MARKS_KEPT = 4,    // punctuation marks that a word may have at each end
    MARK_LONGEST = 16, // bytes of a token that is all punctuation, such as "?!"
};

// Bytes of the sentence.
typedef struct {
    const char *start, *end;
} Piece;

static size_t length_of(Piece piece) {
    return (size_t)(piece.end - piece.start);
}

static bool is_space(int32_t code) {
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    utf8proc_category_t category = utf8proc_category(code);
    return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) || code == 0x85 ||
           code == 0x200B || code == 0x2060 || code == 0xFEFF;
}

// Older corpora write quotes as `` and ´´, which Unicode takes for accents.
static bool is_mark(int32_t code) {
    utf8proc_category_t category = utf8proc_category(code);
    return (category >= UTF8PROC_CATEGORY_PC && category <= UTF8PROC_CATEGORY_PO) || code == '`' ||
           code == 0xB4;
}

static const char *step(const char *at, const char *end) {
    int32_t code = 0;
    return at + lookup_character(at, (size_t)(end - at), &code);
}

// The first character for which `test` is not `outcome`.
static const char *skip(const char *at, const char *end, bool (*test)(int32_t), bool outcome) {
    while (at < end) {
        int32_t code = 0;
        size_t size = lookup_character(at, (size_t)(end - at), &code);
        if (test(code) != outcome)
            break;
        at += size;
    }
    return at;
}

static const char *step_back(const char *at, const char *start) {
    do
        at--;
    while (at > start && ((unsigned char)*at & 0xC0) == 0x80);
    return at;
}

// What lies between the punctuation at the piece's ends; it may be empty.
static Piece core_of(Piece piece) {
    Piece core = {skip(piece.start, piece.end, is_mark, true), piece.start};
    for (const char *at = core.start; at < piece.end; at = skip(at, piece.end, is_mark, true))
        core.end = at = skip(at, piece.end, is_mark, false);
    core.end = core.end < core.start ? core.start : core.end;
    return core;
}

static bool is_crowded(const Tokenizer *self) {
    return self->tokens.count > LATTICE_TOKEN_LIMIT;
}

static void add_token(Tokenizer *self, Piece piece, bool tries_both_cases) {
    if (is_crowded(self))
        return;
    Token token = {.text = arena_string(&self->texts, piece.start, length_of(piece)),
                   .offset = (uint32_t)(piece.start - self->sentence),
                   .length = (uint32_t)length_of(piece),
                   .is_unknown = true,
                   .tries_both_cases = tries_both_cases};
    array_push(&self->tokens, token);
}

// Whether it may belong to a form of several words, as "z." and "B." to "z. B.".
static bool continues_form(Tokenizer *self, Piece piece) {
    const Lookup *lookup = self->lookup;
    if (*piece.end == ' ' && pool_find(&lookup->openers, piece.start, length_of(piece)) != NONE)
        return true;
    if (!self->tokens.count || lookup->longest_form == 1)
        return false;
    self->joined.count = 0;
    text_add(&self->joined, array_last(&self->tokens).text);
    text_add_char(&self->joined, ' ');
    text_add_bytes(&self->joined, piece.start, length_of(piece));
    return pool_find(&lookup->pairs, self->joined.items, self->joined.count) != NONE;
}

// The longest known mark comes first. Marks that the lexicon lacks are dropped.
static void add_marks(Tokenizer *self, Piece run) {
    while (run.start < run.end && !is_crowded(self)) {
        const char *longest = NULL;
        for (Piece mark = {run.start, run.start};
             mark.end < run.end && length_of(mark) < MARK_LONGEST;) {
            mark.end = step(mark.end, run.end);
            if (lookup_form(self->lookup, mark.start, length_of(mark), LOOKUP_RESPELL) ||
                continues_form(self, mark))
                longest = mark.end;
        }
        if (longest)
            add_token(self, (Piece){run.start, longest}, false);
        run.start = longest ? longest : step(run.start, run.end);
    }
}

uint32_t tokenizer_ways(const Tokenizer *self, bool both_cases) {
    if (!self->is_full)
        return 0;
    return LOOKUP_RESPELL | (both_cases ? LOOKUP_OTHER_CASE : 0) |
           (self->case_falls_back ? LOOKUP_RECASE : 0);
}

// The core with as many of the marks around it as make a known word.
static Piece find_word(Tokenizer *self, Piece piece, Piece core) {
    uint32_t ways = tokenizer_ways(self, !self->has_word);
    Piece best = core;
    Piece word = core;
    for (int before = 0; before <= MARKS_KEPT; before++) {
        word.end = core.end;
        for (int after = 0; after <= MARKS_KEPT; after++) {
            if (length_of(word) > length_of(best) &&
                (lookup_form(self->lookup, word.start, length_of(word), ways) ||
                 continues_form(self, word)))
                best = word;
            if (word.end == piece.end)
                break;
            word.end = step(word.end, piece.end);
        }
        if (word.start == piece.start)
            break;
        word.start = step_back(word.start, piece.start);
    }
    return best;
}

static void add_piece(Tokenizer *self, Piece piece) {
    if (!self->is_full) {
        add_token(self, piece, false);
        return;
    }
    bool is_known = lookup_form(self->lookup, piece.start, length_of(piece), 0);
    if (is_known && self->has_word) {
        add_token(self, piece, false);
        return;
    }
    Piece core = core_of(piece);
    if (is_known) {
        add_token(self, piece, self->first_word_both);
    } else if (!length_of(core)) {
        add_marks(self, piece);
    } else {
        Piece word = find_word(self, piece, core);
        add_marks(self, (Piece){piece.start, word.start});
        add_token(self, word, !self->has_word);
        add_marks(self, (Piece){word.end, piece.end});
    }
    self->has_word |= length_of(core) > 0;
}

// One arc for each entry that was just looked up.
static void add_arcs(Tokenizer *self, uint32_t start, uint32_t end, const char *text) {
    const IndexArray *entries = &self->lookup->entries;
    for (uint32_t i = 0; i < entries->count; i++)
        array_push(&self->lattice.arcs, (Arc){start, end, entries->items[i], text});
    for (uint32_t i = start; i < end; i++)
        self->tokens.items[i].is_unknown = false;
}

static void add_arcs_from(Tokenizer *self, uint32_t start) {
    const Token *first = &self->tokens.items[start];
    uint32_t ways = tokenizer_ways(self, first->tries_both_cases);
    if (lookup_form(self->lookup, first->text, first->length, ways))
        add_arcs(self, start, start + 1, first->text);
    Text *joined = &self->joined;
    joined->count = 0;
    text_add(joined, first->text);
    for (uint32_t end = start + 2;
         end <= self->tokens.count && end - start <= self->lookup->longest_form; end++) {
        text_add_char(joined, ' ');
        text_add(joined, self->tokens.items[end - 1].text);
        if (lookup_form(self->lookup, joined->items, joined->count, ways))
            add_arcs(self, start, end, arena_string(&self->texts, joined->items, joined->count));
    }
}

void tokenizer_split(Tokenizer *self, const char *sentence) {
    self->tokens.count = self->lattice.arcs.count = self->unknown_count = 0;
    self->sentence = sentence;
    self->has_word = false;
    arena_delete(&self->texts);
    const char *end = sentence + strlen(sentence);
    for (const char *at = sentence;
         (at = skip(at, end, is_space, true)) < end && !is_crowded(self);) {
        Piece piece = {at, skip(at, end, is_space, false)};
        add_piece(self, piece);
        at = piece.end;
    }
    self->lattice.token_count = self->tokens.count;
    for (uint32_t i = 0; i < self->tokens.count; i++) {
        Token *token = &self->tokens.items[i];
        add_arcs_from(self, i);
        token->is_guessed =
            token->is_unknown && self->guesses && lookup_guess(self->lookup, token->text);
        if (token->is_guessed)
            add_arcs(self, i, i + 1, token->text);
        self->unknown_count += token->is_unknown;
    }
}

static bool has_setting(const Grammar *grammar, const char *key, const char *value) {
    const char *found = grammar_setting(grammar, key);
    return found && strcmp(found, value) == 0;
}

Tokenizer tokenizer_new(const Grammar *grammar, Splitting splitting, bool guess) {
    bool is_nltk = has_setting(grammar, "notation", "fcfg");
    bool is_full = splitting == SPLITTING_FULL || (splitting == SPLITTING_USUAL && !is_nltk);
    return (Tokenizer){.lookup = lookup_new(grammar, is_full || !is_nltk),
                       .is_full = is_full,
                       .guesses = guess,
                       .case_falls_back = has_setting(grammar, "letter-case", "fallback"),
                       .first_word_both = has_setting(grammar, "first-word", "both")};
}

void tokenizer_delete(Tokenizer *self) {
    if (self->lookup)
        lookup_delete(self->lookup);
    array_delete(&self->tokens);
    array_delete(&self->lattice.arcs);
    array_delete(&self->joined);
    arena_delete(&self->texts);
}
