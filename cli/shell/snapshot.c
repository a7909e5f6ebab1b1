// A file counts as changed when its size, its times or its inode are; editors often save by
// renaming. The state is noted before the bytes are read, so an edit in between is seen next time.
#include "cli/shell/snapshot.h"

#include "lpcompile/text/file.h"

static struct stat state_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status : (struct stat){0};
}

static SnapshotFile *find_or_add(Snapshot *self, const char *path) {
    for (uint32_t i = 0; i < self->count; i++)
        if (strcmp(self->items[i].path, path) == 0)
            return &self->items[i];
    array_push(self,
               (SnapshotFile){.path = mem_string(path, strlen(path)), .status = state_of(path)});
    return &array_last(self);
}

void snapshot_watch(Snapshot *self, const char *path) {
    find_or_add(self, path);
}

int snapshot_read(void *context, const char *path, Text *bytes) {
    SnapshotFile *file = find_or_add(context, path);
    if (!file->is_read)
        file->cause = file_read_bytes(path, &file->bytes);
    file->is_read = true;
    text_add_bytes(bytes, file->bytes.items, file->bytes.count);
    return file->cause;
}

const char *snapshot_changed(const Snapshot *self) {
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

void snapshot_delete(Snapshot *self) {
    for (uint32_t i = 0; i < self->count; i++) {
        free(self->items[i].path);
        array_delete(&self->items[i].bytes);
    }
    array_delete(self);
}
