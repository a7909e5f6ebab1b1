// The laws of unification on random typed structures. A structure is what a random list of
// equations says; once frozen it is known by its number in a pool, so that equal means identical.
// Failure is NONE, and takes part in the laws as the most specific structure.
#include "tests/support/dice.h"
#include "tests/support/unit.h"
#include "unify/value.h"

enum { SEEDS = 4, ROUNDS = 3000, LEAVES = 7, FEATURES = 6, MOST_STEPS = 3, MOST_EQUATIONS = 4 };

typedef struct {
    Signature signature;
    Heap heap;
    Pool graphs;
    Dice dice;
    Type leaves[LEAVES];
    uint32_t features[FEATURES], strings[2];
} World;

typedef struct {
    uint32_t features[MOST_STEPS], length;
} Path;

typedef struct {
    enum { EQUALS_PATH, EQUALS_TYPE, EQUALS_STRING } kind;
    Path path, other;
    Type type;
    uint32_t string;
} Equation;

typedef struct {
    Equation items[MOST_EQUATIONS];
    uint32_t count;
} Equations;

// The leaves, as bits. Only a, b and c bear features.
enum { A = 1, B = 2, C = 4, X = 8, Y = 16, Z = 32, STRING = 64 };

static Type type_of_bits(World *self, uint32_t bits) {
    Type type = TYPE_EMPTY;
    for (uint32_t i = 0; i < LEAVES; i++)
        if (bits >> i & 1)
            type = type_join(&self->signature, type, self->leaves[i]);
    return type;
}

static void world_open(World *self, int seed) {
    static const char *const leaves[] = {"a", "b", "c", "x", "y", "z"};
    // Bearers overlap, and those of ATOM and NAME are disjoint, so that they share a slot.
    static const struct {
        const char *name;
        uint32_t bearers, values;
    } features[FEATURES] = {
        {"ANY", A | B | C, A | B | C | X | Y | Z | STRING},
        {"NODE", A | B | C, A | B | C},
        {"PART", B | C, A | B | X},
        {"ATOM", A | B, X | Y | Z},
        {"NAME", C, STRING},
        {"MORE", A | B | C, X | Y | Z},
    };
    *self = (World){.signature = signature_new(), .dice = {(uint64_t)seed}};
    self->heap.signature = &self->signature;
    for (uint32_t i = 0; i + 1 < LEAVES; i++)
        self->leaves[i] = signature_add_leaf(&self->signature, leaves[i], 0);
    self->leaves[LEAVES - 1] = type_of_leaf(LEAF_STRING);
    for (uint32_t i = 0; i < FEATURES; i++) {
        Type bearers = type_of_bits(self, features[i].bearers);
        Type values = type_of_bits(self, features[i].values);
        self->features[i] =
            signature_add_feature(&self->signature, features[i].name, bearers, values, 0);
    }
    self->strings[0] = signature_intern(&self->signature, "one");
    self->strings[1] = signature_intern(&self->signature, "two");
}

static void world_close(World *self) {
    pool_delete(&self->graphs);
    heap_delete(&self->heap);
    signature_delete(&self->signature);
}

// Random structures

static Path draw_path(World *self) {
    Path path = {.length = 1 + dice_roll(&self->dice, 5) / 2};
    for (uint32_t i = 0; i < path.length; i++)
        path.features[i] = dice_roll(&self->dice, i + 1 < path.length ? 3 : FEATURES);
    return path;
}

static Equation draw_equation(World *self) {
    Equation equation = {.kind = EQUALS_TYPE, .path = draw_path(self)};
    uint32_t roll = dice_roll(&self->dice, 10);
    if (roll < 4) {
        equation.kind = EQUALS_PATH;
        equation.other = draw_path(self);
    } else if (roll == 4) {
        equation.kind = EQUALS_STRING;
        equation.string = self->strings[dice_roll(&self->dice, 2)];
    } else {
        equation.path.length -= roll == 5;
        equation.type = type_of_bits(self, 1 + dice_roll(&self->dice, (1U << LEAVES) - 1));
    }
    return equation;
}

static Node follow(World *self, Node node, const Path *path) {
    for (uint32_t i = 0; i < path->length && node != NONE; i++)
        node = heap_feature(&self->heap, node, self->features[path->features[i]]);
    return node;
}

static bool impose(World *self, Node root, const Equation *equation) {
    Node node = follow(self, root, &equation->path);
    if (node == NONE)
        return false;
    if (equation->kind == EQUALS_TYPE)
        return heap_narrow(&self->heap, node, equation->type);
    Node other = equation->kind == EQUALS_PATH ? follow(self, root, &equation->other)
                                               : heap_add_string(&self->heap, equation->string);
    return other != NONE && heap_unify(&self->heap, node, other);
}

static uint32_t keep(World *self, Node root) {
    const Graph *graph = heap_freeze(&self->heap, &root, 1);
    return graph ? graph_intern(&self->graphs, graph) : NONE;
}

// The structure that satisfies `count` lists at once.
static uint32_t solve(World *self, const Equations *lists, uint32_t count) {
    heap_clear(&self->heap);
    Node root = heap_add(&self->heap, TYPE_TOP);
    for (uint32_t list = 0; list < count; list++)
        for (uint32_t i = 0; i < lists[list].count; i++)
            if (!impose(self, root, &lists[list].items[i]))
                return NONE;
    return keep(self, root);
}

