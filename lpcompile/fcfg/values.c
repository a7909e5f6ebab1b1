// Reads categories and the values of their features, by recursive descent.
#include <ctype.h>

#include "lpcompile/fcfg/scanner.h"
#include "lpcompile/text/unicode.h"
#include "unify/terms.h"

static bool read_value(FcfgScanner *self);
static bool read_structure(FcfgScanner *self);

static const char *digits_end(const char *text) {
    return text + strspn(text, "0123456789");
}

// Names of categories may hold hyphens, but an arrow ends them.
static const char *category_end(const char *text) {
    for (text = fcfg_word_end(text); text[0] == '-' && text[1] != '>';)
        text = fcfg_word_end(text + 1);
    return text;
}

// The end of a tag such as (1); `text` if there is none.
static const char *tag_end(const char *text) {
    const char *end = *text == '(' ? digits_end(text + 1) : text;
    return end > text + 1 && *end == ')' ? end + 1 : text;
}

static const char *feature_end(const char *text) {
    for (;;) {
        const char *after = text = fcfg_word_end(text);
        if (strchr("=,] ()<>\"'-[\n", *text) || unicode_is_space(unicode_next(&after)))
            return text;
        text = after;
    }
}

static bool knows_tag(const FcfgScanner *self, uint32_t tag) {
    for (uint32_t i = 0; i < self->tags.count; i++)
        if (self->tags.items[i] == tag)
            return true;
    return false;
}

// Behind the arrow of ->(1).
static bool read_reference(FcfgScanner *self) {
    fcfg_skip_space(self);
    const char *from = self->next;
    if (tag_end(from) == from)
        return fcfg_expected(self, "a tag such as (1)");
    uint32_t tag = fcfg_take_name(self, tag_end(from));
    if (!knows_tag(self, tag))
        return fcfg_fail(self, from, "no structure before this in its category has the tag %s",
                         fcfg_name(self->syntax, tag));
    fcfg_push(self, FCFG_REFERENCE, tag, from, 0);
    return true;
}

static bool read_variable(FcfgScanner *self, const char *end) {
    const char *from = self->next++;
    if (end == self->next)
        return fcfg_expected(self, "the name of a variable");
    uint32_t name = fcfg_take_name(self, end);
    fcfg_push(self, FCFG_VARIABLE, name, from, 0);
    return true;
}

static void name_feature(FcfgScanner *self, uint32_t feature, const char *from) {
    FcfgValue *value = &array_last(&self->values);
    value->feature = feature;
    value->offset = (uint32_t)(from - self->syntax->file->text);
    value->length = (uint32_t)(self->next - from);
}

static bool read_feature(FcfgScanner *self) {
    const char *from = self->next;
    bool has_sign = *from == '+' || *from == '-';
    self->next += has_sign;
    const char *end = feature_end(self->next);
    if (end == self->next)
        return fcfg_expected(self, has_sign ? "a feature" : "a feature or ']'");
    uint32_t feature = fcfg_take_name(self, end);
    if (has_sign) {
        fcfg_push(self, *from == '+' ? FCFG_TRUE : FCFG_FALSE, NONE, from, 0);
    } else if (fcfg_accept(self, "=")) {
        if (!read_value(self))
            return false;
    } else if (!(fcfg_accept(self, "->") ? read_reference(self)
                                         : fcfg_expected(self, "'=' and a value"))) {
        return false;
    }
    name_feature(self, feature, from);
    return true;
}

static bool read_features(FcfgScanner *self) {
    while (!fcfg_accept(self, "]")) {
        if (!read_feature(self))
            return false;
        if (!fcfg_accept(self, ",") && *self->next != ']')
            return fcfg_expected(self, "',' or ']'");
    }
    return true;
}

static int compare_features(const void *a, const void *b) {
    const FcfgValue *x = a, *y = b;
    return x->feature != y->feature ? (x->feature > y->feature) - (x->feature < y->feature)
                                    : (x->offset > y->offset) - (x->offset < y->offset);
}

// Sorts the features from `first` on, and makes them a structure.
static bool close_structure(FcfgScanner *self, uint32_t first, const char *from) {
    uint32_t count = self->values.count - first, name = NONE;
    FcfgValue *parts = count ? self->values.items + first : NULL;
    if (count > 1)
        qsort(parts, count, sizeof *parts, compare_features);
    for (uint32_t i = 1; i < count; i++) {
        if (parts[i].feature != parts[i - 1].feature)
            continue;
        diagnostics_error(
            self->diagnostics, fcfg_position(self->syntax, parts[i].offset, parts[i].length),
            "the feature '%s' is given twice", fcfg_name(self->syntax, parts[i].feature));
        return false;
    }
    if (count && parts[0].feature == FCFG_NAME_TYPE && parts[0].kind == FCFG_STRING) {
        name = parts[0].name;
        memmove(parts, parts + 1, --count * sizeof *parts);
        self->values.count--;
    }
    fcfg_push(self, FCFG_STRUCTURE, name, from, count);
    return true;
}

