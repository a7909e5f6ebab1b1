// Statements are grown in rounds. Each round asks of every known pattern what the model would gain
// from it with one more value, either way round; takes the best of these that do not mend the same
// errors; fits all weights again; and drops the statements that no longer earn their place. The
// gain is estimated from the surplus and its variance, so a candidate needs no fit of its own.
// Where fewer statements are wanted than were grown, the least useful go, a few at a time.
#include "lpcompile/treebank/propose.h"

#include "lpcompile/treebank/patterns.h"

enum {
    SAMPLE_DOMAINS = 20000,
    MOST_SEED_RELATIONS = 256,
    ROUND_STATEMENTS = 24, // that a round adds at most
    SPARE_ROUNDS = 40,     // beyond those that it takes to add all statements
    LEAST_GROWTH = 400,    // the best few of many are better than the first few
    PRUNED_PART = 12,      // of the statements, between two fits
    ROUND_FIT_STEPS = 12,
    LEAST_DOMAINS = 3, // in which a statement must apply
};

// The more special a pattern, the likelier it is to fit by chance. So it must gain more
// log-likelihood to be taken, and its weight is held nearer to 0.
static const double BASE_PRICE = 0.1;
static const double SPECIAL_PRICE = 0.05;
static const double BASE_DOUBT = 0.3;
static const double SPECIAL_DOUBT = 5;

// The cosine between two candidates' surpluses above which they mend the same errors.
static const double MOST_OVERLAP = 0.95;
// A round takes only candidates with this share of the best one's merit.
static const double LEAST_MERIT_SHARE = 0.125;
static const double LEAST_WEIGHT = 0.05;

typedef struct {
    Occurrences occurrences;
    Estimate estimate;
    bool is_chosen;
    bool was_dropped; // and so is not taken again
} Known;

typedef struct {
    Pattern pattern;
    double merit;
} Candidate;

typedef struct {
    double surplus, variance;
    uint32_t kept; // pairs
} Promise;

// The sums for one refinement of the pattern at hand.
typedef struct {
    Promise forward, reverse;
    uint32_t domains;
    bool narrows;
} Refinement;

typedef Array(double) Numbers;

typedef struct {
    const Vocabulary *vocabulary;
    Sample sample;
    Pool patterns;
    Array(Known) known; // numbered as in `patterns`
    IndexArray chosen;
    Array(OrderLattice) surpluses; // of each domain, under the weights so far
    Array(Refinement) refinements; // PLACES for each value
    IndexArray touched;
    Array(Candidate) candidates;
} Proposer;

static double trait_specialness(const Vocabulary *vocabulary, uint32_t trait) {
    switch (trait) {
    case TRAIT_DEPREL:
        return 0;
    case TRAIT_UPOS:
    case TRAIT_XPOS:
    case TRAIT_ROLE:
    case TRAIT_SIZE:
        return 0.7;
    case TRAIT_LEMMA:
        return 2;
    default:
        return vocabulary->traits.items[trait].is_lent ? 2 : 1;
    }
}

static double specialness(const Proposer *self, const Pattern *pattern) {
    const TraitValue *values = self->vocabulary->values.items;
    double sum = 0;
    for (uint32_t place = 0; place < PLACES; place++)
        for (uint32_t i = 0; i < PATTERN_PLACE_VALUES && pattern->values[place][i] != NONE; i++)
            sum += trait_specialness(self->vocabulary, values[pattern->values[place][i]].trait);
    return sum;
}

static double doubt_of(const Proposer *self, const Pattern *pattern) {
    return BASE_DOUBT + SPECIAL_DOUBT * specialness(self, pattern);
}

static uint32_t learn_of(Proposer *self, Pattern pattern) {
    uint32_t number = pool_intern(&self->patterns, &pattern, sizeof pattern);
    if (number == self->known.count)
        array_push(&self->known, (Known){.estimate.doubt = doubt_of(self, &pattern),
                                         .occurrences = sample_find(&self->sample, &pattern)});
    return number;
}

static Pattern pattern_at(const Proposer *self, uint32_t number) {
    return *(const Pattern *)pool_get(&self->patterns, number);
}

// The search starts from each relation against the head, and against any member.
static void plant_seeds(Proposer *self) {
    learn_of(self, pattern_new(NONE));
    learn_of(self, pattern_new(PLACE_AFTER));
    const IndexArray *relations = &self->vocabulary->traits.items[TRAIT_DEPREL].values;
    for (uint32_t i = 0; i < relations->count && i < MOST_SEED_RELATIONS; i++) {
        learn_of(self, pattern_with(pattern_new(PLACE_AFTER), PLACE_BEFORE, relations->items[i]));
        learn_of(self, pattern_with(pattern_new(NONE), PLACE_BEFORE, relations->items[i]));
    }
}

