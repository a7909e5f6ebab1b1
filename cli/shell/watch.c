// A file counts as changed when its size, its time or its inode has; editors often save by
// renaming. The state is noted before the bytes are read, so an edit in between is seen next time.
#include "cli/shell/watch.h"

#include "lpcompile/text/file.h"

static struct stat state_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status : (struct stat){0};
}

void watch_add(Watch *self, const char *path) {
    array_push(self, (WatchedFile){mem_string(path, strlen(path)), state_of(path)});
}

int watch_read(void *context, const char *path, Text *bytes) {
    watch_add(context, path);
    return file_read_bytes(path, bytes);
}

const char *watch_changed(const Watch *self) {
    for (uint32_t i = 0; i < self->count; i++) {
        const struct stat *then = &self->items[i].status;
        struct stat now = state_of(self->items[i].path);
        if (now.st_ino != then->st_ino || now.st_size != then->st_size ||
            now.st_ctim.tv_sec != then->st_ctim.tv_sec ||
            now.st_ctim.tv_nsec != then->st_ctim.tv_nsec)
            return self->items[i].path;
    }
    return NULL;
}

void watch_delete(Watch *self) {
    for (uint32_t i = 0; i < self->count; i++)
        free(self->items[i].path);
    array_delete(self);
}
