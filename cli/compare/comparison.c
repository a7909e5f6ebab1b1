// Each engine parses all sentences before the next one begins, from a cold start and on one thread,
// so that its figures are those of a `precede parse` of its own.
#include "cli/compare/comparison.h"

#include <time.h>

#include "cli/print/message.h"
#include "cli/print/progress.h"

static Status load(Comparison *self, const char *name, LoadOptions options, const Loaded *current) {
    Loaded loaded;
    Status status = load_grammar(&loaded, name, &options, current);
    if (status == STATUS_OK)
        array_push(&self->owned, loaded);
    return status;
}

static Setup *add_setup(Comparison *self, const char *name, const char *domain) {
    static const char *const letters[MOST_SETUPS] = {"A", "B", "C", "D", "E", "F"};
    array_push(&self->setups, (Setup){.grammar = name, .domain = domain});
    bool is_one_grammar = self->setups.items[0].grammar == name;
    for (uint32_t i = 0; i < self->setups.count; i++)
        self->setups.items[i].label = is_one_grammar ? self->setups.items[i].domain : letters[i];
    return &array_last(&self->setups);
}

static void add_run(Setup *setup, Loaded loaded, const LoadOptions *options) {
    loaded.options.guess = options->guess;
    array_push(&setup->runs, (EngineRun){.loaded = loaded});
}

// `first` is the grammar as it was opened, and `written` holds its model.
static Status add_domain(Comparison *self, Domain domain, const ComparisonOptions *options,
                         const Loaded *first, Loaded written) {
    Setup *setup = add_setup(self, first->name, domain_name(domain));
    setup->model = written.prepared;
    written.domain = domain;
    for (size_t i = 0; engine_name(i); i++) {
        if (options->engines.count && !list_has(&options->engines, engine_name(i)))
            continue;
        written.engine = engine_find(engine_name(i));
        if (written.engine->reads_statements) {
            add_run(setup, written, &options->load);
            continue;
        }
        LoadOptions how = written.options;
        how.engine = engine_name(i);
        how.domain = setup->domain;
        how.pending = 0;
        Status status = load(self, first->name, how, first);
        if (status != STATUS_OK)
            return status;
        add_run(setup, array_last(&self->owned), &options->load);
    }
    return STATUS_OK;
}

// The grammar is opened once, and so gives its warnings once; the other loads start from that.
Status comparison_add_grammar(Comparison *self, const char *name, const ComparisonOptions *options,
                              const Loaded *current) {
    LoadOptions how = options->load;
    how.pending = 0;
    Status status = load(self, name, how, current);
    if (status != STATUS_OK)
        return status;
    const Loaded first = array_last(&self->owned);
    const char *notation = grammar_setting(first.grammar, "notation");
    if (!notation || strcmp(notation, "lpg") != 0) {
        add_run(add_setup(self, name, "-"), first, &options->load);
        return STATUS_OK;
    }
    how = options->load;
    how.engine = "direct";
    how.guess = false;
    status = load(self, name, how, &first);
    const Loaded written = array_last(&self->owned);
    for (Domain domain = 0; status == STATUS_OK && domain <= DOMAIN_NONE; domain++)
        if (options->domains.count ? list_has(&options->domains, domain_name(domain))
                                   : domain != DOMAIN_NONE)
            status = add_domain(self, domain, options, &first, written);
    return status;
}

static double processor_seconds(void) {
    struct timespec time = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

// Counts are kept texts, so equal ones are one pointer.
static bool findings_differ(const Finding *a, const Finding *b) {
    return (a->count != b->count || a->cost != b->cost) && !finding_is_limit(a) &&
           !finding_is_limit(b);
}

static void note(Comparison *self, Dissent said) {
    Finding *finding = comparison_finding(self, said.sentence, said.setup);
    Finding found = {.count = said.count, .cost = said.cost, .run = said.run};
    if (!finding->count || finding_is_limit(finding))
        *finding = found;
    bool disagrees = findings_differ(finding, &found);
    self->disagreements += disagrees;
    if (said.limit || disagrees)
        array_push(&self->dissents, said);
}

static void run_engine(Comparison *self, uint32_t setup, uint32_t number, ProgressLine *progress) {
    EngineRun *run = &self->setups.items[setup].runs.items[number];
    Analyser *analyser = analyser_new(&run->loaded);
    Text step = {0};
    text_format(&step, "%s, %s", self->setups.items[setup].label, run->loaded.engine->key.name);
    uint64_t unknown = 0;
    double started = processor_seconds();
    for (uint32_t i = 0; i < self->sentences.count; i++) {
        progress_update_step(progress, text_string(&step), (double)i / self->sentences.count);
        bool parses = analyser_parse(analyser, self->sentences.items[i].text) == STATUS_OK;
        Cost cost = parses ? analyser_cost(analyser) : COST_INFINITE;
        const char *count = comparison_keep(self, analyser_count(analyser));
        Limit limit = analyser_limit(analyser);
        note(self, (Dissent){i, setup, number, limit, count, limit ? COST_INFINITE : cost});
        run->limited += limit != LIMIT_NONE;
        unknown += analyser->tokenizer.unknown_count > 0;
        effort_note(&run->effort, analyser);
    }
    run->seconds = processor_seconds() - started;
    self->setups.items[setup].unknown = unknown;
    array_delete(&step);
    analyser_delete(analyser);
}

static void tally_sentence(Comparison *self, uint32_t number) {
    ComparedSentence *sentence = &self->sentences.items[number];
    for (uint32_t i = 0; i < self->setups.count; i++) {
        const Finding *finding = comparison_finding(self, number, i);
        for (uint32_t j = 0; j < i; j++)
            sentence->differs |= findings_differ(finding, comparison_finding(self, number, j));
        if (!finding_parses(finding))
            continue;
        Setup *setup = &self->setups.items[i];
        setup->parsed++;
        setup->good_parsed += sentence->label == LABEL_GOOD;
        setup->starred_parsed += sentence->label == LABEL_STARRED;
    }
    self->good += sentence->label == LABEL_GOOD;
    self->starred += sentence->label == LABEL_STARRED;
    self->differing += sentence->differs;
}

void comparison_run(Comparison *self) {
    array_append(&self->findings, NULL, (size_t)self->sentences.count * self->setups.count);
    ProgressLine progress = progress_new(NULL);
    for (uint32_t i = 0; i < self->setups.count; i++)
        for (uint32_t j = 0; j < self->setups.items[i].runs.count; j++)
            run_engine(self, i, j, &progress);
    progress_clear(&progress);
    for (uint32_t i = 0; i < self->sentences.count; i++)
        tally_sentence(self, i);
}

void comparison_delete(Comparison *self) {
    for (uint32_t i = 0; i < self->setups.count; i++)
        array_delete(&self->setups.items[i].runs);
    while (self->owned.count)
        loaded_delete(&array_pop(&self->owned));
    array_delete(&self->owned);
    array_delete(&self->setups);
    array_delete(&self->sentences);
    array_delete(&self->findings);
    array_delete(&self->reasons);
    array_delete(&self->dissents);
    pool_delete(&self->texts);
}
