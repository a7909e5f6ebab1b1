// Writes JSON on one line. Each call adds the comma that it needs, judging by the text's last
// character. `key` is NULL for a member of an array and for the outermost value.
#ifndef CLI_PRINT_JSON_H
#define CLI_PRINT_JSON_H

#include "unify/base/text.h"

// `bracket` is '{' or '['. Close it with text_add_char.
void json_open(Text *out, const char *key, char bracket);

// NULL is null. The string is safe inside an HTML <script> too.
void json_string(Text *out, const char *key, const char *value);

void json_integer(Text *out, const char *key, uint64_t value);

// What is not finite is null.
void json_real(Text *out, const char *key, double value);

void json_bool(Text *out, const char *key, bool value);

// A value that is JSON already.
void json_raw(Text *out, const char *key, const char *json);

#endif
