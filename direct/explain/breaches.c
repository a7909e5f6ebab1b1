#include "direct/explain/breaches.h"

#include "lpcompile/check/pairs.h"
#include "unify/value.h"

static Citation cite(const Model *model, uint32_t source) {
    const ModelSource *at = &model->sources.items[source];
    return (Citation){at->name, at->at.file->path, at->at.line};
}

static Phrase phrase_of(Tree *tree, uint32_t number, Explanation *out) {
    if (number == NONE)
        return (Phrase){0};
    const TreeNode *node = &tree->nodes.items[number];
    const Value *value = values_read(&tree->heap, &node->value, 1, 0, &out->strings);
    return (Phrase){node->start, node->end, value->text};
}

static const char *write_pair(const Model *model, const Precedence *pair, Explanation *out) {
    Text text = {0};
    pair_write(model, pair, &text);
    return explanation_keep(out, &text);
}

static const char *write_fcr(const Model *model, uint32_t source, Explanation *out) {
    Position at = model->sources.items[source].at;
    Text text = {0};
    for (uint32_t i = 0; i < model->syntax.statements.count; i++) {
        const Statement *statement = &model->syntax.statements.items[i];
        if (statement->at.file != at.file || statement->at.offset != at.offset || text.count)
            continue;
        description_write(&statement->description, &text);
        text_add(&text, " => ");
        description_write(statement->second, &text);
    }
    return explanation_keep(out, &text);
}

void breaches_explain(const Model *model, Tree *tree, const Judgement *judgement,
                      Explanation *out) {
    out->tree = tree;
    for (uint32_t i = 0; i < judgement->breaches.count; i++) {
        const Breach *breach = &judgement->breaches.items[i];
        const Precedence *pair = breach->precedence;
        if (pair->has_weight && (judgement->violations || !pair->weight))
            continue;
        BrokenStatement broken = {
            cite(model, pair->source),           write_pair(model, pair, out),
            phrase_of(tree, breach->early, out), phrase_of(tree, breach->late, out),
            phrase_of(tree, breach->head, out),  !pair->has_weight,
            pair->has_weight ? pair->weight : 0, breach->is_charged};
        array_push(&out->broken, broken);
    }
    for (uint32_t i = 0; i < judgement->broken_restrictions.count; i++) {
        BrokenRestriction broken = judgement->broken_restrictions.items[i];
        BrokenFcr fcr = {cite(model, broken.source), write_fcr(model, broken.source, out),
                         phrase_of(tree, broken.node, out)};
        array_push(&out->fcrs, fcr);
    }
}
