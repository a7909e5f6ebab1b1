// One sentence and its readings in a page. The trees show without a script; viewer.js lets the
// reader step through them and look into their nodes.
#ifndef CLI_PAGES_VIEWER_H
#define CLI_PAGES_VIEWER_H

#include "cli/format.h"

// `tokenizer` has split the sentence, or is NULL. `is_culprit` marks tokens, and may be NULL too.
// `count` is that of all its readings.
void viewer_begin(Text *out, const char *sentence, const Tokenizer *tokenizer,
                  const bool *is_culprit, const char *count);

typedef struct {
    const Loaded *loaded; // its domain decides which domains are drawn
    const char *caption;
    bool with_matrices;  // in the tree itself
    IndexArray culprits; // nodes to mark
} ViewerStyle;

void viewer_add_reading(Text *out, const Reading *reading, const ViewerStyle *style);

// A line on why there are no readings, or no more.
void viewer_add_remark(Text *out, const char *remark);

void viewer_end(Text *out);

// All of these, for at most `most` readings of the sentence that the analyser has just parsed.
void viewer_add_analysis(Text *out, Analyser *analyser, const char *sentence, uint64_t most);

#endif
