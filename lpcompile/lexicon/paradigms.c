// A paradigm is a template with several bodies, one for each cell. Expanding a description inlines
// the paradigms, and the templates that lead to them, and leaves every other template to the model.
// A conjunction hands its other parts to each cell. A cell that names a paradigm passes its own
// form on as the first stem, so that "er" and "en" make "schöneren".
#include "lpcompile/lexicon/paradigms.h"

// Reads "{n}"; 0 if that is not what stands there.
static uint32_t read_stem_number(const char **cursor) {
    const char *text = *cursor;
    uint32_t number = 0;
    if (*text++ != '{')
        return 0;
    while (*text >= '0' && *text <= '9' && number <= PARADIGM_STEM_LIMIT)
        number = 10 * number + (uint32_t)(*text++ - '0');
    if (*text != '}' || !number || number > PARADIGM_STEM_LIMIT)
        return 0;
    *cursor = text + 1;
    return number;
}

uint32_t pattern_stem_count(const char *pattern) {
    uint32_t count = 0;
    while (*pattern) {
        uint32_t number = read_stem_number(&pattern);
        pattern += !number;
        count = number > count ? number : count;
    }
    return count;
}

bool pattern_fill(const char *pattern, const char *const *stems, Text *out) {
    while (*pattern) {
        uint32_t number = read_stem_number(&pattern);
        if (!number)
            array_push(out, *pattern++);
        else if (strcmp(stems[number - 1], PARADIGM_NO_STEM) != 0)
            text_add(out, stems[number - 1]);
        else
            return false;
    }
    return true;
}

void paradigm_check(const Statement *paradigm, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < paradigm->member_count; i++)
        for (const char *text = paradigm->forms[i].text; (text = strpbrk(text, "{}"));)
            if (!read_stem_number(&text)) {
                diagnostics_error(diagnostics, paradigm->forms[i].at,
                                  "braces in a cell name a stem by its number, from {1} to {%d}",
                                  PARADIGM_STEM_LIMIT);
                break;
            }
    for (uint32_t i = 0; i < paradigm->name_count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (strcmp(paradigm->names[i].text, paradigm->names[j].text) == 0)
                diagnostics_error(diagnostics, paradigm->names[i].at,
                                  "the parameter ?%s stands twice", paradigm->names[i].text);
}

enum { NOT_ASKED, PLAIN, INFLECTS };

static bool inflects(Paradigms *self, const Description *description, uint32_t depth);

static bool name_inflects(Paradigms *self, const char *name, uint32_t depth) {
    const NameSpace *values = &self->names->values;
    uint32_t number = pool_find(&values->names, name, strlen(name));
    const Statement *statement = number == NONE ? NULL : values->statements.items[number];
    if (!statement || statement->kind != STATEMENT_TEMPLATE)
        return statement && statement->kind == STATEMENT_PARADIGM;
    if (!self->inflects.count)
        array_append(&self->inflects, NULL, values->statements.count);
    if (self->inflects.items[number] == NOT_ASKED && depth <= PARADIGM_DEPTH_LIMIT) {
        self->inflects.items[number] = PLAIN; // so that a cycle ends
        if (inflects(self, &statement->description, depth + 1))
            self->inflects.items[number] = INFLECTS;
    }
    return self->inflects.items[number] == INFLECTS;
}

static bool inflects(Paradigms *self, const Description *description, uint32_t depth) {
    DescriptionKind kind = description->kind;
    if (kind != DESCRIPTION_NAME && kind != DESCRIPTION_AND && kind != DESCRIPTION_OR)
        return false;
    for (uint32_t i = 0; i < description->part_count; i++)
        if (inflects(self, &description->parts[i], depth))
            return true;
    return kind == DESCRIPTION_NAME && name_inflects(self, description->name, depth);
}

bool paradigms_inflect(Paradigms *self, const Description *description) {
    return inflects(self, description, 0);
}

void paradigms_delete(Paradigms *self) {
    array_delete(&self->inflects);
}

