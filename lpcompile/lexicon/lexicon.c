// Goes through the lexicon's statements: paradigms are checked, and stems, tables and generic
// entries are expanded. Statements whose descriptions are written alike share one class.
#include "lpcompile/lexicon/lexicon.h"

#include <strings.h>

#include "lpcompile/lexicon/table.h"
#include "lpcompile/text/file.h"

typedef struct {
    Entries entries;
    Pool written;       // descriptions
    IndexArray classes; // for each of them
    Text text;
} Lexicon;

// Each cell must be able to hold for some arguments, whether or not a stem uses it.
static void check_paradigm(Lexicon *self, const Statement *paradigm) {
    Entries *entries = &self->entries;
    if (name_space_find(&entries->names.values, paradigm->name.text) != paradigm ||
        names_type(&entries->model->evaluator.names, paradigm->name.text) != TYPE_EMPTY)
        diagnostics_error(entries->diagnostics, paradigm->name.at, "the name '%s' is taken",
                          paradigm->name.text);
    paradigm_check(paradigm, entries->diagnostics);
    for (uint32_t i = 0; i < paradigm->member_count; i++)
        entries_add_class(entries, &paradigm->members[i].description, entries->diagnostics);
}

static uint32_t find_class(Lexicon *self, const Description *description) {
    self->text.count = 0;
    description_write(description, &self->text);
    uint32_t number = pool_intern(&self->written, self->text.items, self->text.count);
    if (number == self->classes.count) {
        uint32_t class = entries_add_class(&self->entries, description, self->entries.diagnostics);
        array_push(&self->classes, class);
    }
    return self->classes.items[number];
}

static void add_stem(Lexicon *self, const Statement *stem, uint32_t group) {
    uint32_t class = find_class(self, &stem->description);
    if (class == NONE)
        return;
    const WordClass *needs = entries_class(&self->entries, class);
    Diagnostics *diagnostics = self->entries.diagnostics;
    if (!needs->inflects) {
        diagnostics_error(diagnostics, stem->description.at,
                          "a stem's description names a paradigm; for a full form write 'word'");
    } else if (stem->name_count < needs->stem_count) {
        diagnostics_error(diagnostics, stem->names[0].at,
                          "the paradigm needs %u stems, but \"%s\" has %u; join them with ',', and "
                          "write \"-\" for one that the word lacks",
                          needs->stem_count, stem->names[0].text, stem->name_count);
    } else {
        const char *stems[PARADIGM_STEM_LIMIT];
        for (uint32_t i = 0; i < needs->stem_count; i++)
            stems[i] = stem->names[i].text;
        entries_add_lexeme(&self->entries, &(Lexeme){class, group, stems, stem->names[0].at});
    }
}

// With a paradigm, the pattern stands for each of its stems.
static void add_unknown(Lexicon *self, const Statement *unknown, uint32_t group) {
    uint32_t class = find_class(self, &unknown->description);
    for (uint32_t i = 0; i < unknown->name_count; i++) {
        Name pattern = unknown->names[i];
        const char *stems[PARADIGM_STEM_LIMIT];
        for (uint32_t j = 0; j < PARADIGM_STEM_LIMIT; j++)
            stems[j] = pattern.text;
        if (!strchr(pattern.text, '*') || strchr(pattern.text, ' '))
            diagnostics_error(self->entries.diagnostics, pattern.at,
                              "a pattern is one word with a '*' for any text, such as \"*ung\"");
        else if (class != NONE)
            entries_add_lexeme(&self->entries, &(Lexeme){class, group, stems, pattern.at});
    }
}

static bool is_treebank(const char *path) {
    const char *ending = strrchr(path, '.');
    return ending && (strcasecmp(ending, ".conllu") == 0 || strcasecmp(ending, ".conll") == 0);
}

static LineReader *open_table(Lexicon *self, const char *path, Position at, Text *bytes) {
    Diagnostics *diagnostics = self->entries.diagnostics;
    int cause = file_source_read(self->entries.model->files, path, bytes);
    if (cause) {
        file_report(diagnostics, at, path, cause);
        return NULL;
    }
    return line_reader_of_bytes(bytes->items, bytes->count, path, LEGACY_WINDOWS_1252, diagnostics);
}

static const SourceFile *locate_table(Lexicon *self, Name name) {
    self->text.count = 0;
    path_add_relative(&self->text, name.at.file->path, name.text);
    SourceFile *file = arena_alloc(self->entries.arena, 1, sizeof *file);
    file->path = arena_string(self->entries.arena, self->text.items, self->text.count);
    return file;
}

static void add_table(Lexicon *self, const Statement *statement) {
    Table table = {&self->entries, statement->bare ? NULL : &statement->description,
                   .file = locate_table(self, statement->names[0])};
    if (table.shared && find_class(self, table.shared) == NONE)
        return;
    Text bytes = {0};
    table.lines = open_table(self, table.file->path, statement->names[0].at, &bytes);
    if (table.lines)
        (is_treebank(table.file->path) ? table_read_treebank : table_read_sheet)(&table);
    if (table.lines && !self->entries.gathered.count && !self->entries.diagnostics->error_count)
        diagnostics_warning(self->entries.diagnostics, statement->names[0].at,
                            "the table gives no word");
    entries_flush(&self->entries, FORMS_ARE_WORDS);
    array_delete(&bytes);
}

void lexicon_add_all(Model *model) {
    Lexicon self = {0};
    entries_init(&self.entries, model);
    const Statement *statements = model->syntax.statements.items;
    uint32_t count = model->syntax.statements.count;
    for (uint32_t i = 0; i < count && !model->diagnostics->limit_reached; i++)
        if (statements[i].kind == STATEMENT_PARADIGM)
            check_paradigm(&self, &statements[i]);
        else if (statements[i].kind == STATEMENT_STEM)
            add_stem(&self, &statements[i], i);
    entries_flush(&self.entries, FORMS_ARE_WORDS);
    for (uint32_t i = 0; i < count && !model->diagnostics->limit_reached; i++)
        if (statements[i].kind == STATEMENT_TABLE)
            add_table(&self, &statements[i]);
    for (uint32_t i = 0; i < count && !model->diagnostics->limit_reached; i++)
        if (statements[i].kind == STATEMENT_UNKNOWN)
            add_unknown(&self, &statements[i], i);
    entries_flush(&self.entries, FORMS_ARE_PATTERNS);
    entries_delete(&self.entries);
    pool_delete(&self.written);
    array_delete(&self.classes);
    array_delete(&self.text);
}
