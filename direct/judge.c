// Collects the domains of a tree, and turns each pair of a statement and each dependent into one
// constraint: what it would take for that dependent to break the pair against an earlier member.
#include "direct/judge.h"

// What breaking costs where the least broken narrowing is sought: more than all preferences.
#define ABSOLUTE_WEIGHT (100 * COST_LARGEST_WEIGHT)
#define RESTRICTION_WEIGHT (300 * ABSOLUTE_WEIGHT)

enum { FORMULA_BYTES_KEPT = 4 << 20 };

struct Judge {
    const Model *model;
    Domain domain;
    PendingPolicy policy;
    Logic logic;
    Narrower narrower;
    IndexArray source_rules; // for each source, its first rule; else NONE
    Constraints constraints;
    Formulas matches; // by member of the domain at hand and test; NONE until it is asked
    Judgement scratch;

    // Of the tree at hand.
    Tree *tree;
    Judgement *judgement;
    IndexArray line;   // a projection, from the top down
    IndexArray visits; // for each node, how often its daughters have joined a domain
};

void judgement_delete(Judgement *self) {
    array_delete(&self->domains);
    array_delete(&self->dependents);
    array_delete(&self->breaches);
    array_delete(&self->broken_restrictions);
}

Judge *judge_new(const Model *model, Signature *signature, Domain domain, PendingPolicy policy) {
    Judge *self = mem_alloc(1, sizeof *self);
    *self = (Judge){model, domain, policy, .logic = logic_new(model, signature)};
    self->narrower.logic = &self->logic;
    for (uint32_t i = model->rules.count; i--;) {
        uint32_t source = model->rules.items[i].source;
        while (self->source_rules.count <= source)
            array_push(&self->source_rules, NONE);
        self->source_rules.items[source] = i;
    }
    return self;
}

void judge_delete(Judge *self) {
    if (!self)
        return;
    logic_delete(&self->logic);
    narrower_delete(&self->narrower);
    array_delete(&self->source_rules);
    array_delete(&self->constraints.open);
    array_delete(&self->matches);
    judgement_delete(&self->scratch);
    array_delete(&self->line);
    array_delete(&self->visits);
    free(self);
}

uint64_t judge_checks(const Judge *self) {
    return self->logic.checks;
}

static const TreeNode *node_at(const Judge *self, uint32_t node) {
    return &self->tree->nodes.items[node];
}

// NULL for a word.
static const ModelRule *rule_of(const Judge *self, uint32_t node) {
    uint32_t source = node_at(self, node)->source;
    if (source >= self->source_rules.count || self->source_rules.items[source] == NONE)
        return NULL;
    return &self->model->rules.items[self->source_rules.items[source]];
}

static uint32_t head_daughter(const Judge *self, uint32_t node) {
    uint32_t child = node_at(self, node)->first_child;
    while (child != NONE && !node_at(self, child)->is_head)
        child = node_at(self, child)->next_sibling;
    return child;
}

// The filler whose node is the second root of one of the gap's graphs; else NONE.
static uint32_t filler_by_graph(Judge *self, uint32_t gap, const Graph *graph) {
    Heap *heap = &self->tree->heap;
    Node roots = heap_thaw(heap, graph);
    if (!heap_unify(heap, roots, node_at(self, gap)->value))
        return NONE;
    for (uint32_t i = 0; i < self->tree->nodes.count; i++)
        if (node_at(self, i)->is_filler &&
            heap_follow(heap, node_at(self, i)->value) == heap_follow(heap, roots + 1))
            return i;
    return NONE;
}

static uint32_t filler_of(Judge *self, uint32_t gap) {
    const ModelRule *rule = rule_of(self, gap);
    Snapshot snapshot = {0};
    snapshot_take(&snapshot, &self->tree->heap);
    uint32_t filler = NONE;
    for (uint32_t i = 0; rule && filler == NONE && i < rule->graphs.count; i++) {
        filler = filler_by_graph(self, gap, model_graph(self->model, rule->graphs.items[i]));
        snapshot_restore(&snapshot, &self->tree->heap);
    }
    array_delete(&snapshot);
    return filler;
}

// From the head outward, the right side first.
static void add_dependents(Judge *self, uint32_t mother) {
    bool is_repeat = self->visits.items[mother]++;
    uint32_t head = head_daughter(self, mother), daughters[DAUGHTER_LIMIT], left_count = 0;
    bool is_left = head != NONE;
    for (uint32_t child = node_at(self, mother)->first_child; child != NONE;
         child = node_at(self, child)->next_sibling) {
        if (child == head)
            is_left = false;
        else if (is_left)
            daughters[left_count++] = child;
        else
            array_push(&self->judgement->dependents, (Dependent){child, false, is_repeat});
    }
    while (left_count--)
        array_push(&self->judgement->dependents,
                   (Dependent){daughters[left_count], true, is_repeat});
}

static void close_domain(Judge *self, uint32_t phrase, uint32_t head, uint32_t first) {
    uint32_t count = self->judgement->dependents.count - first;
    if (count)
        array_push(&self->judgement->domains, (TreeDomain){phrase, head, first, count});
}

