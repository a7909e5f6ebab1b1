// How much room text takes in a picture. All lengths are in pixels; tree.css has the same sizes.
#ifndef CLI_PICTURES_TYPE_H
#define CLI_PICTURES_TYPE_H

#include <stdbool.h>

typedef enum {
    FACE_LABEL,
    FACE_WORD,
    FACE_RULE,
    FACE_FEATURE,
    FACE_TYPE,
    FACE_SIGN, // strings, + and -, and punctuation
    FACE_STORE,
    FACE_TAG,
    FACE_CAPTION,
} Face;

typedef struct {
    int width, height;
    bool is_exact; // all of its characters are Latin, whose widths are known
} TextSize;

TextSize face_measure(Face face, const char *text);

// Its class in tree.css.
const char *face_name(Face face);

#endif