// Each domain's tariff under the chosen statements, which are numbered as in `chosen`.
static Tariff *build_tariffs(const Proposer *self) {
    Tariff *tariffs = mem_zeroed(self->sample.domains.count + 1, sizeof *tariffs);
    uint32_t *cursors = mem_zeroed(self->chosen.count + 1, sizeof *cursors);
    PairMatches matches = {0};
    for (uint32_t d = 0; d < self->sample.domains.count; d++) {
        matches.count = 0;
        for (uint32_t i = 0; i < self->chosen.count; i++) {
            const Occurrences *all = &self->known.items[self->chosen.items[i]].occurrences;
            if (cursors[i] < all->count && all->items[cursors[i]].domain == d) {
                Occurrence it = all->items[cursors[i]++];
                array_push(&matches, (PairMatch){it.before, it.after, i});
            }
        }
        const SampleDomain *domain = &self->sample.domains.items[d];
        tariff_build(&tariffs[d], domain->dependents, domain->left, matches.items, matches.count);
    }
    array_delete(&matches);
    free(cursors);
    return tariffs;
}

// Fits the chosen statements' weights, and notes what is left to explain in each domain.
static void refit(Proposer *self) {
    Tariff *tariffs = build_tariffs(self);
    double *weights = mem_zeroed(self->chosen.count + 1, sizeof *weights);
    Fit fit = {0};
    for (uint32_t d = 0; d < self->sample.domains.count; d++)
        fit_add(&fit, &tariffs[d]);
    Estimates estimates = {0};
    for (uint32_t i = 0; i < self->chosen.count; i++)
        array_push(&estimates, self->known.items[self->chosen.items[i]].estimate);
    fit_weights(&fit, &estimates, ROUND_FIT_STEPS);
    for (uint32_t i = 0; i < self->chosen.count; i++) {
        self->known.items[self->chosen.items[i]].estimate = estimates.items[i];
        weights[i] = estimates.items[i].weight;
    }
    array_delete(&estimates);
    for (uint32_t d = 0; d < self->sample.domains.count; d++) {
        order_surprise(&self->surpluses.items[d], &tariffs[d], weights);
        order_lattice_keep_surplus(&self->surpluses.items[d]);
        tariff_delete(&tariffs[d]);
    }
    fit_delete(&fit);
    free(weights);
    free(tariffs);
}

static double surplus_at(const Proposer *self, uint32_t domain, MemberSet before, MemberSet after) {
    return order_pair_surplus(&self->surpluses.items[domain], before, after);
}

static Promise promise_at(const Proposer *self, uint32_t domain, MemberSet before,
                          MemberSet after) {
    double surplus = surplus_at(self, domain, before, after);
    return (Promise){surplus, surplus_variance(surplus),
                     sample_count_kept(&self->sample, (Occurrence){domain, before, after})};
}

static void promise_add(Promise *self, Promise part) {
    self->surplus += part.surplus;
    self->variance += part.variance;
    self->kept += part.kept;
}

// Adds one domain to the refinements of one place.
static void tally_place(Proposer *self, Occurrence whole, PatternPlace place,
                        const Promise both[2]) {
    const SampleDomain *domain = &self->sample.domains.items[whole.domain];
    for (uint32_t i = 0; i < domain->holding_count; i++) {
        Holding holding = self->sample.holdings.items[domain->holdings + i];
        MemberSet before = whole.before & (place == PLACE_BEFORE ? holding.members : ~0U);
        MemberSet after = whole.after & (place == PLACE_AFTER ? holding.members : ~0U);
        if (place == PLACE_HEAD ? !(holding.members & MEMBER_HEAD)
                                : !sides_are_filled(before, after))
            continue;
        uint32_t number = holding.value * PLACES + place;
        Refinement *it = &self->refinements.items[number];
        if (!it->domains++)
            array_push(&self->touched, number);
        bool narrows = before != whole.before || after != whole.after;
        it->narrows |= narrows;
        promise_add(&it->forward,
                    narrows ? promise_at(self, whole.domain, before, after) : both[0]);
        promise_add(&it->reverse,
                    narrows ? promise_at(self, whole.domain, after, before) : both[1]);
    }
}

