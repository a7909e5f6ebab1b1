#include "cli/advice.h"

#include <sys/stat.h>
#include <unistd.h>

#include "cli/open.h"
#include "cli/print/message.h"
#include "cli/shipped.h"

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static void advise_on_sentences(const Call *call) {
    bool are_bags = strstr(call->command->arguments, "WORDS");
    size_t single_words = 0;
    for (size_t i = 1; i < call->argument_count; i++) {
        const char *argument = call->arguments[i];
        if (strchr(argument, '.') && is_file(argument)) {
            message_note("'%s' was taken as text; to read that file, write <%s", argument,
                         argument);
            return;
        }
        if (are_bags && strstr(argument, " | ")) {
            message_note("'order' moves single words; 'compare --words' keeps phrases whole");
            return;
        }
        single_words += !strchr(argument, ' ');
    }
    // Whoever asks for figures or a format sees from them that each argument stood alone.
    if (single_words > 1 && single_words == call->argument_count - 1 &&
        !call_has_option(call, "count") && !call_has_option(call, "format"))
        message_note("each argument is one %s; put quotes around words that belong together",
                     are_bags ? "bag" : "sentence");
}

static void advise_on_files(const Call *call) {
    const char *first = call->arguments[0];
    bool starts_with_grammar = has_grammar_ending(first) || shipped_source(first);
    for (size_t i = 1; i < call->argument_count; i++) {
        const char *argument = call->arguments[i];
        if (!starts_with_grammar && (has_grammar_ending(argument) || shipped_source(argument))) {
            message_note("the GRAMMAR comes first: precede %s %s ...", call->command->key.name,
                         argument);
            return;
        }
        if (strstr(call->command->arguments, "SUITE") && strchr(argument, ' ') &&
            !strchr(argument, '/') && !is_file(argument)) {
            message_note("a SUITE is a file of sentences, or - for standard input");
            return;
        }
    }
}

void advice_announce(const Call *call) {
    if (command_takes_sentences(call->command) && call->argument_count == 1 &&
        isatty(STDIN_FILENO) && isatty(STDERR_FILENO) && !call_has_option(call, "quiet"))
        message_note("reading lines from the terminal; Ctrl-D ends them");
}

void advice_give(const Call *call, Status status) {
    if (strncmp(call->command->arguments, "GRAMMAR", strlen("GRAMMAR")) != 0)
        return;
    if (status == STATUS_ERROR)
        advise_on_files(call);
    else if (status == STATUS_FAILED && command_takes_sentences(call->command) && !call->current &&
             !call_has_option(call, "quiet"))
        advise_on_sentences(call);
}
