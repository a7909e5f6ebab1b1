// A way to write a comparison, chosen by `compare --format`. Each is a file that ends with
// REGISTER(comparison_writers, name).
#ifndef CLI_COMPARE_WRITER_H
#define CLI_COMPARE_WRITER_H

#include "cli/compare/comparison.h"

// The parts of a report, as --show names them.
typedef enum { PART_SENTENCES, PART_COVERAGE, PART_ENGINES, PART_COUNT } ReportPart;

typedef struct {
    bool shows[PART_COUNT];
    bool lists_all; // not only the sentences that differ
    bool colour;
} ReportStyle;

typedef struct {
    Key key;
    void (*write)(const Comparison *comparison, const ReportStyle *style, Text *out);
} ComparisonWriter;

static inline bool style_lists(const ReportStyle *self, const ComparedSentence *sentence) {
    return self->lists_all || sentence->differs;
}

// "good", "starred"; else NULL.
static inline const char *sentence_label_name(SentenceLabel label) {
    return label == LABEL_GOOD ? "good" : label == LABEL_STARRED ? "starred" : NULL;
}

#endif
