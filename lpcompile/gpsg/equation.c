// Paths are interned a step at a time, so that equations are small and compare as numbers. Reading
// a structure gives an equation for each informative type, and one for each further path to a value
// that was reached before.
#include "lpcompile/gpsg/equation.h"

Path path_root(Pool *paths, uint32_t root) {
    return path_extend(paths, NONE, root);
}

Path path_extend(Pool *paths, Path parent, uint32_t feature) {
    PathStep step = {parent, feature};
    return pool_intern(paths, &step, sizeof step);
}

Path path_rebase(Pool *paths, Path path, Path base) {
    PathStep last = path_last(paths, path);
    return last.parent == NONE
               ? base
               : path_extend(paths, path_rebase(paths, last.parent, base), last.step);
}

static Node peek_feature(const Heap *heap, Node node, uint32_t number) {
    const Feature *feature = &heap->signature->features.items[number];
    if (!type_includes(heap->signature, feature->bearers, heap_type(heap, node)))
        return NONE;
    return heap_peek(heap, node, feature->slot);
}

Node path_peek(const Pool *paths, Path path, const Heap *heap, Node roots) {
    PathStep last = path_last(paths, path);
    if (last.parent == NONE)
        return heap_follow(heap, roots + last.step);
    Node parent = path_peek(paths, last.parent, heap, roots);
    return parent == NONE ? NONE : peek_feature(heap, parent, last.step);
}

Node path_reach(const Pool *paths, Path path, Heap *heap, Node roots) {
    PathStep last = path_last(paths, path);
    if (last.parent == NONE)
        return roots + last.step;
    Node parent = path_reach(paths, last.parent, heap, roots);
    return parent == NONE ? NONE : heap_feature(heap, parent, last.step);
}

const char *principle_name(Principle principle) {
    static const char *const names[] = {
        [PRINCIPLE_STATED] = "stated", [PRINCIPLE_FCR] = "FCR", [PRINCIPLE_CAP] = "CAP",
        [PRINCIPLE_FFP] = "FFP",       [PRINCIPLE_AP] = "AP",   [PRINCIPLE_LEXICAL_FSD] = "FSD-lex",
        [PRINCIPLE_HFC] = "HFC",       [PRINCIPLE_FSD] = "FSD", [PRINCIPLE_SPLIT] = "split",
        [PRINCIPLE_GUESS] = "AP-case",
    };
    return names[principle];
}

bool equation_impose(Equation self, const Pool *paths, Heap *heap, Node roots) {
    Node left = path_reach(paths, self.left, heap, roots);
    if (left == NONE)
        return false;
    if (self.right == NONE && !cell_is_string(self.value))
        return heap_narrow(heap, left, cell_type(self.value));
    Node right = self.right == NONE ? heap_add_string(heap, self.value >> 3)
                                    : path_reach(paths, self.right, heap, roots);
    return right != NONE && heap_unify(heap, left, right);
}

typedef struct {
    Equations *out;
    Pool *paths;
    Heap *heap;
    Path *first_paths; // for each cell, the path that reached it first, plus one
} EquationReader;

static void read_node(EquationReader *self, Node node, Path path, Type declared) {
    Signature *signature = self->heap->signature;
    Cell cell = heap_cell(self->heap, node);
    if (cell_kind(cell) != CELL_ATOM && self->first_paths[node]) {
        array_push(self->out,
                   equation_of_paths(PRINCIPLE_STATED, path, self->first_paths[node] - 1));
        return;
    }
    self->first_paths[node] = path + 1;
    if (cell_is_string(cell))
        array_push(self->out, (Equation){PRINCIPLE_STATED, path, NONE, cell});
    else if (cell_kind(cell) == CELL_ATOM || !type_includes(signature, cell_type(cell), declared))
        array_push(self->out, equation_of_type(PRINCIPLE_STATED, path, cell_type(cell)));
    for (uint32_t i = 0; cell_kind(cell) == CELL_NODE && i < signature->features.count; i++) {
        const Feature *feature = &signature->features.items[i];
        Node value = peek_feature(self->heap, node, i);
        if (value != NONE && (i < BUILT_IN_FEATURES || !(feature->traits & TRAIT_HIDDEN)))
            read_node(self, value, path_extend(self->paths, path, i), feature->values);
    }
}

void equations_read(Equations *self, Pool *paths, Heap *heap, Node roots, uint32_t count) {
    EquationReader reader = {self, paths, heap, mem_zeroed(heap->cells.count, sizeof(Path))};
    Type visible = type_of_visible(heap->signature);
    for (uint32_t i = 0; i < count; i++)
        read_node(&reader, heap_follow(heap, roots + i), path_root(paths, i), visible);
    free(reader.first_paths);
}
