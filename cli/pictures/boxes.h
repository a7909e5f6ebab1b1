// Attribute-value matrices as nested boxes, from which both SVG and LaTeX are written.
#ifndef CLI_PICTURES_BOXES_H
#define CLI_PICTURES_BOXES_H

#include "cli/format.h"
#include "cli/pictures/type.h"

typedef enum {
    BOX_TEXT,
    BOX_TAG,      // its text in a frame
    BOX_ROW,      // centred on one line, BOX_SPACE apart
    BOX_COLUMN,   // flush left
    BOX_TABLE,    // names and values in turn
    BOX_BRACKETS, // around its one part
    BOX_BRACES,
} BoxKind;

enum { BOX_SPACE = 3, BOX_TABLE_SPACE = 7, BOX_FENCE_WIDTH = 7, BOX_FENCE_MARGIN = 2 };

typedef struct Box {
    BoxKind kind;
    Face face;
    const char *text;
    const struct Box *parts;
    uint32_t count;
    int width, height;
    bool is_exact; // the width of its text
    int indent;    // of a table's values
} Box;

// What stands at one node of a tree. A part that is missing has no height.
typedef struct {
    Box label; // with its tag
    Box matrix;
    Box word; // of a leaf; a sign for an empty one
} NodeBoxes;

Box box_of_text(Face face, const char *text);

// One for each node, in `arena`. A shared value is given in full once in the whole tree: at the
// node that it is, if any. The LP-STORE is given as the set of its booleans that are +.
NodeBoxes *boxes_of_reading(const Reading *reading, bool with_matrices, Arena *arena);

#endif
