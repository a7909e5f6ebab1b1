#include "lpcompile/model/annex.h"

#include "lpcompile/text/file.h"

void annex_add(Text *annex, const char *path, const char *bytes, size_t length) {
    const uint32_t lengths[] = {(uint32_t)strlen(path), (uint32_t)length};
    text_add_bytes(annex, (const char *)lengths, sizeof lengths);
    text_add(annex, path);
    text_add_bytes(annex, bytes, length);
}

// Sets `path`, returns the bytes and moves `offset` on. NULL behind the last file.
static const char *next_file(const Grammar *grammar, size_t *offset, Text *path, size_t *length) {
    uint32_t lengths[2];
    if (grammar->annex.count - *offset < sizeof lengths)
        return NULL;
    memcpy(lengths, grammar->annex.items + *offset, sizeof lengths);
    *offset += sizeof lengths;
    if (grammar->annex.count - *offset < (uint64_t)lengths[0] + lengths[1])
        return NULL;
    path->count = 0;
    text_add_bytes(path, grammar->annex.items + *offset, lengths[0]);
    *length = lengths[1];
    *offset += (size_t)lengths[0] + lengths[1];
    return grammar->annex.items + *offset - lengths[1];
}

static int read_carried(void *context, const char *path, Text *bytes) {
    Text wanted = {0}, found = {0};
    text_add(&wanted, path);
    path_resolve_parents(&wanted);
    size_t offset = 0, length = 0;
    const char *contents = NULL;
    while ((contents = next_file(context, &offset, &found, &length))) {
        path_resolve_parents(&found);
        if (strcmp(text_string(&found), text_string(&wanted)) == 0)
            break;
    }
    array_delete(&wanted);
    array_delete(&found);
    if (!contents)
        return file_read_bytes(path, bytes);
    text_add_bytes(bytes, contents, length);
    return 0;
}

FileSource annex_files(const Grammar *grammar) {
    return (FileSource){read_carried, (void *)grammar};
}

bool annex_main_path(const Grammar *grammar, Text *path) {
    size_t offset = 0, length = 0;
    return next_file(grammar, &offset, path, &length);
}
