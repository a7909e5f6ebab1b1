// Input is read in blocks into one buffer; UTF-16 and UTF-32 become UTF-8 on the way in. A line
// that is ASCII or plainly in NFC is handed out where it lies. Any other is copied: out of its code
// page if it is not UTF-8, then into NFC.
#include "lpcompile/text/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lpcompile/text/encoding.h"
#include "lpcompile/text/unicode.h"

enum { BLOCK = 1 << 16, CONTROL_Z = 0x1A };

struct LineReader {
    SourceFile file;
    Diagnostics *diagnostics;
    Legacy legacy;
    int descriptor; // or -1, for `bytes`
    bool owns_descriptor;
    const char *bytes;
    uint64_t size, taken; // of the raw input
    size_t length_limit;
    Encoding encoding; // its unit is 0 until the first bytes have come
    Text raw;          // read, but not yet in `buffer`
    Text buffer;
    size_t start; // of the next line in `buffer`
    Text converted, normal;
    uint32_t number;
    bool at_end, failed, after_cr;
    bool has_utf8, warned;
    Position stray; // of the first byte that was not UTF-8
};

// What the search for a line's end has seen.
typedef struct {
    size_t length;    // so far, in the buffer
    size_t dropped;   // bytes of an overlong line that are no longer there
    uint64_t ored;    // all of its bytes
    size_t first_nul; // plus one, or 0
} Scan;

static LineReader *create(const char *label, Legacy legacy, Diagnostics *diagnostics) {
    LineReader *self = mem_alloc(1, sizeof *self);
    *self = (LineReader){.file.path = mem_string(label, strlen(label)),
                         .diagnostics = diagnostics,
                         .legacy = legacy,
                         .descriptor = -1,
                         .length_limit = LINE_LENGTH_LIMIT};
    array_reserve(&self->buffer, 1);
    return self;
}

LineReader *line_reader_new(int descriptor, const char *label, Legacy legacy,
                            Diagnostics *diagnostics) {
    LineReader *self = create(label, legacy, diagnostics);
    self->descriptor = descriptor;
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
        self->size = (uint64_t)status.st_size;
    return self;
}

LineReader *line_reader_open(const char *path, Legacy legacy, Diagnostics *diagnostics) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    int cause = descriptor < 0 ? errno : 0;
    struct stat status;
    if (!cause && fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(descriptor);
        cause = EISDIR;
    }
    if (cause) {
        diagnostics_error(diagnostics, (Position){.file = &(SourceFile){.path = path}},
                          "cannot read the file: %s", strerror(cause));
        return NULL;
    }
    LineReader *self = line_reader_new(descriptor, path, legacy, diagnostics);
    self->owns_descriptor = true;
    return self;
}

LineReader *line_reader_of_bytes(const char *bytes, size_t length, const char *label, Legacy legacy,
                                 Diagnostics *diagnostics) {
    LineReader *self = create(label, legacy, diagnostics);
    self->bytes = bytes;
    self->size = length;
    self->length_limit = SIZE_MAX;
    return self;
}

void line_reader_delete(LineReader *self) {
    if (!self)
        return;
    if (self->owns_descriptor)
        close(self->descriptor);
    free((void *)self->file.path);
    array_delete(&self->raw);
    array_delete(&self->buffer);
    array_delete(&self->converted);
    array_delete(&self->normal);
    free(self);
}

static void fail(LineReader *self, const char *what, const char *why) {
    diagnostics_error(self->diagnostics, (Position){.file = &self->file}, "%s%s", what, why);
    self->failed = self->at_end = true;
}

static size_t take_from_descriptor(LineReader *self, char *target) {
    for (;;) {
        ssize_t count = read(self->descriptor, target, BLOCK);
        if (count >= 0)
            return (size_t)count;
        if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = self->descriptor, .events = POLLIN}, 1, -1);
        } else if (errno != EINTR) {
            fail(self, "cannot read the file: ", strerror(errno));
            return 0;
        }
    }
}