static void consider(const Proposer *self, Candidate *best, Pattern pattern, Promise promise,
                     Promise reverse) {
    // A statement that is broken more often than kept may help the fit, but misleads the reader.
    if (promise.surplus <= 0 || promise.kept <= reverse.kept)
        return;
    double gain =
        promise.surplus * promise.surplus / (2 * (promise.variance + doubt_of(self, &pattern)));
    double merit = gain - BASE_PRICE - SPECIAL_PRICE * specialness(self, &pattern);
    if (merit <= best->merit)
        return;
    uint32_t number = pool_find(&self->patterns, &pattern, sizeof pattern);
    if (number == NONE ||
        !(self->known.items[number].is_chosen || self->known.items[number].was_dropped)) {
        best->pattern = pattern;
        best->merit = merit;
    }
}

// Offers the pattern itself or its reverse, and the best refinement of each place.
static void refine(Proposer *self, uint32_t parent) {
    Pattern pattern = pattern_at(self, parent);
    const Occurrences *occurrences = &self->known.items[parent].occurrences;
    if (occurrences->count < LEAST_DOMAINS)
        return;
    Refinement own = {0};
    for (uint32_t i = 0; i < occurrences->count; i++) {
        Occurrence it = occurrences->items[i];
        const Promise both[] = {promise_at(self, it.domain, it.before, it.after),
                                promise_at(self, it.domain, it.after, it.before)};
        promise_add(&own.forward, both[0]);
        promise_add(&own.reverse, both[1]);
        for (PatternPlace place = 0; place < PLACES; place++)
            if (pattern_has_room(&pattern, place))
                tally_place(self, it, place, both);
    }
    Candidate best[PLACES + 1] = {0};
    consider(self, &best[PLACES], pattern, own.forward, own.reverse);
    consider(self, &best[PLACES], pattern_reversed(pattern), own.reverse, own.forward);
    for (uint32_t i = 0; i < self->touched.count; i++) {
        uint32_t number = self->touched.items[i];
        Refinement it = self->refinements.items[number];
        self->refinements.items[number] = (Refinement){0};
        if (it.domains < LEAST_DOMAINS || (!it.narrows && it.domains == occurrences->count))
            continue;
        // On a dependent, ROLE only repeats DEPREL.
        if (self->vocabulary->values.items[number / PLACES].trait == TRAIT_ROLE &&
            number % PLACES != PLACE_HEAD)
            continue;
        Pattern refined = pattern_with(pattern, number % PLACES, number / PLACES);
        consider(self, &best[number % PLACES], refined, it.forward, it.reverse);
        consider(self, &best[number % PLACES], pattern_reversed(refined), it.reverse, it.forward);
    }
    self->touched.count = 0;
    for (uint32_t i = 0; i <= PLACES; i++)
        if (best[i].merit > 0)
            array_push(&self->candidates, best[i]);
}

static int by_merit(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->merit != b->merit)
        return a->merit > b->merit ? -1 : 1;
    return memcmp(&a->pattern, &b->pattern, sizeof a->pattern);
}

// Appends the pattern's surplus in each domain to `taken`, scaled to length 1, unless it overlaps
// with one of the vectors that are there.
static bool take_if_new(const Proposer *self, const Occurrences *occurrences, Numbers *taken) {
    uint32_t start = taken->count;
    array_append(taken, NULL, self->sample.domains.count);
    double *own = taken->items + start;
    double square = 0;
    for (uint32_t i = 0; i < occurrences->count; i++) {
        Occurrence it = occurrences->items[i];
        own[it.domain] = surplus_at(self, it.domain, it.before, it.after);
        square += own[it.domain] * own[it.domain];
    }
    for (uint32_t i = 0; i < occurrences->count; i++)
        own[occurrences->items[i].domain] /= sqrt(square);
    for (uint32_t other = 0; other < start; other += self->sample.domains.count) {
        double cosine = 0;
        for (uint32_t i = 0; i < occurrences->count; i++)
            cosine += own[occurrences->items[i].domain] *
                      taken->items[other + occurrences->items[i].domain];
        if (cosine > MOST_OVERLAP) {
            taken->count = start;
            return false;
        }
    }
    return true;
}

// Returns how many statements it added.
static uint32_t choose(Proposer *self, uint32_t most) {
    self->candidates.count = 0;
    for (uint32_t number = 0; number < self->known.count; number++)
        refine(self, number);
    if (!self->candidates.count)
        return 0;
    qsort(self->candidates.items, self->candidates.count, sizeof(Candidate), by_merit);
    Numbers taken = {0};
    uint32_t added = 0;
    double least_merit = self->candidates.items[0].merit * LEAST_MERIT_SHARE;
    for (uint32_t i = 0; i < self->candidates.count && added < most; i++) {
        const Candidate *candidate = &self->candidates.items[i];
        if (candidate->merit < least_merit)
            break;
        Occurrences occurrences = sample_find(&self->sample, &candidate->pattern);
        if (take_if_new(self, &occurrences, &taken)) {
            uint32_t number = learn_of(self, candidate->pattern);
            self->known.items[number].is_chosen = true;
            array_push(&self->chosen, number);
            added++;
        }
        array_delete(&occurrences);
    }
    array_delete(&taken);
    return added;
}

