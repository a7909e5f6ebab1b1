// One page, with a card for each sentence.
#include "cli/pages/page.h"
#include "cli/pages/viewer.h"

enum { MOST_READINGS = 50 };

static void begin(const Page *page) {
    page_begin(page->out, "parse", page->loaded->name, page->loaded);
}

static void begin_sentence(const Page *page) {
    text_add(page->out, "<article class=\"card\">");
    viewer_begin(page->out, page->input->text.items, page->tokenizer, NULL, page->count);
}

static void add_reading(const Page *page, const Reading *reading) {
    Text caption = {0};
    reading_add_rank(reading, page, &caption);
    viewer_add_reading(
        page->out, reading,
        &(ViewerStyle){page->loaded, text_string(&caption), .with_matrices = page->features});
    array_delete(&caption);
}

static void end_sentence(const Page *page) {
    if (page->status != STATUS_OK) {
        Text failure = {0};
        page_add_failure(page, &failure);
        viewer_add_remark(page->out, text_string(&failure));
        array_delete(&failure);
    }
    viewer_end(page->out);
    text_add(page->out, "</article>\n");
}

static void end(const Page *page) {
    page_end(page->out);
}

static const Format html = {.key = {"html", 60},
                            .usual_most = MOST_READINGS,
                            .needs_stores = true,
                            .begin = begin,
                            .begin_sentence = begin_sentence,
                            .reading = add_reading,
                            .end_sentence = end_sentence,
                            .end = end};
REGISTER(formats, html);
