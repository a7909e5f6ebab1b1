// The files that one attempt to load a grammar has read, as they were then. `Snapshot s = {0};` is
// empty and ready.
#ifndef CLI_SHELL_SNAPSHOT_H
#define CLI_SHELL_SNAPSHOT_H

#include <sys/stat.h>

#include "unify/base/text.h"

typedef struct {
    char *path;
    struct stat status; // zeroed if there was no such file
    bool is_read;       // else it is only watched
    int cause;          // why it could not be read, or 0
    Text bytes;
} SnapshotFile;

typedef Array(SnapshotFile) Snapshot;

// The `read` of a FileSource, with a Snapshot as its context: the file as it was when first read.
int snapshot_read(void *context, const char *path, Text *bytes);

// Notes a file's state without reading it.
void snapshot_watch(Snapshot *self, const char *path);

// The first file that has changed, come or gone since; else NULL.
const char *snapshot_changed(const Snapshot *self);

void snapshot_delete(Snapshot *self);

#endif
