// Columns are two spaces apart and measured as a terminal shows them. No line ends in a space.
#include "cli/print/table.h"

#include "cli/print/terminal.h"

void table_add(Table *self, const char *format, ...) {
    Text raw = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&raw, format, arguments);
    va_end(arguments);
    array_push(&self->starts, self->cells.count);
    terminal_add_plain(&self->cells, raw.items, raw.count);
    text_add_char(&self->cells, '\0');
    array_delete(&raw);
}

static const char *cell_at(const Table *self, size_t index) {
    return self->cells.items + self->starts.items[index];
}

static size_t cell_width(const Table *self, size_t index) {
    return terminal_width_of(cell_at(self, index), strlen(cell_at(self, index)));
}

static bool ends_row(const Table *self, size_t index) {
    return (index + 1) % strlen(self->alignment) == 0 || index + 1 == self->starts.count;
}

void table_write(const Table *self, bool bold_header, Text *out) {
    size_t columns = strlen(self->alignment);
    size_t *widths = mem_zeroed(columns, sizeof *widths);
    for (size_t i = 0; i < self->starts.count; i++)
        if (cell_width(self, i) > widths[i % columns])
            widths[i % columns] = cell_width(self, i);
    size_t owed = 0; // spaces that are written only if something follows them
    for (size_t i = 0; i < self->starts.count; i++) {
        size_t slack = widths[i % columns] - cell_width(self, i);
        bool right = self->alignment[i % columns] == 'r';
        owed += right ? slack : 0;
        if (*cell_at(self, i)) {
            text_add_spaces(out, owed);
            terminal_paint(out, bold_header && i < columns, STYLE_STRONG, "%s", cell_at(self, i));
            owed = 0;
        }
        owed += (right ? 0 : slack) + 2;
        if (ends_row(self, i)) {
            text_add_char(out, '\n');
            owed = 0;
        }
    }
    free(widths);
}

// A signed number is safe, and so is a sign alone.
static bool looks_like_formula(const char *field) {
    field += strspn(field, " \t\r\n");
    if (*field != '+' && *field != '-')
        return *field == '=' || *field == '@';
    char *rest = NULL;
    (void)strtod(field, &rest);
    return field[1] && (*rest || !strchr("0123456789.", field[1]));
}

void tsv_add_field(Text *out, const char *field) {
    bool quoted = *field == '"';
    if (quoted)
        text_add_char(out, '"');
    else if (looks_like_formula(field))
        text_add_char(out, '\'');
    for (const char *c = field; *c; c++) {
        if (quoted && *c == '"')
            text_add_char(out, '"');
        text_add_char(out, strchr("\t\r\n", *c) ? ' ' : *c);
    }
    if (quoted)
        text_add_char(out, '"');
}

void table_write_tsv(const Table *self, Text *out) {
    for (size_t i = 0; i < self->starts.count; i++) {
        tsv_add_field(out, cell_at(self, i));
        text_add_char(out, ends_row(self, i) ? '\n' : '\t');
    }
}

void table_delete(Table *self) {
    array_delete(&self->cells);
    array_delete(&self->starts);
}