static void take_block(LineReader *self, Text *target) {
    array_reserve(target, BLOCK + 1);
    size_t count = 0;
    if (self->descriptor >= 0) {
        count = take_from_descriptor(self, target->items + target->count);
    } else if (self->taken < self->size) {
        count = self->size - self->taken < BLOCK ? self->size - self->taken : BLOCK;
        memcpy(target->items + target->count, self->bytes + self->taken, count);
    }
    target->count += (uint32_t)count;
    self->taken += count;
    self->at_end = count == 0;
}

static void drop_front(Text *text, size_t count) {
    memmove(text->items, text->items + count, text->count - count);
    text->count -= (uint32_t)count;
}

static void convert_raw(LineReader *self) {
    Text *raw = &self->raw;
    drop_front(raw, encoding_add_wide(self->encoding, raw->items, raw->count, &self->buffer));
    // A single byte is a line end or a Ctrl-Z that some other tool has added.
    if (self->at_end && (raw->count > 1 || (raw->count && (unsigned char)raw->items[0] >= ' ')))
        unicode_add(&self->buffer, UNICODE_REPLACEMENT);
}

static void begin(LineReader *self) {
    Text *raw = &self->raw;
    do
        take_block(self, raw);
    while (!self->at_end && raw->count < 4 && !memchr(raw->items, '\n', raw->count));
    self->encoding = encoding_detect(raw->items, raw->count);
    drop_front(raw, self->encoding.mark_length);
    self->has_utf8 = self->encoding.mark_length || self->encoding.unit > 1;
    if (self->encoding.unit > 1)
        convert_raw(self);
    else
        text_add_bytes(&self->buffer, raw->items, raw->count);
    const char *kind = encoding_binary_kind(self->buffer.items, self->buffer.count);
    if (kind)
        fail(self, "this is not a text file: it is ", kind);
}

static void refill(LineReader *self) {
    if (self->start)
        drop_front(&self->buffer, self->start);
    self->start = 0;
    if (!self->encoding.unit) {
        begin(self);
    } else if (self->encoding.unit == 1) {
        take_block(self, &self->buffer);
    } else {
        take_block(self, &self->raw);
        convert_raw(self);
    }
    array_reserve(&self->buffer, 1);
}

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

// Goes on to the line's end, eight bytes at a time. False if the buffer ends first.
static bool scan_line(Scan *scan, const char *text, size_t available) {
    size_t at = scan->length;
    uint64_t ored = scan->ored;
    for (; at < available; at++) {
        for (uint64_t word; at + 8 < available; at += 8) {
            memcpy(&word, text + at, 8);
            word ^= EACH_BYTE(3); // so that a tab, 9, sorts behind LF, 10
            uint64_t low = (word - EACH_BYTE(10)) & ~word;
            uint64_t cr = word ^ EACH_BYTE('\r' ^ 3);
            if ((low | ((cr - EACH_BYTE(1)) & ~cr)) & EACH_BYTE(0x80))
                break;
            ored |= word;
        }
        size_t stop = at + 8 < available ? at + 7 : available - 1;
        while (at < stop && (unsigned char)text[at] > '\r')
            ored |= (unsigned char)text[at++];
        if (text[at] == '\n' || text[at] == '\r')
            break;
        if (!text[at] && !scan->first_nul)
            scan->first_nul = at + 1;
        ored |= (unsigned char)text[at];
    }
    scan->length = at;
    scan->ored = ored;
    return at < available;
}

// Brings the next line into the buffer. False if no line end follows it.
static bool find_line(LineReader *self, Scan *scan) {
    for (;;) {
        if (self->after_cr && self->start < self->buffer.count) {
            self->start += self->buffer.items[self->start] == '\n';
            self->after_cr = false;
        }
        if (scan_line(scan, self->buffer.items + self->start, self->buffer.count - self->start))
            return true;
        if (scan->length > self->length_limit) {
            scan->dropped += scan->length;
            self->start += scan->length;
            scan->length = 0;
        }
        if (scan->dropped > LINE_ENDLESS_LIMIT)
            fail(self, "this is not a text file: ", "a line has no end");
        if (self->at_end)
            return false;
        refill(self);
    }
}

