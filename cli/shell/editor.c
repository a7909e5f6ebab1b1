// libedit is opened when a terminal needs it and not linked, since loading it and its own
// libraries would slow the start of every other command. Without it, lines are read plainly.
#include "cli/shell/editor.h"

#include <dlfcn.h>
#include <errno.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/print/message.h"
#include "cli/print/terminal.h"
#include "lpcompile/text/file.h"

enum { HISTORY_LINES = 1000, MOST_LISTED = 100, LIST_WIDTH = 78 };

#define LIBEDIT_FUNCTIONS(X)                                                                       \
    X(el_init)                                                                                     \
    X(el_end)                                                                                      \
    X(el_set)                                                                                      \
    X(el_get)                                                                                      \
    X(el_gets) X(el_line) X(el_insertstr) X(el_source) X(history_init) X(history_end) X(history)
#define DECLARE(name) __typeof__(name) *name; // NOLINT(bugprone-macro-parentheses): a name
#define LOOK_UP(name) found &= (*(void **)&self->name = dlsym(library, #name)) != NULL;

typedef struct {
    LIBEDIT_FUNCTIONS(DECLARE)
} Libedit;

struct Editor {
    Libedit lib;
    EditLine *edit; // NULL where lines are read plainly
    History *history;
    Text history_path; // empty if there is no place for it
    const char *prompt;
    Completer *complete;
    void *context;
    Input input;
    InputLine line;
    Status status;
};

static bool libedit_open(Libedit *self) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so"};
    void *library = NULL;
    for (size_t i = 0; !library && i < sizeof names / sizeof *names; i++)
        library = dlopen(names[i], RTLD_NOW);
    if (!library)
        return false;
    bool found = true;
    LIBEDIT_FUNCTIONS(LOOK_UP)
    return found;
}

// libedit's callbacks get its own handle alone, and only libedit can lead from that to ours.
static Editor *editor_of(EditLine *edit) {
    Libedit lib;
    void *self = NULL;
    if (!libedit_open(&lib) || lib.el_get(edit, EL_CLIENTDATA, &self) != 0)
        abort();
    return self;
}

static const char *give_prompt(EditLine *edit) {
    return editor_of(edit)->prompt;
}

static size_t common_length(const Pool *words) {
    const char *first = pool_get(words, 0);
    size_t length = strlen(first);
    for (uint32_t i = 1; i < words->items.count; i++)
        while (strncmp(first, pool_get(words, i), length) != 0)
            length--;
    while (length && ((unsigned char)first[length] & 0xC0) == 0x80) // half a character
        length--;
    return length;
}

static int compare_words(const void *a, const void *b) {
    return strcmp(((const PoolItem *)a)->bytes, ((const PoolItem *)b)->bytes);
}

static void list_words(Pool *words) {
    qsort(words->items.items, words->items.count, sizeof(PoolItem), compare_words);
    Text out = {0};
    size_t column = LIST_WIDTH;
    for (uint32_t i = 0; i < words->items.count && i < MOST_LISTED; i++) {
        PoolItem word = words->items.items[i];
        size_t width = terminal_width_of(word.bytes, word.length) + 2;
        bool fits = column + width <= LIST_WIDTH;
        text_add(&out, fits ? "  " : "\n");
        column = (fits ? column : 0) + width;
        terminal_add_plain(&out, word.bytes, word.length);
    }
    if (words->items.count > MOST_LISTED)
        text_format(&out, "\n... and %u more", words->items.count - MOST_LISTED);
    puts(text_string(&out));
    array_delete(&out);
}

// Inserts as much as all of the words share, and lists them if that is nothing.
static unsigned char offer(Editor *self, Pool *words, size_t typed) {
    if (!words->items.count)
        return CC_REFRESH_BEEP;
    const char *first = pool_get(words, 0);
    size_t length = common_length(words);
    if (length <= typed && words->items.count > 1) {
        list_words(words);
        return CC_REDISPLAY;
    }
    Text rest = {0};
    text_add_bytes(&rest, first + typed, length - typed);
    if (words->items.count == 1 && first[length - 1] != '/')
        text_add_char(&rest, ' ');
    self->lib.el_insertstr(self->edit, text_string(&rest));
    array_delete(&rest);
    return CC_REFRESH;
}

