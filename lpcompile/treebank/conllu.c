// A sentence's word lines are gathered in one buffer and cut at their tabs. The first fault of a
// sentence is reported, and the rest of it is passed over, so that one slip gives one message.
#include "lpcompile/treebank/conllu.h"

#include <unistd.h>

#include "lpcompile/text/unicode.h"

static const char *const COLUMN_NAMES[CONLLU_COLUMNS] = {"ID",    "FORM", "LEMMA",  "UPOS", "XPOS",
                                                         "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"};

struct ConlluReader {
    LineReader *lines;
    Diagnostics *diagnostics;
    bool needs_trees, ended;
    bool has_odd_tag; // only the first is reported
    uint64_t skipped;

    // The sentence being read.
    Line line;
    bool faulty;
    bool has_rows; // a word, a multiword token or an empty node
    Text buffer, id;
    IndexArray offsets; // of each column of each word, in `buffer`
    Array(ConlluWord) words;
    uint32_t range_end, range_line; // of the last multiword token
    IndexArray visits;
    ConlluSentence sentence;
};

ConlluReader *conllu_new(LineReader *lines, bool needs_trees, Diagnostics *diagnostics) {
    ConlluReader *self = mem_zeroed(1, sizeof *self);
    self->lines = lines;
    self->needs_trees = needs_trees;
    self->diagnostics = diagnostics;
    return self;
}

ConlluReader *conllu_open(const char *path, bool needs_trees, Diagnostics *diagnostics) {
    LineReader *lines =
        strcmp(path, "-") == 0
            ? line_reader_new(STDIN_FILENO, "<stdin>", LEGACY_WINDOWS_1252, diagnostics)
            : line_reader_open(path, LEGACY_WINDOWS_1252, diagnostics);
    return lines ? conllu_new(lines, needs_trees, diagnostics) : NULL;
}

void conllu_close(ConlluReader *self) {
    if (!self)
        return;
    line_reader_delete(self->lines);
    array_delete(&self->buffer);
    array_delete(&self->id);
    array_delete(&self->offsets);
    array_delete(&self->words);
    array_delete(&self->visits);
    free(self);
}

uint64_t conllu_skipped(const ConlluReader *self) {
    return self->skipped;
}

bool conllu_next_feature(const char **rest, ConlluFeature *feature) {
    const char *name = *rest;
    const char *end = name;
    while (*end && *end != '=')
        end++;
    if (!*end)
        return false;
    const char *value = ++end;
    while (*end && *end != '|')
        end++;
    *feature = (ConlluFeature){name, value, (uint32_t)(value - 1 - name), (uint32_t)(end - value)};
    *rest = *end ? end + 1 : end;
    return true;
}

static Position at_byte(const ConlluReader *self, size_t offset) {
    return line_reader_position(self->lines, &self->line, offset);
}

static Position at_line(const ConlluReader *self, uint32_t line) {
    return (Position){.file = self->sentence.file, .line = line, .column = 1};
}

// Reports the sentence's fault. It is false, to be returned.
#define FAULT(self, at, ...) (diagnostics_error((self)->diagnostics, at, __VA_ARGS__), false)

// Reads up to nine digits. NONE if there are none or more.
static uint32_t read_number(const char **text) {
    uint32_t number = 0;
    size_t digits = 0;
    for (; **text >= '0' && **text <= '9'; ++*text, digits++)
        number = number * 10 + (uint32_t)(**text - '0');
    return digits == 0 || digits > 9 ? NONE : number;
}

// The value of the comment `# key = value`, or NULL if it is another comment.
static const char *comment_value(const char *line, const char *key) {
    line += 1 + strspn(line + 1, " \t");
    size_t length = strlen(key);
    if (strncmp(line, key, length) != 0 || !line[length] || !strchr(" \t=", line[length]))
        return NULL;
    line += length + strspn(line + length, " \t");
    line += *line == '=';
    return line + strspn(line, " \t");
}

static bool has_standard_columns(const char *names) {
    for (size_t i = 0; i < CONLLU_COLUMNS; i++) {
        size_t length = strcspn(names, " \t");
        if (length != strlen(COLUMN_NAMES[i]) || strncmp(names, COLUMN_NAMES[i], length) != 0)
            return false;
        names += length + strspn(names + length, " \t");
    }
    return !*names;
}

