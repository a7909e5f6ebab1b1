// The layout of an image; docs/image.md describes it. Numbers here are never reused or reordered.
#ifndef UNIFY_IMAGE_H
#define UNIFY_IMAGE_H

#include "unify/base/hash.h"
#include "unify/grammar.h"

// As in PNG, these bytes also show a transfer in text mode.
#define IMAGE_MAGIC "\x89LPC\r\n\x1a\n"

enum {
    IMAGE_MAGIC_SIZE = 8,
    IMAGE_VERSION = 1,
    IMAGE_BYTE_ORDER = 0x01020304,
    IMAGE_ALIGNMENT = 8,
};

typedef struct {
    char magic[IMAGE_MAGIC_SIZE];
    uint32_t byte_order, version;
    uint64_t size;
    uint64_t checksum; // of all that follows it
    uint64_t section_count;
} ImageHeader;

// The header is followed by one of these for each section, in the order below. A reader skips the
// sections that it does not know, and takes those that an older image lacks as empty.
typedef struct {
    uint64_t offset, size;
} Section;

typedef enum {
    SECTION_STRINGS,
    SECTION_LEAVES,
    SECTION_FEATURES,
    SECTION_NAMED_TYPES,
    SECTION_UNIONS, // for each: the number of its 64-bit words, then these
    SECTION_FLAG_NAMES,
    SECTION_MARKS,
    SECTION_SOURCES,
    SECTION_GRAPH_OFFSETS,
    SECTION_GRAPH_WORDS,
    SECTION_ALTERNATIVES,
    SECTION_ENTRIES,
    SECTION_RULES,
    SECTION_DAUGHTERS,
    SECTION_STARTS,
    SECTION_SETTINGS,
    SECTION_GUESSES,
    SECTION_CHECK_STEPS,
    SECTION_FORMS,
    SECTION_FORM_OFFSETS,
    SECTION_FORM_ENTRIES,
    SECTION_ANNEX,
    SECTION_COUNT
} SectionKind;

static inline uint64_t image_checksum(const void *image, size_t size) {
    const size_t skipped = offsetof(ImageHeader, section_count);
    return hash_bytes((const char *)image + skipped, size - skipped);
}

// Points a grammar at the sections of an image whose header is sound. False if they do not fit.
bool image_view(Grammar *grammar, const void *image, size_t size);

#endif
