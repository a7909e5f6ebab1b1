#include "cli/treebanks.h"

#include <strings.h>

#include "cli/output.h"
#include "cli/print/message.h"
#include "cli/print/progress.h"
#include "lpcompile/read/reader.h"

Status treebanks_read_statements(const char *path, Syntax *syntax, Vocabulary *vocabulary,
                                 TreebankStatements *statements) {
    const char *ending = strrchr(path, '.');
    if (ending && strcasecmp(ending, ".conllu") == 0)
        return message_error("'%s' is a treebank; the .lpg file of statements comes first", path);
    Diagnostics diagnostics = {0};
    if (syntax_read_file(syntax, path, NULL, &diagnostics) && !diagnostics.error_count)
        treebank_statements_resolve(statements, syntax, vocabulary, &diagnostics);
    Status status = message_report(&diagnostics);
    diagnostics_delete(&diagnostics);
    if (status == STATUS_OK && !statements->list.count)
        return message_error("'%s' has no LP statement, such as 'lp PRON < NOUN;'", path);
    return status;
}

static bool read_treebank(TreebankReading *self, const char *path, ProgressLine *progress) {
    Diagnostics diagnostics = {0};
    ConlluReader *reader = conllu_open(path, true, &diagnostics);
    bool is_open = reader != NULL;
    if (is_open) {
        for (const ConlluSentence *sentence; (sentence = conllu_next(reader));) {
            self->take(self->context, sentence);
            progress_update(progress, ++self->sentences, 0);
        }
        self->skipped += conllu_skipped(reader);
    }
    progress_clear(progress);
    self->status = status_worse(self->status, message_report(&diagnostics));
    diagnostics_delete(&diagnostics);
    conllu_close(reader);
    return is_open;
}

bool treebanks_read(TreebankReading *self, const char *const *paths, size_t count) {
    ProgressLine progress = progress_new("sentences");
    uint64_t before = self->sentences;
    for (size_t i = 0; i < count; i++)
        if (!read_treebank(self, paths[i], &progress))
            return false;
    if (self->sentences > before)
        return true;
    self->status = message_error("there is no well-formed sentence in '%s'%s", paths[0],
                                 count > 1 ? " or the other treebanks" : "");
    return false;
}

void treebanks_warn_unseen(const TreebankStatements *statements, const Vocabulary *vocabulary) {
    Diagnostics diagnostics = {0};
    treebank_statements_warn_unseen(statements, vocabulary, &diagnostics);
    message_report(&diagnostics);
    diagnostics_delete(&diagnostics);
}

bool treebanks_spare(const char *output, const char *const *paths, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (output_would_replace(output, paths[i])) {
            message_error("the output would replace the input '%s'", paths[i]);
            return false;
        }
    }
    return true;
}