// One use of a template, or of a paradigm's cell.
typedef struct Use {
    const struct Use *outer;
    const Statement *definition;
    const Description *call, *body;
    uint32_t number, depth;
} Use;

typedef struct {
    Paradigms *paradigms;
    CellArray *cells;
    uint32_t first_cell;
    Position at;
    Diagnostics *diagnostics;
} Expansion;

static uint32_t count_variable(const Description *description, const char *name) {
    uint32_t count = description->kind == DESCRIPTION_VARIABLE && !strcmp(description->name, name);
    for (uint32_t i = 0; i < description->part_count; i++)
        count += count_variable(&description->parts[i], name);
    return count + (description->rest ? count_variable(description->rest, name) : 0);
}

static Description conjoin(Arena *arena, Description first, Description second) {
    const Description both[] = {first, second};
    return (Description){.kind = DESCRIPTION_AND,
                         .at = first.at,
                         .parts = arena_copy(arena, both, 2, sizeof *both),
                         .part_count = 2};
}

// A parameter that stands in several places is still one node, so it keeps a variable.
static Description instantiate_variable(Paradigms *self, const Use *use, Description variable) {
    const Description *argument = NULL;
    for (uint32_t i = 0; i < use->call->part_count; i++)
        if (strcmp(use->definition->names[i].text, variable.name) == 0)
            argument = &use->call->parts[i];
    if (argument && (argument->kind == DESCRIPTION_VARIABLE || paradigms_inflect(self, argument) ||
                     count_variable(use->body, variable.name) == 1))
        return *argument;
    Text fresh = {0};
    text_format(&fresh, "%s'%u", variable.name, use->number);
    variable.name = arena_string(self->arena, fresh.items, fresh.count);
    array_delete(&fresh);
    return argument ? conjoin(self->arena, variable, *argument) : variable;
}

static Description instantiate(Paradigms *self, const Use *use, const Description *description) {
    Description copy = *description;
    if (copy.kind == DESCRIPTION_VARIABLE)
        return instantiate_variable(self, use, copy);
    if (!copy.part_count && !copy.rest)
        return copy;
    Description *parts = arena_alloc(self->arena, copy.part_count + !!copy.rest, sizeof *parts);
    for (uint32_t i = 0; i < copy.part_count; i++)
        parts[i] = instantiate(self, use, &description->parts[i]);
    copy.parts = parts;
    if (copy.rest) {
        parts[copy.part_count] = instantiate(self, use, description->rest);
        copy.rest = &parts[copy.part_count];
    }
    return copy;
}

// Puts `form`, as a paradigm has it, in the place of each {1}. NULL past the limit.
static const char *compose(Expansion *self, const char *pattern, const Name *form) {
    Text text = {0};
    while (*pattern && text.count <= PARADIGM_PATTERN_LIMIT) {
        if (strncmp(pattern, "{1}", 3) == 0) {
            text_format(&text, "%s%s", pattern_stem_count(form->text) ? "" : "{1}", form->text);
            pattern += 3;
        } else {
            text_add_char(&text, *pattern++);
        }
    }
    const char *composed = NULL;
    if (text.count <= PARADIGM_PATTERN_LIMIT)
        composed = arena_string(self->paradigms->arena, text_string(&text), text.count);
    else
        diagnostics_limit(self->diagnostics, form->at,
                          "the cell's form is longer than the limit of %d bytes",
                          PARADIGM_PATTERN_LIMIT);
    array_delete(&text);
    return composed;
}

static bool expand(Expansion *self, const Description *description, const Use *outer);

static bool expand_body(Expansion *self, Use use, const Description *body) {
    use.body = body;
    use.number = ++self->paradigms->use_count;
    Description instance = instantiate(self->paradigms, &use, body);
    return expand(self, &instance, &use);
}