static uint32_t draw_structure(World *self, Equations *equations) {
    uint32_t structure = NONE;
    while (structure == NONE) {
        equations->count = 1 + dice_roll(&self->dice, MOST_EQUATIONS);
        for (uint32_t i = 0; i < equations->count; i++)
            equations->items[i] = draw_equation(self);
        structure = solve(self, equations, 1);
    }
    return structure;
}

// The two operations

static Node thaw(World *self, uint32_t structure) {
    return heap_thaw(&self->heap, pool_get(&self->graphs, structure));
}

static uint32_t unify(World *self, uint32_t a, uint32_t b) {
    if (a == NONE || b == NONE)
        return NONE;
    heap_clear(&self->heap);
    Node first = thaw(self, a);
    Node second = thaw(self, b);
    return heap_unify(&self->heap, first, second) ? keep(self, first) : NONE;
}

static bool subsumes(World *self, uint32_t general, uint32_t specific) {
    if (general == NONE || specific == NONE)
        return specific == NONE;
    heap_clear(&self->heap);
    Node first = thaw(self, general);
    Node second = thaw(self, specific);
    return heap_subsumes(&self->heap, first, second);
}

// The laws

typedef struct {
    Equations equations[3];
    uint32_t a, b, c;
} Sample;

static void describe(World *self, uint32_t structure, Text *out) {
    Arena arena = {0};
    heap_clear(&self->heap);
    Node root = thaw(self, structure);
    text_add(out, "\n    ");
    value_write(values_read(&self->heap, &root, 1, 0, &arena), out);
    arena_delete(&arena);
}

static void fail_on(World *self, const Sample *sample) {
    Text text = {0};
    describe(self, sample->a, &text);
    describe(self, sample->b, &text);
    describe(self, sample->c, &text);
    ck_abort_msg("the law is broken by:%s", text_string(&text));
}

static void check_law(int seed, bool (*holds)(World *, const Sample *)) {
    World world;
    world_open(&world, seed);
    uint32_t successes = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Sample sample;
        sample.a = draw_structure(&world, &sample.equations[0]);
        sample.b = draw_structure(&world, &sample.equations[1]);
        sample.c = draw_structure(&world, &sample.equations[2]);
        if (!holds(&world, &sample))
            fail_on(&world, &sample);
        successes += unify(&world, sample.a, sample.b) != NONE;
    }
    // A law says little unless unification both succeeds and fails often.
    ck_assert_uint_gt(successes, ROUNDS / 10);
    ck_assert_uint_lt(successes, ROUNDS - ROUNDS / 10);
    world_close(&world);
}

static bool commutes(World *w, const Sample *s) {
    return unify(w, s->a, s->b) == unify(w, s->b, s->a);
}

TEST_LOOP(unification_is_commutative, SEEDS) {
    check_law(_i, commutes);
}

static bool associates(World *w, const Sample *s) {
    return unify(w, unify(w, s->a, s->b), s->c) == unify(w, s->a, unify(w, s->b, s->c));
}

TEST_LOOP(unification_is_associative, SEEDS) {
    check_law(_i, associates);
}

static bool adds_nothing_twice(World *w, const Sample *s) {
    uint32_t both = unify(w, s->a, s->b);
    return unify(w, s->a, s->a) == s->a && unify(w, both, s->b) == both &&
           unify(w, s->a, solve(w, NULL, 0)) == s->a;
}

TEST_LOOP(unification_is_idempotent_and_top_is_its_unit, SEEDS) {
    check_law(_i, adds_nothing_twice);
}

static bool conjoins(World *w, const Sample *s) {
    return unify(w, s->a, s->b) == solve(w, s->equations, 2);
}

TEST_LOOP(unification_satisfies_the_equations_of_both, SEEDS) {
    check_law(_i, conjoins);
}

// A feature that holds no more than its declaration says may be there or not. It is never written.
static bool say_the_same(World *self, uint32_t a, uint32_t b) {
    if (a == b || a == NONE || b == NONE)
        return a == b;
    Text first = {0}, second = {0};
    describe(self, a, &first);
    describe(self, b, &second);
    bool is_same = strcmp(text_string(&first), text_string(&second)) == 0;
    array_delete(&first);
    array_delete(&second);
    return is_same;
}

static bool agrees_with_subsumption(World *w, const Sample *s) {
    uint32_t both = unify(w, s->a, s->b);
    const uint32_t structures[] = {s->a, s->b, both, unify(w, both, s->c), unify(w, s->a, s->c)};
    enum { COUNT = sizeof structures / sizeof *structures };
    for (uint32_t i = 0; i < COUNT * COUNT; i++) {
        uint32_t general = structures[i / COUNT], specific = structures[i % COUNT];
        if (subsumes(w, general, specific) !=
            say_the_same(w, unify(w, general, specific), specific))
            return false;
    }
    return true;
}

TEST_LOOP(a_structure_subsumes_just_those_to_which_it_adds_nothing, SEEDS) {
    check_law(_i, agrees_with_subsumption);
}
