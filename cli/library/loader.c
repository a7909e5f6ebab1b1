// Loaders and their diagnostics. A PrecedeDiagnostic is a Diagnostic under another name.
#include <errno.h>
#include <strings.h>

#include "cli/library/library.h"
#include "cli/open.h"
#include "lpcompile/text/file.h"

struct PrecedeLoader {
    CompileOptions options;
    Text start; // in NFC; without `items` for the grammar's own
    PrecedeStatus status;
    Diagnostics diagnostics;
};

typedef struct Load {
    PrecedeLoader *loader;
    Grammar *(*open)(struct Load *load);
    const char *name;
    const void *bytes;
    size_t length;

    void *copy; // of an image's bytes, until the grammar has it
    Grammar *grammar;
    PrecedeGrammar *result;
} Load;

static const Diagnostic no_memory = {SEVERITY_ERROR, .message = "out of memory"};

PrecedeLoader *precede_loader_new(void) {
    return calloc(1, sizeof(PrecedeLoader));
}

void precede_loader_delete(PrecedeLoader *self) {
    if (!self)
        return;
    array_delete(&self->start);
    diagnostics_delete(&self->diagnostics);
    free(self);
}

bool precede_loader_set_domain(PrecedeLoader *self, PrecedeDomain domain) {
    static const Domain domains[] = {DOMAIN_HEAD, DOMAIN_HEAD, DOMAIN_SIBLING, DOMAIN_NONE};
    if ((size_t)domain >= sizeof domains / sizeof *domains)
        return false;
    self->options.domain = domains[domain];
    self->options.has_domain = domain != PRECEDE_DOMAIN_DEFAULT;
    return true;
}

typedef struct {
    const char *given;
    Text decoded;
} Decoding;

static void decode(void *context) {
    Decoding *self = context;
    text_add_decoded(&self->decoded, self->given);
    text_string(&self->decoded);
}

bool precede_loader_set_start(PrecedeLoader *self, const char *description) {
    Decoding start = {.given = description};
    if (description && !mem_guard(decode, &start)) {
        array_delete(&start.decoded);
        return false;
    }
    array_delete(&self->start);
    self->start = start.decoded;
    return true;
}

static void run_load(void *context) {
    Load *load = context;
    PrecedeLoader *self = load->loader;
    load->grammar = load->open(load);
    if (load->grammar && self->options.has_domain)
        load->grammar = open_for_domain(load->grammar, &self->options, &self->diagnostics);
    if (load->grammar && self->start.items)
        compile_set_start(load->grammar, self->start.items, "start", &self->diagnostics);
    diagnostics_sort(&self->diagnostics);
    if (load->grammar && !self->diagnostics.error_count)
        load->result = library_grammar_new(load->grammar);
}

static PrecedeGrammar *finish(Load *load) {
    PrecedeLoader *self = load->loader;
    diagnostics_delete(&self->diagnostics);
    if (!mem_guard(run_load, load))
        self->status = PRECEDE_NO_MEMORY;
    else if (!load->result)
        self->status = self->diagnostics.limit_reached ? PRECEDE_LIMIT : PRECEDE_ERROR;
    else
        self->status = PRECEDE_OK;
    if (!load->result)
        grammar_delete(load->grammar);
    free(load->copy);
    return load->result;
}

static Grammar *from_file(Load *load) {
    return compile_file(load->name, &load->loader->options, &load->loader->diagnostics);
}

PrecedeGrammar *precede_loader_load_file(PrecedeLoader *self, const char *path) {
    return finish(&(Load){self, from_file, .name = path});
}

static Grammar *from_shipped(Load *load) {
    return open_shipped(load->name, &load->loader->options, &load->loader->diagnostics);
}

PrecedeGrammar *precede_loader_load_shipped(PrecedeLoader *self, const char *name) {
    return finish(&(Load){self, from_shipped, .name = name});
}

static int read_given(void *context, const char *path, Text *bytes) {
    const Load *load = context;
    if (strcmp(path, load->name) != 0)
        return file_read_bytes(path, bytes);
    if (load->length > FILE_SIZE_LIMIT)
        return EFBIG;
    text_add_bytes(bytes, load->bytes, load->length);
    return 0;
}

static Grammar *from_image(Load *load) {
    load->copy = mem_alloc(load->length, 1);
    array_fill(load->copy, load->bytes, load->length);
    Grammar *grammar =
        grammar_of_bytes(load->copy, load->length, load->name, &load->loader->diagnostics);
    if (grammar) {
        grammar->ownership = IMAGE_ALLOCATED;
        load->copy = NULL;
    }
    return grammar;
}

static Grammar *from_bytes(Load *load) {
    const char *extension = strrchr(load->name, '.');
    if (image_is_recognised(load->bytes, load->length) ||
        (extension && strcasecmp(extension, ".lpc") == 0))
        return from_image(load);
    CompileOptions options = load->loader->options;
    options.files = &(FileSource){read_given, load};
    return compile_file(load->name, &options, &load->loader->diagnostics);
}

PrecedeGrammar *precede_loader_load_bytes(PrecedeLoader *self, const char *name, const void *bytes,
                                          size_t length) {
    return finish(&(Load){self, from_bytes, .name = name, .bytes = bytes, .length = length});
}

PrecedeStatus precede_loader_status(const PrecedeLoader *self) {
    return self->status;
}

size_t precede_loader_diagnostic_count(const PrecedeLoader *self) {
    return self->status == PRECEDE_NO_MEMORY ? 1 : self->diagnostics.list.count;
}

const PrecedeDiagnostic *precede_loader_diagnostic(const PrecedeLoader *self, size_t index) {
    if (index >= precede_loader_diagnostic_count(self))
        return NULL;
    const Diagnostic *list =
        self->status == PRECEDE_NO_MEMORY ? &no_memory : self->diagnostics.list.items;
    return (const PrecedeDiagnostic *)&list[index];
}

static const Diagnostic *unwrap(const PrecedeDiagnostic *self) {
    return (const Diagnostic *)self;
}

PrecedeSeverity precede_diagnostic_severity(const PrecedeDiagnostic *self) {
    static const PrecedeSeverity severities[] = {[SEVERITY_ERROR] = PRECEDE_SEVERITY_ERROR,
                                                 [SEVERITY_WARNING] = PRECEDE_SEVERITY_WARNING,
                                                 [SEVERITY_NOTE] = PRECEDE_SEVERITY_NOTE};
    return severities[unwrap(self)->severity];
}

const char *precede_diagnostic_message(const PrecedeDiagnostic *self) {
    return unwrap(self)->message;
}

const char *precede_diagnostic_file(const PrecedeDiagnostic *self) {
    return unwrap(self)->path;
}

uint32_t precede_diagnostic_line(const PrecedeDiagnostic *self) {
    return unwrap(self)->line;
}

uint32_t precede_diagnostic_column(const PrecedeDiagnostic *self) {
    return unwrap(self)->column;
}
