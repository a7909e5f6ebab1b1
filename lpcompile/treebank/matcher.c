#include "lpcompile/treebank/matcher.h"

// A word with several values such as Acc,Dat is tried in up to so many combinations of their parts.
// The parts of further values must all pass one and the same clause.
enum { MOST_COMBINATIONS = 256, MOST_OPEN_VALUES = 8 };

// A feature that the statements name. Its rows are: lacking, any other value, each named value.
typedef struct {
    uint32_t first_row, row_count;
    bool is_present; // on the word at hand
} Slot;

enum { ROW_LACKING, ROW_OTHER, ROW_NAMED };

typedef struct {
    IndexArray words;
    IndexArray pairs; // that begin with this side
    uint32_t votes;   // combinations of the word at hand that match
    MemberSet members;
} SideState;

struct Matcher {
    const TreebankStatements *statements;
    const Vocabulary *vocabulary;
    uint32_t width;       // of a row, in 64-bit words
    Array(uint64_t) rows; // the first two: the clauses open to a head, and to a dependent
    Array(Slot) slots;
    IndexArray slot_of_trait, row_of_value; // NONE for what is not named; rows count from the slot
    IndexArray side_of_clause;
    Array(SideState) sides;

    Array(uint64_t) passed, combined;
    IndexArray voted, touched, pairs;
    Array(MemberSet) member_of_word;
    PairMatches matches;
};

static uint64_t *row_at(const Matcher *self, uint32_t row) {
    return self->rows.items + (size_t)row * self->width;
}

static void set_bit(uint64_t *row, uint32_t clause, bool on) {
    row[clause / 64] = (row[clause / 64] & ~(1ULL << clause % 64)) | (uint64_t)on << clause % 64;
}

static void fill_none(IndexArray *array, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        array_push(array, NONE);
}

static void name_values(Matcher *self, const Literal *literal) {
    uint32_t *number = &self->slot_of_trait.items[literal->trait];
    if (*number == NONE) {
        *number = self->slots.count;
        array_push(&self->slots, (Slot){.row_count = ROW_NAMED});
    }
    for (uint32_t i = 0; i < literal->value_count; i++)
        if (self->row_of_value.items[literal->values[i]] == NONE)
            self->row_of_value.items[literal->values[i]] = self->slots.items[*number].row_count++;
}

// Takes the clause from each row that fails the literal. `passes` is room to work in.
static void apply_literal(Matcher *self, const Literal *literal, uint32_t clause, Text *passes) {
    const Slot *slot = &self->slots.items[self->slot_of_trait.items[literal->trait]];
    passes->count = 0;
    array_append(passes, NULL, slot->row_count);
    memset(passes->items, literal->excludes, slot->row_count);
    for (uint32_t i = 0; i < literal->value_count; i++)
        passes->items[self->row_of_value.items[literal->values[i]]] = (char)!literal->excludes;
    passes->items[ROW_LACKING] = (char)literal->lacking;
    if (self->vocabulary->traits.items[literal->trait].is_has) { // words list only the true ones
        uint32_t no = vocabulary_find_value(self->vocabulary, literal->trait, "-");
        uint32_t row = no == NONE ? NONE : self->row_of_value.items[no];
        passes->items[ROW_LACKING] =
            (char)(literal->lacking || passes->items[row == NONE ? ROW_OTHER : row]);
    }
    for (uint32_t row = 0; row < slot->row_count; row++)
        if (!passes->items[row])
            set_bit(row_at(self, slot->first_row + row), clause, false);
}

static void build_rows(Matcher *self) {
    const Clauses *clauses = &self->statements->clauses;
    fill_none(&self->slot_of_trait, self->vocabulary->traits.count);
    fill_none(&self->row_of_value, self->vocabulary->values.count);
    for (uint32_t c = 0; c < clauses->count; c++)
        for (uint32_t i = 0; i < clauses->items[c].count; i++)
            name_values(self, &clauses->items[c].literals[i]);
    uint32_t row_count = 2;
    for (uint32_t i = 0; i < self->slots.count; i++) {
        self->slots.items[i].first_row = row_count;
        row_count += self->slots.items[i].row_count;
    }
    array_append(&self->rows, NULL, (size_t)row_count * self->width);
    memset(row_at(self, 2), 0xFF, (size_t)(row_count - 2) * self->width * sizeof(uint64_t));
    Text passes = {0};
    for (uint32_t c = 0; c < clauses->count; c++) {
        set_bit(row_at(self, 0), c, true);
        set_bit(row_at(self, 1), c,
                !self->statements->sides.items[self->side_of_clause.items[c]].is_head);
        for (uint32_t i = 0; i < clauses->items[c].count; i++)
            apply_literal(self, &clauses->items[c].literals[i], c, &passes);
    }
    array_delete(&passes);
}

