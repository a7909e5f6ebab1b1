// The account of the principles that `compile --emit text` opens with: each ID rule as it was
// stated or derived, and below it the equations of each variant, with the principle that added
// them.
#include "lpcompile/gpsg/gpsg.h"
#include "lpcompile/gpsg/theory.h"
#include "unify/value.h"

static void write_path(const Model *model, Path path, Text *out) {
    PathStep last = path_last(&model->theory->paths, path);
    if (last.parent == NONE) {
        text_format(out, "X%u", last.step);
        return;
    }
    const Signature *signature = &model->signature;
    write_path(model, last.parent, out);
    text_format(out, ".%s", signature_string(signature, signature->features.items[last.step].name));
}

static void write_equation(const Model *model, Equation equation, Text *out) {
    text_format(out, "    %-8s ", principle_name(equation.principle));
    write_path(model, equation.left, out);
    text_add(out, " = ");
    if (equation.right != NONE)
        write_path(model, equation.right, out);
    else if (cell_is_string(equation.value))
        text_add_quoted(out, signature_string(&model->signature, equation.value >> 3));
    else
        type_write(&model->signature, cell_type(equation.value), out);
    text_add_char(out, '\n');
}

static void write_stated(Model *model, const ModelRule *rule, uint32_t graph, Text *out) {
    Heap *heap = &model->evaluator.heap;
    heap_clear(heap);
    Node first = heap_thaw(heap, model_graph(model, graph));
    IndexArray roots = {0};
    for (uint32_t i = 0; i <= rule->slot_count; i++)
        array_push(&roots, first + i);
    Arena arena = {0};
    const Value *values = values_read(heap, roots.items, roots.count, 0, &arena);
    for (uint32_t i = 0; i < roots.count; i++) {
        const char *joint = i == 0 ? "" : i == 1 ? "->" : rule->is_ordered ? "<" : ",";
        text_format(out, "  X%-2u %2s %s", i, joint,
                    i && rule->statement->members[i - 1].is_head ? "^" : "");
        value_write(&values[i], out);
        text_add_char(out, '\n');
    }
    arena_delete(&arena);
    array_delete(&roots);
}

static void write_rule(Model *model, const ModelRule *rule, const Variants *variants, Text *out) {
    ModelSource source = model->sources.items[rule->source];
    const char *kind = rule->is_gap ? "gap" : rule->slot_count ? "rule" : "empty";
    text_format(out, "%s%s%s:  # %s:%u\n", kind, source.name ? " " : "",
                source.name ? source.name : "", source.at.file->path, source.at.line);
    Equations equations = {0};
    for (uint32_t i = 0; i < variants->count; i++) {
        if (!i || variants->items[i].stated != variants->items[i - 1].stated)
            write_stated(model, rule, variants->items[i].stated, out);
        if (variants->count > 1)
            text_format(out, "  variant %u of %u\n", i + 1, variants->count);
        equations.count = 0;
        theory_list(model->theory, variants->items[i], &equations);
        for (uint32_t k = 0; k < equations.count; k++)
            write_equation(model, equations.items[k], out);
    }
    text_add_char(out, '\n');
    array_delete(&equations);
}

void gpsg_write_text(Model *model, Text *out) {
    text_format(out, "# ID rules, and what the principles add in %s\n\n",
                model->theory->system == SYSTEM_BERLIN ? "the Berlin system" : "Shieber's system");
    for (uint32_t i = 0; i < model->rules.count; i++)
        write_rule(model, &model->rules.items[i], &model->theory->variants.items[i], out);
}