static void add_local_domain(Judge *self, uint32_t mother) {
    uint32_t first = self->judgement->dependents.count;
    add_dependents(self, mother);
    close_domain(self, mother, head_daughter(self, mother), first);
}

static bool is_on_line(const Judge *self, uint32_t node) {
    for (uint32_t i = 0; i < self->line.count; i++)
        if (self->line.items[i] == node)
            return true;
    return false;
}

// Follows head daughters down, and goes from a gap to its filler. Returns the lexical head; NONE
// under a gap that has no filler.
static uint32_t descend(Judge *self, uint32_t node) {
    self->line.count = 0;
    while (node != NONE) {
        uint32_t below = head_daughter(self, node);
        if (below == NONE && !node_at(self, node)->is_gap)
            return node;
        array_push(&self->line, node);
        if (below == NONE) {
            below = filler_of(self, node);
            below = is_on_line(self, below) ? NONE : below;
        }
        node = below;
    }
    return NONE;
}

static void add_head_domain(Judge *self, uint32_t phrase) {
    uint32_t first = self->judgement->dependents.count, head = descend(self, phrase);
    for (uint32_t i = self->line.count; i--;)
        add_dependents(self, self->line.items[i]);
    close_domain(self, phrase, head, first);
}

// A filler's domain is part of its gap's. One that no gap continues ends at the filler.
static void add_unused_fillers(Judge *self) {
    uint32_t count = self->tree->nodes.count;
    for (uint32_t filler = 0; filler < count; filler++) {
        if (!node_at(self, filler)->is_filler || node_at(self, filler)->is_head)
            continue;
        uint32_t gap = 0;
        while (gap < count && !(node_at(self, gap)->is_gap && filler_of(self, gap) == filler))
            gap++;
        if (gap == count)
            add_head_domain(self, filler);
    }
}

static void collect_domains(Judge *self) {
    self->judgement->domains.count = self->judgement->dependents.count = 0;
    if (self->domain == DOMAIN_NONE)
        return;
    self->visits.count = 0;
    array_append(&self->visits, NULL, self->tree->nodes.count);
    for (uint32_t i = 0; i < self->tree->nodes.count; i++) {
        const TreeNode *node = node_at(self, i);
        if (self->domain == DOMAIN_HEAD && !node->is_head && !node->is_filler)
            add_head_domain(self, i);
        const ModelRule *rule = node->first_child == NONE ? NULL : rule_of(self, i);
        if (rule && (rule->head == NONE ? !rule->is_ordered : self->domain == DOMAIN_SIBLING))
            add_local_domain(self, i);
    }
    if (self->domain == DOMAIN_HEAD)
        add_unused_fillers(self);
}

// Member 0 of a domain is its head, and the others are its dependents.
static uint32_t member_node(const Judge *self, const TreeDomain *domain, uint32_t member) {
    return member ? self->judgement->dependents.items[domain->first_dependent + member - 1].node
                  : domain->head;
}

static void forget_matches(Judge *self, const TreeDomain *domain) {
    size_t count = (size_t)(domain->dependent_count + 1) * self->model->tests.count;
    self->matches.count = 0;
    array_reserve(&self->matches, count);
    memset(self->matches.items, 0xFF, count * sizeof(Formula));
}

static Formula member_is(Judge *self, const TreeDomain *domain, uint32_t member, Side side) {
    uint32_t node = member_node(self, domain, member);
    if (node == NONE || (member && side.is_head))
        return FORMULA_FALSE;
    Formula *match = &self->matches.items[(size_t)member * self->model->tests.count + side.test];
    if (*match == NONE)
        *match = formula_test(&self->logic, node_at(self, node)->value, side.test);
    return *match;
}

static Formula scope_of(Judge *self, const TreeDomain *domain, const Precedence *precedence) {
    if (precedence->scope == NONE)
        return FORMULA_TRUE;
    return member_is(self, domain, 0, (Side){precedence->scope, true});
}

static Dependent dependent_at(const Judge *self, const TreeDomain *domain, uint32_t member) {
    return self->judgement->dependents.items[domain->first_dependent + member - 1];
}

static void constrain_domain(Judge *self, const TreeDomain *domain, const Precedence *precedence,
                             Cost weight) {
    Logic *logic = &self->logic;
    Formula scope = scope_of(self, domain, precedence);
    if (!scope)
        return;
    // Whether some member so far matches the first side, and the second.
    Formula seen_before = member_is(self, domain, 0, precedence->before);
    Formula seen_after = member_is(self, domain, 0, precedence->after);
    for (uint32_t member = 1; member <= domain->dependent_count; member++) {
        Formula before = member_is(self, domain, member, precedence->before);
        Formula after = member_is(self, domain, member, precedence->after);
        Dependent dependent = dependent_at(self, domain, member);
        Formula breaks = dependent.is_repeat ? FORMULA_FALSE
                         : dependent.is_left ? formula_and(logic, after, seen_before)
                                             : formula_and(logic, before, seen_after);
        constraints_add(&self->constraints, (Constraint){formula_and(logic, scope, breaks),
                                                         precedence->source, weight});
        seen_before = formula_or(logic, seen_before, before);
        seen_after = formula_or(logic, seen_after, after);
        logic->checks++;
    }
}

