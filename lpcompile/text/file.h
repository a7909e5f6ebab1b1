// Whole files and single strings, decoded just as lines.h decodes a stream.
#ifndef LPCOMPILE_TEXT_FILE_H
#define LPCOMPILE_TEXT_FILE_H

#include "lpcompile/text/lines.h"
#include "unify/base/arena.h"

// Bytes of a file that is read whole. Streams have no such limit.
enum { FILE_SIZE_LIMIT = 1 << 28 };

// Appends a file's raw bytes. Returns 0 or an errno value, EFBIG past the limit. Of a file that is
// plainly not text it takes only the start, which source_file_decode then refuses.
int file_read_bytes(const char *path, Text *bytes);

// Reports what file_read_bytes returned, at the place that names the file (or nowhere).
void file_report(Diagnostics *diagnostics, Position named_at, const char *path, int cause);

// Decodes raw bytes into a file that lives in `arena`. NULL, with an error, if they are not text.
const SourceFile *source_file_decode(Arena *arena, const char *path, const char *bytes,
                                     size_t length, Legacy legacy, Diagnostics *diagnostics);

// Adds a string from outside, such as a command's argument, as UTF-8 in NFC.
void text_add_decoded(Text *out, const char *bytes);

// Adds the path that `name` stands for in the file `base`, without "." and doubled '/'.
void path_add_relative(Text *out, const char *base, const char *name);

// Cancels each ".." against the folder before it. On disk that may be wrong, because of links.
void path_resolve_parents(Text *path);

#endif
