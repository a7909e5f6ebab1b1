// The files that the last attempt to load a grammar asked for. `Watch w = {0};` is empty and ready.
#ifndef CLI_SHELL_WATCH_H
#define CLI_SHELL_WATCH_H

#include <sys/stat.h>

#include "unify/base/text.h"

typedef struct {
    char *path;
    struct stat status; // zeroed if there was no such file
} WatchedFile;

typedef Array(WatchedFile) Watch;

void watch_add(Watch *self, const char *path);

// The `read` of a FileSource, with a Watch as its context.
int watch_read(void *context, const char *path, Text *bytes);

// The first file that has changed, come or gone since; else NULL.
const char *watch_changed(const Watch *self);

// Releases everything. It may be used again.
void watch_delete(Watch *self);

#endif
