// Checks a graph by walking it as freeze.c laid it out: depth first, with each new value at the
// next free cell. So one pass shows that no values overlap, no link leads into a slot or outside,
// and there is no cycle.
#include "unify/soundness.h"
#include "unify/terms.h"

// What is known of a cell. A node that is finished has its height added to FINISHED.
enum { UNSEEN, AWAITED, UNDER_WAY, SHARED_VALUE, FINISHED };

enum {
    CELLS_ON_STACK = 4096,
    // Sharing makes paths that are longer than those on which freezing first reached each node.
    HEIGHT_LIMIT = 4 * GRAPH_DEPTH_LIMIT,
};

typedef struct {
    const Vetting *vetting;
    const Graph *graph;
    uint16_t *marks;
    uint32_t next;    // the first cell that belongs to no value yet
    uint32_t awaited; // shared open values that were linked to and are still to come
} Walk;

static uint8_t use_of(const Vetting *vetting, Type type) {
    return type < vetting->type_count ? vetting->type_uses[type] : TYPE_USE_NONE;
}

static inline bool is_plain_value(const Vetting *vetting, Cell cell) {
    if (cell_is_string(cell))
        return cell >> 3 < vetting->string_count;
    return cell_kind(cell) <= CELL_ATOM && use_of(vetting, cell >> 2) != TYPE_USE_NONE;
}

static bool is_term(const Cell *node) {
    if (cell_width(*node) != TERM_WIDTH || cell_kind(node[1]) != CELL_ATOM)
        return false;
    uint32_t leaf = type_leaf(cell_type(node[1]));
    return leaf > LEAF_TERM && leaf <= LEAF_TERM + TERM_OPERATORS;
}

static uint32_t walk_slots(Walk *self, uint32_t first, uint32_t count, uint32_t depth);

// These return a height, or NONE for a fault.
static uint32_t walk_new_node(Walk *self, uint32_t at, uint32_t depth) {
    const Cell *node = self->graph->cells + at;
    uint32_t width = cell_width(*node), height = 0;
    uint8_t use = use_of(self->vetting, cell_type(*node));
    if (depth > GRAPH_DEPTH_LIMIT || width >= self->graph->cell_count - at || use < TYPE_USE_NODE ||
        (use == TYPE_USE_FLAGS && width != 2 * self->vetting->flag_words) ||
        (use == TYPE_USE_TERM && !is_term(node)))
        return NONE;
    self->next += 1 + width;
    self->marks[at] = UNDER_WAY;
    if (use != TYPE_USE_FLAGS)
        height = walk_slots(self, at + 1, width, depth);
    if (height >= HEIGHT_LIMIT)
        return NONE;
    self->marks[at] = (uint16_t)(FINISHED + height + 1);
    return height + 1;
}

static uint32_t walk_link(Walk *self, uint32_t from, uint32_t depth) {
    const Graph *graph = self->graph;
    uint32_t to = from + (uint32_t)((int32_t)graph->cells[from] >> 2);
    if (to >= graph->cell_count)
        return NONE;
    uint16_t *mark = &self->marks[to];
    if (to == self->next && cell_kind(graph->cells[to]) == CELL_NODE)
        return walk_new_node(self, to, depth + 1);
    if (!graph->has_sharing)
        return NONE;
    if (to < self->next)
        return *mark >= FINISHED ? *mark - (uint32_t)FINISHED : *mark == SHARED_VALUE ? 0 : NONE;
    if (cell_kind(graph->cells[to]) != CELL_OPEN ||
        !is_plain_value(self->vetting, graph->cells[to]))
        return NONE;
    self->awaited += *mark == UNSEEN;
    *mark = AWAITED;
    if (to == self->next) {
        self->next++;
        self->awaited--;
        *mark = SHARED_VALUE;
    }
    return 0;
}

static uint32_t walk_slots(Walk *self, uint32_t first, uint32_t count, uint32_t depth) {
    const Cell *cells = self->graph->cells;
    uint32_t highest = 0;
    for (uint32_t at = first; at < first + count; at++) {
        if (!cells[at])
            continue;
        uint32_t height = cell_kind(cells[at]) == CELL_LINK          ? walk_link(self, at, depth)
                          : is_plain_value(self->vetting, cells[at]) ? 0
                                                                     : NONE;
        if (height == NONE)
            return NONE;
        highest = height > highest ? height : highest;
    }
    return highest;
}

static bool is_vector(const Walk *self, uint32_t at) {
    return at < self->graph->cell_count && self->marks[at] >= FINISHED &&
           cell_is_flags(self->graph->cells[at]);
}

static bool check_ties_and_charges(const Walk *self) {
    const Graph *graph = self->graph;
    const uint32_t *next = graph->cells + graph->cell_count;
    uint32_t stride = 2 + self->vetting->flag_words;
    if (graph->tie_words % stride)
        return false;
    for (const uint32_t *end = next + graph->tie_words; next < end; next += stride)
        if (!is_vector(self, next[0]) || !is_vector(self, next[1]))
            return false;
    for (uint32_t i = 0; i < graph->charge_count; i++, next += 2)
        if (!is_vector(self, next[0]) || next[1] >= self->vetting->mark_count)
            return false;
    return true;
}

bool soundness_check_graph(const Vetting *vetting, const Graph *graph) {
    if (!graph->root_count || graph->root_count > graph->cell_count ||
        graph->cell_count > GRAPH_CELL_LIMIT)
        return false;
    uint16_t few[CELLS_ON_STACK];
    uint16_t *marks =
        graph->cell_count > CELLS_ON_STACK ? mem_alloc(graph->cell_count, sizeof *marks) : few;
    memset(marks, UNSEEN, graph->cell_count * sizeof *marks);
    Walk walk = {vetting, graph, marks, .next = graph->root_count};
    bool is_sound = walk_slots(&walk, 0, graph->root_count, 0) != NONE &&
                    walk.next == graph->cell_count && !walk.awaited &&
                    check_ties_and_charges(&walk);
    if (marks != few)
        free(marks);
    return is_sound;
}
