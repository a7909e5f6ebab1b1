// Places the nodes of a tree: those of one depth in one row, and the words in a last row.
#ifndef CLI_PICTURES_LAYOUT_H
#define CLI_PICTURES_LAYOUT_H

#include "cli/pictures/boxes.h"

typedef struct {
    NodeBoxes boxes;
    Box rule;
    int x, y;          // the middle of its top
    int width, height; // of its label, rule and matrix together
    int fork;          // where the lines to its daughters part: below all nodes of its row
    uint32_t row;
    uint32_t first_leaf, last_leaf;
} Place;

typedef struct {
    Place *places; // for each node
    int width;
    int words; // the top of their row
} Layout;

// It lives in `arena`.
Layout layout_reading(const Reading *reading, const Grammar *grammar, bool with_matrices,
                      Arena *arena);

#endif
