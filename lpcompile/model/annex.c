#include "lpcompile/model/annex.h"

#include <errno.h>
#include <sys/stat.h>

#include "lpcompile/text/file.h"
#include "unify/base/hash.h"

// Added to a path's length where the bytes are only the file's hash.
#define IS_HASH 0x80000000U

typedef struct {
    const char *bytes;
    size_t length;
    bool is_hash;
} Carried;

static void add_file(Text *annex, const char *path, Carried file) {
    const uint32_t lengths[] = {(uint32_t)strlen(path) | (file.is_hash ? IS_HASH : 0),
                                (uint32_t)file.length};
    text_add_bytes(annex, (const char *)lengths, sizeof lengths);
    text_add(annex, path);
    text_add_bytes(annex, file.bytes, file.length);
}

void annex_add(Text *annex, const char *path, const char *bytes, size_t length) {
    add_file(annex, path, (Carried){bytes, length, false});
}

void annex_add_hash(Text *annex, const char *path, const char *bytes, size_t length) {
    uint64_t hash = hash_bytes(bytes, length);
    add_file(annex, path, (Carried){(const char *)&hash, sizeof hash, true});
}

// Sets `path` and `file`, and moves `offset` on. False behind the last file.
static bool next_file(const Grammar *grammar, size_t *offset, Text *path, Carried *file) {
    uint32_t lengths[2];
    if (grammar->annex.count - *offset < sizeof lengths)
        return false;
    memcpy(lengths, grammar->annex.items + *offset, sizeof lengths);
    *offset += sizeof lengths;
    uint32_t path_length = lengths[0] & ~IS_HASH;
    if (grammar->annex.count - *offset < (uint64_t)path_length + lengths[1])
        return false;
    path->count = 0;
    text_add_bytes(path, grammar->annex.items + *offset, path_length);
    *file =
        (Carried){grammar->annex.items + *offset + path_length, lengths[1], lengths[0] & IS_HASH};
    *offset += (size_t)path_length + lengths[1];
    return true;
}

static int read_unchanged(const char *path, Carried file, Text *bytes) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return ENOENT;
    uint32_t start = bytes->count;
    int cause = file_read_bytes(path, bytes);
    uint64_t hash = hash_bytes(text_string(bytes) + start, bytes->count - start);
    bool is_same = file.length == sizeof hash && memcmp(file.bytes, &hash, sizeof hash) == 0;
    return cause ? cause : is_same ? 0 : ESTALE;
}

static int read_carried(void *context, const char *path, Text *bytes) {
    Text wanted = {0}, found = {0};
    text_add(&wanted, path);
    path_resolve_parents(&wanted);
    size_t offset = 0;
    Carried file = {0};
    bool is_found = false;
    while (!is_found && next_file(context, &offset, &found, &file)) {
        path_resolve_parents(&found);
        is_found = strcmp(text_string(&found), text_string(&wanted)) == 0;
    }
    array_delete(&wanted);
    array_delete(&found);
    if (!is_found)
        return ENOENT;
    if (file.is_hash)
        return read_unchanged(path, file, bytes);
    text_add_bytes(bytes, file.bytes, file.length);
    return 0;
}

FileSource annex_files(const Grammar *grammar) {
    return (FileSource){read_carried, (void *)grammar};
}

bool annex_main_path(const Grammar *grammar, Text *path) {
    size_t offset = 0;
    return next_file(grammar, &offset, path, &(Carried){0});
}
