#include "lpcompile/treebank/statements.h"

#include "lpcompile/read/reader.h"
#include "lpcompile/text/suggest.h"

typedef struct {
    TreebankStatements *statements;
    ClauseMaker maker;
    Pool spellings; // of the sides, numbered alike
} Resolver;

static void write_side(const Description *description, bool is_head, Text *out) {
    if (is_head)
        text_add_char(out, '^');
    description_write(description, out);
}

static uint32_t resolve_side(Resolver *self, const Description *description, bool is_head) {
    TreebankStatements *statements = self->statements;
    Text spelling = {0};
    write_side(description, is_head, &spelling);
    uint32_t side = pool_intern(&self->spellings, spelling.items, spelling.count);
    array_delete(&spelling);
    if (side == statements->sides.count) {
        uint32_t first = statements->clauses.count;
        clause_maker_add(&self->maker, description, &statements->clauses);
        array_push(&statements->sides,
                   (TreebankSide){is_head, first, statements->clauses.count - first});
    }
    return side;
}

static const char *statement_text(Arena *arena, const Statement *source) {
    Text text = {0};
    for (uint32_t i = 0; i < source->member_count; i++) {
        text_add(&text, i ? " < " : "");
        write_side(&source->members[i].description, source->members[i].is_head, &text);
    }
    if (source->second) {
        text_add(&text, " in ");
        description_write(source->second, &text);
    }
    const char *copy = arena_string(arena, text.items, text.count);
    array_delete(&text);
    return copy;
}

static void resolve_statement(Resolver *self, const Statement *source) {
    TreebankStatements *statements = self->statements;
    uint64_t length = source->member_count;
    if (statements->pairs.count + length * (length - 1) / 2 > TREEBANK_PAIR_LIMIT) {
        diagnostics_limit(self->maker.diagnostics, source->at,
                          "the chains stand for more than %d pairs", TREEBANK_PAIR_LIMIT);
        return;
    }
    IndexArray chain = {0};
    for (uint32_t i = 0; i < length; i++) {
        const Member *member = &source->members[i];
        uint32_t side = resolve_side(self, &member->description, member->is_head);
        array_push(&chain, side);
    }
    uint32_t condition = source->second ? resolve_side(self, source->second, true) : NONE;
    for (uint32_t i = 0; i < chain.count; i++)
        for (uint32_t j = i + 1; j < chain.count; j++)
            array_push(&statements->pairs, (TreebankPair){chain.items[i], chain.items[j], condition,
                                                          statements->list.count});
    array_delete(&chain);
    const char *text = statement_text(&statements->arena, source);
    array_push(&statements->list,
               (TreebankStatement){source, text, source->name.text ? source->name.text : text});
    array_push(&statements->weights, source->has_weight ? source->weight : COST_INFINITE);
}

bool treebank_statements_resolve(TreebankStatements *self, const Syntax *syntax,
                                 Vocabulary *vocabulary, Diagnostics *diagnostics) {
    uint32_t errors = diagnostics->error_count;
    Resolver resolver = {.statements = self,
                         .maker = {vocabulary, &self->arena, &self->mentions, diagnostics}};
    const Statement *sources = syntax->statements.items;
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        if (sources[i].kind == STATEMENT_TYPE || sources[i].kind == STATEMENT_TEMPLATE)
            clause_maker_define(&resolver.maker, &sources[i]);
        if (sources[i].kind == STATEMENT_OPTION && strcmp(sources[i].name.text, "lp-closure") == 0)
            diagnostics_warning(diagnostics, sources[i].at,
                                "against a treebank, statements are taken as written and not "
                                "closed; a chain A < B < C stands for all of its pairs");
    }
    for (uint32_t i = 0; i < syntax->statements.count && !diagnostics->limit_reached; i++)
        if (sources[i].kind == STATEMENT_LP)
            resolve_statement(&resolver, &sources[i]);
    clause_maker_delete(&resolver.maker);
    pool_delete(&resolver.spellings);
    return diagnostics->error_count == errors;
}

void treebank_statements_drop_weightless(TreebankStatements *self) {
    uint32_t kept = 0;
    uint32_t kept_pairs = 0;
    for (uint32_t i = 0, pair = 0; i < self->list.count; i++) {
        bool stays = self->weights.items[i] != 0;
        for (; pair < self->pairs.count && self->pairs.items[pair].statement == i; pair++) {
            self->pairs.items[kept_pairs] = self->pairs.items[pair];
            self->pairs.items[kept_pairs].statement = kept;
            kept_pairs += stays;
        }
        self->list.items[kept] = self->list.items[i];
        self->weights.items[kept] = self->weights.items[i];
        kept += stays;
    }
    self->list.count = self->weights.count = kept;
    self->pairs.count = kept_pairs;
}

