// Images that were crafted: their checksums are right, and one thing in each is wrong.
#include "unify/soundness.h"

#include "lpcompile/compile.h"
#include "parser/parser.h"
#include "tests/support/unit.h"
#include "unify/image.h"

typedef struct {
    ImageHeader *header;
    Grammar view; // of the same bytes, to find what is to be spoilt
} Sample;

static Sample sample_new(void) {
    Diagnostics diagnostics = {0};
    Grammar *grammar =
        compile_file("tests/cases/lp/graded/grammar.lpg", &(CompileOptions){0}, &diagnostics);
    ck_assert_ptr_nonnull(grammar);
    Sample self = {.header = mem_alloc(grammar->image_size, 1)};
    memcpy(self.header, grammar->image, grammar->image_size);
    image_view(&self.view, self.header, grammar->image_size);
    grammar_delete(grammar);
    diagnostics_delete(&diagnostics);
    return self;
}

static void sample_delete(Sample *self) {
    signature_delete(&self->view.signature);
    free(self->header);
}

static Grammar *sample_open(Sample *self) {
    Diagnostics diagnostics = {0};
    self->header->checksum = image_checksum(self->header, self->header->size);
    Grammar *grammar = grammar_of_bytes(self->header, self->header->size, "x.lpc", &diagnostics);
    ck_assert_uint_eq(diagnostics.error_count, !grammar);
    diagnostics_delete(&diagnostics);
    return grammar;
}

static const struct {
    SectionKind section;
    size_t field; // in the section's first record
} numbers[] = {
    {SECTION_LEAVES, offsetof(Leaf, name)},
    {SECTION_LEAVES, offsetof(Leaf, width)},
    {SECTION_FEATURES, offsetof(Feature, values)},
    {SECTION_FEATURES, offsetof(Feature, slot)},
    {SECTION_NAMED_TYPES, offsetof(NamedType, type)},
    {SECTION_UNIONS, sizeof(uint64_t) + sizeof(uint32_t)},
    {SECTION_FLAG_NAMES, 0},
    {SECTION_MARKS, offsetof(Mark, flag)},
    {SECTION_MARKS, offsetof(Mark, source)},
    {SECTION_SOURCES, offsetof(Source, path)},
    {SECTION_ALTERNATIVES, offsetof(Alternative, graph)},
    {SECTION_ALTERNATIVES, offsetof(Alternative, written)},
    {SECTION_ENTRIES, offsetof(Entry, source)},
    {SECTION_ENTRIES, offsetof(Entry, alternative_count)},
    {SECTION_RULES, offsetof(Rule, first_alternative)},
    {SECTION_RULES, offsetof(Rule, first_daughter)},
    {SECTION_DAUGHTERS, offsetof(Daughter, slot)},
    {SECTION_STARTS, offsetof(Alternative, graph)},
    {SECTION_SETTINGS, offsetof(Setting, value)},
    {SECTION_CHECK_STEPS, offsetof(CheckStep, bit_count)},
    {SECTION_FORM_OFFSETS, 0},
    {SECTION_FORM_ENTRIES, 0},
};

TEST_LOOP(a_number_out_of_range_is_refused, sizeof numbers / sizeof *numbers) {
    Sample sample = sample_new();
    Section section = ((const Section *)(sample.header + 1))[numbers[_i].section];
    ck_assert_uint_gt(section.size, numbers[_i].field);
    *(uint32_t *)((char *)sample.header + section.offset + numbers[_i].field) = 1U << 30;
    ck_assert_ptr_null(sample_open(&sample));
    sample_delete(&sample);
}

static Graph *first_graph(const Grammar *grammar, uint32_t alternative) {
    return (Graph *)grammar_graph(grammar, grammar->alternatives.items[alternative].graph);
}

TEST(a_rule_whose_graph_lacks_a_daughter_is_refused) {
    Sample sample = sample_new();
    ((Rule *)sample.view.rules.items)->daughter_count++;
    ck_assert_ptr_null(sample_open(&sample));
    sample_delete(&sample);
}

