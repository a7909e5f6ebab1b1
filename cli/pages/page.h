// The frame and the common parts of every HTML page. A page holds its own styles and scripts, and
// its policy forbids it to load anything.
#ifndef CLI_PAGES_PAGE_H
#define CLI_PAGES_PAGE_H

#include "cli/pictures/markup.h"

struct Loaded;

// `subject` is the heading. `loaded` gives the domain and the engine beside it, and may be NULL.
void page_begin(Text *out, const char *command, const char *subject, const struct Loaded *loaded);
void page_end(Text *out);

// A figure of a summary, which stands in a <dl class="summary">. `tone` is "good", "bad" or "".
void page_add_figure(Text *out, const char *tone, const char *name, const char *figure,
                     const char *remark);
void page_add_number(Text *out, const char *tone, const char *name, uint64_t number);

// The same for a percentage. It adds nothing if `whole` is 0.
void page_add_share(Text *out, const char *name, uint64_t part, uint64_t whole, const char *noun);

// Opens a table and its body, under a heading. The names are parted by '|', and '#' in front of one
// marks a column of numbers.
void page_begin_table(Text *out, const char *heading, const char *names);
void page_end_table(Text *out);

// A cell of such a column.
void page_add_cell(Text *out, const char *format, ...) PRINTF_LIKE(2);

// A cell with a bar from 0 to 1, and on it the interval from `low` to `high` unless they are equal.
void page_add_bar(Text *out, double share, double low, double high);

#endif
