// A line is cut up in a copy of itself. What has none of the prefixes is a good sentence, so a
// plain list of sentences is a suite already.
#include "cli/suite.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "lpcompile/text/unicode.h"

static char *trim(char *text) {
    const char *start = text;
    size_t length = strlen(text);
    unicode_trim(&start, &length);
    text += start - text;
    text[length] = '\0';
    return text;
}

static char *skip_spaces(char *text) {
    const char *next = text;
    while (unicode_is_space(unicode_next(&next)))
        text += next - text;
    return text;
}

// The first of the `marks` that follows white space; with `alone`, white space must follow it too.
static char *find_mark(char *text, const char *marks, bool alone) {
    bool after_space = true;
    for (const char *next = text; *next;) {
        text += next - text;
        if (after_space && strchr(marks, *text) &&
            (!alone || !text[1] || skip_spaces(text + 1) != text + 1))
            return text;
        after_space = unicode_is_space(unicode_next(&next));
    }
    return NULL;
}

// What follows the colon at `text`, or NULL if there is none. The 10 of "10:30" is no count.
static char *after_colon(char *text) {
    char *colon = skip_spaces(text);
    return *colon == ':' && !isdigit((unsigned char)colon[1]) ? colon + 1 : NULL;
}

static char *after_word(char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0 ? text + strlen(word) : NULL;
}

static bool accept(Claim *self, ClaimKind kind, char *sentence) {
    self->kind = kind;
    array_push(&self->sentences, (ClaimSentence){trim(sentence), 0});
    return true;
}

static bool refuse(Claim *self, const char *fault) {
    self->kind = CLAIM_FAULTY;
    self->fault = fault;
    return true;
}

// Typesetters have asterisks of their own.
static bool read_starred(Claim *self, char *line) {
    const char *next = line;
    uint32_t first = unicode_next(&next);
    return (first == '*' || first == 0x2217 || first == 0xFF0A) &&
           accept(self, CLAIM_BAD, line + (next - line));
}

static bool read_count(Claim *self, char *line) {
    bool endless = after_word(line, "inf");
    char *end = line + (endless ? strlen("inf") : strspn(line, "0123456789"));
    char *sentence = end == line ? NULL : after_colon(end);
    if (!sentence)
        return false;
    *end = '\0';
    self->count = endless ? "inf" : line + strspn(line, "0");
    return accept(self, *self->count ? CLAIM_COUNT : CLAIM_BAD, sentence);
}

static bool read_cost(Claim *self, char *line) {
    char *number = after_word(line, "cost");
    if (!number)
        return false;
    number = skip_spaces(number);
    size_t length = strspn(number, "0123456789.,");
    char *sentence = length ? after_colon(number + length) : NULL;
    if (!sentence)
        return false;
    char *end = NULL;
    double cost = strtod(number, &end) * (double)COST_UNIT;
    if (end != number + length || cost >= (double)COST_INFINITE)
        return refuse(self, "a cost is a number such as 2 or 0.5");
    self->cost = llround(cost);
    return accept(self, CLAIM_COST, sentence);
}

static bool read_ranks(Claim *self, char *line) {
    char *rest = after_word(line, "cheaper");
    rest = rest ? after_colon(rest) : NULL;
    if (!rest)
        return false;
    char relation = 0;
    while (rest) {
        char *mark = find_mark(rest, "<=", true);
        char next_relation = mark ? *mark : '\0';
        if (mark)
            *mark++ = '\0';
        accept(self, CLAIM_RANKS, rest);
        array_last(&self->sentences).relation = relation;
        if (!*array_last(&self->sentences).text || (!mark && !relation))
            return refuse(self, "'cheaper:' needs sentences with ' < ' or ' = ' between them");
        relation = next_relation;
        rest = mark;
    }
    return true;
}

void claim_read(Claim *self, const char *line, bool hash_is_word) {
    self->kind = CLAIM_NONE;
    self->sentences.count = 0;
    self->copy.count = 0;
    text_add(&self->copy, line);
    text_string(&self->copy);
    char *text = trim(self->copy.items);
    if (!*text || *text == '#')
        return;
    char *comment = hash_is_word ? NULL : find_mark(text, "#", false);
    if (comment)
        *comment = '\0';
    if (!read_starred(self, text) && !read_count(self, text) && !read_cost(self, text) &&
        !read_ranks(self, text))
        accept(self, CLAIM_GOOD, text);
}

void claim_delete(Claim *self) {
    array_delete(&self->sentences);
    array_delete(&self->copy);
}
