// One figure a line, as `name: value`, so that scripts can read them too.
#include "cli/stats.h"

#include <inttypes.h>
#include <sys/resource.h>

#include "cli/print/message.h"

void effort_note(Effort *self, const Analyser *analyser) {
    effort_add(self, &(Effort){1, analyser->tokenizer.tokens.count, analyser_statistics(analyser)});
}

void effort_add(Effort *self, const Effort *other) {
    self->sentences += other->sentences;
    self->tokens += other->tokens;
    self->sum.edges += other->sum.edges;
    self->sum.passive_edges += other->sum.passive_edges;
    self->sum.unifications += other->sum.unifications;
    self->sum.order_checks += other->sum.order_checks;
    if (other->sum.bytes > self->sum.bytes)
        self->sum.bytes = other->sum.bytes;
}

static void add_figure(Text *out, const char *name, uint64_t figure) {
    text_format(out, "%s: %" PRIu64 "\n", name, figure);
}

static void finish(Text *out) {
    struct rusage usage;
    if (getrusage(RUSAGE_SELF, &usage) == 0)
        add_figure(out, "peak bytes", (uint64_t)usage.ru_maxrss * 1024);
    message_drain(out);
    array_delete(out);
}

void stats_print(const Loaded *loaded, const Effort *effort, double seconds) {
    if (!loaded->options.stats)
        return;
    const Grammar *grammar = loaded->grammar;
    Text out = {0};
    add_figure(&out, "forms", grammar->forms.count);
    add_figure(&out, "entries", grammar->entries.count);
    add_figure(&out, "rules", grammar->rules.count);
    add_figure(&out, "alternatives", grammar->alternatives.count);
    add_figure(&out, "image bytes", grammar->image_size);
    text_format(&out, "loading seconds: %.4f\n", loaded->seconds);
    if (effort) {
        add_figure(&out, "sentences", effort->sentences);
        add_figure(&out, "tokens", effort->tokens);
        add_figure(&out, "edges", effort->sum.edges);
        add_figure(&out, "passive edges", effort->sum.passive_edges);
        add_figure(&out, "unifications", effort->sum.unifications);
        add_figure(&out, "order checks", effort->sum.order_checks);
        add_figure(&out, "parser bytes", effort->sum.bytes);
        text_format(&out, "parsing seconds: %.4f\n", seconds);
        text_format(&out, "sentences a second: %.0f\n", (double)effort->sentences / seconds);
    }
    finish(&out);
}

void stats_print_run(uint64_t sentences, double seconds) {
    Text out = {0};
    add_figure(&out, "sentences", sentences);
    text_format(&out, "seconds: %.4f\n", seconds);
    finish(&out);
}
