#include "direct/explain/repair.h"

#include <utf8proc.h>

#include "direct/explain/stems.h"
#include "lpcompile/text/unicode.h"

enum { MOST_RESPELT = 4, MOST_FORMS = 200, LONGEST_ENDING = 2, SHORTEST_STEM = 2, SHORT_WORD = 3 };

static const char *keep_sentence(Reworder *reworder, Explanation *out) {
    return arena_string(&out->strings, reworder->sentence.items, reworder->sentence.count);
}

static bool respell_from(Reworder *reworder, Explanation *out, uint32_t first) {
    if (first == out->unknown.count)
        return reworder_try(reworder) != COST_INFINITE;
    UnknownWord *word = &out->unknown.items[first];
    for (uint32_t i = 0; i < word->near.count && !reworder_is_spent(reworder); i++) {
        const char *near = reworder->pieces.items[word->token].text = word->near.items[i];
        if (!respell_from(reworder, out, first + 1))
            continue;
        memmove(word->near.items + 1, word->near.items, i * sizeof *word->near.items);
        word->near.items[0] = near;
        return true;
    }
    return false;
}

void repair_spelling(Reworder *reworder, Explanation *out) {
    reworder_begin(reworder);
    if (out->unknown.count <= MOST_RESPELT && respell_from(reworder, out, 0))
        out->nearest_sentence = keep_sentence(reworder, out);
}

static bool covers(Phrase phrase, uint32_t token) {
    return phrase.start <= token && token < phrase.end;
}

// 0 for a token that a clash is traced to, 1 for another of its daughter, and else 2.
static uint32_t remoteness(const Explanation *explanation, uint32_t token) {
    uint32_t least = 2;
    for (uint32_t i = 0; i < explanation->clashes.count; i++) {
        const ValueClash *clash = &explanation->clashes.items[i];
        if (covers(clash->found.phrase, token) || covers(clash->wanted.phrase, token))
            return 0;
        least = covers(clash->daughter, token) ? 1 : least;
    }
    return least;
}

// One word is the other with an ending, they differ in their last letter, or both are as short as
// articles are and begin alike.
static bool look_alike(const char *a, const char *b) {
    size_t common = common_start(a, b);
    if (!common)
        return false;
    size_t one = strlen(a), other = strlen(b);
    return (one == SHORT_WORD && other == SHORT_WORD) ||
           (common >= SHORTEST_STEM && one + other - 2 * common <= LONGEST_ENDING);
}

static Type category_of(const Grammar *grammar, uint32_t entry) {
    const Entry *own = &grammar->entries.items[entry];
    uint32_t written =
        own->alternative_count ? grammar->alternatives.items[own->first_alternative].written : NONE;
    if (written == NONE)
        return TYPE_EMPTY;
    const Cell *cells = grammar_graph(grammar, written)->cells;
    return cell_type(cells[cells_follow(cells, 0)]);
}

static bool shares_category(const Reworder *reworder, uint32_t token, uint32_t form) {
    const Grammar *grammar = reworder->grammar;
    const Lattice *lattice = &reworder->original->lattice;
    IndexSpan entries = grammar_form_entries(grammar, form);
    for (uint32_t i = 0; i < lattice->arcs.count; i++)
        for (uint32_t k = 0; lattice->arcs.items[i].start == token && k < entries.count; k++)
            if (category_of(grammar, entries.items[k]) ==
                category_of(grammar, lattice->arcs.items[i].entry))
                return true;
    return false;
}

typedef Array(const Statement *) Stems;

static bool any_gives(const Model *model, const Stems *stems, const char *word) {
    for (uint32_t i = 0; i < stems->count; i++)
        if (stem_gives(model, stems->items[i], word))
            return true;
    return false;
}

// The bytes between what two words have in common at either end.
static size_t difference(const char *a, const char *b) {
    size_t common = common_start(a, b), one = strlen(a), other = strlen(b);
    while (one > common && other > common && a[one - 1] == b[other - 1]) {
        one--;
        other--;
    }
    return (one > other ? one : other) - common;
}

