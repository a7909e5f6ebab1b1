#include "cli/pages/page.h"

#include <inttypes.h>

#include "cli/load.h"

void page_begin(Text *out, const char *command, const char *subject, const Loaded *loaded) {
    markup_format(out,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                  "<title>%s · precede %s</title>\n<style>\n",
                  subject, command);
    markup_add_file(out, "pictures/tree.css");
    markup_add_file(out, "pages/page.css");
    markup_add_file(out, "pages/viewer.css");
    text_add(out, "</style>\n<script type=\"module\">\n");
    markup_add_file(out, "pages/matrix.js");
    markup_add_file(out, "pages/projection.js");
    markup_add_file(out, "pages/viewer.js");
    markup_add_file(out, "pages/page.js");
    markup_format(out, "</script>\n</head>\n<body>\n<header><p>precede %s</p><h1>%s</h1>", command,
                  subject);
    if (loaded && grammar_setting(loaded->grammar, "domain"))
        markup_format(out, "<p>domain: %s · engine: %s</p>", domain_name(loaded->domain),
                      loaded->engine->key.name);
    text_add(out, "</header>\n<main>\n");
}

void page_end(Text *out) {
    text_add(out, "</main>\n</body>\n</html>\n");
}

void page_add_figure(Text *out, const char *tone, const char *name, const char *figure,
                     const char *remark) {
    markup_format(out, "<div class=\"%s\"><dt>%s</dt><dd><b>%s</b> %s</dd></div>\n", tone, name,
                  figure, remark);
}

void page_add_number(Text *out, const char *tone, const char *name, uint64_t number) {
    Text figure = {0};
    text_format(&figure, "%" PRIu64, number);
    page_add_figure(out, tone, name, text_string(&figure), "");
    array_delete(&figure);
}

void page_add_share(Text *out, const char *name, uint64_t part, uint64_t whole, const char *noun) {
    if (!whole)
        return;
    Text figure = {0}, remark = {0};
    text_format(&figure, "%.1f%%", 100 * (double)part / (double)whole);
    text_format(&remark, "%" PRIu64 " of %" PRIu64 " %s", part, whole, noun);
    page_add_figure(out, "", name, text_string(&figure), text_string(&remark));
    array_delete(&figure);
    array_delete(&remark);
}

void page_begin_table(Text *out, const char *heading, const char *names) {
    markup_format(out,
                  "<section><h2>%s</h2><div class=\"card scrolls\" tabindex=\"0\" role=\"group\" "
                  "aria-label=\"%s\"><table>\n<thead><tr>",
                  heading, heading);
    while (*names) {
        text_add(out, *names == '#' ? "<th class=\"number\">" : "<th>");
        names += *names == '#';
        size_t length = strcspn(names, "|");
        text_add_bytes(out, names, length);
        text_add(out, "</th>");
        names += length + (names[length] == '|');
    }
    text_add(out, "</tr></thead>\n<tbody>\n");
}

void page_end_table(Text *out) {
    text_add(out, "</tbody></table></div></section>\n");
}

void page_add_cell(Text *out, const char *format, ...) {
    Text cell = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&cell, format, arguments);
    va_end(arguments);
    markup_format(out, "<td class=\"number\">%s</td>", text_string(&cell));
    array_delete(&cell);
}

void page_add_bar(Text *out, double share, double low, double high) {
    text_format(out, "<td><div class=\"bar\" aria-hidden=\"true\"><i style=\"width:%.1f%%\"></i>",
                100 * share);
    if (low < high)
        text_format(out, "<u style=\"left:%.1f%%;width:%.1f%%\"></u>", 100 * low,
                    100 * (high - low));
    text_add(out, "</div></td>");
}