// Members up to `close`. One '+' between any two makes the whole a concatenation.
static bool read_sequence(FcfgScanner *self, const char *close, TermOperator plain,
                          TermOperator joined) {
    const char *from = self->next++;
    uint32_t first = self->values.count;
    TermOperator kind = plain;
    if (plain != TERM_LIST && fcfg_accept(self, "/")) {
        fcfg_skip_space(self);
        if (*self->next != *close)
            return fcfg_expected(self, *close == ')' ? "')'" : "'}'");
    }
    while (!fcfg_accept(self, close)) {
        if (!(fcfg_accept(self, "->") ? read_reference(self) : read_value(self)))
            return false;
        if (plain != TERM_LIST && fcfg_accept(self, "+"))
            kind = joined;
        else if (!fcfg_accept(self, ",") && *self->next != *close)
            return fcfg_expected(self, *close == ']'   ? "',' or ']'"
                                       : *close == ')' ? "',', '+' or ')'"
                                                       : "',', '+' or '}'");
    }
    fcfg_push(self, FCFG_TERM, kind, from, self->values.count - first);
    return true;
}

// Whether the bracket at which the scanner stands opens a list, not features.
static bool opens_list(FcfgScanner *self) {
    const char *bracket = self->next++;
    fcfg_skip_space(self);
    const char *first = self->next;
    bool has_features = *first == ']' || *first == '+' ||
                        (*first == '-' && first[1] != '>' && !isdigit((unsigned char)first[1]));
    self->next = feature_end(first);
    if (self->next != first && (fcfg_accept(self, "=") || fcfg_accept(self, "->")))
        has_features = true;
    self->next = bracket;
    return !has_features;
}

static bool read_untagged(FcfgScanner *self, bool may_be_list) {
    const char *from = self->next;
    uint32_t first = self->values.count;
    if (*from == '[' && may_be_list && opens_list(self))
        return read_sequence(self, "]", TERM_LIST, TERM_LIST);
    if (*from == '?') {
        if (!read_variable(self, category_end(from + 1)))
            return false;
    } else if (category_end(from) != from) {
        uint32_t name = fcfg_take_name(self, category_end(from));
        fcfg_push(self, FCFG_STRING, name, from, 0);
    } else if (*from != '[') {
        return fcfg_expected(self, "a category");
    }
    if (*from != '[')
        name_feature(self, FCFG_NAME_TYPE, from);
    if (*self->next == '[') {
        self->next++;
        if (!read_features(self))
            return false;
    }
    const char *end = self->next;
    if (fcfg_accept(self, "/")) {
        if (!fcfg_descend(self) || !read_structure(self))
            return false;
        self->depth--;
        name_feature(self, FCFG_NAME_SLASH, end);
    } else {
        self->next = end;
    }
    return close_structure(self, first, from);
}

static bool read_tagged(FcfgScanner *self, bool may_be_list) {
    const char *from = self->next;
    uint32_t tag = NONE;
    if (tag_end(from) != from) {
        tag = fcfg_take_name(self, tag_end(from));
        if (knows_tag(self, tag))
            return fcfg_fail(self, from, "the tag %s is given twice", fcfg_name(self->syntax, tag));
        array_push(&self->tags, tag);
        fcfg_skip_space(self);
    }
    if (!read_untagged(self, may_be_list))
        return false;
    array_last(&self->values).tag = tag;
    return true;
}

static bool read_structure(FcfgScanner *self) {
    fcfg_skip_space(self);
    return read_tagged(self, false);
}

bool fcfg_read_category(FcfgScanner *self) {
    self->tags.count = self->depth = 0;
    return read_structure(self);
}

// The character that up to `limit` digits stand for, as in Python's strings.
static bool read_code(FcfgScanner *self, const char *from, uint32_t limit, uint32_t base) {
    uint32_t code = 0, count = 0;
    for (; count < limit; count++, self->next++) {
        const char *digits = "0123456789abcdef";
        const char *digit = memchr(digits, tolower((unsigned char)*self->next), base);
        if (!digit)
            break;
        code = code * base + (uint32_t)(digit - digits);
    }
    if ((base == 16 && count < limit) || !code || code > 0x10FFFF || code >> 11 == 0xD800 >> 11)
        return fcfg_fail(self, from, "this escape stands for no character");
    unicode_add(&self->text, code);
    return true;
}

