// A grammar that was accepted must be safe to use, so it is used as the commands use it.
#include "cli/format.h"
#include "lpcompile/text/file.h"
#include "lpcompile/write/fcfg.h"
#include "lpcompile/write/text.h"
#include "parser/generate/order.h"
#include "tests/fuzz/targets.h"

enum { MOST_TRIED = 4, MADE_UP = 4, MOST_TREES = 2, MOST_ORDERED = 4, MOST_WRITTEN = 200 };

typedef struct {
    Analyser *compiled;
    Analyser *direct; // or NULL
    Orderer *orderer;
} Users;

static void show_readings(Analyser *analyser, Page *page) {
    for (size_t i = 0; format_name(i); i++)
        if (format_find(format_name(i))->begin_sentence)
            format_find(format_name(i))->begin_sentence(page);
    for (Tree *tree; page->shown < MOST_TREES && (tree = analyser_next_tree(analyser));) {
        Arena arena = {0};
        Reading reading = reading_of_tree(tree, true, &arena);
        page->shown++;
        for (size_t i = 0; format_name(i); i++)
            format_find(format_name(i))->reading(page, &reading);
        arena_delete(&arena);
    }
    for (size_t i = 0; format_name(i); i++)
        if (format_find(format_name(i))->end_sentence)
            format_find(format_name(i))->end_sentence(page);
}

static void compare_engines(const Users *users, const char *sentence) {
    if (!users->direct || analyser_parse(users->direct, sentence) == STATUS_LIMIT)
        return;
    const char *counts[] = {analyser_count(users->compiled), analyser_count(users->direct)};
    bool is_equal = strcmp(counts[0], counts[1]) == 0;
    Cost costs[] = {analyser_cost(users->compiled), analyser_cost(users->direct)};
    require((is_equal && costs[0] == costs[1]) || analyser_limit(users->compiled) ||
                analyser_limit(users->direct),
            "the engines agree on counts and costs");
}

static void parse(const Users *users, const char *sentence) {
    Analyser *analyser = users->compiled;
    InputLine line = {0};
    Text out = {0};
    text_add_decoded(&line.text, sentence);
    Status status = analyser_parse(analyser, text_string(&line.text));
    compare_engines(users, line.text.items);
    for (uint32_t i = 0; i < analyser->tokenizer.tokens.count && i < MOST_TRIED; i++)
        if (analyser->tokenizer.tokens.items[i].is_unknown)
            analyser_add_unknown(analyser, &analyser->tokenizer.tokens.items[i], true, &out);
    if (status == STATUS_OK) {
        analyser_count(analyser);
        analyser_cost(analyser);
        show_readings(analyser, &(Page){&out, analyser->loaded, .features = true, .input = &line,
                                        .tokenizer = &analyser->tokenizer, .count = "2"});
    }
    if (analyser->tokenizer.tokens.count <= MOST_ORDERED &&
        !orderer_start(users->orderer, &analyser->tokenizer))
        orderer_next(users->orderer);
    array_delete(&line.text);
    array_delete(&out);
}

static void parse_given(const Users *users, const char *bytes, size_t length) {
    static const char mark[] = "# try: ";
    char *text = mem_string(bytes, length);
    char *at = text;
    for (int tried = 0;
         tried < MOST_TRIED && (at = memchr(at, '#', length - (size_t)(at - text)));) {
        if (strncmp(at++, mark, strlen(mark)) != 0)
            continue;
        char *sentence = at - 1 + strlen(mark);
        at = sentence + strcspn(sentence, "\n");
        *at = '\0';
        parse(users, sentence);
        tried++;
    }
    free(text);
}

static void parse_made_up(const Users *users, const StringTable *forms) {
    Dice dice = {1};
    Text sentence = {0};
    for (int i = 0; i < MADE_UP && forms->count; i++) {
        text_format(&sentence, "%s ", string_table_get(forms, dice_roll(&dice, forms->count)));
        parse(users, text_string(&sentence));
    }
    array_delete(&sentence);
}

static void parse_all(Grammar *grammar, const char *bytes, size_t length) {
    Loaded loaded = {.name = "input", .grammar = grammar, .engine = engine_find("compiled")};
    loaded.domain = compiled_domain(grammar);
    loaded.options =
        (LoadOptions){.guess = true, .max_edges = 2000, .max_memory = 8 << 20, .max_seconds = 0.5};
    Diagnostics refusal = {0}; // of a grammar that does not carry LP statements as written
    Loaded baseline = loaded;
    baseline.engine = engine_find("direct");
    baseline.prepared = baseline.engine->prepare(&baseline, &refusal);
    Users users = {analyser_new(&loaded), baseline.prepared ? analyser_new(&baseline) : NULL,
                   orderer_new(grammar, load_limits(&loaded.options))};
    parse_given(&users, bytes, length);
    parse_made_up(&users, &grammar->forms);
    analyser_delete(users.compiled);
    orderer_delete(users.orderer);
    if (users.direct) {
        analyser_delete(users.direct);
        baseline.engine->release(baseline.prepared);
    }
    diagnostics_delete(&refusal);
}

void exercise_grammar(Grammar *grammar, const char *bytes, size_t length) {
    parse_all(grammar, bytes, length);
    Diagnostics diagnostics = {0};
    Text out = {0};
    if (grammar->alternatives.count <= MOST_WRITTEN &&
        grammar_vet_all(grammar, "input", &diagnostics)) {
        grammar_write_text(grammar, &out);
        grammar_write_fcfg(grammar, &out, &diagnostics);
    }
    array_delete(&out);
    diagnostics_delete(&diagnostics);
}
