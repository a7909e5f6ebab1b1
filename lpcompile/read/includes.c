// A file is read once, however many files include it and by whatever path. It is known by its real
// path on disk, and by its path without ".." where the files come from elsewhere.
#include "lpcompile/read/includes.h"

#include "lpcompile/text/file.h"

static uint32_t identify(Includes *self, const char *path) {
    char *real = self->files ? NULL : realpath(path, NULL);
    const char *key = real ? real : path;
    uint32_t identity = pool_intern(&self->identities, key, strlen(key));
    free(real);
    return identity;
}

static void check_for_cycle(Includes *self, uint32_t identity, Position at) {
    uint32_t first = 0;
    while (first < self->open.count && self->open.items[first].identity != identity)
        first++;
    if (first == self->open.count)
        return;
    Text cycle = {0};
    for (uint32_t i = first; i < self->open.count; i++)
        text_format(&cycle, "%s -> ", self->open.items[i].path);
    diagnostics_error(self->diagnostics, at, "the includes form a cycle: %s%s", text_string(&cycle),
                      self->open.items[first].path);
    array_delete(&cycle);
}

static const SourceFile *load(Includes *self, const char *path, Position at) {
    if (self->open.count > READER_INCLUDE_DEPTH_LIMIT) {
        diagnostics_limit(self->diagnostics, at,
                          "includes are nested deeper than the limit of %d files",
                          READER_INCLUDE_DEPTH_LIMIT);
        return NULL;
    }
    if (self->syntax->files.count >= READER_FILE_LIMIT) {
        diagnostics_limit(self->diagnostics, at, "the grammar has more than the limit of %d files",
                          READER_FILE_LIMIT);
        return NULL;
    }
    Text bytes = {0};
    int cause = file_source_read(self->files, path, &bytes);
    const SourceFile *file = NULL;
    if (cause)
        file_report(self->diagnostics, at, path, cause);
    else
        file = source_file_decode(&self->syntax->arena, path, bytes.items, bytes.count,
                                  LEGACY_WINDOWS_1252, self->diagnostics);
    array_delete(&bytes);
    return file;
}

const SourceFile *includes_enter(Includes *self, Name name) {
    Text path = {0};
    if (name.at.file)
        path_add_relative(&path, name.at.file->path, name.text);
    else
        text_add(&path, name.text);
    if (self->files && name.at.file)
        path_resolve_parents(&path);
    uint32_t known = self->identities.items.count;
    uint32_t identity = identify(self, text_string(&path));
    const SourceFile *file = NULL;
    if (identity < known) {
        check_for_cycle(self, identity, name.at);
    } else if ((file = load(self, text_string(&path), name.at))) {
        array_push(&self->open, (OpenFile){file->path, identity});
        array_push(&self->syntax->files, file);
    } else {
        self->syntax->lacks_a_file = true;
    }
    array_delete(&path);
    return file;
}

void includes_leave(Includes *self) {
    self->open.count--;
}

void includes_delete(Includes *self) {
    pool_delete(&self->identities);
    array_delete(&self->open);
}

int file_source_read(const FileSource *self, const char *path, Text *bytes) {
    return self ? self->read(self->context, path, bytes) : file_read_bytes(path, bytes);
}
