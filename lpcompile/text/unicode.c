// utf8proc knows the characters; this file keeps common text away from it. Most characters are
// "inert": NFC neither changes them nor joins them to what stands before. Only the stretches
// between inert characters are normalised.
#include "lpcompile/text/unicode.h"

#include <utf8proc.h>

// Reordering marks takes quadratic time, so a stretch ends at the first letter past the first
// length and anywhere at the second. Unicode's stream-safe format allows 30 marks in a row.
enum { STRETCH_USUAL = 32, STRETCH_LONGEST = 96 };

size_t unicode_decode(const char *text, size_t length, uint32_t *code) {
    const uint8_t *bytes = (const uint8_t *)text;
    if (length >= 1 && bytes[0] < 0x80) {
        *code = bytes[0];
        return 1;
    }
    if (length >= 2 && bytes[0] >= 0xC2 && bytes[0] < 0xE0 && (bytes[1] & 0xC0) == 0x80) {
        *code = (bytes[0] & 0x1FU) << 6 | (bytes[1] & 0x3FU);
        return 2;
    }
    utf8proc_int32_t wide = 0;
    utf8proc_ssize_t size = utf8proc_iterate(bytes, length < 4 ? (int)length : 4, &wide);
    *code = size > 0 ? (uint32_t)wide : UNICODE_REPLACEMENT;
    return size > 0 ? (size_t)size : 0;
}

uint32_t unicode_next(const char **cursor) {
    uint32_t code = (unsigned char)**cursor;
    size_t size = code < 0x80 ? 1 : unicode_decode(*cursor, strnlen(*cursor, 4), &code);
    if (code)
        *cursor += size ? size : 1;
    return code;
}

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

size_t unicode_count(const char *text, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += starts_character(text[i]);
    return count;
}

static bool has_category(uint32_t code, utf8proc_category_t first, utf8proc_category_t last) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return category >= first && category <= last;
}

bool unicode_is_space(uint32_t code) {
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r');
    return code == 0x85 || code == 0x200B || code == 0xFEFF ||
           has_category(code, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

bool unicode_is_alphanumeric(uint32_t code) {
    if (code < 0x80)
        return (code | 0x20) - 'a' < 26 || code - '0' < 10;
    return has_category(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_NO);
}

void unicode_trim(const char **text, size_t *length) {
    uint32_t code = 0;
    for (size_t size; (size = unicode_decode(*text, *length, &code)) && unicode_is_space(code);) {
        *text += size;
        *length -= size;
    }
    while (*length) {
        size_t last = *length - 1;
        while (last && !starts_character((*text)[last]))
            last--;
        if (!unicode_decode(*text + last, *length - last, &code) || !unicode_is_space(code))
            break;
        *length = last;
    }
}

void unicode_tidy_spaces(Text *text) {
    uint32_t kept = 0;
    bool apart = false;
    for (const char *next = text_string(text); *next;) {
        const char *start = next;
        if (unicode_is_space(unicode_next(&next))) {
            apart = kept > 0;
            continue;
        }
        if (apart)
            text->items[kept++] = ' ';
        apart = false;
        while (start < next)
            text->items[kept++] = *start++;
    }
    text->count = kept;
}

bool unicode_equal_ignoring_case(const char *a, const char *b) {
    while (*a && *b)
        if (utf8proc_tolower((int32_t)unicode_next(&a)) !=
            utf8proc_tolower((int32_t)unicode_next(&b)))
            return false;
    return *a == *b;
}

void unicode_add(Text *out, uint32_t code) {
    array_reserve(out, 4);
    out->count += (uint32_t)utf8proc_encode_char((utf8proc_int32_t)code,
                                                 (utf8proc_uint8_t *)out->items + out->count);
}

// Latin, Cyrillic, general punctuation and currency signs, Han.
static bool is_inert(uint32_t code) {
    return code < 0x300 || (code >= 0x400 && code < 0x483) || (code >= 0x2002 && code < 0x20D0) ||
           (code >= 0x4E00 && code < 0xA000);
}

// The length of the inert characters that `text` starts with. `last` is where the last one begins.
static size_t inert_prefix(const char *text, size_t length, size_t *last) {
    size_t at = 0;
    *last = 0;
    while (at < length) {
        uint32_t code = (unsigned char)text[at];
        size_t size = code < 0x80 ? 1 : unicode_decode(text + at, length - at, &code);
        if (!size || !is_inert(code))
            break;
        *last = at;
        at += size;
    }
    return at;
}

bool unicode_is_plainly_normal(const char *text, size_t length) {
    size_t last = 0;
    return inert_prefix(text, length, &last) == length;
}

static bool is_free_letter(uint32_t code) {
    bool is_jamo = code >= 0x1100 && code < 0x1200;
    return !is_jamo && has_category(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

static size_t stretch_length(const char *text, size_t length) {
    size_t at = 0;
    for (size_t count = 0; at < length && count < STRETCH_LONGEST; count++) {
        uint32_t code = 0;
        size_t size = unicode_decode(text + at, length - at, &code);
        if (count && (is_inert(code) || (count >= STRETCH_USUAL && is_free_letter(code))))
            break;
        at += size ? size : 1;
    }
    return at;
}

static void add_stretch(Text *out, const char *text, size_t length) {
    const utf8proc_option_t nfc = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    enum { ROOM = 4 * STRETCH_LONGEST }; // no character decomposes into more than four
    utf8proc_int32_t codes[ROOM + 1];
    utf8proc_ssize_t count =
        utf8proc_decompose((const uint8_t *)text, (utf8proc_ssize_t)length, codes, ROOM, nfc);
    if (count < 0 || count > ROOM)
        text_add_bytes(out, text, length);
    else
        text_add_bytes(out, (const char *)codes, (size_t)utf8proc_reencode(codes, count, nfc));
}

void unicode_add_normal(Text *out, const char *text, size_t length) {
    for (;;) {
        size_t kept = 0;
        if (inert_prefix(text, length, &kept) == length) {
            text_add_bytes(out, text, length);
            return;
        }
        text_add_bytes(out, text, kept);
        size_t stretch = stretch_length(text + kept, length - kept);
        add_stretch(out, text + kept, stretch);
        text += kept + stretch;
        length -= kept + stretch;
    }
}
