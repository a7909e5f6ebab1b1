// Negation is pushed inward until it meets a value, so a word that lacks a feature matches neither
// [F=v] nor ~[F=v]. Types and templates are expanded where they are used: a name means a UPOS tag
// where a word is expected, and a value of its feature elsewhere.
#include "lpcompile/treebank/clauses.h"

enum { DEEPEST_EXPANSION = 400, MOST_STEPS = 4000000 };

// The arguments of the template being expanded.
typedef struct Scope {
    const Statement *definition;
    const Description *arguments;
    const struct Scope *caller;
} Scope;

// A description, with all that is needed to read it.
typedef struct {
    const Description *description;
    const Scope *scope;
    bool negated;
} Term;

typedef struct {
    IndexArray values;
    bool excludes, lacking;
} ValueSet;

#define FAIL(self, ...)                                                                            \
    ((self)->failed ? (void)0 : diagnostics_error((self)->diagnostics, __VA_ARGS__),               \
     (void)((self)->failed = true))

void clause_maker_define(ClauseMaker *self, const Statement *definition) {
    const Name *name = &definition->name;
    if (definition->bare)
        return;
    uint32_t number = pool_intern(&self->names, name->text, strlen(name->text));
    if (number == self->definitions.count) {
        array_push(&self->definitions, definition);
        return;
    }
    diagnostics_error(self->diagnostics, name->at, "'%s' is defined twice", name->text);
    diagnostics_note(self->diagnostics, self->definitions.items[number]->name.at,
                     "it is first defined here");
}

void clause_maker_delete(ClauseMaker *self) {
    pool_delete(&self->names);
    pool_delete(&self->mentioned);
    array_delete(&self->definitions);
}

static void mention(ClauseMaker *self, uint32_t trait, uint32_t value, Position at) {
    const uint32_t key[] = {trait, value};
    if (pool_intern(&self->mentioned, key, sizeof key) == self->mentions->count)
        array_push(self->mentions, (Mention){trait, value, at});
}

static void reach_limit(ClauseMaker *self, Position at) {
    if (!self->failed)
        diagnostics_limit(self->diagnostics, at,
                          "the descriptions are too large when they are multiplied out (the limit "
                          "is %d alternatives in all)",
                          CLAUSE_LIMIT);
    self->failed = true;
}

static bool spend(ClauseMaker *self, uint64_t steps, Position at) {
    self->steps += steps;
    if (self->steps > MOST_STEPS)
        reach_limit(self, at);
    return !self->failed;
}

static Term part_of(Term term, uint32_t index) {
    return (Term){&term.description->parts[index], term.scope, term.negated};
}

static bool bind_variable(ClauseMaker *self, Term *term) {
    const Scope *scope = term->scope;
    for (uint32_t i = 0; scope && i < scope->definition->name_count; i++) {
        if (strcmp(scope->definition->names[i].text, term->description->name) == 0) {
            *term = (Term){&scope->arguments[i], scope->caller, term->negated};
            return true;
        }
    }
    FAIL(self, term->description->at, "an LP statement cannot hold a variable such as '?%s'",
         term->description->name);
    return false;
}

// If the term stands for another (a negation, a parameter, a defined name), replaces it by that.
static bool unfold(ClauseMaker *self, Term *term, Scope *scope) {
    const Description *it = term->description;
    if (it->kind == DESCRIPTION_NOT) {
        *term = (Term){&it->parts[0], term->scope, !term->negated};
        return true;
    }
    if (it->kind == DESCRIPTION_VARIABLE)
        return bind_variable(self, term);
    if (it->kind != DESCRIPTION_NAME)
        return false;
    uint32_t number = pool_find(&self->names, it->name, strlen(it->name));
    if (number == NONE) {
        if (it->part_count)
            FAIL(self, it->at, "there is no template '%s'", it->name);
        return false;
    }
    const Statement *definition = self->definitions.items[number];
    for (const Scope *outer = term->scope; outer; outer = outer->caller)
        if (outer->definition == definition)
            FAIL(self, it->at, "'%s' is defined in terms of itself", it->name);
    if (it->part_count != definition->name_count)
        FAIL(self, it->at, "'%s' takes %u argument%s, not %u", it->name, definition->name_count,
             definition->name_count == 1 ? "" : "s", it->part_count);
    *scope = (Scope){definition, it->parts, term->scope};
    *term = (Term){&definition->description, scope, term->negated};
    return !self->failed;
}

static bool enter(ClauseMaker *self, Term term) {
    if (self->depth >= DEEPEST_EXPANSION && !self->failed) {
        diagnostics_limit(self->diagnostics, term.description->at,
                          "descriptions are nested more than %d deep here", DEEPEST_EXPANSION);
        self->failed = true;
    }
    self->depth++;
    return spend(self, 1, term.description->at);
}

