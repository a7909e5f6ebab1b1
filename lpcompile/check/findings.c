// A grammar documents a finding with `# check: allow KIND, KIND: why`, on the line of the statement
// or among the comment lines right above it.
#include "lpcompile/check/findings.h"

const char *finding_kind_name(FindingKind kind) {
    static const char *const names[] = {
        "never-applies", "redundant",        "cycle",      "no-order",      "unreachable",
        "splitting",     "misspelt-feature", "empty-word", "lexical-start", "compiler"};
    return names[kind];
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

// What follows the word and its blanks; NULL if the text does not begin with it.
static const char *after_word(const char *text, const char *word) {
    return text && strncmp(text, word, strlen(word)) == 0 ? skip_blanks(text + strlen(word)) : NULL;
}

// Where the kinds of the line's comment begin; else NULL.
static const char *find_allowance(const char *line) {
    for (; *(line += strcspn(line, "#\n")) == '#'; line++) {
        const char *kinds = after_word(after_word(skip_blanks(line + 1), "check:"), "allow ");
        if (kinds)
            return kinds;
    }
    return NULL;
}

// Reads one name of a list, and moves to the next or to NULL. FINDING_KINDS if it is no kind.
static FindingKind read_kind(const char **cursor) {
    const char *name = *cursor;
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz-");
    *cursor = after_word(skip_blanks(name + length), ",");
    FindingKind kind = 0;
    while (kind < FINDING_KINDS && (strlen(finding_kind_name(kind)) != length ||
                                    strncmp(finding_kind_name(kind), name, length) != 0))
        kind++;
    return kind;
}

static bool line_allows(const char *line, FindingKind kind) {
    for (const char *cursor = find_allowance(line); cursor;)
        if (read_kind(&cursor) == kind)
            return true;
    return false;
}

static const char *line_start(const char *text, const char *at) {
    while (at > text && at[-1] != '\n')
        at--;
    return at;
}

static bool is_allowed_at(Position at, FindingKind kind) {
    if (!at.file || !at.file->text || !at.line)
        return false;
    const char *text = at.file->text, *line = line_start(text, text + at.offset);
    while (!line_allows(line, kind)) {
        if (line == text)
            return false;
        line = line_start(text, line - 1);
        if (*skip_blanks(line) != '#')
            return false;
    }
    return true;
}

static void add_remark(Finding *finding, Position at, const char *format, va_list arguments) {
    Text message = {0};
    text_vformat(&message, format, arguments);
    text_string(&message);
    Remark remark = {at.file ? mem_string(at.file->path, strlen(at.file->path)) : NULL, at.line,
                     at.column, message.items};
    array_push(&finding->remarks, remark);
    finding->is_allowed |= is_allowed_at(at, finding->kind);
}

void findings_add(Findings *self, FindingKind kind, Position at, const char *format, ...) {
    array_push(&self->list, (Finding){.kind = kind});
    va_list arguments;
    va_start(arguments, format);
    add_remark(&array_last(&self->list), at, format, arguments);
    va_end(arguments);
}

void findings_note(Findings *self, Position at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_remark(&array_last(&self->list), at, format, arguments);
    va_end(arguments);
}

void findings_check_comments(Findings *self, const SourceFile *file) {
    uint32_t number = 1;
    for (const char *line = file->text; line && *line; number++) {
        for (const char *cursor = find_allowance(line); cursor;) {
            const char *name = cursor;
            if (read_kind(&cursor) == FINDING_KINDS)
                findings_add(self, FINDING_COMPILER,
                             (Position){file, number, 1, (uint32_t)(line - file->text), 0},
                             "this comment allows '%.*s', which is no kind of finding",
                             (int)strcspn(name, " \t\n,:"), name);
        }
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
}

static int by_place(const void *one, const void *other) {
    const Remark *a = ((const Finding *)one)->remarks.items;
    const Remark *b = ((const Finding *)other)->remarks.items;
    int order = strcmp(a->path ? a->path : "", b->path ? b->path : "");
    if (order)
        return order;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return a->column != b->column ? (a->column < b->column ? -1 : 1)
                                  : strcmp(a->message, b->message);
}

void findings_sort(Findings *self) {
    if (self->list.count)
        qsort(self->list.items, self->list.count, sizeof *self->list.items, by_place);
}

void findings_delete(Findings *self) {
    for (uint32_t i = 0; i < self->list.count; i++) {
        Finding *finding = &self->list.items[i];
        for (uint32_t k = 0; k < finding->remarks.count; k++) {
            free(finding->remarks.items[k].path);
            free(finding->remarks.items[k].message);
        }
        array_delete(&finding->remarks);
    }
    array_delete(&self->list);
}
