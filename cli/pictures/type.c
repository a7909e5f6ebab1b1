// No font is read. The widths are those that Helvetica, Arial and Liberation Sans share.
#include "cli/pictures/type.h"

#include <utf8proc.h>

#include "lpcompile/text/unicode.h"

enum { EM = 1000, OTHER_WIDTH = 700, WIDE_WIDTH = 1100, WIDEST_TEXT = 100000 };

static const struct {
    const char *name;
    int size, height;
    int percent; // bold letters are wider
} FACES[] = {
    [FACE_LABEL] = {"label", 15, 20, 106},     [FACE_WORD] = {"word", 16, 22, 100},
    [FACE_RULE] = {"rule", 10, 12, 100},       [FACE_FEATURE] = {"feature", 10, 16, 102},
    [FACE_TYPE] = {"type", 12, 16, 100},       [FACE_SIGN] = {"sign", 12, 16, 100},
    [FACE_STORE] = {"store", 10, 16, 106},     [FACE_TAG] = {"tag", 10, 16, 100},
    [FACE_CAPTION] = {"caption", 13, 20, 100},
};

// From the space to the tilde, in thousandths of the size.
static const short ASCII_WIDTHS[] = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584,
};

// 0 if it is not known. A letter with an accent is as wide as one without.
static int latin_width(uint32_t code) {
    if (code == U'ß' || code == U'−')
        return code == U'ß' ? 611 : 584;
    utf8proc_int32_t parts[8] = {0};
    utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)code, parts, 8, UTF8PROC_DECOMPOSE, NULL);
    return count > 0 && parts[0] >= ' ' && parts[0] <= '~' ? ASCII_WIDTHS[parts[0] - ' '] : 0;
}

TextSize face_measure(Face face, const char *text) {
    TextSize size = {.height = FACES[face].height, .is_exact = true};
    int64_t sum = 0;
    for (uint32_t code = unicode_next(&text); code; code = unicode_next(&text)) {
        int width = latin_width(code);
        size.is_exact = size.is_exact && width;
        if (!width)
            width = utf8proc_charwidth((utf8proc_int32_t)code) > 1 ? WIDE_WIDTH : OTHER_WIDTH;
        sum += width;
    }
    sum = (sum * FACES[face].size * FACES[face].percent / 100 + EM / 2) / EM;
    size.width = sum < WIDEST_TEXT ? (int)sum : WIDEST_TEXT;
    return size;
}

const char *face_name(Face face) {
    return FACES[face].name;
}
