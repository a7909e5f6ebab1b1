// The grammars that are built into the program; see grammars/grammars.mk. The grammar NAME is
// grammars/NAME.lpg or grammars/NAME/NAME.lpg, and its image, if it has one, is NAME.lpc.
#ifndef CLI_SHIPPED_H
#define CLI_SHIPPED_H

#include "cli/registry.h"
#include "unify/base/text.h"

typedef struct {
    Key key;                 // its name is the path
    const char *start, *end; // aligned as an image needs
} ShippedFile;

// Embeds the file at `location` as `path`. The checksum only makes the line change with the file.
#define SHIP(symbol, path, location, checksum)                                                     \
    __asm__(".pushsection .rodata\n.balign 64\n" #symbol "_start:\n.incbin \"" location            \
            "\"\n" #symbol "_end:\n.popsection\n# " checksum);                                     \
    extern const char symbol##_start[] __attribute__((visibility("hidden")));                      \
    extern const char symbol##_end[] __attribute__((visibility("hidden")));                        \
    static const ShippedFile symbol = {{path, 0}, symbol##_start, symbol##_end};                   \
    REGISTER(shipped, symbol)

// The path of the grammar's main file; NULL if none has that name.
const char *shipped_source(const char *name);

// NULL if the grammar is built in as source only.
const ShippedFile *shipped_image(const char *name);

// Adds the names of all the grammars, each ended by a NUL, and returns their number.
size_t shipped_names(Text *names);

// The `read` of a FileSource that holds the built-in files and no others.
int shipped_read(void *context, const char *path, Text *bytes);

#endif