Matcher *matcher_new(const TreebankStatements *statements, const Vocabulary *vocabulary) {
    Matcher *self = mem_zeroed(1, sizeof *self);
    self->statements = statements;
    self->vocabulary = vocabulary;
    self->width = statements->clauses.count / 64 + 1;
    array_append(&self->passed, NULL, self->width);
    array_append(&self->combined, NULL, self->width);
    array_append(&self->sides, NULL, statements->sides.count);
    for (uint32_t side = 0; side < statements->sides.count; side++)
        for (uint32_t i = 0; i < statements->sides.items[side].clause_count; i++)
            array_push(&self->side_of_clause, side);
    for (uint32_t pair = 0; pair < statements->pairs.count; pair++)
        array_push(&self->sides.items[statements->pairs.items[pair].before].pairs, pair);
    build_rows(self);
    return self;
}

void matcher_delete(Matcher *self) {
    for (uint32_t i = 0; i < self->sides.count; i++) {
        array_delete(&self->sides.items[i].words);
        array_delete(&self->sides.items[i].pairs);
    }
    array_delete(&self->rows);
    array_delete(&self->slots);
    array_delete(&self->slot_of_trait);
    array_delete(&self->row_of_value);
    array_delete(&self->side_of_clause);
    array_delete(&self->sides);
    array_delete(&self->passed);
    array_delete(&self->combined);
    array_delete(&self->voted);
    array_delete(&self->touched);
    array_delete(&self->pairs);
    array_delete(&self->member_of_word);
    array_delete(&self->matches);
    free(self);
}

static void narrow(const Matcher *self, uint64_t *restrict bits, uint32_t row) {
    const uint64_t *restrict allowed = row_at(self, row);
    for (uint32_t i = 0, width = self->width; i < width; i++)
        bits[i] &= allowed[i];
}

static uint32_t trait_of(const Matcher *self, uint32_t value) {
    return self->vocabulary->values.items[value].trait;
}

static uint32_t row_of(const Matcher *self, const Slot *slot, uint32_t value) {
    uint32_t row = value < self->row_of_value.count ? self->row_of_value.items[value] : NONE;
    return slot->first_row + (row == NONE ? ROW_OTHER : row);
}

// The values of a word that have several parts.
typedef struct {
    struct {
        const Slot *slot;
        const uint32_t *parts;
        uint32_t count;
    } values[MOST_OPEN_VALUES];
    uint32_t count, combinations;
} OpenValues;

// Narrows `passed` by all of a word's features but those that it leaves in `open`.
static void pass_values(Matcher *self, const uint32_t *values, uint32_t count, OpenValues *open) {
    for (uint32_t i = 0, parts = 1; i < count; i += parts) {
        uint32_t trait = trait_of(self, values[i]);
        for (parts = 1; i + parts < count && trait_of(self, values[i + parts]) == trait;)
            parts++;
        if (trait >= self->slot_of_trait.count || self->slot_of_trait.items[trait] == NONE)
            continue;
        Slot *slot = &self->slots.items[self->slot_of_trait.items[trait]];
        slot->is_present = true;
        if (parts > 1 && (uint64_t)open->combinations * parts <= MOST_COMBINATIONS) {
            open->values[open->count].slot = slot;
            open->values[open->count].parts = values + i;
            open->values[open->count++].count = parts;
            open->combinations *= parts;
            continue;
        }
        for (uint32_t part = 0; part < parts; part++)
            narrow(self, self->passed.items, row_of(self, slot, values[i + part]));
    }
    for (Slot *slot = self->slots.items; slot && slot < self->slots.items + self->slots.count;
         slot++) {
        if (!slot->is_present)
            narrow(self, self->passed.items, slot->first_row + ROW_LACKING);
        slot->is_present = false;
    }
}

