// The sentences to compare on: those of a suite, or the orders of a bag.
#include "cli/compare/comparison.h"
#include "cli/input.h"
#include "cli/print/message.h"
#include "cli/suite.h"
#include "lpcompile/text/file.h"
#include "lpcompile/text/unicode.h"

static void add_claim(Comparison *self, const Claim *claim, const InputLine *line) {
    SentenceLabel label = claim->kind == CLAIM_RANKS ? LABEL_NONE
                          : claim->kind == CLAIM_BAD ? LABEL_STARRED
                                                     : LABEL_GOOD;
    for (uint32_t i = 0; i < claim->sentences.count; i++) {
        const char *text = comparison_keep(self, claim->sentences.items[i].text);
        array_push(&self->sentences,
                   (ComparedSentence){text, line->path, line->line, label, false});
    }
}

static Status report_fault(const Input *input, InputLine *line, const char *fault) {
    Diagnostic error = {.severity = SEVERITY_ERROR,
                        .path = (char *)line->path,
                        .line = line->line,
                        .message = (char *)fault};
    message_add(&line->messages, input->colour, &error);
    return STATUS_ERROR;
}

Status comparison_add_suite(Comparison *self, const char *path) {
    bool hash_is_word = false;
    for (uint32_t i = 0; i < self->owned.count; i++)
        hash_is_word |= grammar_look_up(self->owned.items[i].grammar, "#", 1).count > 0;
    Input input = input_of_files(&path, 1);
    InputLine line = {0};
    Claim claim = {0};
    Status status = STATUS_OK;
    while (input_next(&input, &line, &status)) {
        claim_read(&claim, line.text.items, hash_is_word);
        if (claim.kind == CLAIM_FAULTY)
            status = report_fault(&input, &line, claim.fault);
        else
            add_claim(self, &claim, &line);
        message_drain(&line.messages);
    }
    message_drain(&line.messages);
    if (input.has_failed)
        self->sentences.count = 0;
    claim_delete(&claim);
    array_delete(&line.text);
    array_delete(&line.messages);
    input_delete(&input);
    return status;
}

// Equal pieces get one number in `pieces`, and the bag holds those numbers in ascending order.
static void fill_bag(const char *text, Pool *pieces, IndexArray *bag) {
    const char *divider = strstr(text, " | ") ? " | " : " ";
    while (*text) {
        const char *end = strstr(text, divider);
        size_t length = end ? (size_t)(end - text) : strlen(text);
        uint32_t piece = pool_intern(pieces, text, length), at = bag->count;
        array_push(bag, piece);
        for (; at && bag->items[at - 1] > piece; at--)
            bag->items[at] = bag->items[at - 1];
        bag->items[at] = piece;
        text += length + (end ? strlen(divider) : 0);
    }
}

static bool has_too_many_orders(const IndexArray *bag) {
    uint64_t orders = 1;
    for (uint32_t i = 1, equal = 1; i < bag->count && orders <= MOST_ORDERS; i++) {
        equal = bag->items[i] == bag->items[i - 1] ? equal + 1 : 1;
        orders = orders * (i + 1) / equal;
    }
    return orders > MOST_ORDERS;
}

static void swap(uint32_t *a, uint32_t *b) {
    uint32_t kept = *a;
    *a = *b;
    *b = kept;
}

// Goes to the next order as a dictionary has them. False after the last.
static bool reorder(IndexArray *bag) {
    uint32_t *items = bag->items, tail = bag->count - 1, greater = bag->count - 1;
    while (tail && items[tail - 1] >= items[tail])
        tail--;
    if (!tail)
        return false;
    while (items[greater] <= items[tail - 1])
        greater--;
    swap(&items[tail - 1], &items[greater]);
    for (uint32_t last = bag->count - 1; tail < last; tail++, last--)
        swap(&items[tail], &items[last]);
    return true;
}

static void add_order(Comparison *self, const Pool *pieces, const IndexArray *bag, Text *room) {
    room->count = 0;
    for (uint32_t i = 0; i < bag->count; i++)
        text_format(room, "%s%s", i ? " " : "", (const char *)pool_get(pieces, bag->items[i]));
    const char *text = comparison_keep(self, text_string(room));
    array_push(&self->sentences, (ComparedSentence){.text = text});
}

Status comparison_add_orders(Comparison *self, const char *words) {
    enum { MOST_PIECES = 64 };
    Text text = {0};
    Pool pieces = {0};
    IndexArray bag = {0};
    text_add_decoded(&text, words);
    unicode_tidy_spaces(&text);
    fill_bag(text_string(&text), &pieces, &bag);
    bool fits = bag.count <= MOST_PIECES && !has_too_many_orders(&bag);
    for (bool goes_on = fits && bag.count; goes_on; goes_on = reorder(&bag))
        add_order(self, &pieces, &bag, &text);
    if (!fits)
        message_error("the bag is past the limit of %d words or %d orders; put ' | ' between "
                      "phrases to keep each in one piece",
                      MOST_PIECES, MOST_ORDERS);
    array_delete(&text);
    array_delete(&bag);
    pool_delete(&pieces);
    return fits ? STATUS_OK : STATUS_LIMIT;
}
