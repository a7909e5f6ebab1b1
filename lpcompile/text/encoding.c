// Few files say how they are encoded, but the bytes tell: UTF-16 and UTF-32 are full of NULs in
// fixed places, text in a code page is almost never well-formed UTF-8, and binary data is full of
// control characters.
#include "lpcompile/text/encoding.h"

#include "lpcompile/text/unicode.h"

enum { SAMPLE = 4096 };

static bool starts_with(const char *bytes, size_t length, const char *mark, size_t mark_length) {
    return length >= mark_length && memcmp(bytes, mark, mark_length) == 0;
}

static Encoding detect_by_nuls(const char *bytes, size_t length) {
    size_t nuls[4] = {0};
    for (size_t i = 0; i < length; i++)
        nuls[i % 4] += !bytes[i];
    size_t quads = length / 4;
    if (quads && nuls[3] >= quads && nuls[2] * 2 > quads && nuls[0] * 2 < quads)
        return (Encoding){.unit = 4};
    if (quads && nuls[0] >= quads && nuls[1] * 2 > quads && nuls[3] * 2 < quads)
        return (Encoding){.unit = 4, .big_endian = true};
    size_t even = nuls[0] + nuls[2];
    size_t odd = nuls[1] + nuls[3];
    size_t most = even > odd ? even : odd;
    // In other scripts than Latin, only blanks and line ends have a NUL.
    bool enough = most * 4 > length || (most >= 4 && most * 32 > length);
    if (enough && (even + odd - most) * 8 <= most)
        return (Encoding){.unit = 2, .big_endian = even > odd};
    return (Encoding){.unit = 1};
}

Encoding encoding_detect(const char *bytes, size_t length) {
    static const struct {
        const char *mark;
        Encoding encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", {1, false, 3}}, {"\xFF\xFE\0\0", {4, false, 4}},
        {"\0\0\xFE\xFF", {4, true, 4}},  {"\xFF\xFE", {2, false, 2}},
        {"\xFE\xFF", {2, true, 2}},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (starts_with(bytes, length, marks[i].mark, marks[i].encoding.mark_length))
            return marks[i].encoding;
    return detect_by_nuls(bytes, length < SAMPLE ? length : SAMPLE);
}

static uint32_t read_unit(Encoding self, const char *bytes) {
    uint32_t value = 0;
    for (int i = 0; i < self.unit; i++)
        value = value << 8 | (unsigned char)bytes[self.big_endian ? i : self.unit - 1 - i];
    return value;
}

size_t encoding_add_wide(Encoding self, const char *bytes, size_t length, Text *out) {
    size_t at = 0;
    for (; at + self.unit <= length; at += self.unit) {
        uint32_t code = read_unit(self, bytes + at);
        if (self.unit == 2 && code >> 10 == 0xD800 >> 10) {
            if (at + 4 > length)
                break;
            uint32_t low = read_unit(self, bytes + at + 2);
            if (low >> 10 == 0xDC00 >> 10) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                at += 2;
            }
        }
        bool valid = code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
        unicode_add(out, valid ? code : UNICODE_REPLACEMENT);
    }
    return at;
}

const char *encoding_binary_kind(const char *bytes, size_t length) {
    static const char *const kinds[][2] = {
        {"PK\x03\x04", "a ZIP archive or an office document; save it as plain text or CSV"},
        {"\xD0\xCF\x11\xE0", "an office document; save it as plain text or CSV"},
        {"{\\rtf1", "rich text (RTF); save it as plain text"},
        {"%PDF-", "a PDF document"},
        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
        {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (starts_with(bytes, length, kinds[i][0], strlen(kinds[i][0])))
            return kinds[i][1];
    size_t sample = length < SAMPLE ? length : SAMPLE;
    size_t controls = 0;
    for (size_t i = 0; i < sample; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        controls += byte < '\t' || (byte > '\r' && byte < 0x1A);
    }
    return controls >= 8 && controls * 32 > sample ? "binary data" : NULL;
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

// In Windows-1252, 'Fuß“' ends in a well-formed character of the N'Ko script. Latin letters,
// their accents and punctuation are all that really follows an ASCII letter.
static bool is_chance(const char *bytes, size_t at, uint32_t code) {
    bool latin = code < 0x370 || (code >= 0x1E00 && code < 0x2C00);
    return at && is_lower((char)(bytes[at - 1] | 0x20)) && !latin;
}

// The DOS and Macintosh code pages have their umlauts where Windows has signs, or nothing.
static bool is_unlikely(const char *bytes, size_t length, size_t at) {
    bool in_word = at && at + 1 < length && is_lower(bytes[at - 1]) && is_lower(bytes[at + 1]);
    return strchr("\x81\x8D\x8F\x90\x9D", bytes[at]) ||
           (in_word && strchr("\x80\x82\x83\x84\x86\x87\x88\x89\x8A\x8E\x94\x9F\xA7", bytes[at]));
}

Evidence encoding_examine(const char *bytes, size_t length) {
    Evidence found = {.stray = SIZE_MAX, .unlikely = SIZE_MAX};
    for (size_t at = 0; at < length; at++) {
        if ((unsigned char)bytes[at] < 0x80)
            continue;
        uint32_t code = 0;
        size_t size = unicode_decode(bytes + at, length - at, &code);
        if (size) {
            found.has_utf8 = found.has_utf8 || !is_chance(bytes, at, code);
            at += size - 1;
            continue;
        }
        if (found.stray == SIZE_MAX)
            found.stray = at;
        if (found.unlikely == SIZE_MAX && is_unlikely(bytes, length, at))
            found.unlikely = at;
    }
    return found;
}

void encoding_add_legacy(Legacy page, bool keep_utf8, const char *bytes, size_t length, Text *out) {
    static const uint16_t windows[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    for (size_t at = 0; at < length;) {
        uint32_t code = 0;
        size_t size = keep_utf8 ? unicode_decode(bytes + at, length - at, &code) : 0;
        if (!size) {
            code = (unsigned char)bytes[at];
            if (page == LEGACY_WINDOWS_1252 && code >= 0x80 && code < 0xA0)
                code = windows[code - 0x80];
        }
        unicode_add(out, code);
        at += size ? size : 1;
    }
}

size_t encoding_drop_colours(char *text, size_t length) {
    char *kept = memchr(text, '\033', length);
    if (!kept)
        return length;
    for (const char *at = kept; *at;) {
        const char *end =
            at[0] == '\033' && at[1] == '[' ? at + 2 + strspn(at + 2, "0123456789;") : NULL;
        if (end && (*end == 'm' || *end == 'K'))
            at = end + 1;
        else
            *kept++ = *at++;
    }
    *kept = '\0';
    return (size_t)(kept - text);
}
