// Each alternative of a start, a rule or an entry becomes one production. A first pass shows all
// of them to the sorts, which say how types must be spelt, and a second pass writes them.
#include "lpcompile/write/fcfg.h"

#include "lpcompile/write/untyped.h"
#include "unify/terms.h"

enum { OUTPUT_LIMIT = 1 << 30 };

typedef struct {
    const Grammar *grammar;
    Text *out;
    Diagnostics *diagnostics;
    Sorts sorts;
    Untyped untyped;
    Text *words; // for each entry, its forms as right sides
    bool is_surveying;
} Exporter;

static void mention(Exporter *self, const char *difference) {
    diagnostics_warning(self->diagnostics, (Position){0}, "%s", difference);
    text_format(self->out, "# Note: %s.\n", difference);
}

// NLTK has no escapes in words, so one with both kinds of quotation mark cannot be written.
static bool add_form(const char *form, Text *out) {
    uint32_t old_count = out->count;
    text_add(out, out->count ? " |" : "");
    for (const char *word = form; *word; word += *word == ' ') {
        size_t length = strcspn(word, " ");
        char quote = memchr(word, '\'', length) ? '"' : '\'';
        if (memchr(word, quote, length) || memchr(word, '\n', length)) {
            out->count = old_count;
            return false;
        }
        text_format(out, " %c%.*s%c", quote, (int)length, word, quote);
        word += length;
    }
    return true;
}

static void collect_words(Exporter *self) {
    const Grammar *grammar = self->grammar;
    self->words = mem_zeroed(grammar->entries.count + 1, sizeof *self->words);
    bool is_whole = true;
    for (uint32_t form = 0; form < grammar->forms.count; form++) {
        IndexSpan entries = grammar_form_entries(grammar, form);
        for (uint32_t i = 0; i < entries.count; i++)
            is_whole &=
                add_form(string_table_get(&grammar->forms, form), &self->words[entries.items[i]]);
    }
    if (!is_whole)
        mention(self, "words that hold both ' and \" are left out, since NLTK cannot quote them");
}

static void write_preface(Exporter *self) {
    const Grammar *grammar = self->grammar;
    text_add(self->out, "# Written by Precede. It accepts the same sentences as the compiled "
                        "grammar,\n# but one reading may have several trees here.\n");
    if (grammar_has_overflow_rules(grammar))
        mention(self, "sentences that need a set longer than set-limit have no parse in the "
                      "export, where Precede would report a limit");
    if (grammar->signature.marks.count)
        mention(self, "preferences are left out, since NLTK has no costs");
    if (terms_are_declared(&grammar->signature))
        mention(self, "tuples, sets and formulas become structures, which are not worked out");
    collect_words(self);
    text_add(self->out, "\n% start " UNTYPED_START "\n\n");
}

static void add_production(Exporter *self, Alternative alternative, const uint32_t *roots,
                           uint32_t count, const char *words) {
    const Graph *graph = grammar_graph(self->grammar, alternative.graph);
    if (self->is_surveying) {
        sorts_survey(&self->sorts, graph, count - (roots[0] == NONE));
    } else if (self->out->count < OUTPUT_LIMIT) {
        untyped_write(&self->untyped, graph, roots, count, self->out);
        text_format(self->out, "%s\n", words);
    }
}

static void add_rule(Exporter *self, const Rule *rule) {
    const Grammar *grammar = self->grammar;
    uint32_t roots[DAUGHTER_LIMIT + 1] = {0};
    for (uint32_t i = 1; i <= rule->daughter_count; i++) {
        bool is_left =
            grammar->daughters.items[rule->first_daughter + i - 1].traits & DAUGHTER_LEFT;
        if (is_left)
            memmove(roots + 2, roots + 1, (i - 1) * sizeof *roots);
        roots[is_left ? 1 : i] = i;
    }
    if (!self->is_surveying && rule->source != NONE)
        text_format(self->out, "\n# From line %u.\n", grammar->sources.items[rule->source].line);
    for (uint32_t i = 0; i < rule->alternative_count; i++)
        add_production(self, grammar->alternatives.items[rule->first_alternative + i], roots,
                       rule->daughter_count + 1, "");
}

static void add_productions(Exporter *self) {
    const Grammar *grammar = self->grammar;
    const uint32_t start_roots[] = {NONE, 0}, entry_roots[] = {0};
    for (uint32_t i = 0; i < grammar->starts.count; i++)
        add_production(self, grammar->starts.items[i], start_roots, 2, "");
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        if (!(grammar->rules.items[i].traits & RULE_OVERFLOW))
            add_rule(self, &grammar->rules.items[i]);
    text_add(self->out, self->is_surveying ? "" : "\n# The lexicon.\n");
    for (uint32_t i = 0; i < grammar->entries.count; i++) {
        const Entry *entry = &grammar->entries.items[i];
        for (uint32_t k = 0; self->words[i].count && k < entry->alternative_count; k++)
            add_production(self, grammar->alternatives.items[entry->first_alternative + k],
                           entry_roots, 1, text_string(&self->words[i]));
    }
}

void grammar_write_fcfg(const Grammar *grammar, Text *out, Diagnostics *diagnostics) {
    Signature signature = signature_copy(&grammar->signature);
    Exporter self = {grammar, out, diagnostics, sorts_new(&signature), .is_surveying = true};
    self.untyped = (Untyped){&self.sorts, .heap = {.signature = &signature}};
    write_preface(&self);
    add_productions(&self);
    sorts_close(&self.sorts);
    self.is_surveying = false;
    add_productions(&self);
    if (out->count >= OUTPUT_LIMIT)
        diagnostics_limit(diagnostics, (Position){0}, "the export would be larger than 1 GB");
    for (uint32_t i = 0; i < grammar->entries.count; i++)
        array_delete(&self.words[i]);
    free(self.words);
    untyped_delete(&self.untyped);
    sorts_delete(&self.sorts);
    signature_delete(&signature);
}