static bool is_name(const Description *it, const char *name) {
    return it->kind == DESCRIPTION_NAME && strcmp(it->name, name) == 0;
}

static bool is_anything(const Description *it) {
    return it->kind == DESCRIPTION_ANY || is_name(it, "any");
}

// Whether the parts must all hold, rather than one of them.
static bool is_conjunction(Term term) {
    return (term.description->kind == DESCRIPTION_AND) != term.negated;
}

static void value_set_invert(ValueSet *self) {
    self->excludes = !self->excludes;
    self->lacking = !self->lacking;
}

// Narrows `self` to what `other` has too, and releases `other`.
static void value_set_meet(ValueSet *self, ValueSet other) {
    bool lacking = self->lacking && other.lacking;
    if (self->excludes && other.excludes) {
        array_append(&self->values, other.values.items, other.values.count);
    } else {
        if (self->excludes) {
            ValueSet listed = other;
            other = *self;
            *self = listed;
        }
        uint32_t kept = 0;
        for (uint32_t i = 0; i < self->values.count; i++) {
            bool found = false;
            for (uint32_t j = 0; j < other.values.count && !found; j++)
                found = other.values.items[j] == self->values.items[i];
            if (found != other.excludes)
                self->values.items[kept++] = self->values.items[i];
        }
        self->values.count = kept;
    }
    self->lacking = lacking;
    array_delete(&other.values);
}

static ValueSet one_value(ClauseMaker *self, uint32_t trait, Term term) {
    const Description *it = term.description;
    if (is_anything(it) || is_name(it, "string") || is_name(it, "bool"))
        return (ValueSet){.excludes = !term.negated};
    if (is_name(it, "_"))
        return (ValueSet){.excludes = term.negated, .lacking = !term.negated};
    const char *text = it->name;
    bool is_has = self->vocabulary->traits.items[trait].is_has;
    if (!is_has && (is_name(it, "+") || is_name(it, "-")))
        text = text[0] == '+' ? "Yes" : "No";
    ValueSet set = {.excludes = term.negated};
    array_push(&set.values, vocabulary_add_value(self->vocabulary, trait, text));
    if (!is_has || strcmp(text, "-") != 0)
        mention(self, trait, set.values.items[0], it->at);
    return set;
}

// Whether a feature stands in the description, or in what its names are defined as.
static bool has_feature(ClauseMaker *self, const Description *it, uint32_t depth) {
    if (it->kind == DESCRIPTION_FEATURE)
        return true;
    if (depth > DEEPEST_EXPANSION || !spend(self, 1, it->at))
        return false;
    for (uint32_t i = 0; i < it->part_count; i++)
        if (has_feature(self, &it->parts[i], depth + 1))
            return true;
    uint32_t number =
        it->kind == DESCRIPTION_NAME ? pool_find(&self->names, it->name, strlen(it->name)) : NONE;
    return number != NONE &&
           has_feature(self, &self->definitions.items[number]->description, depth + 1);
}

// A template that describes a word is no value, so in `template obj = [DEPREL=obj];` the second
// `obj` is the treebank's.
static bool names_word(ClauseMaker *self, const Description *it) {
    return it->kind == DESCRIPTION_NAME && !it->part_count && has_feature(self, it, 0);
}

static ValueSet values_of(ClauseMaker *self, uint32_t trait, Term term);

static ValueSet joined_values(ClauseMaker *self, uint32_t trait, Term term) {
    bool is_union = !is_conjunction(term); // which is the meet of the inverses, inverted
    ValueSet set = {.excludes = true, .lacking = true};
    for (uint32_t i = 0; i < term.description->part_count; i++) {
        ValueSet part = values_of(self, trait, part_of(term, i));
        if (is_union)
            value_set_invert(&part);
        value_set_meet(&set, part);
    }
    if (is_union)
        value_set_invert(&set);
    return set;
}

static ValueSet values_of(ClauseMaker *self, uint32_t trait, Term term) {
    ValueSet set = {0};
    Scope scope;
    const Description *it = term.description;
    const char *name = vocabulary_trait_name(self->vocabulary, trait);
    if (enter(self, term) && !names_word(self, it) && unfold(self, &term, &scope))
        set = values_of(self, trait, term);
    else if (it->kind == DESCRIPTION_FEATURE)
        FAIL(self, it->at,
             "a path must lead from a function word to one feature, as in det.Definite; the "
             "layered feature %s[%s] is spelt %s-%s",
             name, it->name, name, it->name);
    else if (it->kind == DESCRIPTION_SET)
        FAIL(self, it->at, "a treebank's values are no sets; write alternatives with '|'");
    else if (!self->failed && (it->kind == DESCRIPTION_AND || it->kind == DESCRIPTION_OR))
        set = joined_values(self, trait, term);
    else if (!self->failed)
        set = one_value(self, trait, term);
    self->depth--;
    return set;
}

