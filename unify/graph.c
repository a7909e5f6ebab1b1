#include "unify/graph.h"

#include "unify/base/hash.h"

static uint64_t mix(uint64_t state, uint64_t word) {
    const uint64_t pair[] = {state, word};
    return hash_bytes(pair, sizeof pair);
}

uint64_t graph_fingerprint(const Graph *self, const Signature *signature) {
    uint64_t state = 0;
    size_t word_count = (graph_bytes(self) - sizeof *self) / sizeof(Cell);
    size_t raw_until = 0;
    for (size_t i = 0; i < word_count; i++) {
        Cell cell = self->cells[i];
        bool is_raw = i < raw_until || i >= self->cell_count;
        if (!is_raw && cell_is_flags(cell))
            raw_until = i + 1 + cell_width(cell);
        if (is_raw || !cell || cell_kind(cell) == CELL_LINK || type_is_leaf(cell_type(cell))) {
            state = mix(state, cell);
            continue;
        }
        const PoolItem *bits = &signature->unions.items.items[cell_type(cell) / 2 - 1];
        state = mix(state, (uint64_t)bits->hash << 32 | cell_kind(cell));
    }
    return state;
}
