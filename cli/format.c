#include "cli/format.h"

#include <inttypes.h>

REGISTRY(formats);

const char *format_name(size_t index) {
    return registry_name(formats_rows(), index);
}

const Format *format_find(const char *name) {
    return registry_find(formats_rows(), name);
}

void reading_add_rank(const Reading *self, const Page *page, Text *out) {
    if (strcmp(page->count, "1") == 0)
        text_add(out, "1 reading");
    else
        text_format(out, "reading %" PRIu64 " of %s", page->shown, page->count);
    if (self->tree->cost)
        text_format(out, ", cost %g", cost_value(self->tree->cost));
}

void page_add_failure(const Page *page, Text *out) {
    if (page->limit != LIMIT_NONE)
        text_add(out, limit_describe(page->limit));
    else if (!page->tokenizer)
        text_add(out, "the line cannot be read");
    else if (page->tokenizer->unknown_count)
        text_add(out, page->tokenizer->unknown_count == 1 ? "an unknown word" : "unknown words");
    else
        text_add(out, strcmp(page->count, "0") == 0 ? "no reading" : "no reading within the cost");
}