static void add_literal(ClauseMaker *self, uint32_t trait, Term value, Clauses *clauses) {
    ValueSet set = values_of(self, trait, value);
    Literal literal = {.trait = trait,
                       .value_count = set.values.count,
                       .excludes = set.excludes,
                       .lacking = set.lacking};
    if (set.values.count)
        literal.values =
            arena_copy(self->arena, set.values.items, set.values.count, sizeof(uint32_t));
    array_push(clauses, (Clause){arena_copy(self->arena, &literal, 1, sizeof literal), 1});
    array_delete(&set.values);
}

// The path det.Definite is one feature.
static void add_feature(ClauseMaker *self, Term term, Clauses *clauses) {
    const Description *it = term.description;
    Text name = {0};
    text_add(&name, it->name);
    if (relation_is_function(it->name, name.count) && it->parts[0].kind == DESCRIPTION_FEATURE) {
        term = part_of(term, 0);
        text_format(&name, ".%s", term.description->name);
    }
    uint32_t trait = vocabulary_add_trait(self->vocabulary, text_string(&name));
    array_delete(&name);
    mention(self, trait, NONE, it->at);
    add_literal(self, trait, part_of(term, 0), clauses);
}

static Clause clause_join(ClauseMaker *self, Clause a, Clause b) {
    Literal *literals = arena_alloc(self->arena, (size_t)a.count + b.count, sizeof *literals);
    for (uint32_t i = 0; i < a.count + b.count; i++)
        literals[i] = i < a.count ? a.literals[i] : b.literals[i - a.count];
    return (Clause){literals, a.count + b.count};
}

static void add_clauses(ClauseMaker *self, Term term, Clauses *clauses);

static void add_product(ClauseMaker *self, Term term, Clauses *clauses) {
    Clauses product = {0};
    array_push(&product, (Clause){0});
    for (uint32_t i = 0; i < term.description->part_count && !self->failed; i++) {
        Clauses factor = {0};
        Clauses next = {0};
        add_clauses(self, part_of(term, i), &factor);
        if ((uint64_t)product.count * factor.count > CLAUSE_LIMIT)
            reach_limit(self, term.description->at);
        for (uint32_t a = 0; a < product.count; a++)
            for (uint32_t b = 0; b < factor.count; b++)
                if (spend(self, (uint64_t)product.items[a].count + factor.items[b].count,
                          term.description->at))
                    array_push(&next, clause_join(self, product.items[a], factor.items[b]));
        array_delete(&factor);
        array_delete(&product);
        product = next;
    }
    array_append(clauses, product.items, product.count);
    array_delete(&product);
}

static void add_unfolded(ClauseMaker *self, Term term, Clauses *clauses) {
    const Description *it = term.description;
    if (is_anything(it)) {
        if (!term.negated)
            array_push(clauses, (Clause){0});
    } else if (it->kind == DESCRIPTION_NAME || it->kind == DESCRIPTION_STRING) {
        add_literal(self, it->kind == DESCRIPTION_NAME ? TRAIT_UPOS : TRAIT_FORM, term, clauses);
    } else if (it->kind == DESCRIPTION_FEATURE) {
        add_feature(self, term, clauses);
    } else if (it->kind == DESCRIPTION_SET) {
        FAIL(self, it->at, "a word is no set; write alternatives with '|'");
    } else if (is_conjunction(term)) {
        add_product(self, term, clauses);
    } else {
        for (uint32_t i = 0; i < it->part_count; i++)
            add_clauses(self, part_of(term, i), clauses);
    }
}

static void add_clauses(ClauseMaker *self, Term term, Clauses *clauses) {
    Scope scope;
    if (enter(self, term) && unfold(self, &term, &scope))
        add_clauses(self, term, clauses);
    else if (!self->failed)
        add_unfolded(self, term, clauses);
    if (clauses->count > CLAUSE_LIMIT)
        reach_limit(self, term.description->at);
    self->depth--;
}

bool clause_maker_add(ClauseMaker *self, const Description *description, Clauses *clauses) {
    uint32_t count = clauses->count;
    self->failed = self->diagnostics->limit_reached;
    add_clauses(self, (Term){description, NULL, false}, clauses);
    if (self->failed)
        clauses->count = count;
    return !self->failed;
}