// Gives a vote to each side that has a clause among `bits` and all of the `earlier` votes.
static void vote(Matcher *self, const uint64_t *bits, uint32_t earlier) {
    for (uint32_t i = 0; i < self->width; i++) {
        for (uint64_t rest = bits[i]; rest; rest &= rest - 1) {
            uint32_t side = self->side_of_clause.items[64 * i + (uint32_t)__builtin_ctzll(rest)];
            if (self->sides.items[side].votes != earlier)
                continue;
            self->sides.items[side].votes++;
            if (!earlier)
                array_push(&self->voted, side);
        }
    }
}

static void match_word(Matcher *self, const DomainTree *tree, uint32_t index, bool is_head) {
    const TreeWord *word = &tree->words.items[index];
    OpenValues open;
    open.count = 0;
    open.combinations = 1;
    memcpy(self->passed.items, row_at(self, !is_head), array_bytes(&self->passed));
    pass_values(self, tree->values.items + word->values,
                is_head ? word->head_value_count : word->value_count, &open);
    self->voted.count = 0;
    for (uint32_t combination = 0; combination < open.combinations; combination++) {
        memcpy(self->combined.items, self->passed.items, array_bytes(&self->passed));
        for (uint32_t i = 0, rest = combination; i < open.count; rest /= open.values[i++].count)
            narrow(self, self->combined.items,
                   row_of(self, open.values[i].slot,
                          open.values[i].parts[rest % open.values[i].count]));
        vote(self, self->combined.items, combination);
    }
    for (uint32_t i = 0; i < self->voted.count; i++) {
        SideState *side = &self->sides.items[self->voted.items[i]];
        if (side->votes == open.combinations) {
            if (!side->words.count)
                array_push(&self->touched, self->voted.items[i]);
            array_push(&side->words, index);
        }
        side->votes = 0;
    }
}

const IndexArray *matcher_match(Matcher *self, const DomainTree *tree, uint32_t head,
                                const uint32_t *members, uint32_t count) {
    SideState *sides = self->sides.items;
    while (self->touched.count)
        sides[array_pop(&self->touched)].words.count = 0;
    if (self->member_of_word.count < tree->words.count)
        array_append(&self->member_of_word, NULL, tree->words.count - self->member_of_word.count);
    for (uint32_t i = 0; i < count; i++)
        match_word(self, tree, members[i], members[i] == head);
    self->pairs.count = 0;
    for (uint32_t i = 0; i < self->touched.count; i++) {
        const IndexArray *pairs = &sides[self->touched.items[i]].pairs;
        for (uint32_t j = 0; j < pairs->count; j++) {
            const TreebankPair *pair = &self->statements->pairs.items[pairs->items[j]];
            if (sides[pair->after].words.count &&
                (pair->condition == NONE || sides[pair->condition].words.count))
                array_push(&self->pairs, pairs->items[j]);
        }
    }
    return &self->pairs;
}

const IndexArray *matcher_words(const Matcher *self, uint32_t side) {
    return &self->sides.items[side].words;
}

void matcher_tariff(Matcher *self, const IndexArray *members, uint32_t head_place, Tariff *tariff) {
    MemberSet *member_of_word = self->member_of_word.items;
    for (uint32_t place = 0; place < members->count; place++)
        member_of_word[members->items[place]] = member_at(place, head_place);
    for (uint32_t i = 0; i < self->touched.count; i++) {
        SideState *side = &self->sides.items[self->touched.items[i]];
        side->members = 0;
        for (uint32_t j = 0; j < side->words.count; j++)
            side->members |= member_of_word[side->words.items[j]];
    }
    for (uint32_t place = 0; place < members->count; place++)
        member_of_word[members->items[place]] = 0;
    self->matches.count = 0;
    for (uint32_t i = 0; i < self->pairs.count; i++) {
        const TreebankPair *pair = &self->statements->pairs.items[self->pairs.items[i]];
        array_push(&self->matches,
                   (PairMatch){self->sides.items[pair->before].members,
                               self->sides.items[pair->after].members, pair->statement});
    }
    tariff_build(tariff, members->count - 1, head_place, self->matches.items, self->matches.count);
}
