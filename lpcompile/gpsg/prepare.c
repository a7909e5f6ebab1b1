// What GPSG needs before names are resolved: whether the grammar opts in, and the value
// `undefined`, which is added to the declarations of the features that the principles give it to.
#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/gpsg/theory.h"

static bool is_named(Name name, const char *text) {
    return name.text && strcmp(name.text, text) == 0;
}

static void read_option(Model *model, const Statement *option) {
    Name value = option->names[0];
    System system = is_named(value, "berlin") ? SYSTEM_BERLIN : SYSTEM_SHIEBER;
    if (system == SYSTEM_SHIEBER && !is_named(value, "shieber"))
        diagnostics_error(model->diagnostics, value.at, "the option gpsg is shieber or berlin");
    else if (model->theory && model->theory->system != system)
        diagnostics_error(model->diagnostics, value.at,
                          "the grammar has chosen the other GPSG system already");
    if (!model->theory)
        model->theory = mem_zeroed(1, sizeof(Theory));
    model->theory->system = system;
}

static void add_name(Pool *names, Name name) {
    if (name.text)
        pool_intern(names, name.text, strlen(name.text));
}

static void allow_undefined(Arena *arena, Description *values) {
    Description both[] = {*values, {DESCRIPTION_NAME, values->at, .name = "undefined"}};
    *values = (Description){DESCRIPTION_OR, values->at,
                            .parts = arena_copy(arena, both, 2, sizeof *both), .part_count = 2};
}

static void widen_features(Syntax *syntax) {
    Pool names = {0};
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        for (uint32_t k = 0; statement->kind == STATEMENT_FOOT && k < statement->name_count; k++)
            add_name(&names, statement->names[k]);
        if (statement->kind == STATEMENT_AGREEMENT)
            add_name(&names, statement->name);
    }
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        Statement *statement = &syntax->statements.items[i];
        if (statement->kind == STATEMENT_FEATURE &&
            pool_find(&names, statement->name.text, strlen(statement->name.text)) != NONE)
            allow_undefined(&syntax->arena, &statement->description);
    }
    pool_delete(&names);
}

void gpsg_prepare(Model *model) {
    Syntax *syntax = &model->syntax;
    const Statement *first = NULL;
    for (uint32_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        if (statement->kind == STATEMENT_OPTION && is_named(statement->name, "gpsg"))
            read_option(model, statement);
        if (!first && statement->kind >= STATEMENT_FOOT && statement->kind <= STATEMENT_METARULE)
            first = statement;
    }
    if (first && !model->theory)
        diagnostics_error(model->diagnostics, first->at,
                          "this is a GPSG statement; add 'option gpsg = shieber;' or "
                          "'option gpsg = berlin;'");
    widen_features(syntax);
}