// Narrows the heap at least cost, where what is absolute may be broken too if `is_lenient`.
static Cost narrow_tree(Judge *self, bool is_lenient) {
    Constraints *constraints = &self->constraints;
    constraints->open.count = 0;
    constraints->paid = 0;
    for (uint32_t i = 0; i < self->tree->nodes.count; i++)
        constraints_add_restrictions(constraints, &self->logic, node_at(self, i)->value,
                                     is_lenient ? RESTRICTION_WEIGHT : COST_INFINITE);
    for (uint32_t i = 0; i < self->judgement->domains.count; i++) {
        const TreeDomain *domain = &self->judgement->domains.items[i];
        forget_matches(self, domain);
        for (uint32_t j = 0; j < self->model->precedences.count; j++) {
            const Precedence *precedence = &self->model->precedences.items[j];
            bool is_softened = is_lenient && !precedence->has_weight;
            constrain_domain(self, domain, precedence,
                             is_softened ? ABSOLUTE_WEIGHT : precedence_weight(precedence));
        }
        if (constraints->paid == COST_INFINITE)
            return COST_INFINITE;
    }
    if (self->policy == PENDING_INSTANTIATE)
        return narrower_apply(&self->narrower, constraints);
    constraints_settle(constraints, &self->logic, false);
    return constraints->paid;
}

static void begin_tree(Judge *self, Tree *tree, Budget *budget, Judgement *judgement) {
    if (pool_bytes(&self->logic.terms) > FORMULA_BYTES_KEPT)
        logic_reset(&self->logic);
    self->tree = tree;
    self->judgement = judgement;
    self->logic.heap = &tree->heap;
    self->narrower.budget = budget;
    collect_domains(self);
}

Cost judge_cost(Judge *self, Tree *tree, Budget *budget) {
    begin_tree(self, tree, budget, &self->scratch);
    return narrow_tree(self, false);
}

static void list_breaches(Judge *self, uint32_t number, uint32_t member,
                          const Precedence *precedence) {
    Judgement *judgement = self->judgement;
    const TreeDomain *domain = &judgement->domains.items[number];
    Dependent dependent = dependent_at(self, domain, member);
    bool left = dependent.is_left, is_charged = true;
    Side own = left ? precedence->after : precedence->before;
    Side other = left ? precedence->before : precedence->after;
    if (dependent.is_repeat || scope_of(self, domain, precedence) != FORMULA_TRUE ||
        member_is(self, domain, member, own) != FORMULA_TRUE)
        return;
    for (uint32_t earlier = member; earlier--;) {
        if (member_is(self, domain, earlier, other) != FORMULA_TRUE)
            continue;
        uint32_t early = member_node(self, domain, left ? member : earlier);
        uint32_t late = member_node(self, domain, left ? earlier : member);
        array_push(&judgement->breaches,
                   (Breach){precedence, early, late, domain->head, number, is_charged});
        if (is_charged && precedence->has_weight)
            judgement->cost = cost_add(judgement->cost, precedence->weight);
        judgement->violations += is_charged && !precedence->has_weight;
        is_charged = false;
    }
}

static void list_broken_restrictions(Judge *self, uint32_t node) {
    uint32_t last = NONE;
    for (uint32_t i = 0; i < self->logic.patterns.implications.count; i++) {
        const Implication *implication = &self->logic.patterns.implications.items[i];
        if (implication->source == last ||
            formula_breach(&self->logic, node_at(self, node)->value, implication) != FORMULA_TRUE)
            continue;
        last = implication->source;
        array_push(&self->judgement->broken_restrictions, (BrokenRestriction){last, node});
        self->judgement->violations++;
    }
}

bool judge_tree(const Model *model, Domain domain, Tree *tree, Budget *budget,
                Judgement *judgement) {
    Judge *self = judge_new(model, tree->heap.signature, domain, PENDING_INSTANTIATE);
    begin_tree(self, tree, budget, judgement);
    judgement->breaches.count = judgement->broken_restrictions.count = judgement->violations = 0;
    judgement->cost = 0;
    if (narrow_tree(self, false) == COST_INFINITE)
        narrow_tree(self, true);
    for (uint32_t i = 0; i < judgement->domains.count; i++) {
        forget_matches(self, &judgement->domains.items[i]);
        for (uint32_t member = 1; member <= judgement->domains.items[i].dependent_count; member++)
            for (uint32_t j = 0; j < model->precedences.count; j++)
                list_breaches(self, i, member, &model->precedences.items[j]);
    }
    for (uint32_t i = 0; i < tree->nodes.count; i++)
        list_broken_restrictions(self, i);
    judge_delete(self);
    return !budget || !budget->reached;
}