static bool read_comment(ConlluReader *self) {
    if (self->has_rows)
        return FAULT(self, at_byte(self, 0),
                     "a comment inside a sentence; is the blank line before it missing?");
    const char *value = comment_value(self->line.text, "sent_id");
    if (value) {
        self->id.count = 0;
        text_add(&self->id, value);
    }
    value = comment_value(self->line.text, "global.columns");
    if (value && !has_standard_columns(value)) {
        self->ended = true;
        return FAULT(self, at_byte(self, (size_t)(value - self->line.text)),
                     "this is CoNLL-U Plus; only the ten standard columns can be read");
    }
    return true;
}

// A line cut into columns. `starts` are offsets in the line and in `text`, its copy.
typedef struct {
    char *text;
    uint32_t starts[CONLLU_COLUMNS];
} Row;

static const char *row_column(const Row *row, ConlluColumn column) {
    return row->text + row->starts[column];
}

static bool is_padding(char c) {
    return c == ' ' || (unsigned char)c >= 0x80;
}

// Ends the column at `end`, without the white space around it.
static void cut_column(Row *row, size_t column, size_t start, size_t end) {
    const char *text = row->text + start;
    size_t length = end - start;
    if (length && (is_padding(text[0]) || is_padding(text[length - 1]))) {
        unicode_trim(&text, &length);
        // A space may itself be a word.
        if (!length && (column == CONLLU_FORM || column == CONLLU_LEMMA)) {
            text = row->text + start;
            length = end - start;
        }
    }
    row->starts[column] = (uint32_t)(text - row->text);
    row->text[row->starts[column] + length] = '\0';
}

// Removes a spreadsheet's quotes from a text of `length` bytes that begins with one, if it ends
// with one too. Returns the new length.
static size_t unquote(char *text, size_t length) {
    if (length < 2 || text[length - 1] != '"')
        return length;
    size_t end = 0;
    for (size_t i = 1; i < length - 1; i++) {
        text[end++] = text[i];
        i += text[i] == '"' && text[i + 1] == '"';
    }
    text[end] = '\0';
    return end;
}

// A word may have quotes of its own, so free text loses them only in a row that is quoted
// throughout, or where they enclose just a comma or a quote.
static void unquote_row(Row *row) {
    bool is_all_quoted = *row_column(row, CONLLU_ID) == '"';
    for (size_t i = 0; i < CONLLU_COLUMNS; i++) {
        char *text = row->text + row->starts[i];
        bool is_free = i == CONLLU_FORM || i == CONLLU_LEMMA || i == CONLLU_MISC;
        if (*text == '"' && text[1] &&
            (is_all_quoted || (!is_free && text[2]) || strcmp(text, "\",\"") == 0 ||
             strcmp(text, "\"\"\"\"") == 0))
            unquote(text, strlen(text));
    }
}

static bool cut_row(ConlluReader *self, Row *row) {
    size_t count = 0;
    for (size_t start = 0, end = 0; start <= self->line.length; start = ++end, count++) {
        while (end < self->line.length && row->text[end] != '\t')
            end++;
        if (count < CONLLU_COLUMNS)
            cut_column(row, count, start, end);
    }
    if (count == 1)
        return FAULT(self, at_byte(self, 0),
                     "this line has no tabs; CoNLL-U has 10 columns with tabs between them, and "
                     "comments that begin with '#'");
    if (count != CONLLU_COLUMNS)
        return FAULT(self, at_byte(self, 0), "this line has %zu columns, and CoNLL-U has 10",
                     count);
    unquote_row(row);
    for (size_t i = 0; i < CONLLU_COLUMNS; i++)
        if (!row->text[row->starts[i]])
            return FAULT(self, at_byte(self, row->starts[i]), "%s is empty; write '_' for no value",
                         COLUMN_NAMES[i]);
    return true;
}

// "_", or Name=Value,Value|Name=Value.
static bool are_features(const char *text) {
    if (text[0] == '_' && !text[1])
        return true;
    for (bool in_value = false;; text++) {
        const char *start = text;
        while (*text && *text != '=' && *text != ',' && *text != '|')
            text++;
        if (text == start || in_value == (*text == '='))
            return false;
        if (!*text)
            return true;
        in_value = *text != '|';
    }
}

