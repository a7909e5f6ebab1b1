// A sentence with an unknown word never reaches the engine.
#include "cli/analyser.h"

enum { LONGEST_SHOWN = 80 }; // bytes of a word in a message

Splitting loaded_splitting(const Loaded *loaded) {
    const char *how = loaded->options.splitting;
    return !how ? SPLITTING_USUAL : strcmp(how, "full") == 0 ? SPLITTING_FULL : SPLITTING_SPACES;
}

Tokenizer loaded_tokenizer(const Loaded *loaded) {
    return tokenizer_new(loaded->grammar, loaded_splitting(loaded), loaded->options.guess);
}

Analyser *analyser_new(const Loaded *loaded) {
    Analyser *self = mem_alloc(1, sizeof *self);
    *self = (Analyser){.loaded = loaded,
                       .tokenizer = loaded_tokenizer(loaded),
                       .near = {.grammar = loaded->grammar},
                       .parser = loaded->engine->parser_new(loaded, load_limits(&loaded->options))};
    return self;
}

void analyser_delete(Analyser *self) {
    self->loaded->engine->parser_delete(self->parser);
    tokenizer_delete(&self->tokenizer);
    near_delete(&self->near);
    free(self);
}

Limit analyser_limit(const Analyser *self) {
    if (self->tokenizer.tokens.count > LATTICE_TOKEN_LIMIT)
        return LIMIT_TOKENS;
    return self->is_parsed ? self->loaded->engine->limit(self->parser) : LIMIT_NONE;
}

Status analyser_parse(Analyser *self, const char *sentence) {
    const Engine *engine = self->loaded->engine;
    tokenizer_split(&self->tokenizer, sentence);
    self->is_parsed =
        !self->tokenizer.unknown_count && self->tokenizer.tokens.count <= LATTICE_TOKEN_LIMIT;
    if (self->is_parsed)
        engine->parse(self->parser, &self->tokenizer.lattice);
    if (analyser_limit(self) != LIMIT_NONE)
        return STATUS_LIMIT;
    return self->is_parsed && engine->has_reading(self->parser) ? STATUS_OK : STATUS_FAILED;
}

// Counting may reach a limit of its own.
const char *analyser_count(Analyser *self) {
    bool counts = self->is_parsed && analyser_limit(self) == LIMIT_NONE;
    const char *count = counts ? self->loaded->engine->count(self->parser) : "0";
    return analyser_limit(self) == LIMIT_NONE ? count : "limit";
}

Cost analyser_cost(Analyser *self) {
    return self->is_parsed ? self->loaded->engine->least_cost(self->parser) : COST_INFINITE;
}

Tree *analyser_next_tree(Analyser *self) {
    return self->is_parsed ? self->loaded->engine->next_tree(self->parser) : NULL;
}

Statistics analyser_statistics(const Analyser *self) {
    return self->is_parsed ? self->loaded->engine->statistics(self->parser) : (Statistics){0};
}

void analyser_add_unknown(Analyser *self, const Token *token, bool thorough, Text *out) {
    uint32_t shown = token->length < LONGEST_SHOWN ? token->length : LONGEST_SHOWN;
    while (shown && ((unsigned char)token->text[shown] & 0xC0) == 0x80)
        shown--;
    text_format(out, "unknown word '%.*s%s'", (int)shown, token->text,
                shown < token->length ? "..." : "");
    near_search(&self->near, token->text, thorough);
    near_add_question(&self->near, out);
}
