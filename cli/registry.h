// Tables that any file can add to, so that a new command, format or engine is one new file and no
// list names them all. The linker gathers each table's rows; nothing runs at start-up.
#ifndef CLI_REGISTRY_H
#define CLI_REGISTRY_H

#include <stddef.h>

// A program that links the static library may ask its linker to drop sections that nothing names.
#if __has_attribute(retain)
#define ROW_KEPT used, retain
#else
#define ROW_KEPT used
#endif

// Adds the address of the constant `row` to `table`.
#define REGISTER(table, row)                                                                       \
    static const void *const table##_##row __attribute__((ROW_KEPT, section("precede_" #table))) = \
        &(row)

// Defines `table_rows`, in the one file that looks rows up. Their order is that of linking.
#define REGISTRY(table)                                                                            \
    extern const void *const table##_first[] __asm__("__start_precede_" #table);                   \
    extern const void *const table##_end[] __asm__("__stop_precede_" #table);                      \
    static Registry table##_rows(void) {                                                           \
        return (Registry){table##_first, (size_t)(table##_end - table##_first)};                   \
    }                                                                                              \
    _Static_assert(1, "")

// Every row begins with this.
typedef struct {
    const char *name;
    int rank; // lower ones are listed first; equal ones by name
} Key;

typedef struct {
    const void *const *rows;
    size_t count;
} Registry;

// The rows in the order of their keys; NULL past the last.
const void *registry_at(Registry self, size_t index);

// The name of that row; NULL past the last.
const char *registry_name(Registry self, size_t index);

// NULL if no row has the name.
const void *registry_find(Registry self, const char *name);

#endif
