// A GRAMMAR is the shell's current one, a file, or else a shipped one. An image or the shell's
// grammar that was compiled for another domain is compiled anew, from the sources that it carries.
#include "cli/load.h"

#include "cli/open.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "lpcompile/text/file.h"

REGISTRY(engines);

const char *engine_name(size_t index) {
    return registry_name(engines_rows(), index);
}

const Engine *engine_find(const char *name) {
    return registry_find(engines_rows(), name);
}

const char *domain_choice(size_t index) {
    return index <= DOMAIN_NONE ? domain_name((Domain)index) : NULL;
}

#define FIELD(name) offsetof(LoadOptions, name)

const Option grammar_options[] = {
    {"domain", 0, OPTION_KEYWORD, FIELD(domain), "DOMAIN", "where LP statements hold",
     .otherwise = "head, or as in the image", .choice = domain_choice},
    OPTION_START(FIELD(start)),
    OPTION_STATS(FIELD(stats)),
    {0},
};

const Option token_options[] = {
    {"tokens", 0, OPTION_KEYWORD, FIELD(splitting), "HOW", "how to split sentences",
     .otherwise = "full, but spaces for NLTK's grammars",
     .choices = (const char *const[]){"full", "spaces", NULL}},
    {"guess", 0, OPTION_FLAG, FIELD(guess), .help = "give unknown words the generic entries"},
    {0},
};

const Option limit_options[] = {
    {"max-edges", 0, OPTION_NUMBER, FIELD(max_edges), "N", "edges in the chart", "5000000",
     .least = 1},
    {"max-memory", 0, OPTION_BYTES, FIELD(max_memory), "SIZE", "memory", "512M", .least = 1},
    {"max-time", 0, OPTION_REAL, FIELD(max_seconds), "SECONDS", "processor time; 0 for no limit",
     .preset = "60"},
    {0},
};

const Option parsing_options[] = {
    {"engine", 0, OPTION_KEYWORD, FIELD(engine), "ENGINE", "how to parse", "compiled",
     .choice = engine_name},
    OPTION_PENDING(FIELD(pending)),
    {.kind = OPTION_GROUP, .group = grammar_options},
    {.kind = OPTION_GROUP, .group = token_options},
    {.kind = OPTION_GROUP, .group = limit_options, .help = "Limits for each sentence"},
    {0},
};

static Domain domain_named(const char *name) {
    for (size_t i = 0; name && domain_choice(i); i++)
        if (strcmp(domain_choice(i), name) == 0)
            return (Domain)i;
    return DOMAIN_HEAD;
}

static void show_progress(void *context, const char *step, double share) {
    progress_update_step(context, step, share);
}

static void open_grammar(Loaded *self, const Loaded *current, Diagnostics *diagnostics) {
    ProgressLine progress = progress_new(NULL);
    bool reads_statements = self->engine->reads_statements;
    self->domain = domain_named(self->options.domain);
    CompileOptions how = {.domain = reads_statements ? DOMAIN_NONE : self->domain,
                          .has_domain = self->options.domain && !reads_statements,
                          .files = self->options.files,
                          .progress = {show_progress, &progress}};
    self->grammar = current && strcmp(current->name, self->name) == 0
                        ? grammar_share(current->grammar)
                        : open_named(self->name, &how, diagnostics);
    if (self->grammar && how.has_domain)
        self->grammar = open_for_domain(self->grammar, &how, diagnostics);
    else if (self->grammar && !self->options.domain && self->grammar->ownership != IMAGE_ALLOCATED)
        self->domain = domain_named(grammar_setting(self->grammar, "domain"));
    progress_clear(&progress);
}

static bool prepare(Loaded *self, Diagnostics *diagnostics) {
    const char *notation = grammar_setting(self->grammar, "notation");
    bool lacks_statements = notation && strcmp(notation, "lpg") != 0;
    if (lacks_statements && self->engine->reads_statements) {
        diagnostics_error(diagnostics, (Position){0},
                          "--engine %s needs an .lpg grammar: '%s' has no LP statements",
                          self->engine->key.name, self->name);
        return false;
    }
    if (lacks_statements && self->options.domain)
        diagnostics_warning(diagnostics, (Position){0},
                            "--domain has no effect: '%s' has no LP statements", self->name);
    if (self->options.guess && !self->grammar->guesses.count)
        diagnostics_warning(diagnostics, (Position){0},
                            "--guess has no effect: '%s' has no 'unknown' statement", self->name);
    Text start = {0};
    if (self->options.start)
        text_add_decoded(&start, self->options.start);
    bool sound = !self->options.start ||
                 compile_set_start(self->grammar, text_string(&start), "--start", diagnostics);
    array_delete(&start);
    if (!sound || !self->engine->prepare)
        return sound;
    self->prepared = self->engine->prepare(self, diagnostics);
    return self->prepared;
}

Status load_keeping_warnings(Loaded *self, const char *name, const LoadOptions *options,
                             const Loaded *current, Diagnostics *warnings) {
    double started = clock_seconds();
    const char *engine = options->engine ? options->engine : engine_name(0);
    *self = (Loaded){.name = name, .options = *options, .engine = engine_find(engine)};
    if ((options->pending || options->trace) && !self->engine->reads_statements)
        return message_error("%s needs --engine direct or --engine two-pass",
                             options->trace ? "--trace" : "--pending accept");
    Diagnostics diagnostics = {0};
    open_grammar(self, current, &diagnostics);
    bool sound = self->grammar && prepare(self, &diagnostics);
    self->seconds = clock_seconds() - started;
    diagnostics_sort(&diagnostics);
    if (warnings && sound && !diagnostics.error_count) {
        *warnings = diagnostics;
        return STATUS_OK;
    }
    Status status = message_report(&diagnostics);
    if (sound && status == STATUS_OK)
        return STATUS_OK;
    loaded_delete(self);
    return status == STATUS_OK ? STATUS_ERROR : status;
}

Status load_grammar(Loaded *self, const char *name, const LoadOptions *options,
                    const Loaded *current) {
    return load_keeping_warnings(self, name, options, current, NULL);
}

void loaded_delete(Loaded *self) {
    if (self->prepared && self->engine->release)
        self->engine->release(self->prepared);
    grammar_delete(self->grammar);
    *self = (Loaded){0};
}
