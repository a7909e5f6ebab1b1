// Opening an image: its header, checksum and indices are checked, the small signature is copied,
// and all else is used where it lies.
#include "unify/image.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "unify/soundness.h"

bool image_is_recognised(const void *bytes, size_t length) {
    return length >= IMAGE_MAGIC_SIZE && memcmp(bytes, IMAGE_MAGIC, IMAGE_MAGIC_SIZE) == 0;
}

typedef struct {
    const char *image;
    size_t size;
    bool is_sound;
} Viewer;

// The records of a section, and in `count` how many there are.
static const void *section(Viewer *self, SectionKind kind, size_t record_size, uint32_t *count) {
    const ImageHeader *header = (const ImageHeader *)self->image;
    *count = 0;
    if (kind >= header->section_count)
        return self->image;
    Section found = ((const Section *)(header + 1))[kind];
    if (found.offset > self->size || found.size > self->size - found.offset ||
        found.offset % IMAGE_ALIGNMENT || found.size % record_size || found.size >= UINT32_MAX) {
        self->is_sound = false;
        return self->image;
    }
    *count = (uint32_t)(found.size / record_size);
    return self->image + found.offset;
}

#define VIEW(span, kind)                                                                           \
    ((span).items = section(&viewer, kind, sizeof *(span).items, &(span).count))

#define COPY(array, kind)                                                                          \
    do {                                                                                           \
        uint32_t count = 0;                                                                        \
        const void *items = section(viewer, kind, sizeof *(array).items, &count);                  \
        array_append(&(array), items, count);                                                      \
    } while (0)

static void view_strings(Viewer *viewer, SectionKind kind, StringTable *table) {
    uint32_t size = 0;
    const void *bytes = section(viewer, kind, 1, &size);
    viewer->is_sound &= string_table_open(table, bytes, size);
}

static void copy_signature(Viewer *viewer, Signature *signature) {
    view_strings(viewer, SECTION_STRINGS, &signature->stored_strings);
    COPY(signature->leaves, SECTION_LEAVES);
    COPY(signature->features, SECTION_FEATURES);
    COPY(signature->named_types, SECTION_NAMED_TYPES);
    COPY(signature->flag_names, SECTION_FLAG_NAMES);
    COPY(signature->marks, SECTION_MARKS);
    uint32_t count = 0;
    const uint64_t *words = section(viewer, SECTION_UNIONS, sizeof *words, &count);
    for (uint32_t at = 0, number = 0; viewer->is_sound && at < count; number++) {
        uint64_t length = words[at++];
        viewer->is_sound = length && length <= count - at &&
                           pool_intern(&signature->unions, words + at, length * 8) == number;
        at += (uint32_t)length;
    }
}

bool image_view(Grammar *grammar, const void *image, size_t size) {
    Viewer viewer = {image, size, true};
    grammar->image = image;
    grammar->image_size = size;
    copy_signature(&viewer, &grammar->signature);
    VIEW(grammar->sources, SECTION_SOURCES);
    VIEW(grammar->graph_offsets, SECTION_GRAPH_OFFSETS);
    VIEW(grammar->graph_words, SECTION_GRAPH_WORDS);
    VIEW(grammar->alternatives, SECTION_ALTERNATIVES);
    VIEW(grammar->entries, SECTION_ENTRIES);
    VIEW(grammar->rules, SECTION_RULES);
    VIEW(grammar->daughters, SECTION_DAUGHTERS);
    VIEW(grammar->starts, SECTION_STARTS);
    VIEW(grammar->settings, SECTION_SETTINGS);
    VIEW(grammar->guesses, SECTION_GUESSES);
    VIEW(grammar->check_steps, SECTION_CHECK_STEPS);
    view_strings(&viewer, SECTION_FORMS, &grammar->forms);
    VIEW(grammar->form_offsets, SECTION_FORM_OFFSETS);
    VIEW(grammar->form_entries, SECTION_FORM_ENTRIES);
    VIEW(grammar->annex, SECTION_ANNEX);
    return viewer.is_sound;
}