void treebank_statements_delete(TreebankStatements *self) {
    array_delete(&self->list);
    array_delete(&self->weights);
    array_delete(&self->pairs);
    array_delete(&self->sides);
    array_delete(&self->clauses);
    array_delete(&self->mentions);
    arena_delete(&self->arena);
}

static bool value_occurs(const Vocabulary *vocabulary, uint32_t value) {
    return value != NONE && vocabulary->values.items[value].occurs;
}

static bool trait_occurs(const Vocabulary *vocabulary, uint32_t trait) {
    const Trait *it = &vocabulary->traits.items[trait];
    for (uint32_t i = 0; i < it->values.count; i++)
        if (value_occurs(vocabulary, it->values.items[i]))
            return true;
    return value_occurs(vocabulary, it->other);
}

static void advise_trait(const Vocabulary *vocabulary, const char *name, Text *advice) {
    Suggestion suggestion = suggestion_new(name);
    for (uint32_t trait = 0; trait < vocabulary->traits.count; trait++)
        if (trait_occurs(vocabulary, trait))
            suggestion_offer(&suggestion, vocabulary_trait_name(vocabulary, trait));
    if (suggestion_best(&suggestion))
        text_format(advice, "; did you mean '%s'?", suggestion_best(&suggestion));
}

// Whether the text is a value of a feature other than FORM and LEMMA, which have any word.
static bool advise_other_trait(const Vocabulary *vocabulary, const char *text, Text *advice) {
    for (uint32_t trait = TRAIT_UPOS; trait < vocabulary->traits.count; trait++) {
        if (!vocabulary->traits.items[trait].is_lent &&
            value_occurs(vocabulary, vocabulary_find_value(vocabulary, trait, text))) {
            text_format(advice, "; did you mean [%s=%s]?", vocabulary_trait_name(vocabulary, trait),
                        text);
            return true;
        }
    }
    return false;
}

static void advise_value(const Vocabulary *vocabulary, Mention mention, Text *advice) {
    const char *text = vocabulary->values.items[mention.value].text;
    const char *name = vocabulary_trait_name(vocabulary, mention.trait);
    const char *colon = strchr(text, ':');
    Suggestion suggestion = suggestion_new(text);
    const IndexArray *values = &vocabulary->traits.items[mention.trait].values;
    for (uint32_t i = 0; i < values->count; i++)
        if (value_occurs(vocabulary, values->items[i]))
            suggestion_offer(&suggestion, vocabulary->values.items[values->items[i]].text);
    bool is_word = mention.trait <= TRAIT_LEMMA;
    if (colon && mention.trait == TRAIT_DEPREL)
        text_format(advice, "; write [DEPREL=%.*s, SUBREL=%s]", (int)(colon - text), text,
                    colon + 1);
    else if (strchr(text, ',') && mention.trait >= TRAIT_BUILT_IN)
        text_add(advice, "; join the parts of a value with '|'");
    else if (strcmp(text, "No") == 0 && !is_word)
        text_format(advice, "; a word that lacks the feature is [%s=_]", name);
    else if ((is_word || !advise_other_trait(vocabulary, text, advice)) &&
             suggestion_best(&suggestion))
        text_format(advice, "; did you mean '%s'?", suggestion_best(&suggestion));
}

void treebank_statements_warn_unseen(const TreebankStatements *self, const Vocabulary *vocabulary,
                                     Diagnostics *diagnostics) {
    Text advice = {0};
    for (uint32_t i = 0; i < self->mentions.count && diagnostics->list.count < DIAGNOSTIC_LIMIT;
         i++) {
        Mention mention = self->mentions.items[i];
        const char *name = vocabulary_trait_name(vocabulary, mention.trait);
        bool occurs = trait_occurs(vocabulary, mention.trait);
        advice.count = 0;
        if (mention.value == NONE && !occurs) {
            advise_trait(vocabulary, name, &advice);
            diagnostics_warning(diagnostics, mention.at,
                                "no word of the treebank has the feature '%s'%s", name,
                                text_string(&advice));
        } else if (mention.value != NONE && !value_occurs(vocabulary, mention.value) &&
                   (occurs || mention.trait == TRAIT_UPOS)) {
            advise_value(vocabulary, mention, &advice);
            diagnostics_warning(diagnostics, mention.at, "no word of the treebank has %s=%s%s",
                                name, vocabulary->values.items[mention.value].text,
                                text_string(&advice));
        }
    }
    array_delete(&advice);
}
