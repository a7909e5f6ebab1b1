// Holds the LP statements against each two members that can share a domain. That shows the
// statements that never apply, and the members that have no order.
#include "lpcompile/check/members.h"
#include "lpcompile/check/pairs.h"

typedef struct {
    Checker *checker;
    const Members *members;
    bool *applies; // for each pair
    Pool reported; // two sources
} Domains;

// The lesser of two verdicts, where an open one lies between the others.
static Verdict both(Verdict a, Verdict b) {
    if (a == VERDICT_NO || b == VERDICT_NO)
        return VERDICT_NO;
    return a == VERDICT_YES ? b : a;
}

// Whether the pair puts `one` before `other`.
static Verdict orders(const Domains *self, const Precedence *pair, Company company) {
    return both(both(members_match(self->members, company.one, pair->before),
                     members_match(self->members, company.other, pair->after)),
                members_match(self->members, company.head, (Side){pair->scope, true}));
}

static void add_member(const Domains *self, uint32_t member, Text *out) {
    const Usage *usage = &self->checker->usage;
    const DomainMember *own = &self->members->list.items[member];
    const Production *origin =
        &usage->productions.items[usage->steps.items[own->origin].production];
    text_add(out, origin->entry == NONE ? "a phrase of " : "");
    checker_add_name(self->checker, origin->source, origin->entry, out);
}

static void report_conflict(Domains *self, Company company, const Precedence *const pairs[2]) {
    Checker *checker = self->checker;
    bool is_swapped = pairs[0]->source > pairs[1]->source;
    const uint32_t key[] = {pairs[is_swapped]->source, pairs[!is_swapped]->source};
    uint32_t known = self->reported.items.count;
    if (pool_find(&checker->cycles, key, sizeof key) != NONE ||
        pool_intern(&self->reported, key, sizeof key) < known)
        return;
    Text names[2] = {{0}};
    add_member(self, company.one, &names[0]);
    add_member(self, company.other, &names[1]);
    findings_add(checker->findings, FINDING_NO_ORDER, pairs[is_swapped]->statement->at,
                 "%s and %s can share a domain, but no order admits them", text_string(&names[0]),
                 text_string(&names[1]));
    for (int i = 0; i < 2; i++) {
        text_add(&names[i ^ is_swapped], " comes first by ");
        checker_note_pair(checker, text_string(&names[i ^ is_swapped]), pairs[i ^ is_swapped]);
        array_delete(&names[i ^ is_swapped]);
    }
}

static void hold_against(Domains *self, Company company) {
    const Model *model = self->checker->model;
    const Company ways[] = {company, {company.head, company.other, company.one}};
    const Precedence *binding[2] = {NULL, NULL};
    bool is_meant = false;
    for (uint32_t i = 0; i < model->precedences.count; i++) {
        const Precedence *pair = &model->precedences.items[i];
        for (int way = 0; way < 2; way++) {
            Verdict verdict = orders(self, pair, ways[way]);
            self->applies[i] |= verdict != VERDICT_NO;
            if (verdict != VERDICT_YES || pair->has_weight)
                continue;
            binding[way] = binding[way] ? binding[way] : pair;
            // `A < A` is how a grammar says that a domain has one A at most.
            is_meant |= pair->before.test == pair->after.test && !pair->before.is_head &&
                        !pair->after.is_head;
        }
    }
    if (binding[0] && binding[1] && !is_meant)
        report_conflict(self, company, binding);
}

static bool any_matches(const Domains *self, Side side) {
    for (uint32_t i = 0; i < self->members->list.count; i++)
        if (members_match(self->members, i, side) != VERDICT_NO)
            return true;
    return false;
}

static void report_idle(Domains *self, const Precedence *pair, const Member *link) {
    const Model *model = self->checker->model;
    const Side sides[] = {pair->before, pair->after, {pair->scope, true}};
    Text text = {0};
    if (link) {
        text_add(&text, "the link ");
        description_write(&link->description, &text);
        text_add(&text, " of this chain never applies: it shares no domain with another link");
    } else {
        text_add(&text, "this statement never applies: ");
        int side = 0;
        while (side < 3 && any_matches(self, sides[side]))
            side++;
        if (side == 3) {
            text_format(&text, "no %s domain has a member for both sides",
                        domain_name(compiled_domain(self->checker->grammar)));
        } else {
            text_add(&text, sides[side].is_head ? "no head can be " : "no member can be ");
            description_write(model->tests.items[sides[side].test].description, &text);
        }
    }
    findings_add(self->checker->findings, FINDING_NEVER_APPLIES, pair->statement->at, "%s",
                 text_string(&text));
    array_delete(&text);
}

// In a transitive closure, a pair may serve only to link others.
static bool may_be_link(const Domains *self, const Precedence *pair) {
    const Model *model = self->checker->model;
    for (uint32_t i = 0; i < model->precedences.count && !pair->has_weight; i++) {
        const Precedence *other = &model->precedences.items[i];
        if (other != pair && !other->has_weight &&
            (other->before.test == pair->after.test || other->after.test == pair->before.test))
            return true;
    }
    return false;
}

// Returns the number of the statement's pairs.
static uint32_t check_statement(Domains *self, uint32_t first) {
    const Model *model = self->checker->model;
    const Precedence *pair = &model->precedences.items[first];
    uint32_t count = pair->statement->member_count, next = first;
    bool *is_at_work = mem_zeroed(count, sizeof *is_at_work), applies = false;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t k = i + 1; k < count; k++)
            if (self->applies[next++])
                applies = is_at_work[i] = is_at_work[k] = true;
    for (uint32_t i = first; i < next && model->closes_precedences; i++)
        applies |= may_be_link(self, &model->precedences.items[i]);
    if (!applies)
        report_idle(self, pair, NULL);
    for (uint32_t i = 0; applies && !model->closes_precedences && i < count; i++)
        if (!is_at_work[i])
            report_idle(self, pair, &pair->statement->members[i]);
    free(is_at_work);
    return next - first;
}

void check_domains(Checker *checker, const Members *members) {
    const Model *model = checker->model;
    Domains self = {checker, members,
                    .applies = mem_zeroed(model->precedences.count, sizeof(bool))};
    bool is_whole = true;
    for (uint32_t i = 0; is_whole && i < members->companies.items.count; i++) {
        hold_against(&self, *(const Company *)pool_get(&members->companies, i));
        is_whole = usage_spend(&checker->usage, model->precedences.count);
    }
    checker->findings->is_cut_short |= !is_whole;
    uint32_t before, after;
    for (uint32_t i = 0; is_whole && i < model->precedences.count &&
                         pair_find_members(model, &model->precedences.items[i], &before, &after);)
        i += check_statement(&self, i);
    pool_delete(&self.reported);
    free(self.applies);
}
