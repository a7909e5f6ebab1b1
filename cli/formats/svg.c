// One SVG file with all the trees, one below the other. It begins with its size, so the trees are
// gathered first.
#include "cli/pictures/drawing.h"
#include "cli/pictures/markup.h"

enum { MOST_READINGS = 20 };

static void add_reading(const Page *page, const Reading *reading) {
    Text caption = {0};
    if (strcmp(page->count, "1") != 0 || reading->tree->cost)
        reading_add_rank(reading, page, &caption);
    drawing_add_reading(page->out, reading, page->loaded, page->features, text_string(&caption));
    array_delete(&caption);
}

static void end_sentence(const Page *page) {
    if (page->status == STATUS_OK)
        return;
    Text caption = {0};
    if (page->input->status == STATUS_OK)
        text_format(&caption, "%s: ", page->input->text.items);
    else
        text_format(&caption, "line %u: ", page->input->line);
    page_add_failure(page, &caption);
    drawing_add_caption(page->out, text_string(&caption));
    array_delete(&caption);
}

typedef struct {
    const char *start, *end;
    long width, height;
} Drawn;

// Steps to the next element; false at the end.
static bool next_drawn(Drawn *self) {
    if (!*self->end)
        return false;
    self->start = self->end;
    char *rest = NULL;
    self->width = strtol(self->start + strlen(DRAWING_START), &rest, 10);
    self->height = strtol(rest + strlen(DRAWING_HEIGHT), &rest, 10);
    const char *next = strstr(rest, DRAWING_START);
    self->end = next ? next : rest + strlen(rest);
    return true;
}

static void bind(Text *out, const char *sentences) {
    long width = 1, height = *sentences ? 0 : 1;
    for (Drawn drawn = {.end = sentences}; next_drawn(&drawn); height += drawn.height)
        width = drawn.width > width ? drawn.width : width;
    text_format(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%ld\" height=\"%ld\" "
                "viewBox=\"0 0 %ld %ld\">\n<style>\n",
                width, height, width, height);
    markup_add_file(out, "pictures/tree.css");
    text_format(out,
                "</style>\n<rect class=\"paper\" x=\"0.5\" y=\"0.5\" width=\"%ld\" height=\"%ld\" "
                "rx=\"8\"/>\n",
                width - 1, height - 1);
    long y = 0;
    for (Drawn drawn = {.end = sentences}; next_drawn(&drawn); y += drawn.height) {
        text_format(out, "<g transform=\"translate(0 %ld)\">", y);
        text_add_bytes(out, drawn.start, (size_t)(drawn.end - drawn.start));
        text_add(out, "</g>\n");
    }
    text_add(out, "</svg>\n");
}

static const Format svg = {.key = {"svg", 50},
                           .usual_most = MOST_READINGS,
                           .reading = add_reading,
                           .end_sentence = end_sentence,
                           .bind = bind};
REGISTER(formats, svg);