// Without its case and its accents, so that an umlaut does not count.
static int32_t next_plain_letter(const char **cursor) {
    int32_t parts[4] = {utf8proc_tolower((int32_t)unicode_next(cursor))};
    utf8proc_decompose_char(parts[0], parts, 4, UTF8PROC_DECOMPOSE, &(int){0});
    return parts[0];
}

static uint32_t stem_change(const char *word, const char *other) {
    size_t left = unicode_count(word, strlen(word));
    while (left > LONGEST_ENDING && next_plain_letter(&word) == next_plain_letter(&other))
        left--;
    return left > LONGEST_ENDING ? (uint32_t)left - LONGEST_ENDING : 0;
}

static bool any_lists(const Stems *stems, const char *word) {
    for (uint32_t i = 0; i < stems->count; i++)
        for (uint32_t k = 0; k < stems->items[i]->name_count; k++)
            if (strcmp(stems->items[i]->names[k].text, word) == 0)
                return true;
    return false;
}

static bool is_better(Change a, Change b) {
    if (!a.sentence || !b.sentence)
        return a.sentence;
    if (a.stem_change != b.stem_change)
        return a.stem_change < b.stem_change;
    if (a.cost != b.cost)
        return a.cost < b.cost;
    return a.is_listed != b.is_listed ? a.is_listed : a.difference < b.difference;
}

static Change change_token(Reworder *reworder, const Model *model, uint32_t token,
                           Explanation *out) {
    const StringTable *forms = &reworder->grammar->forms;
    const char *word = reworder->original->tokens.items[token].text;
    Stems stems = {0};
    for (uint32_t i = 0; model && i < model->syntax.statements.count; i++)
        if (stem_gives(model, &model->syntax.statements.items[i], word))
            array_push(&stems, &model->syntax.statements.items[i]);
    reworder->work += forms->count / 16;
    Change best = {0};
    for (uint32_t form = 0, tried = 0;
         form < forms->count && tried < MOST_FORMS && !reworder_is_spent(reworder); form++) {
        const char *text = string_table_get(forms, form);
        if (!any_gives(model, &stems, text) &&
            !(look_alike(word, text) && shares_category(reworder, token, form)))
            continue;
        tried++;
        reworder->pieces.items[token].text = text;
        Change change = {"", stem_change(word, text), reworder_try(reworder),
                         any_lists(&stems, text), difference(word, text)};
        if (change.cost != COST_INFINITE && is_better(change, best)) {
            best = change;
            best.sentence = keep_sentence(reworder, out);
        }
    }
    reworder->pieces.items[token].text = NULL;
    array_delete(&stems);
    return best;
}

const Change *repair_find_changes(Reworder *reworder, const Model *model, Explanation *out) {
    reworder_begin(reworder);
    Change *changes = arena_alloc(&out->strings, reworder->pieces.count + 1, sizeof *changes);
    for (uint32_t i = 0; i < reworder->pieces.count && !reworder_is_spent(reworder); i++)
        changes[i] = change_token(reworder, model, i, out);
    return changes;
}

static void try_without(Reworder *reworder, Phrase phrase, Explanation *out) {
    uint32_t length = reworder->original->tokens.count;
    if (out->nearest_sentence || phrase.start == phrase.end ||
        2 * (phrase.end - phrase.start) > length)
        return;
    reworder->pieces.count = 0;
    for (uint32_t i = 0; i < length; i++)
        if (!covers(phrase, i))
            array_push(&reworder->pieces, (Piece){i, NULL});
    if (reworder_try(reworder) != COST_INFINITE)
        out->nearest_sentence = keep_sentence(reworder, out);
}

void repair_clash(Reworder *reworder, const Change *changes, Explanation *out) {
    Change best = {0};
    for (uint32_t level = 0; level < 2 && !best.sentence; level++)
        for (uint32_t i = 0; i < reworder->original->tokens.count; i++)
            if (remoteness(out, i) == level && is_better(changes[i], best))
                best = changes[i];
    out->nearest_sentence = best.sentence;
    reworder_begin(reworder);
    for (uint32_t i = 0; i < out->clashes.count; i++) {
        try_without(reworder, out->clashes.items[i].daughter, out);
        try_without(reworder, out->clashes.items[i].sisters, out);
    }
}
