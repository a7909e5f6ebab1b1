// Looks the built-in files up by their paths.
#include "cli/shipped.h"

#include <errno.h>

REGISTRY(shipped);

// A table needs one row to exist at all.
static const ShippedFile nothing = {{"", 0}, NULL, NULL};
REGISTER(shipped, nothing);

static const ShippedFile *find(const char *format, ...) PRINTF_LIKE(1);

static const ShippedFile *find(const char *format, ...) {
    Text path = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&path, format, arguments);
    va_end(arguments);
    const ShippedFile *file = registry_find(shipped_rows(), text_string(&path));
    array_delete(&path);
    return file;
}

const char *shipped_source(const char *name) {
    if (strchr(name, '/'))
        return NULL;
    const ShippedFile *file = find("grammars/%s.lpg", name);
    file = file ? file : find("grammars/%s/%s.lpg", name, name);
    return file ? file->key.name : NULL;
}

const ShippedFile *shipped_image(const char *name) {
    const ShippedFile *file = find("%s.lpc", name);
    return file && file->end != file->start ? file : NULL;
}

size_t shipped_names(Text *names) {
    size_t count = 0;
    Registry files = shipped_rows();
    for (size_t i = 0; i < files.count; i++) {
        const char *path = registry_name(files, i);
        const char *base = strrchr(path, '/');
        if (!base)
            continue;
        char *name = mem_string(base + 1, strcspn(base + 1, "."));
        if (shipped_source(name) == path) {
            text_add_bytes(names, name, strlen(name) + 1);
            count++;
        }
        free(name);
    }
    return count;
}

int shipped_read(void *context, const char *path, Text *bytes) {
    (void)context;
    const ShippedFile *file = find("%s", path);
    if (!file)
        return ENOENT;
    text_add_bytes(bytes, file->start, (size_t)(file->end - file->start));
    return 0;
}
