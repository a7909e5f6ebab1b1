// A survey of the productions finds which structures have which features, and declares them. The
// tables that lead from names to leaves and features are then read off the signature, so they are
// made in the same way for a grammar that comes from an image.
#include "lpcompile/fcfg/layout.h"

#include "lpcompile/fcfg/scanner.h"
#include "unify/terms.h"

// Further symbols are strings, which serve as well but are shown in quotes.
enum { SYMBOL_LEAF_LIMIT = 50000 };

// The atoms begin with these.
enum { ATOM_NO_SLASH, ATOM_NONE, FIXED_ATOMS };

typedef struct {
    uint32_t family, owner, feature; // `owner` is a name, or NONE for the whole family
} Bearing;

typedef struct {
    Bearing key;
    const char *text;
    uint32_t uses, slot;
    const FcfgValue *first_use;
} Declaration;

typedef struct {
    uint32_t uses;       // as a feature
    uint32_t group;      // of the features that a variable joins to this one: a union-find forest
    uint32_t holder;     // as a variable: a feature that has it as its value
    uint32_t production; // in which `holder` was seen, from 1
    bool names[FAMILY_COUNT], is_symbol, has_truth;
} NameFacts;

typedef struct {
    const FcfgSyntax *syntax;
    LayoutPlan *plan;
    NameFacts *facts;
    Pool bearings;
    Array(Declaration) declarations;
    uint32_t production;
    bool has_terms;
} Survey;

static uint32_t group_of(Survey *self, uint32_t name) {
    while (self->facts[name].group != name)
        name = self->facts[name].group = self->facts[self->facts[name].group].group;
    return name;
}

static void note_bearing(Survey *self, Bearing bearing, const FcfgValue *use) {
    if (pool_intern(&self->bearings, &bearing, sizeof bearing) == self->declarations.count)
        array_push(&self->declarations, (Declaration){bearing, .first_use = use});
    self->facts[bearing.feature].uses++;
}

// The members of terms count as values of *type*, which otherwise has no truth values.
static void survey_value(Survey *self, const FcfgValue *value, Family family) {
    uint32_t feature = value->feature == NONE ? FCFG_NAME_TYPE : value->feature;
    if (value->kind == FCFG_TRUE || value->kind == FCFG_FALSE) {
        self->facts[feature].has_truth = true;
    } else if (value->kind == FCFG_STRING) {
        self->facts[value->name].is_symbol = true;
    } else if (value->kind == FCFG_VARIABLE) {
        NameFacts *variable = &self->facts[value->name];
        if (variable->production == self->production) {
            uint32_t group = group_of(self, variable->holder);
            self->facts[group_of(self, feature)].group = group;
        }
        variable->holder = feature;
        variable->production = self->production;
    } else if (value->kind == FCFG_STRUCTURE && value->name != NONE) {
        self->facts[value->name].names[family] = true;
    }
    self->has_terms |= value->kind == FCFG_TERM;
    for (uint32_t i = 0; i < value->part_count; i++) {
        const FcfgValue *part = &value->parts[i];
        if (part->feature == FCFG_NAME_TYPE)
            self->plan->has_type_feature[family] = true;
        if (part->feature != NONE)
            note_bearing(self, (Bearing){family, value->name, part->feature}, part);
        survey_value(self, part, FAMILY_NESTED);
    }
}

static void survey_grammar(Survey *self) {
    for (uint32_t name = 0; name < self->syntax->names.items.count; name++)
        self->facts[name].group = name;
    self->production = 1;
    survey_value(self, self->syntax->start, FAMILY_CATEGORIES);
    for (uint32_t i = 0; i < self->syntax->productions.count; i++) {
        const FcfgProduction *production = &self->syntax->productions.items[i];
        // The alternatives of one line share their mother's variables.
        bool is_new_line = !i || production[-1].mother != production->mother;
        self->production += is_new_line;
        for (uint32_t k = !is_new_line; k <= production->daughter_count; k++)
            survey_value(self, fcfg_category(production, k), FAMILY_CATEGORIES);
    }
}