static bool read_escape(FcfgScanner *self, bool is_raw) {
    static const char letters[] = "\\'\"abfnrtv", meanings[] = "\\'\"\a\b\f\n\r\t\v";
    const char *from = self->next++;
    char letter = *self->next;
    if (!letter || letter == '\n')
        return true;
    if (!is_raw && letter >= '0' && letter <= '7')
        return read_code(self, from, 3, 8);
    self->next++;
    if (!is_raw && strchr("xuU", letter))
        return read_code(self, from, letter == 'x' ? 2 : letter == 'u' ? 4 : 8, 16);
    if (!is_raw && strchr(letters, letter))
        text_add_char(&self->text, meanings[strchr(letters, letter) - letters]);
    else
        text_add_bytes(&self->text, from, 2);
    return true;
}

static bool read_string(FcfgScanner *self, const char *quote) {
    const char *from = self->next;
    bool is_raw = quote > from && (quote[-1] == 'r' || quote[-1] == 'R');
    size_t width = quote[1] == *quote && quote[2] == *quote ? 3 : 1;
    self->text.count = 0;
    for (self->next = quote + width; strncmp(self->next, quote, width) != 0;) {
        if (!*self->next || *self->next == '\n')
            return fcfg_fail(self, from, "this string is not closed");
        if (*self->next != '\\')
            text_add_char(&self->text, *self->next++);
        else if (!read_escape(self, is_raw))
            return false;
    }
    self->next += width;
    const char *text = text_string(&self->text);
    fcfg_push(self, FCFG_STRING, pool_intern(&self->syntax->names, text, strlen(text)), from, 0);
    return true;
}

static void read_number(FcfgScanner *self, const char *end) {
    const char *from = self->next, *digits = from + (*from == '-');
    while (*digits == '0' && digits + 1 < end)
        digits++;
    self->text.count = 0;
    text_add(&self->text, *from == '-' && *digits != '0' ? "-" : "");
    text_add_bytes(&self->text, digits, (size_t)(end - digits));
    self->next = end;
    fcfg_push(self, FCFG_NUMBER,
              pool_intern(&self->syntax->names, self->text.items, self->text.count), from, 0);
}

static bool read_symbol(FcfgScanner *self, const char *end) {
    const char *from = self->next;
    if (end == from || (*from == '-' && end == from + 1))
        return fcfg_expected(self, "a value");
    if (digits_end(from + (*from == '-')) == end) {
        read_number(self, end);
        return true;
    }
    uint32_t name = fcfg_take_name(self, end);
    const char *text = fcfg_name(self->syntax, name);
    FcfgKind kind = strcmp(text, "True") == 0    ? FCFG_TRUE
                    : strcmp(text, "False") == 0 ? FCFG_FALSE
                    : strcmp(text, "None") == 0  ? FCFG_NONE
                                                 : FCFG_STRING;
    fcfg_push(self, kind, kind == FCFG_STRING ? name : NONE, from, 0);
    return true;
}

// A tuple of one number looks like a tag, but no structure follows it.
static bool is_tagged(FcfgScanner *self) {
    const char *from = self->next;
    self->next = tag_end(from);
    fcfg_skip_space(self);
    bool has_tag = self->next != from && *category_end(self->next + (*self->next == '?')) == '[';
    self->next = from;
    return has_tag;
}

static bool read_nested(FcfgScanner *self) {
    const char *from = self->next, *end = category_end(from + (*from == '?'));
    if (*end == '[' || (*end == '/' && end != from) || (*from == '(' && is_tagged(self)))
        return read_tagged(self, true);
    if (*from == '?')
        return read_variable(self, end);
    if ((*end == '\'' || *end == '"') && end - from <= 2 && from + strspn(from, "uUrR") == end)
        return read_string(self, end);
    if (*from == '<')
        return fcfg_read_logic(self);
    if (*from == '(')
        return read_sequence(self, ")", TERM_TUPLE, TERM_CONCATENATION);
    if (*from == '{')
        return read_sequence(self, "}", TERM_SET, TERM_UNION);
    return read_symbol(self, end);
}

static bool read_value(FcfgScanner *self) {
    fcfg_skip_space(self);
    if (!fcfg_descend(self) || !read_nested(self))
        return false;
    self->depth--;
    return true;
}
