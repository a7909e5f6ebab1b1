// `make sanitize-threads` runs these under ThreadSanitizer.
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>

#include "tests/library/grammars.h"

enum { THREADS = 6, ROUNDS = 3, RECORD_SIZE = 1 << 18 };

static const char *const sentences[] = {
    "Der Mann schläft.", "Den Brief hat der Mann der Frau gegeben.", "Schläft Mann der.",
    "Der Mann schlaft.", "Er sagt, dass die Frau es ihm gibt.",
};

typedef struct {
    PrecedeParser *parser;
    const PrecedeTree *shared;
    char record[RECORD_SIZE];
    size_t length;
} Worker;

static void note(Worker *self, const char *text) {
    self->length += (size_t)snprintf(self->record + self->length, 1000, "%.900s\n", text);
    ck_assert(self->length < RECORD_SIZE - 1000);
}

static void note_node(Worker *self, const PrecedeNode *node) {
    char line[200];
    precede_node_describe(node, line, sizeof line);
    note(self, line);
    for (size_t i = 0; i < precede_node_child_count(node); i++)
        note_node(self, precede_node_child(node, i));
}

static void *work(void *context) {
    Worker *self = context;
    for (size_t i = 0; i < ROUNDS * sizeof sentences / sizeof *sentences; i++) {
        precede_parser_parse(self->parser, sentences[i % (sizeof sentences / sizeof *sentences)]);
        note(self, precede_parser_count(self->parser));
        note(self, precede_parser_message(self->parser));
        PrecedeTree *tree = precede_parser_next_tree(self->parser);
        note_node(self, precede_tree_root(tree ? tree : self->shared));
        precede_tree_delete(tree);
    }
    ck_assert_int_eq(precede_parser_order(self->parser, "ihn sieht er"), PRECEDE_OK);
    for (const char *order; (order = precede_parser_next_order(self->parser, NULL));)
        note(self, order);
    precede_parser_delete(self->parser); // one of the threads releases the grammar
    precede_parser_delete(parser_of("clauses.lpg", clauses));
    return NULL;
}

TEST(threads_that_share_a_grammar_get_what_one_alone_gets) {
    static Worker workers[THREADS + 1];
    PrecedeLoader *loader = precede_loader_new();
    PrecedeGrammar *grammar = precede_loader_load_shipped(loader, "german");
    for (size_t i = 0; i <= THREADS; i++)
        workers[i].parser = precede_parser_new(grammar);
    precede_grammar_delete(grammar);
    precede_loader_delete(loader);
    Worker *alone = &workers[THREADS];
    ck_assert_int_eq(precede_parser_parse(alone->parser, sentences[0]), PRECEDE_OK);
    PrecedeTree *shared = precede_parser_next_tree(alone->parser);
    alone->shared = shared;
    work(alone);

    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        workers[i].shared = shared;
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert(strcmp(workers[i].record, alone->record) == 0);
    }
    precede_tree_delete(shared);
}

static atomic_bool has_ended;

static void *parse_long(void *parser) {
    char row[2 * 2000];
    precede_parser_parse(parser, row_of(row, 2000));
    atomic_store(&has_ended, true);
    return NULL;
}

TEST(another_thread_stops_one_sentence) {
    PrecedeParser *parser = parser_of("pairs.cfg", pairs);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, parse_long, parser), 0);
    while (!atomic_load(&has_ended)) {
        precede_parser_stop(parser);
        sched_yield();
    }
    pthread_join(thread, NULL);
    ck_assert_int_eq(precede_parser_status(parser), PRECEDE_LIMIT);
    ck_assert_str_eq(precede_parser_message(parser), "it was interrupted");
    char row[2 * 50];
    ck_assert_int_eq(precede_parser_parse(parser, row_of(row, 50)), PRECEDE_OK);
    precede_parser_delete(parser);
}