static bool expand_paradigm(Expansion *self, Use use) {
    const Statement *paradigm = use.definition;
    for (uint32_t i = 0; i < paradigm->member_count; i++) {
        uint32_t first = self->cells->count;
        if (!expand_body(self, use, &paradigm->members[i].description))
            return false;
        for (uint32_t j = first; j < self->cells->count; j++) {
            ParadigmCell *cell = &self->cells->items[j];
            cell->pattern = compose(self, cell->pattern, &paradigm->forms[i]);
            if (!cell->pattern)
                return false;
        }
    }
    return true;
}

static bool check_depth(Expansion *self, const Use *use) {
    if (use->depth <= PARADIGM_DEPTH_LIMIT)
        return true;
    for (const Use *outer = use->outer; outer; outer = outer->outer)
        if (outer->definition == use->definition) {
            diagnostics_error(self->diagnostics, use->call->at, "'%s' is defined through itself",
                              use->call->name);
            return false;
        }
    diagnostics_limit(self->diagnostics, use->call->at,
                      "paradigms are nested deeper than the limit of %d", PARADIGM_DEPTH_LIMIT);
    return false;
}

static bool expand_call(Expansion *self, const Description *call, const Use *outer) {
    const Statement *definition = name_space_find(&self->paradigms->names->values, call->name);
    if (!definition || definition->kind == STATEMENT_TYPE) {
        diagnostics_error(self->diagnostics, call->at, "'%s' is no template or paradigm",
                          call->name);
        return false;
    }
    if (call->part_count > definition->name_count) {
        diagnostics_error(self->diagnostics, call->at, "'%s' takes %u argument%s, not %u",
                          call->name, definition->name_count,
                          definition->name_count == 1 ? "" : "s", call->part_count);
        return false;
    }
    Use use = {outer, definition, call, .depth = outer ? outer->depth + 1 : 1};
    if (!check_depth(self, &use))
        return false;
    return definition->kind == STATEMENT_PARADIGM
               ? expand_paradigm(self, use)
               : expand_body(self, use, &definition->description);
}

static bool expand_conjunction(Expansion *self, const Description *whole, const Use *outer) {
    Arena *arena = self->paradigms->arena;
    Description *others = arena_alloc(arena, whole->part_count, sizeof *others);
    Description shared = {.kind = DESCRIPTION_AND, .at = whole->at, .parts = others};
    uint32_t first = self->cells->count;
    for (uint32_t i = 0; i < whole->part_count; i++)
        if (!paradigms_inflect(self->paradigms, &whole->parts[i]))
            others[shared.part_count++] = whole->parts[i];
        else if (!expand(self, &whole->parts[i], outer))
            return false;
    for (uint32_t i = first; shared.part_count && i < self->cells->count; i++) {
        Description *own = &self->cells->items[i].description;
        *own = conjoin(arena, *own, shared.part_count == 1 ? *others : shared);
    }
    return true;
}

static bool add_cell(Expansion *self, const Description *description) {
    if (self->cells->count - self->first_cell == PARADIGM_CELL_LIMIT) {
        diagnostics_limit(self->diagnostics, self->at,
                          "the paradigms have more than the limit of %d cells for one stem",
                          PARADIGM_CELL_LIMIT);
        return false;
    }
    array_push(self->cells, (ParadigmCell){"{1}", *description});
    return true;
}

static bool expand(Expansion *self, const Description *description, const Use *outer) {
    if (!paradigms_inflect(self->paradigms, description))
        return add_cell(self, description);
    if (description->kind == DESCRIPTION_NAME)
        return expand_call(self, description, outer);
    if (description->kind == DESCRIPTION_AND)
        return expand_conjunction(self, description, outer);
    for (uint32_t i = 0; i < description->part_count; i++)
        if (!expand(self, &description->parts[i], outer))
            return false;
    return true;
}

bool paradigms_expand(Paradigms *self, const Description *description, CellArray *cells,
                      Diagnostics *diagnostics) {
    Expansion expansion = {self, cells, cells->count, description->at, diagnostics};
    if (expand(&expansion, description, NULL))
        return true;
    cells->count = expansion.first_cell;
    return false;
}
