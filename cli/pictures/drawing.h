// A reading as an <svg> element, for SVG files and for pages. Both need pictures/tree.css.
#ifndef CLI_PICTURES_DRAWING_H
#define CLI_PICTURES_DRAWING_H

#include "cli/pictures/boxes.h"

// Every element begins with this, then its width, DRAWING_HEIGHT and its height. Nothing else in it
// does, since users' text has no '<'.
#define DRAWING_START "<svg width=\""
#define DRAWING_HEIGHT "\" height=\""

// The tree, its words, and under them a line for each domain with a bar for each member. Each node
// is a group of the class "node", in preorder. `caption` may be empty.
void drawing_add_reading(Text *out, const Reading *reading, const Loaded *loaded,
                         bool with_matrices, const char *caption);

// An element with nothing but a caption.
void drawing_add_caption(Text *out, const char *caption);

#endif
