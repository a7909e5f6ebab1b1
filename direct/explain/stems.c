#include "direct/explain/stems.h"

enum { LONGEST_ENDING = 8 };

size_t common_start(const char *a, const char *b) {
    size_t length = *a && (*a | ' ') == (*b | ' ');
    while (length && a[length] && a[length] == b[length])
        length++;
    return length;
}

static bool is_made_of_endings(const Model *model, const char *text) {
    size_t length = strlen(text);
    if (length > LONGEST_ENDING)
        return false;
    bool is_reached[LONGEST_ENDING + 1] = {true};
    for (size_t at = 0; at < length; at++)
        for (uint32_t i = 0; is_reached[at] && i < model->syntax.statements.count; i++) {
            const Statement *paradigm = &model->syntax.statements.items[i];
            for (uint32_t k = 0; paradigm->kind == STATEMENT_PARADIGM && k < paradigm->member_count;
                 k++) {
                const char *ending = paradigm->forms[k].text;
                if (ending && strncmp(text + at, ending, strlen(ending)) == 0)
                    is_reached[at + strlen(ending)] = true;
            }
        }
    return is_reached[length];
}

bool stem_gives(const Model *model, const Statement *statement, const char *word) {
    for (uint32_t i = 0; statement->kind == STATEMENT_STEM && i < statement->name_count; i++) {
        const char *stem = statement->names[i].text;
        size_t length = strlen(stem);
        if (length && common_start(stem, word) == length && strlen(word) - length <= length + 2 &&
            is_made_of_endings(model, word + length))
            return true;
    }
    return false;
}

bool stem_is_cited_rightly(const Model *model, Citation citation, const char *word) {
    const Statement *cited = NULL;
    for (uint32_t i = 0; i < model->syntax.statements.count; i++) {
        const Statement *statement = &model->syntax.statements.items[i];
        if (statement->at.file && statement->at.line <= citation.line &&
            strcmp(statement->at.file->path, citation.path) == 0)
            cited = statement;
    }
    return cited && (cited->kind != STATEMENT_STEM || stem_gives(model, cited, word));
}
