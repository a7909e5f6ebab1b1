// A whole file is the lines of lines.c, joined again, so that both decode alike.
#include "lpcompile/text/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lpcompile/text/encoding.h"
#include "lpcompile/text/unicode.h"

enum { BLOCK = 1 << 16 };

static bool is_binary(const char *bytes, size_t length) {
    return encoding_detect(bytes, length).unit == 1 && encoding_binary_kind(bytes, length);
}

static int read_all(int descriptor, Text *bytes) {
    struct stat status;
    bool too_large = fstat(descriptor, &status) == 0 && status.st_size > FILE_SIZE_LIMIT;
    size_t start = bytes->count;
    for (;;) {
        array_reserve(bytes, BLOCK);
        ssize_t count = read(descriptor, bytes->items + bytes->count, BLOCK);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return count < 0 ? errno : 0;
        bytes->count += (uint32_t)count;
        size_t length = bytes->count - start;
        if (length >= BLOCK && is_binary(bytes->items + start, length))
            return 0;
        if (too_large || length > FILE_SIZE_LIMIT)
            return EFBIG;
    }
}

int file_read_bytes(const char *path, Text *bytes) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int cause = read_all(descriptor, bytes);
    close(descriptor);
    return cause;
}

void file_report(Diagnostics *diagnostics, Position named_at, const char *path, int cause) {
    SourceFile file = {.path = path};
    Position at = named_at.file ? named_at : (Position){.file = &file};
    Text name = {0};
    text_format(&name, named_at.file ? "'%s'" : "%.0sthe file", path);
    if (cause == EFBIG)
        diagnostics_limit(diagnostics, at, "%s is larger than the limit of %d MiB",
                          text_string(&name), FILE_SIZE_LIMIT >> 20);
    else
        diagnostics_error(diagnostics, at, "cannot read %s: %s", text_string(&name),
                          strerror(cause));
    array_delete(&name);
}

const SourceFile *source_file_decode(Arena *arena, const char *path, const char *bytes,
                                     size_t length, Legacy legacy, Diagnostics *diagnostics) {
    LineReader *reader = line_reader_of_bytes(bytes, length, path, legacy, diagnostics);
    Text text = {0};
    Line line;
    LineStatus status;
    while ((status = line_reader_next(reader, &line)) == LINE_READ) {
        text_add_bytes(&text, line.text, line.length);
        text_add_char(&text, '\n');
    }
    line_reader_delete(reader);
    SourceFile *file = NULL;
    if (status == LINE_END) {
        file = arena_alloc(arena, 1, sizeof *file);
        file->path = arena_string(arena, path, strlen(path));
        file->text = arena_string(arena, text.items, text.count);
    }
    array_delete(&text);
    return file;
}

void text_add_decoded(Text *out, const char *bytes) {
    if (strncmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        bytes += 3;
    size_t length = strlen(bytes);
    Evidence found = encoding_examine(bytes, length);
    Text converted = {0};
    encoding_add_legacy(LEGACY_WINDOWS_1252, found.has_utf8 || found.stray == SIZE_MAX, bytes,
                        length, &converted);
    text_string(&converted);
    unicode_add_normal(out, converted.items,
                       encoding_drop_colours(converted.items, converted.count));
    array_delete(&converted);
}

static void add_steps(Text *out, const char *path, size_t length) {
    for (size_t at = 0; at < length;) {
        size_t step = strcspn(path + at, "/");
        bool has_slash = path[at + step] == '/';
        if (!has_slash || step > 1 || (step == 1 && path[at] != '.'))
            text_add_bytes(out, path + at, step + has_slash);
        at += step + has_slash;
    }
}

void path_add_relative(Text *out, const char *base, const char *name) {
    const char *slash = name[0] == '/' ? NULL : strrchr(base, '/');
    if (name[0] == '/' || base[0] == '/')
        text_add_char(out, '/');
    if (slash)
        add_steps(out, base, (size_t)(slash + 1 - base));
    add_steps(out, name, strlen(name));
}

void path_resolve_parents(Text *path) {
    text_string(path);
    char *text = path->items;
    size_t kept = 0;
    size_t floor = 0; // what lies below is the root, or ".."
    for (size_t at = 0; text[at];) {
        size_t step = strcspn(text + at, "/");
        step += text[at + step] == '/';
        bool is_parent = strncmp(text + at, "../", 3) == 0;
        if (is_parent && kept > floor) {
            for (kept--; kept > floor && text[kept - 1] != '/';)
                kept--;
        } else {
            bool is_floor = is_parent || text[at] == '/';
            memmove(text + kept, text + at, step);
            kept += step;
            floor = is_floor ? kept : floor;
        }
        at += step;
    }
    path->count = (uint32_t)kept;
}