static void declare_leaves(Layout *self, const Survey *survey) {
    Signature *signature = self->signature;
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        self->plan.first_leaves[family] = type_leaf(signature_add_leaf(signature, "", 0));
        for (uint32_t name = 0; name < self->syntax->names.items.count; name++)
            if (survey->facts[name].names[family] && layout_names_leaves(self, family))
                signature_add_leaf(signature, fcfg_name(self->syntax, name), 0);
    }
    self->plan.first_leaves[FAMILY_COUNT] = signature->leaves.count;
    signature_add_leaf(signature, "no slash", TRAIT_ABSENT);
    signature_add_leaf(signature, "None", 0);
}

// Whether a string can stand without quotes, and is then taken for nothing else.
static bool is_symbol(const char *text) {
    return *text && !*fcfg_word_end(text) && !(*text >= '0' && *text <= '9') &&
           strcmp(text, "None") != 0 && strcmp(text, "True") != 0 && strcmp(text, "False") != 0;
}

static void declare_symbols(Layout *self, const Survey *survey) {
    for (uint32_t name = 0; name < self->syntax->names.items.count; name++)
        if (survey->facts[name].is_symbol && is_symbol(fcfg_name(self->syntax, name)) &&
            self->signature->leaves.count < SYMBOL_LEAF_LIMIT)
            signature_add_leaf(self->signature, fcfg_name(self->syntax, name), 0);
}

static void fill(IndexArray *array, uint32_t count, int byte) {
    array_append(array, NULL, count);
    memset(array->items, byte, array_bytes(array));
}

static uint32_t name_of_string(const Layout *self, uint32_t string) {
    const char *text = signature_string(self->signature, string);
    return pool_find(&self->syntax->names, text, strlen(text));
}

static void index_leaves(Layout *self) {
    uint32_t count = self->syntax->names.items.count;
    const uint32_t *firsts = self->plan.first_leaves;
    fill(&self->strings, count, 0xFF);
    fill(&self->boolean_features, count, 0);
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        fill(&self->leaves[family], count, 0xFF);
        IndexArray members = {0};
        for (uint32_t leaf = firsts[family]; leaf < firsts[family + 1]; leaf++) {
            uint32_t name = name_of_string(self, self->signature->leaves.items[leaf].name);
            if (name != NONE && leaf != firsts[family])
                self->leaves[family].items[name] = leaf;
            array_push(&members, leaf);
        }
        self->unions[family] = type_of_leaves(self->signature, members.items, members.count);
        array_delete(&members);
    }
    fill(&self->atoms[0], count, 0);
    fill(&self->atoms[1], count, 0);
    for (uint32_t leaf = firsts[FAMILY_COUNT] + FIXED_ATOMS; leaf < self->signature->leaves.count;
         leaf++) {
        uint32_t name = name_of_string(self, self->signature->leaves.items[leaf].name);
        if (name != NONE)
            self->atoms[!is_symbol(fcfg_name(self->syntax, name))].items[name] =
                cell_of_type(self->signature, type_of_leaf(leaf));
    }
}

static void index_features(Layout *self) {
    for (uint32_t i = BUILT_IN_FEATURES; i < self->signature->features.count; i++) {
        const Feature *feature = &self->signature->features.items[i];
        uint32_t key[] = {type_next_leaf(self->signature, feature->bearers, 0),
                          feature->name == self->plan.slash_name
                              ? FCFG_NAME_SLASH
                              : name_of_string(self, feature->name)};
        if (feature->name != self->plan.slash_name && key[1] == NONE)
            continue;
        if (pool_intern(&self->feature_keys, key, sizeof key) == self->features.count)
            array_push(&self->features, i);
        self->boolean_features.items[key[1]] |= (feature->traits & TRAIT_BOOLEAN) != 0;
    }
}

// A family's common features come first. Frequent features come next, so that they tend to have
// the same slot in every category, which helps the quick check.
static int compare_for_slots(const void *a, const void *b) {
    const Declaration *x = a, *y = b;
    if ((x->key.owner == NONE) != (y->key.owner == NONE))
        return x->key.owner == NONE ? -1 : 1;
    if (x->uses != y->uses)
        return x->uses > y->uses ? -1 : 1;
    return memcmp(&x->key, &y->key, sizeof x->key);
}

// Features are shown in the order of their declarations.
static int compare_for_showing(const void *a, const void *b) {
    const Declaration *x = a, *y = b;
    int order = strcmp(x->text, y->text);
    return order ? order : memcmp(&x->key, &y->key, sizeof x->key);
}