bool conllu_is_universal_tag(const char *tag) {
    static const char tags[][sizeof "PROPN"] = {"NOUN", "PUNCT", "DET",   "ADP", "VERB",  "ADJ",
                                                "ADV",  "PRON",  "PROPN", "AUX", "CCONJ", "SCONJ",
                                                "NUM",  "PART",  "INTJ",  "SYM", "X",     "_"};
    for (size_t i = 0; i < sizeof tags / sizeof *tags; i++)
        if (tags[i][0] == tag[0] && strcmp(tags[i], tag) == 0)
            return true;
    return false;
}

// Statements would silently miss a word whose tag is misspelt.
static void check_tag(ConlluReader *self, const Row *row) {
    const char *tag = row_column(row, CONLLU_UPOS);
    if (conllu_is_universal_tag(tag))
        return;
    self->has_odd_tag = true;
    diagnostics_warning(self->diagnostics, at_byte(self, row->starts[CONLLU_UPOS]),
                        "'%.60s' is no universal part-of-speech tag; this and any others in the "
                        "file are taken as written",
                        tag);
}

static bool read_word(ConlluReader *self, const Row *row, uint32_t id) {
    if (!self->words.count && id > 1)
        return FAULT(self, at_byte(self, 0),
                     "the sentence begins with word %u; is the blank line before it one too many?",
                     id);
    if (id != self->words.count + 1)
        return FAULT(self, at_byte(self, 0), "the ID is %u where %u is due%s", id,
                     self->words.count + 1,
                     id == 1 ? "; is the blank line before it missing?" : "");
    if (!are_features(row_column(row, CONLLU_FEATS)))
        return FAULT(self, at_byte(self, row->starts[CONLLU_FEATS]),
                     "FEATS is '%.60s', and should look like Case=Acc,Dat|Number=Sing",
                     row_column(row, CONLLU_FEATS));
    const char *rest = row_column(row, CONLLU_HEAD);
    bool may_lack = !self->needs_trees && rest[0] == '_' && !rest[1];
    uint32_t head = read_number(&rest);
    if (!may_lack && (head == NONE || *rest))
        return FAULT(self, at_byte(self, row->starts[CONLLU_HEAD]),
                     "HEAD is '%.60s', and should be the ID of a word, or 0 for the root",
                     row_column(row, CONLLU_HEAD));
    if (self->needs_trees && !self->has_odd_tag)
        check_tag(self, row);
    array_push(&self->words, (ConlluWord){.head = head, .line = self->line.number});
    array_reserve(&self->offsets, CONLLU_COLUMNS);
    uint32_t base = (uint32_t)(row->text - self->buffer.items);
    for (size_t i = 0; i < CONLLU_COLUMNS; i++)
        self->offsets.items[self->offsets.count++] = base + row->starts[i];
    return true;
}

static bool read_range(ConlluReader *self, uint32_t first, uint32_t last) {
    if (first != self->words.count + 1 || last <= first || first <= self->range_end)
        return FAULT(self, at_byte(self, 0),
                     "the multiword token %u-%u should cover two or more words from %u on, and "
                     "overlap no other",
                     first, last, self->words.count + 1);
    self->range_end = last;
    self->range_line = self->line.number;
    return true;
}

static bool read_row(ConlluReader *self) {
    if (!self->has_rows)
        self->sentence.line = self->line.number;
    self->has_rows = true;
    uint32_t base = self->buffer.count;
    text_add_bytes(&self->buffer, self->line.text, self->line.length);
    text_add_char(&self->buffer, '\0');
    Row row = {.text = self->buffer.items + base};
    if (!cut_row(self, &row))
        return false;
    const char *rest = row_column(&row, CONLLU_ID);
    uint32_t first = read_number(&rest);
    char joint = *rest;
    if (first != NONE && !joint)
        return read_word(self, &row, first);
    rest += joint != '\0';
    uint32_t second = read_number(&rest);
    if (first == NONE || second == NONE || *rest || (joint != '-' && joint != '.'))
        return FAULT(self, at_byte(self, 0),
                     "the ID is '%.60s', and should look like 3, 3-4 or 3.1",
                     row_column(&row, CONLLU_ID));
    if (joint == '-')
        return read_range(self, first, second);
    return first == self->words.count ||
           FAULT(self, at_byte(self, 0), "the empty node %u.%u should follow word %u", first,
                 second, first);
}