Position line_reader_position(const LineReader *self, const Line *line, size_t offset) {
    return (Position){.file = &self->file,
                      .line = line->number,
                      .column = (uint32_t)unicode_count(line->text, offset) + 1};
}

static void warn_of_encoding(LineReader *self, const Line *line, Evidence found) {
    const char *page = self->legacy == LEGACY_LATIN_1 ? "Latin-1" : "Windows-1252";
    if (self->has_utf8 && self->stray.line) {
        diagnostics_warning(self->diagnostics, self->stray,
                            "this character is not UTF-8, though other parts of the file are; it "
                            "is read as %s. Save the file as UTF-8",
                            page);
        self->warned = true;
    } else if (found.unlikely != SIZE_MAX) {
        Position at = {&self->file, line->number, (uint32_t)found.unlikely + 1, 0, 0};
        diagnostics_warning(self->diagnostics, at,
                            "the file is not UTF-8 and is read as %s, but the byte 0x%02X suggests "
                            "a DOS or Macintosh code page. Save the file as UTF-8",
                            page, (unsigned char)line->text[found.unlikely]);
        self->warned = true;
    }
}

static void point_at(Line *line, Text *text) {
    text_string(text);
    line->text = text->items;
    line->length = text->count;
}

static void decode_line(LineReader *self, Line *line) {
    bool settled = self->has_utf8 && (self->warned || !self->stray.line);
    if (settled && unicode_is_plainly_normal(line->text, line->length))
        return;
    Evidence found = encoding_examine(line->text, line->length);
    self->has_utf8 = self->has_utf8 || found.has_utf8;
    if (found.stray != SIZE_MAX && !self->stray.line)
        self->stray = line_reader_position(self, line, found.stray);
    if (!self->warned)
        warn_of_encoding(self, line, found);
    if (found.stray != SIZE_MAX || (self->stray.line && !self->has_utf8)) {
        self->converted.count = 0;
        encoding_add_legacy(self->legacy, self->has_utf8, line->text, line->length,
                            &self->converted);
        point_at(line, &self->converted);
    }
    // Files that were joined have a byte-order mark at each seam.
    size_t mark = strncmp(line->text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    self->normal.count = 0;
    unicode_add_normal(&self->normal, line->text + mark, line->length - mark);
    point_at(line, &self->normal);
}

static bool is_refused(LineReader *self, const Line *line, const Scan *scan) {
    if (scan->dropped || scan->length > self->length_limit)
        diagnostics_limit(self->diagnostics, line_reader_position(self, line, 0),
                          "the line is longer than the limit of %d bytes", LINE_LENGTH_LIMIT);
    else if (scan->first_nul)
        diagnostics_error(self->diagnostics, line_reader_position(self, line, scan->first_nul - 1),
                          "the line holds a NUL byte, which is not text");
    else
        return false;
    return true;
}

LineStatus line_reader_next(LineReader *self, Line *line) {
    Scan scan = {0};
    bool ended = !self->failed && find_line(self, &scan);
    if (self->failed)
        return LINE_FAILED;
    char *text = self->buffer.items + self->start;
    size_t length = scan.length;
    self->after_cr = ended && text[length] == '\r';
    self->start += length + ended;
    while (length && text[length - 1] == CONTROL_Z)
        length--;
    if (!ended && !length && !scan.dropped)
        return LINE_END;
    text[length] = '\0';
    *line = (Line){text, length, ++self->number};
    if (is_refused(self, line, &scan)) {
        line->length = 0;
        text[0] = '\0';
        return LINE_SKIPPED;
    }
    line->length = encoding_drop_colours(text, length);
    if (scan.ored & EACH_BYTE(0x80))
        decode_line(self, line);
    return LINE_READ;
}

bool line_reader_ready(const LineReader *self) {
    size_t start = self->start;
    if (self->after_cr && start < self->buffer.count && self->buffer.items[start] == '\n')
        start++;
    Scan scan = {0};
    return self->at_end || self->size ||
           scan_line(&scan, self->buffer.items + start, self->buffer.count - start);
}

double line_reader_progress(const LineReader *self) {
    if (!self->size)
        return 0;
    return self->taken < self->size ? (double)self->taken / (double)self->size : 1;
}
