// Prints the three cheapest readings of each sentence, with the CASE of every node that has one.
//
//     cc parse.c $(pkg-config --cflags --libs precede) -o parse
//     ./parse german "Der Mann schläft."
#include <precede.h>
#include <stdio.h>
#include <string.h>

static PrecedeGrammar *load(const char *name) {
    PrecedeLoader *loader = precede_loader_new();
    if (!loader)
        return NULL;
    PrecedeGrammar *grammar = strchr(name, '.') ? precede_loader_load_file(loader, name)
                                                : precede_loader_load_shipped(loader, name);
    for (size_t i = 0; i < precede_loader_diagnostic_count(loader); i++) {
        const PrecedeDiagnostic *found = precede_loader_diagnostic(loader, i);
        if (precede_diagnostic_line(found))
            fprintf(stderr, "%s:%u:%u: ", precede_diagnostic_file(found),
                    precede_diagnostic_line(found), precede_diagnostic_column(found));
        fprintf(stderr, "%s\n", precede_diagnostic_message(found));
    }
    precede_loader_delete(loader);
    return grammar;
}

static void print_node(const PrecedeNode *node) {
    if (!precede_node_label(node)) {
        printf(" %s", precede_node_word(node));
        return;
    }
    printf(" (%s", precede_node_label(node));
    const PrecedeValue *value = precede_value_find(precede_node_value(node), "CASE");
    if (value)
        printf(":%s", precede_value_text(value));
    if (precede_node_word(node))
        printf(" %s", precede_node_word(node));
    for (size_t i = 0; i < precede_node_child_count(node); i++)
        print_node(precede_node_child(node, i));
    printf(")");
}

static void print_readings(PrecedeParser *parser, const char *sentence) {
    precede_parser_parse(parser, sentence);
    const char *count = precede_parser_count(parser);
    printf("%s: %s\n", sentence, count ? count : "?");
    PrecedeTree *tree = NULL;
    for (int i = 0; i < 3 && (tree = precede_parser_next_tree(parser)); i++) {
        printf("  %g", precede_tree_cost(tree));
        print_node(precede_tree_root(tree));
        printf("\n");
        precede_tree_delete(tree);
    }
    if (precede_parser_status(parser) != PRECEDE_OK)
        printf("  %s\n", precede_parser_message(parser));
}

int main(int count, char **words) {
    if (count < 3) {
        fprintf(stderr, "usage: %s GRAMMAR SENTENCE...\n", words[0]);
        return 2;
    }
    PrecedeGrammar *grammar = load(words[1]);
    PrecedeParser *parser = grammar ? precede_parser_new(grammar) : NULL;
    precede_grammar_delete(grammar);
    if (!parser)
        return 2;
    for (int i = 2; i < count; i++)
        print_readings(parser, words[i]);
    precede_parser_delete(parser);
    return 0;
}
