// Strings come out as well-formed UTF-8, whatever went in: a file's name may hold any bytes.
#include "cli/print/json.h"

#include <inttypes.h>
#include <math.h>

#include "lpcompile/text/unicode.h"

static void add_string(Text *out, const char *string) {
    text_add_char(out, '"');
    for (uint32_t code = unicode_next(&string); code; code = unicode_next(&string)) {
        if (code == '"' || code == '\\')
            text_format(out, "\\%c", (char)code);
        else if (code < ' ' || code == '<' || (code > '~' && code < 0xA0) || code == 0x2028 ||
                 code == 0x2029)
            text_format(out, "\\u%04x", code);
        else
            unicode_add(out, code);
    }
    text_add_char(out, '"');
}

static void begin_value(Text *out, const char *key) {
    if (out->count && !strchr("{[,\n", array_last(out)))
        text_add_char(out, ',');
    if (key) {
        add_string(out, key);
        text_add_char(out, ':');
    }
}

void json_open(Text *out, const char *key, char bracket) {
    begin_value(out, key);
    text_add_char(out, bracket);
}

void json_raw(Text *out, const char *key, const char *json) {
    begin_value(out, key);
    text_add(out, json);
}

void json_string(Text *out, const char *key, const char *value) {
    begin_value(out, key);
    if (value)
        add_string(out, value);
    else
        text_add(out, "null");
}

void json_integer(Text *out, const char *key, uint64_t value) {
    begin_value(out, key);
    text_format(out, "%" PRIu64, value);
}

void json_real(Text *out, const char *key, double value) {
    begin_value(out, key);
    if (isfinite(value))
        text_format(out, "%.15g", value);
    else
        text_add(out, "null");
}

void json_bool(Text *out, const char *key, bool value) {
    json_raw(out, key, value ? "true" : "false");
}
