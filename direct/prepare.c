// A pending constraint can ask what a value is, but not whether two values are one. So an FCR whose
// consequence shares values is applied beforehand, to the entries and to the mothers of the rules.
#include "direct/prepare.h"

#include "lpcompile/model/split.h"

static bool shares_values(const Model *model, const Restriction *restriction) {
    for (uint32_t i = 0; i < restriction->graphs.count; i++)
        if (model_graph(model, restriction->graphs.items[i])->has_sharing)
            return true;
    return false;
}

static bool restrict_graphs(Model *model, const Restriction *restriction, IndexArray *graphs) {
    const Splitter splitter = {model, &model->evaluator.heap, &model->graphs};
    IndexArray classes = {0};
    for (uint32_t i = 0; i < graphs->count && classes.count <= ALTERNATIVE_LIMIT; i++)
        split_restrict(&splitter, graphs->items[i], 0, restriction, &classes);
    array_delete(graphs);
    *graphs = classes;
    return classes.count <= ALTERNATIVE_LIMIT;
}

static bool apply_restriction(Model *model, const Restriction *restriction,
                              Diagnostics *diagnostics) {
    bool fits = true;
    for (uint32_t i = 0; fits && i < model->entries.count; i++)
        fits = restrict_graphs(model, restriction, &model->entries.items[i].graphs);
    for (uint32_t i = 0; fits && i < model->rules.count; i++)
        fits = restrict_graphs(model, restriction, &model->rules.items[i].graphs);
    if (!fits)
        diagnostics_limit(diagnostics, model->sources.items[restriction->source].at,
                          "this FCR splits an entry or a rule past the limit of %d alternatives",
                          ALTERNATIVE_LIMIT);
    return fits;
}

static bool set_start(Model *model, const char *text, const char *label, Diagnostics *diagnostics) {
    const Description *start = syntax_read_description(&model->syntax, label, text, diagnostics);
    if (!start || !names_check(&model->evaluator.names, start, diagnostics))
        return false;
    model->starts.count = 0;
    Evaluation outcome = evaluate_graphs(&model->evaluator, &(Part){start, false}, 1,
                                         &model->graphs, &model->starts);
    evaluator_report(&model->evaluator, outcome, "description", start->at, diagnostics);
    return outcome == EVALUATION_HELD;
}

bool direct_prepare(Model *model, const char *start, const char *label, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < model->restrictions.count; i++)
        if (shares_values(model, &model->restrictions.items[i]) &&
            !apply_restriction(model, &model->restrictions.items[i], diagnostics))
            return false;
    return !start || set_start(model, start, label, diagnostics);
}
