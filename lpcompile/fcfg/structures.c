// Nothing in a written category can clash, since no feature is given twice and a variable stands
// for a whole value. So each value is simply built, and joined to its slot.
#include "lpcompile/fcfg/structures.h"

#include "unify/terms.h"

// Gives the variables of what is built next new values.
static void fcfg_structures_unbind(FcfgStructures *self) {
    while (self->bound.count)
        self->bindings.items[array_pop(&self->bound)] = 0;
}

void fcfg_structures_clear(FcfgStructures *self) {
    heap_clear(&self->heap);
    self->heap.too_large = false;
    fcfg_structures_unbind(self);
}

void fcfg_structures_delete(FcfgStructures *self) {
    heap_delete(&self->heap);
    array_delete(&self->bindings);
    array_delete(&self->bound);
}

static Node add_atom(FcfgStructures *self, const FcfgValue *value) {
    Cell cell = layout_atom(self->layout, value, value->feature);
    return cell_is_string(cell) ? heap_add_string(&self->heap, cell >> 3)
                                : heap_add(&self->heap, cell_type(cell));
}

static Position position_of(const FcfgStructures *self, const FcfgValue *value) {
    return fcfg_position(self->layout->syntax, value->offset, value->length);
}

// False if the grammar has no such feature there.
static bool set_feature(FcfgStructures *self, Node node, Family family, uint32_t name, Node value) {
    uint32_t feature = layout_feature(self->layout, family, heap_type(&self->heap, node), name);
    return feature != NONE &&
           heap_unify(&self->heap, value, heap_feature(&self->heap, node, feature));
}

static Node add_value(FcfgStructures *self, const FcfgValue *value);

static Node add_structure(FcfgStructures *self, const FcfgValue *value, Family family) {
    const Layout *layout = self->layout;
    Type type = layout_type(layout, family, value->name);
    if (type == TYPE_EMPTY) {
        diagnostics_error(
            self->diagnostics, position_of(self, value), "the grammar has no category '%s'%s",
            fcfg_name(layout->syntax, value->name), family == FAMILY_NESTED ? " as a value" : "");
        return heap_add(&self->heap, TYPE_TOP);
    }
    Node node = heap_add(&self->heap, type);
    if (value->name != NONE && layout->plan.has_type_feature[family])
        set_feature(self, node, family, FCFG_NAME_TYPE, add_atom(self, value));
    bool has_slash = false;
    for (uint32_t i = 0; i < value->part_count; i++) {
        const FcfgValue *part = &value->parts[i];
        has_slash |= part->feature == FCFG_NAME_SLASH;
        if (set_feature(self, node, family, part->feature, add_value(self, part)))
            continue;
        if (part->feature == FCFG_NAME_SLASH)
            diagnostics_error(self->diagnostics, position_of(self, part),
                              "no category of the grammar has a slash");
        else if (part->feature != FCFG_NAME_TYPE)
            diagnostics_warning(self->diagnostics, position_of(self, part),
                                "the grammar has no feature '%s' here, so it rules nothing out",
                                fcfg_name(layout->syntax, part->feature));
    }
    if (!has_slash && layout->plan.slash_name != NONE)
        set_feature(self, node, family, FCFG_NAME_SLASH,
                    heap_add(&self->heap, layout_no_slash(layout)));
    return node;
}

static Node add_term(FcfgStructures *self, const FcfgValue *value) {
    if (!terms_are_declared(self->heap.signature)) {
        diagnostics_error(self->diagnostics, position_of(self, value),
                          "the grammar has no value of this kind");
        return heap_add(&self->heap, TYPE_TOP);
    }
    Node *operands = mem_alloc(value->part_count + 1, sizeof *operands);
    for (uint32_t i = 0; i < value->part_count; i++)
        operands[i] = add_value(self, &value->parts[i]);
    Node term = terms_add(&self->heap, value->name, operands, value->part_count);
    free(operands);
    return term;
}

// Features are built in another order than they stand, so a tag may be met before its structure.
static Node named_node(FcfgStructures *self, uint32_t name) {
    if (!self->bindings.items[name]) {
        self->bindings.items[name] = heap_add(&self->heap, TYPE_TOP) + 1;
        array_push(&self->bound, name);
    }
    return self->bindings.items[name] - 1;
}

static Node add_tagged(FcfgStructures *self, const FcfgValue *value, Family family) {
    Node node =
        value->kind == FCFG_TERM ? add_term(self, value) : add_structure(self, value, family);
    if (value->tag != NONE)
        heap_unify(&self->heap, node, named_node(self, value->tag));
    return node;
}

static Node add_value(FcfgStructures *self, const FcfgValue *value) {
    if (value->kind == FCFG_STRUCTURE || value->kind == FCFG_TERM)
        return add_tagged(self, value, FAMILY_NESTED);
    if (value->kind == FCFG_VARIABLE || value->kind == FCFG_REFERENCE)
        return named_node(self, value->name);
    return add_atom(self, value);
}

Node fcfg_structures_add(FcfgStructures *self, const FcfgValue *category) {
    const FcfgSyntax *syntax = self->layout->syntax;
    if (category->kind == FCFG_TERMINAL)
        return heap_add_string(&self->heap, layout_string(self->layout, category->name));
    if (!self->bindings.count)
        array_append(&self->bindings, NULL, syntax->names.items.count);
    uint32_t first = self->bound.count;
    Node node = add_tagged(self, category, FAMILY_CATEGORIES);
    // Tags hold within one category.
    for (uint32_t i = first; i < self->bound.count; i++)
        if (*fcfg_name(syntax, self->bound.items[i]) == '(')
            self->bindings.items[self->bound.items[i]] = 0;
    return node;
}