// Leaves one declaration for each feature of each leaf.
static void merge_declarations(const Layout *self, Survey *survey) {
    for (uint32_t i = 0, count = survey->declarations.count; i < count; i++) {
        Declaration own = survey->declarations.items[i];
        if (own.key.feature == FCFG_NAME_SLASH) {
            note_bearing(survey, (Bearing){FAMILY_CATEGORIES, NONE, FCFG_NAME_SLASH},
                         own.first_use);
            note_bearing(survey, (Bearing){FAMILY_NESTED, NONE, FCFG_NAME_SLASH}, own.first_use);
        } else if (!layout_names_leaves(self, own.key.family)) {
            note_bearing(survey, (Bearing){own.key.family, NONE, own.key.feature}, own.first_use);
        }
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < survey->declarations.count; i++) {
        Declaration own = survey->declarations.items[i];
        Bearing common = {own.key.family, NONE, own.key.feature};
        if (own.key.owner != NONE && pool_find(&survey->bearings, &common, sizeof common) != NONE)
            continue;
        own.uses = survey->facts[own.key.feature].uses;
        own.text = own.key.feature == FCFG_NAME_SLASH
                       ? signature_string(self->signature, self->plan.slash_name)
                       : fcfg_name(self->syntax, own.key.feature);
        survey->declarations.items[kept++] = own;
    }
    survey->declarations.count = kept;
}

static bool assign_slots(Layout *self, Survey *survey, Diagnostics *diagnostics) {
    Signature *signature = self->signature;
    for (uint32_t i = 0; i < survey->declarations.count; i++) {
        Declaration *own = &survey->declarations.items[i];
        Type bearers = layout_type(self, own->key.family, own->key.owner);
        uint32_t leaf = type_next_leaf(signature, bearers, 0);
        own->slot = signature->leaves.items[leaf].width;
        if (own->slot == SLOT_LIMIT) {
            diagnostics_limit(
                diagnostics,
                fcfg_position(self->syntax, own->first_use->offset, own->first_use->length),
                "structures of this kind have more than %d different features", SLOT_LIMIT);
            return false;
        }
        for (; leaf != NONE; leaf = type_next_leaf(signature, bearers, leaf + 1))
            signature->leaves.items[leaf].width++;
    }
    signature->union_widths.count = 0;
    return true;
}

static bool declare_features(Layout *self, Survey *survey, Diagnostics *diagnostics) {
    merge_declarations(self, survey);
    Declaration *all = survey->declarations.items;
    uint32_t count = survey->declarations.count;
    if (!count)
        return true;
    qsort(all, count, sizeof *all, compare_for_slots);
    if (!assign_slots(self, survey, diagnostics))
        return false;
    qsort(all, count, sizeof *all, compare_for_showing);
    for (uint32_t name = 0; name < self->syntax->names.items.count; name++)
        survey->facts[group_of(survey, name)].has_truth |= survey->facts[name].has_truth;
    for (uint32_t i = 0; i < count; i++) {
        Bearing key = all[i].key;
        uint32_t traits = key.feature == FCFG_NAME_TYPE ? TRAIT_NAMING : 0;
        if (survey->facts[group_of(survey, key.feature)].has_truth)
            traits |= TRAIT_BOOLEAN;
        Feature feature = {signature_intern(self->signature, all[i].text), traits,
                           layout_type(self, key.family, key.owner), TYPE_TOP, all[i].slot};
        array_push(&self->signature->features, feature);
    }
    return true;
}

static bool declare(Layout *self, Survey *survey, Diagnostics *diagnostics) {
    if (survey->has_terms)
        terms_declare(self->signature);
    if (survey->facts[FCFG_NAME_SLASH].uses) {
        uint32_t taken = pool_find(&self->syntax->names, "SLASH", strlen("SLASH"));
        self->plan.slash_name = signature_intern(
            self->signature, taken != NONE && survey->facts[taken].uses ? "*slash*" : "SLASH");
    }
    declare_leaves(self, survey);
    declare_symbols(self, survey);
    index_leaves(self);
    for (Family family = 0; family < FAMILY_COUNT; family++)
        if (!type_is_leaf(self->unions[family]))
            array_push(&self->signature->named_types,
                       (NamedType){signature_intern(self->signature, ""), self->unions[family]});
    if (!declare_features(self, survey, diagnostics))
        return false;
    index_features(self);
    return true;
}