static bool check_header(const void *bytes, size_t length, Position at, Diagnostics *diagnostics) {
    const ImageHeader *header = bytes;
    if (!image_is_recognised(bytes, length)) {
        bool is_cut = length && length < IMAGE_MAGIC_SIZE && !memcmp(bytes, IMAGE_MAGIC, length);
        diagnostics_error(diagnostics, at,
                          is_cut ? "the image is truncated; compile the grammar again"
                                 : "this is not a Precede image; `precede compile` makes one");
    } else if (length < sizeof *header) {
        diagnostics_error(diagnostics, at, "the image is truncated; compile the grammar again");
    } else if (header->byte_order != IMAGE_BYTE_ORDER) {
        diagnostics_error(diagnostics, at,
                          "the image was made for another byte order; compile the grammar here");
    } else if (header->version > IMAGE_VERSION) {
        diagnostics_error(diagnostics, at,
                          "the image has format %u, and this Precede reads formats up to %d; "
                          "use a newer Precede, or compile the grammar again",
                          header->version, IMAGE_VERSION);
    } else if (header->size > length) {
        diagnostics_error(diagnostics, at,
                          "the image is truncated (%zu of %llu bytes); compile the grammar again",
                          length, (unsigned long long)header->size);
    } else if (!header->version || header->size < length ||
               header->section_count > (length - sizeof *header) / sizeof(Section) ||
               header->checksum != image_checksum(bytes, length)) {
        diagnostics_error(
            diagnostics, at,
            "the image is damaged (its checksum is wrong); compile the grammar again");
    } else {
        return true;
    }
    return false;
}

Grammar *grammar_of_bytes(const void *bytes, size_t length, const char *label,
                          Diagnostics *diagnostics) {
    Position at = {.file = &(SourceFile){label, NULL}};
    if (!check_header(bytes, length, at, diagnostics))
        return NULL;
    Grammar *self = mem_zeroed(1, sizeof *self);
    if (image_view(self, bytes, length) && soundness_check(self))
        return self;
    diagnostics_error(diagnostics, at, IMAGE_UNSOUND);
    grammar_delete(self);
    return NULL;
}

// A copy costs little at this size, and no program that writes over the file can then disturb it.
enum { LARGEST_COPIED = 128 << 10 };

static int copy_file(int descriptor, char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = read(descriptor, bytes + done, length - done);
        if (count <= 0 && (!count || errno != EINTR))
            return count ? errno : EIO;
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

// Returns 0 or an errno value. An empty file is not mapped.
static int map_file(const char *path, void **bytes, size_t *length) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    struct stat status = {0};
    int cause = fstat(descriptor, &status) ? errno : S_ISDIR(status.st_mode) ? EISDIR : 0;
    *length = (size_t)status.st_size;
    if (!cause && *length) {
        // The checksum reads every page, and one call is cheaper than a fault for each.
        int flags = MAP_PRIVATE;
#ifdef MAP_POPULATE
        flags |= MAP_POPULATE;
#endif
        bool copies = *length <= LARGEST_COPIED;
        *bytes = copies ? mmap(NULL, *length, PROT_READ | PROT_WRITE, flags | MAP_ANONYMOUS, -1, 0)
                        : mmap(NULL, *length, PROT_READ, flags, descriptor, 0);
        cause = *bytes == MAP_FAILED ? errno : 0;
        if (!cause && copies && (cause = copy_file(descriptor, *bytes, *length)))
            munmap(*bytes, *length);
    }
    close(descriptor);
    return cause;
}

Grammar *grammar_open(const char *path, Diagnostics *diagnostics) {
    void *bytes = NULL;
    size_t length = 0;
    int cause = map_file(path, &bytes, &length);
    if (cause) {
        diagnostics_error(diagnostics, (Position){.file = &(SourceFile){path, NULL}},
                          "cannot read the image: %s", strerror(cause));
        return NULL;
    }
    Grammar *self = grammar_of_bytes(bytes ? bytes : "", bytes ? length : 0, path, diagnostics);
    if (self)
        self->ownership = IMAGE_MAPPED;
    else if (bytes)
        munmap(bytes, length);
    return self;
}

Grammar *grammar_share(const Grammar *self) {
    Grammar *view = mem_zeroed(1, sizeof *view);
    image_view(view, self->image, self->image_size);
    view->vetting = self->vetting;
    return view;
}

void grammar_delete(Grammar *self) {
    if (!self)
        return;
    if (self->ownership == IMAGE_MAPPED)
        munmap((void *)self->image, self->image_size);
    if (self->ownership == IMAGE_ALLOCATED)
        free((void *)self->image);
    if (self->owns_vetting)
        free(self->vetting);
    signature_delete(&self->signature);
    pool_delete(&self->added_graphs);
    array_delete(&self->added_starts);
    free(self);
}
