#include "cli/format.h"

REGISTRY(formats);

const char *format_name(size_t index) {
    return registry_name(formats_rows(), index);
}

const Format *format_find(const char *name) {
    return registry_find(formats_rows(), name);
}