bool layout_plan(Layout *self, const FcfgSyntax *syntax, Signature *signature, bool has_features,
                 Diagnostics *diagnostics) {
    *self =
        (Layout){{.has_features = has_features, .slash_name = NONE}, signature, .syntax = syntax};
    Survey survey = {syntax, &self->plan,
                     .facts = mem_zeroed(syntax->names.items.count, sizeof(NameFacts))};
    survey_grammar(&survey);
    bool is_laid_out = declare(self, &survey, diagnostics);
    free(survey.facts);
    pool_delete(&survey.bearings);
    array_delete(&survey.declarations);
    return is_laid_out;
}

void layout_recover(Layout *self, const FcfgSyntax *syntax, Signature *signature,
                    const LayoutPlan *plan) {
    *self = (Layout){*plan, signature, .syntax = syntax};
    index_leaves(self);
    index_features(self);
}

void layout_delete(Layout *self) {
    array_delete(&self->strings);
    for (Family family = 0; family < FAMILY_COUNT; family++)
        array_delete(&self->leaves[family]);
    array_delete(&self->atoms[0]);
    array_delete(&self->atoms[1]);
    pool_delete(&self->feature_keys);
    array_delete(&self->features);
    array_delete(&self->boolean_features);
}

Type layout_type(const Layout *self, Family family, uint32_t name) {
    if (name == NONE || !layout_names_leaves(self, family))
        return self->unions[family];
    uint32_t leaf = self->leaves[family].items[name];
    return leaf == NONE ? TYPE_EMPTY : type_of_leaf(leaf);
}

uint32_t layout_feature(const Layout *self, Family family, Type type, uint32_t name) {
    uint32_t key[] = {type_leaf(type), name};
    uint32_t found = type_is_leaf(type) ? pool_find(&self->feature_keys, key, sizeof key) : NONE;
    key[0] = self->plan.first_leaves[family];
    if (found == NONE)
        found = pool_find(&self->feature_keys, key, sizeof key);
    return found == NONE ? NONE : self->features.items[found];
}

Type layout_no_slash(const Layout *self) {
    return type_of_leaf(self->plan.first_leaves[FAMILY_COUNT] + ATOM_NO_SLASH);
}

uint32_t layout_string(Layout *self, uint32_t name) {
    if (self->strings.items[name] == NONE)
        self->strings.items[name] =
            signature_intern(self->signature, fcfg_name(self->syntax, name));
    return self->strings.items[name];
}

// To Python, 1 is True and 0 is False. They stay numbers where they can meet no truth value.
static Cell number_cell(Layout *self, uint32_t name, uint32_t feature) {
    const char *digits = fcfg_name(self->syntax, name);
    if (self->boolean_features.items[feature == NONE ? FCFG_NAME_TYPE : feature] && !digits[1] &&
        *digits <= '1')
        return cell_of_type(self->signature, type_of_leaf(*digits == '1' ? LEAF_PLUS : LEAF_MINUS));
    Cell *cell = &self->atoms[1].items[name];
    if (!*cell)
        *cell = cell_of_type(self->signature, signature_add_leaf(self->signature, digits, 0));
    return *cell;
}

Cell layout_atom(Layout *self, const FcfgValue *value, uint32_t feature) {
    Type type = type_of_leaf(self->plan.first_leaves[FAMILY_COUNT] + ATOM_NONE);
    if (value->kind == FCFG_NUMBER)
        return number_cell(self, value->name, feature);
    if (value->kind == FCFG_STRING || value->kind == FCFG_STRUCTURE) {
        Cell cell = self->atoms[0].items[value->name];
        return cell ? cell : cell_of_string(layout_string(self, value->name));
    }
    if (value->kind == FCFG_TRUE)
        type = type_of_leaf(LEAF_PLUS);
    if (value->kind == FCFG_FALSE)
        type = feature == FCFG_NAME_SLASH ? layout_no_slash(self) : type_of_leaf(LEAF_MINUS);
    return cell_of_type(self->signature, type);
}
