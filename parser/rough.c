#include "parser/rough.h"

static bool is_set_node(Cell cell) {
    return cell == cell_node(type_of_leaf(LEAF_SET), BUILT_IN_FEATURES);
}

static bool is_open_ended(const Cell *cells, uint32_t at) {
    while (is_set_node(cells[at]))
        at = cells_follow(cells, at + 1 + FEATURE_REST);
    return cell_kind(cells[at]) != CELL_ATOM;
}

// A member that no description has mentioned may even be a truth value.
static bool is_unknown(const Signature *signature, Cell cell) {
    return cell_kind(cell) == CELL_OPEN && type_has_leaf(signature, cell_type(cell), LEAF_PLUS) &&
           type_has_leaf(signature, cell_type(cell), LEAF_SET);
}

const Graph *graph_roughen(const Graph *category, Heap *heap) {
    const Cell *cells = category->cells;
    Node root = NONE;
    for (uint32_t at = 0; at < category->cell_count; at++) {
        Cell cell = cells[at];
        if (is_set_node(cell) &&
            is_unknown(heap->signature, cells[cells_follow(cells, at + 1 + FEATURE_FIRST)]) &&
            is_open_ended(cells, at)) {
            if (root == NONE) {
                heap_clear(heap);
                root = heap_thaw(heap, category);
            }
            heap->cells.items[root + at] = cell_of_type(heap->signature, TYPE_TOP);
        }
        if (cell_kind(cell) == CELL_NODE)
            at += cell_width(cell);
    }
    return root == NONE ? NULL : heap_freeze(heap, &root, 1);
}