static bool is_tree(ConlluReader *self) {
    const ConlluWord *words = self->words.items;
    uint32_t count = self->words.count;
    for (uint32_t i = 0; i < count; i++)
        if (words[i].head > count)
            return FAULT(self, at_line(self, words[i].line),
                         "HEAD is %u, but the sentence ends with word %u", words[i].head, count);
    // Each climb marks its way, and stops at the root or at a mark. Its own mark means a cycle.
    self->visits.count = 0;
    array_append(&self->visits, NULL, (size_t)count + 1);
    for (uint32_t start = 1; start <= count; start++) {
        uint32_t id = start;
        for (; id && !self->visits.items[id]; id = words[id - 1].head)
            self->visits.items[id] = start;
        if (id && self->visits.items[id] == start)
            return FAULT(self, at_line(self, words[id - 1].line),
                         "HEAD leads from word %u back to itself", id);
    }
    return true;
}

static bool finish_sentence(ConlluReader *self) {
    if (self->range_end > self->words.count)
        return FAULT(self, at_line(self, self->range_line),
                     "the multiword token ends with word %u, which the sentence lacks",
                     self->range_end);
    if (!self->words.count)
        return FAULT(self, at_line(self, self->sentence.line), "this sentence has no word");
    if (self->needs_trees && !is_tree(self))
        return false;
    const uint32_t *offset = self->offsets.items;
    for (uint32_t i = 0; i < self->words.count; i++)
        for (size_t column = 0; column < CONLLU_COLUMNS; column++)
            self->words.items[i].columns[column] = self->buffer.items + *offset++;
    self->sentence.id = self->id.count ? text_string(&self->id) : NULL;
    self->sentence.words = self->words.items;
    self->sentence.word_count = self->words.count;
    return true;
}

// Drops the white space that editors and spreadsheets leave at the end of a line.
static void trim_end(Line *line) {
    const char *text = line->text;
    size_t length = line->length;
    unsigned char last = length ? (unsigned char)text[length - 1] : '_';
    if (last > ' ' && last < 0x80)
        return;
    unicode_trim(&text, &length);
    line->length = length ? (size_t)(text - line->text) + length : 0;
    line->text[line->length] = '\0';
}

// A comment or an empty line that a spreadsheet has quoted and filled up with empty cells.
static void unquote_remark(Line *line) {
    if (line->text[0] != '"' || (line->text[1] != '#' && line->text[1] != '"'))
        return;
    while (line->length > 3 && memcmp(line->text + line->length - 3, "\t\"\"", 3) == 0)
        line->length -= 3;
    line->text[line->length] = '\0';
    if (line->text[1] == '#' || line->length == 2)
        line->length = unquote(line->text, line->length);
}

// Reads up to the blank line that ends a sentence, or to the end of the input.
static void read_block(ConlluReader *self) {
    self->faulty = self->has_rows = false;
    self->buffer.count = self->id.count = self->offsets.count = self->words.count = 0;
    self->range_end = 0;
    while (!self->ended) {
        LineStatus status = line_reader_next(self->lines, &self->line);
        self->ended = status == LINE_END || status == LINE_FAILED;
        self->faulty |= status == LINE_SKIPPED || (status == LINE_FAILED && self->has_rows);
        if (status != LINE_READ)
            continue;
        if (!self->sentence.file)
            self->sentence.file = at_byte(self, 0).file;
        trim_end(&self->line);
        unquote_remark(&self->line);
        if (!self->line.length && (self->has_rows || self->faulty))
            return;
        if (self->line.length && !self->faulty)
            self->faulty = !(self->line.text[0] == '#' ? read_comment(self) : read_row(self));
    }
}

const ConlluSentence *conllu_next(ConlluReader *self) {
    while (!self->ended) {
        read_block(self);
        if (!self->faulty && !self->has_rows)
            break;
        if (!self->faulty && finish_sentence(self))
            return &self->sentence;
        self->skipped++;
    }
    return NULL;
}