static unsigned char complete_word(EditLine *edit, int key) {
    (void)key;
    Editor *self = editor_of(edit);
    const LineInfo *line = self->lib.el_line(edit);
    const char *start = line->cursor;
    while (start > line->buffer && start[-1] != ' ' && start[-1] != '"')
        start--;
    char *before = mem_string(line->buffer, (size_t)(start - line->buffer));
    char *word = mem_string(start, (size_t)(line->cursor - start));
    Pool words = {0};
    bool has_printed = self->complete(self->context, before, word, &words);
    unsigned char outcome = offer(self, &words, strlen(word));
    pool_delete(&words);
    free(before);
    free(word);
    return has_printed ? CC_REDISPLAY : outcome;
}

// $XDG_STATE_HOME/precede/history, with its folders made.
static void find_history(Text *path) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state)
        text_format(path, "%s/precede/history", state);
    else if (home && *home)
        text_format(path, "%s/.local/state/precede/history", home);
    for (uint32_t i = 1; i < path->count; i++) {
        if (path->items[i] != '/')
            continue;
        path->items[i] = '\0';
        mkdir(path->items, 0700); // a failure only means that history is not kept
        path->items[i] = '/';
    }
}

static void start_editing(Editor *self) {
    // In the C locale, libedit would swallow every umlaut.
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
    const Libedit *lib = &self->lib;
    self->history = lib->history_init();
    self->edit = lib->el_init("precede", stdin, stdout, stderr);
    if (!self->history || !self->edit)
        mem_exhausted();
    HistEvent event;
    lib->history(self->history, &event, H_SETSIZE, HISTORY_LINES);
    lib->history(self->history, &event, H_SETUNIQUE, 1);
    find_history(&self->history_path);
    lib->history(self->history, &event, H_LOAD, text_string(&self->history_path));
    lib->el_set(self->edit, EL_CLIENTDATA, self);
    lib->el_set(self->edit, EL_EDITOR, "emacs");
    lib->el_set(self->edit, EL_SIGNAL, 1);
    lib->el_set(self->edit, EL_PROMPT, give_prompt);
    lib->el_set(self->edit, EL_HIST, lib->history, self->history);
    lib->el_set(self->edit, EL_ADDFN, "complete", "Complete a word", complete_word);
    lib->el_set(self->edit, EL_BIND, "^I", "complete", NULL);
    lib->el_set(self->edit, EL_BIND, "^R", "em-inc-search-prev", NULL);
    lib->el_set(self->edit, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    lib->el_source(self->edit, NULL);
}

Editor *editor_new(Completer *complete, void *context) {
    Editor *self = mem_alloc(1, sizeof *self);
    *self = (Editor){.prompt = "",
                     .complete = complete,
                     .context = context,
                     .input = input_of_sentences(NULL, 0)};
    if (isatty(STDIN_FILENO) && terminal_is_live(stdout)) {
        if (libedit_open(&self->lib))
            start_editing(self);
        else
            message_warning("libedit is not installed, so there is no history or completion");
    }
    return self;
}

static void remember(Editor *self, const char *line) {
    HistEvent event;
    self->lib.history(self->history, &event, H_ENTER, line);
    self->lib.history(self->history, &event, H_SAVE, text_string(&self->history_path));
}

static const char *read_edited(Editor *self) {
    int length = 0;
    const char *typed = self->lib.el_gets(self->edit, &length);
    if (!typed) {
        bool interrupted = length < 0 && errno == EINTR;
        puts(interrupted ? "^C" : "");
        return interrupted ? "" : NULL;
    }
    char *bare = mem_string(typed, strcspn(typed, "\r\n"));
    if (*bare)
        remember(self, bare);
    self->line.text.count = 0;
    text_add_decoded(&self->line.text, bare);
    free(bare);
    return text_string(&self->line.text);
}

const char *editor_read(Editor *self, const char *prompt) {
    self->prompt = prompt;
    fflush(stdout);
    if (self->edit)
        return read_edited(self);
    if (input_is_typed(&self->input))
        fputs(prompt, stderr);
    bool found = input_next(&self->input, &self->line, &self->status);
    message_drain(&self->line.messages);
    return found ? self->line.text.items : NULL;
}

Status editor_delete(Editor *self) {
    Status status = self->status;
    if (self->edit) {
        self->lib.el_end(self->edit);
        self->lib.history_end(self->history);
    }
    input_delete(&self->input);
    array_delete(&self->history_path);
    array_delete(&self->line.text);
    array_delete(&self->line.messages);
    free(self);
    return status;
}
