// A projection runs down through head daughters, and from a gap on into its filler.
#include "cli/pictures/domains.h"

// The nearest filler that is a sister of the gap or of a node above it.
static uint32_t filler_of(const TreeNode *nodes, uint32_t gap) {
    for (uint32_t at = gap; nodes[at].parent != NONE; at = nodes[at].parent)
        for (uint32_t sister = nodes[nodes[at].parent].first_child;
             sister != NONE && !nodes[at].is_filler; sister = nodes[sister].next_sibling)
            if (nodes[sister].is_filler)
                return sister;
    return NONE;
}

static void link_nodes(const Tree *tree, NodeRole *roles) {
    const TreeNode *nodes = tree->nodes.items;
    for (uint32_t i = 0; i < tree->nodes.count; i++)
        roles[i] = (NodeRole){NONE, NONE, NONE, NONE, NONE};
    for (uint32_t i = 1; i < tree->nodes.count; i++) {
        if (nodes[i].is_head)
            roles[nodes[i].parent].head = i;
        uint32_t filler = roles[i].filler = nodes[i].is_gap ? filler_of(nodes, i) : NONE;
        if (filler != NONE && roles[filler].gap == NONE)
            roles[filler].gap = i;
    }
}

// The lowest node of each node's projection.
static uint32_t *find_feet(const Tree *tree, const NodeRole *roles, Domain kind, Arena *arena) {
    uint32_t *feet = arena_alloc(arena, tree->nodes.count, sizeof *feet);
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        feet[i] = i;
        while (kind == DOMAIN_HEAD) {
            const NodeRole *role = &roles[feet[i]];
            uint32_t below = role->head != NONE ? role->head : role->filler;
            if (below == NONE)
                break;
            feet[i] = below;
        }
    }
    return feet;
}

TreeDomains tree_domains(const Tree *tree, Domain kind, Arena *arena) {
    const uint32_t count = tree->nodes.count;
    TreeDomains self = {.roles = arena_alloc(arena, count, sizeof *self.roles)};
    link_nodes(tree, self.roles);
    if (kind == DOMAIN_NONE)
        return self;
    const uint32_t *feet = find_feet(tree, self.roles, kind, arena);
    for (uint32_t i = 1; i < count; i++) {
        uint32_t mother = tree->nodes.items[i].parent;
        if (self.roles[mother].head == NONE || feet[i] == feet[mother] ||
            tree->nodes.items[i].is_head)
            continue;
        uint32_t *domain = &self.roles[feet[mother]].projects;
        if (*domain == NONE)
            *domain = self.count++;
        self.roles[i].depends_in = *domain;
    }
    for (uint32_t i = 0; i < count; i++)
        self.roles[i].projects = self.roles[feet[i]].projects;
    return self;
}