static void drop_idle(Proposer *self) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < self->chosen.count; i++) {
        Known *it = &self->known.items[self->chosen.items[i]];
        it->was_dropped = it->estimate.weight < LEAST_WEIGHT;
        it->is_chosen = !it->was_dropped;
        if (it->is_chosen)
            self->chosen.items[kept++] = self->chosen.items[i];
    }
    self->chosen.count = kept;
}

typedef struct {
    uint32_t number;
    double worth;
} Ranked;

static int by_worth(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    if (a->worth != b->worth)
        return a->worth > b->worth ? -1 : 1;
    return a->number < b->number ? -1 : 1;
}

// About how much log-likelihood would be lost without the statement. It is exact for a domain that
// can break it only once: the odds of doing so would rise by exp(weight).
static double worth_of(const Proposer *self, const Known *known) {
    double weight = known->estimate.weight;
    double worth = 0;
    for (uint32_t i = 0; i < known->occurrences.count; i++) {
        Occurrence it = known->occurrences.items[i];
        double surplus = surplus_at(self, it.domain, it.before, it.after);
        double times = fmax(1, ceil(fabs(surplus)));
        worth += times * log1p(fabs(surplus) / times * expm1(copysign(weight, surplus)));
    }
    return worth;
}

static void keep_best(Proposer *self, uint32_t count) {
    Ranked *ranks = mem_alloc(self->chosen.count, sizeof *ranks);
    for (uint32_t i = 0; i < self->chosen.count; i++) {
        uint32_t number = self->chosen.items[i];
        ranks[i] = (Ranked){number, worth_of(self, &self->known.items[number])};
    }
    qsort(ranks, self->chosen.count, sizeof *ranks, by_worth);
    self->chosen.count = count;
    for (uint32_t i = 0; i < count; i++)
        self->chosen.items[i] = ranks[i].number;
    free(ranks);
}

static void proposer_delete(Proposer *self) {
    for (uint32_t i = 0; i < self->known.count; i++)
        array_delete(&self->known.items[i].occurrences);
    for (uint32_t i = 0; i < self->surpluses.count; i++)
        order_lattice_delete(&self->surpluses.items[i]);
    sample_delete(&self->sample);
    pool_delete(&self->patterns);
    array_delete(&self->known);
    array_delete(&self->chosen);
    array_delete(&self->surpluses);
    array_delete(&self->refinements);
    array_delete(&self->touched);
    array_delete(&self->candidates);
}

static void grow(Proposer *self, uint32_t most, ProposalProgress progress) {
    uint32_t most_rounds = SPARE_ROUNDS + most / ROUND_STATEMENTS;
    for (uint32_t round = 0; round < most_rounds && self->chosen.count < most; round++) {
        uint32_t room = (most - self->chosen.count + 3) / 4;
        if (!choose(self, room < ROUND_STATEMENTS ? room : ROUND_STATEMENTS))
            break;
        refit(self);
        drop_idle(self);
        if (progress.report)
            progress.report(progress.context, self->chosen.count);
    }
}

static void prune(Proposer *self, uint32_t most) {
    while (self->chosen.count > most) {
        uint32_t kept = self->chosen.count - self->chosen.count / PRUNED_PART - 1;
        keep_best(self, kept > most ? kept : most);
        refit(self);
    }
}

void propose_statements(const DomainTrees *trees, const Vocabulary *vocabulary, uint32_t most,
                        ProposalProgress progress, Text *out, Estimates *estimates) {
    Proposer proposer = {.vocabulary = vocabulary,
                         .sample = sample_new(trees, vocabulary, SAMPLE_DOMAINS)};
    Proposer *self = &proposer;
    array_append(&self->surpluses, NULL, self->sample.domains.count);
    array_append(&self->refinements, NULL, (size_t)vocabulary->values.count * PLACES);
    plant_seeds(self);
    refit(self);
    grow(self, most > LEAST_GROWTH ? most : LEAST_GROWTH, progress);
    prune(self, most);
    for (uint32_t i = 0; i < self->chosen.count; i++) {
        Pattern pattern = pattern_at(self, self->chosen.items[i]);
        text_add(out, "lp ");
        pattern_spell(&pattern, vocabulary, out);
        text_add(out, ";\n");
        array_push(estimates, self->known.items[self->chosen.items[i]].estimate);
    }
    proposer_delete(self);
}
