#include "direct/explain/rewording.h"

#include <utf8proc.h>

#include "lpcompile/text/unicode.h"

// In edges: some thousand sentences of common length.
enum { MOST_WORK = 3000000, WORK_OF_A_TOKEN = 20 };

void reworder_restore(Reworder *self) {
    self->pieces.count = 0;
    for (uint32_t i = 0; i < self->original->tokens.count; i++)
        array_push(&self->pieces, (Piece){i, NULL});
}

void reworder_begin(Reworder *self) {
    self->work = 0;
    reworder_restore(self);
}

bool reworder_is_spent(const Reworder *self) {
    return self->work >= MOST_WORK;
}

static uint32_t first_letter(const char *text) {
    return unicode_next(&text);
}

static void add_recased(Text *out, const char *text, bool is_upper) {
    int32_t code = (int32_t)unicode_next(&text);
    unicode_add(out, (uint32_t)(is_upper ? utf8proc_toupper(code) : utf8proc_tolower(code)));
    text_add(out, text);
}

static bool is_capital(const char *text) {
    int32_t code = (int32_t)first_letter(text);
    return utf8proc_tolower(code) != code;
}

// Whether the first token has its capital only because it is the first.
static bool opens_with_capital(const Reworder *self) {
    const Token *first = &self->original->tokens.items[0];
    return self->original->is_full && is_capital(first->text) &&
           !grammar_look_up(self->grammar, first->text, first->length).count && !first->is_guessed;
}

static uint32_t end_of(const Token *token) {
    return token->offset + token->length;
}

static bool is_shortened(const Reworder *self) {
    return self->pieces.count < self->original->tokens.count;
}

// Whether the original has a comma at that place, and no token has crossed it.
static bool keeps_comma(const Reworder *self, uint32_t place) {
    for (uint32_t i = 0; i < place; i++)
        if (self->pieces.items[i].token >= place)
            return false;
    const Token *next = &self->original->tokens.items[place];
    return memchr(self->original->sentence + end_of(next - 1), ',',
                  next->offset - end_of(next - 1));
}

// Tokens that are still neighbours keep what stood between them, such as a comma.
static void add_gap(Reworder *self, uint32_t place) {
    uint32_t before = self->pieces.items[place - 1].token, after = self->pieces.items[place].token;
    const Token *tokens = self->original->tokens.items, *next = &tokens[after];
    bool clings = after && next->offset == end_of(next - 1) &&
                  !unicode_is_alphanumeric(first_letter(next->text));
    if (before + 1 == after || (before < after && is_shortened(self)))
        text_add_bytes(&self->sentence, self->original->sentence + end_of(next - 1),
                       next->offset - end_of(next - 1));
    else if (!clings && keeps_comma(self, place))
        text_add(&self->sentence, ", ");
    else if (!clings)
        text_add_char(&self->sentence, ' ');
}

static void write_pieces(Reworder *self) {
    const Tokenizer *original = self->original;
    const char *rest = original->sentence + end_of(&array_last(&original->tokens));
    bool has_capital = opens_with_capital(self);
    bool is_written_out = original->is_full && is_capital(original->tokens.items[0].text) &&
                          strpbrk(original->sentence, ".?!");
    Text *out = &self->sentence;
    out->count = 0;
    text_add_bytes(out, original->sentence, original->tokens.items[0].offset);
    for (uint32_t i = 0; i < self->pieces.count; i++) {
        Piece piece = self->pieces.items[i];
        const char *text = piece.text ? piece.text : original->tokens.items[piece.token].text;
        if (i)
            add_gap(self, i);
        if (i ? has_capital && !piece.token : has_capital || is_written_out)
            add_recased(out, text, !i);
        else
            text_add(out, text);
    }
    text_add(out, rest);
}

Cost reworder_try(Reworder *self) {
    write_pieces(self);
    tokenizer_split(&self->tokenizer, text_string(&self->sentence));
    self->work += WORK_OF_A_TOKEN * self->pieces.count;
    if (self->tokenizer.unknown_count || self->tokenizer.tokens.count != self->pieces.count)
        return COST_INFINITE;
    if (parser_parse(self->parser, &self->tokenizer.lattice) != LIMIT_NONE)
        self->work = MOST_WORK;
    self->work += parser_statistics(self->parser).edges;
    return parser_least_cost(self->parser);
}

void reworder_delete(Reworder *self) {
    tokenizer_delete(&self->tokenizer);
    parser_delete(self->parser);
    array_delete(&self->pieces);
    array_delete(&self->sentence);
}