TEST(a_faulty_entry_is_found_when_it_is_first_used) {
    Sample sample = sample_new();
    first_graph(&sample.view, sample.view.entries.items[0].first_alternative)->cells[0] =
        cell_link(0, 0);
    Grammar *grammar = sample_open(&sample);
    ck_assert(grammar && !grammar_is_damaged(grammar));
    Parser *parser = parser_new(grammar, LIMITS_DEFAULT);
    Arc arc = {0, 1, 1, "word"};
    Lattice lattice = {1, {.items = &arc, .count = 1}};
    ck_assert_int_eq(parser_parse(parser, &lattice), LIMIT_NONE);
    arc.entry = 0;
    ck_assert_int_eq(parser_parse(parser, &lattice), LIMIT_DAMAGE);
    ck_assert(!parser_has_reading(parser));
    parser_delete(parser);
    grammar_delete(grammar);

    Diagnostics diagnostics = {0};
    grammar = sample_open(&sample);
    ck_assert(!grammar_vet_all(grammar, "x.lpc", &diagnostics));
    ck_assert_uint_eq(diagnostics.error_count, 1);
    diagnostics_delete(&diagnostics);
    grammar_delete(grammar);
    sample_delete(&sample);
}

#define LINK(from, to) ((uint32_t)((to) - (from)) << 2 | CELL_LINK)
#define NODE(type, width) ((type) << 12 | (width) << 2 | CELL_NODE)
#define SET (2 * LEAF_SET + 1)
#define VECTOR NODE(2 * LEAF_FLAGS + 1, 2)

static const struct {
    const char *name;
    bool is_sound;
    struct {
        uint32_t cells;
        uint16_t roots, has_sharing;
        uint32_t tie_words, charges;
        Cell words[12];
    } graph;
} graphs[] = {
    {"a node", true, {4, 1, 0, 0, 0, {LINK(0, 1), NODE(SET, 2), 0, 0}}},
    {"a shared value", true, {5, 1, 1, 0, 0, {LINK(0, 1), NODE(SET, 2), LINK(2, 4), LINK(3, 4)}}},
    {"a tie and a charge", true, {4, 1, 0, 3, 1, {LINK(0, 1), VECTOR, 0, 0, 1, 1, 1, 1, 0}}},
    {"no root", false, {0}},
    {"a link to itself", false, {1, 1, 1, 0, 0, {LINK(0, 0)}}},
    {"a link that leaves", false, {1, 1, 1, 0, 0, {LINK(0, 1)}}},
    {"a link to a link", false, {2, 1, 1, 0, 0, {LINK(0, 1), LINK(1, 1)}}},
    {"a cycle", false, {4, 1, 1, 0, 0, {LINK(0, 1), NODE(SET, 2), 0, LINK(3, 1)}}},
    {"a link back to a slot", false, {4, 1, 1, 0, 0, {LINK(0, 1), NODE(SET, 2), 0, LINK(3, 2)}}},
    {"a link on to a slot", false, {5, 2, 1, 0, 0, {LINK(0, 3), LINK(1, 2), NODE(SET, 2), 0, 0}}},
    {"unmarked sharing", false, {3, 2, 0, 0, 0, {LINK(0, 2), LINK(1, 2), NODE(SET, 0)}}},
    {"a node that is too wide", false, {3, 1, 0, 0, 0, {LINK(0, 1), NODE(SET, 2), 0}}},
    {"a node in a slot", false, {1, 1, 0, 0, 0, {NODE(SET, 0)}}},
    {"a node that may become a vector", false, {2, 1, 0, 0, 0, {LINK(0, 1), NODE(TYPE_TOP, 0)}}},
    {"a short vector", false, {3, 1, 0, 0, 0, {LINK(0, 1), NODE(2 * LEAF_FLAGS + 1, 1), 0}}},
    {"an unknown type", false, {1, 1, 0, 0, 0, {1U << 20}}},
    {"an unknown string", false, {1, 1, 0, 0, 0, {1U << 20 | CELL_ATOM}}},
    {"a tie of nodes", false, {4, 1, 0, 3, 0, {LINK(0, 1), NODE(SET, 2), 0, 0, 1, 1, 1}}},
    {"half a tie", false, {4, 1, 0, 2, 0, {LINK(0, 1), VECTOR, 0, 0, 1, 1}}},
    {"an unknown mark", false, {4, 1, 0, 0, 1, {LINK(0, 1), VECTOR, 0, 0, 1, 999}}},
};

TEST(graphs_are_told_apart) {
    Sample sample = sample_new();
    Grammar *grammar = sample_open(&sample);
    ck_assert_uint_eq(grammar->vetting->flag_words, 1);
    for (size_t i = 0; i < sizeof graphs / sizeof *graphs; i++) {
        Graph *graph = mem_alloc(1, sizeof graphs[i].graph);
        memcpy(graph, &graphs[i].graph, sizeof graphs[i].graph);
        ck_assert_msg(soundness_check_graph(grammar->vetting, graph) == graphs[i].is_sound, "%s",
                      graphs[i].name);
        free(graph);
    }
    grammar_delete(grammar);
    sample_delete(&sample);
}
