#include "unify/builder.h"

#include <stdio.h>

#include "unify/image.h"
#include "unify/quickcheck.h"

void word_list_add(WordList *self, const char *form, size_t length, uint32_t entry) {
    array_push(&self->words, (Word){pool_intern(&self->forms, form, length), entry});
}

void word_list_delete(WordList *self) {
    pool_delete(&self->forms);
    array_delete(&self->words);
}

uint32_t builder_add_source(GrammarBuilder *self, const char *name, Position at) {
    Source source = {NONE, NONE, at.line, at.column};
    if (name)
        source.name = signature_intern(&self->signature, name);
    if (at.file)
        source.path = signature_intern(&self->signature, at.file->path);
    array_push(&self->sources, source);
    return self->sources.count - 1;
}

void builder_add_setting(GrammarBuilder *self, const char *key, const char *value) {
    Setting setting = {.key = signature_intern(&self->signature, key)};
    setting.value = signature_intern(&self->signature, value);
    array_push(&self->settings, setting);
}

static void add_longest_form(GrammarBuilder *self, const Pool *forms) {
    uint32_t longest = 1;
    for (uint32_t i = 0; i < forms->items.count; i++) {
        uint32_t words = 1;
        for (const char *c = pool_get(forms, i); *c; c++)
            words += *c == ' ';
        longest = words > longest ? words : longest;
    }
    char digits[16];
    snprintf(digits, sizeof digits, "%u", longest);
    builder_add_setting(self, "longest-form", digits);
}

typedef struct {
    Text bytes;
    Section sections[SECTION_COUNT];
} ImageWriter;

static void begin_section(ImageWriter *self, SectionKind kind) {
    array_append(&self->bytes, NULL, -self->bytes.count % IMAGE_ALIGNMENT);
    self->sections[kind].offset = self->bytes.count;
}

static void end_section(ImageWriter *self, SectionKind kind) {
    self->sections[kind].size = self->bytes.count - self->sections[kind].offset;
}

static void write_section(ImageWriter *self, SectionKind kind, const void *bytes, size_t size) {
    begin_section(self, kind);
    text_add_bytes(&self->bytes, bytes, size);
    end_section(self, kind);
}

#define WRITE(kind, array) write_section(writer, kind, (array).items, array_bytes(&(array)))

static void write_strings(ImageWriter *writer, SectionKind kind, const Pool *strings) {
    begin_section(writer, kind);
    string_table_write(strings, &writer->bytes);
    end_section(writer, kind);
}

static void write_signature(ImageWriter *writer, const Signature *signature) {
    write_strings(writer, SECTION_STRINGS, &signature->strings);
    WRITE(SECTION_LEAVES, signature->leaves);
    WRITE(SECTION_FEATURES, signature->features);
    WRITE(SECTION_NAMED_TYPES, signature->named_types);
    WRITE(SECTION_FLAG_NAMES, signature->flag_names);
    WRITE(SECTION_MARKS, signature->marks);
    begin_section(writer, SECTION_UNIONS);
    for (uint32_t i = 0; i < signature->unions.items.count; i++) {
        const PoolItem *bits = &signature->unions.items.items[i];
        uint64_t words = bits->length / sizeof words;
        text_add_bytes(&writer->bytes, (const char *)&words, sizeof words);
        text_add_bytes(&writer->bytes, bits->bytes, bits->length);
    }
    end_section(writer, SECTION_UNIONS);
}

static void write_graphs(ImageWriter *writer, const Pool *graphs) {
    IndexArray offsets = {0};
    begin_section(writer, SECTION_GRAPH_WORDS);
    for (uint32_t i = 0, offset = 0; i < graphs->items.count; i++) {
        const PoolItem *graph = &graphs->items.items[i];
        array_push(&offsets, offset);
        text_add_bytes(&writer->bytes, graph->bytes, graph->length);
        offset += graph->length / (uint32_t)sizeof(Cell);
    }
    end_section(writer, SECTION_GRAPH_WORDS);
    WRITE(SECTION_GRAPH_OFFSETS, offsets);
    array_delete(&offsets);
}

// A counting sort, which keeps each form's entries in the order in which they were written.
static void write_words(ImageWriter *writer, const WordList *list) {
    IndexArray offsets = {0}, entries = {0};
    array_append(&offsets, NULL, (size_t)list->forms.items.count + 1);
    array_append(&entries, NULL, list->words.count);
    for (uint32_t i = 0; i < list->words.count; i++)
        offsets.items[list->words.items[i].form]++;
    for (uint32_t i = 1; i < offsets.count; i++)
        offsets.items[i] += offsets.items[i - 1];
    for (uint32_t i = list->words.count; i--;)
        entries.items[--offsets.items[list->words.items[i].form]] = list->words.items[i].entry;
    write_strings(writer, SECTION_FORMS, &list->forms);
    WRITE(SECTION_FORM_OFFSETS, offsets);
    WRITE(SECTION_FORM_ENTRIES, entries);
    array_delete(&offsets);
    array_delete(&entries);
}

static void write_header(ImageWriter *writer) {
    ImageHeader header = {.byte_order = IMAGE_BYTE_ORDER,
                          .version = IMAGE_VERSION,
                          .size = writer->bytes.count,
                          .section_count = SECTION_COUNT};
    memcpy(header.magic, IMAGE_MAGIC, sizeof header.magic);
    memcpy(writer->bytes.items, &header, sizeof header);
    memcpy(writer->bytes.items + sizeof header, writer->sections, sizeof writer->sections);
    header.checksum = image_checksum(writer->bytes.items, writer->bytes.count);
    memcpy(writer->bytes.items, &header, sizeof header);
}

Grammar *builder_finish(GrammarBuilder *self, const WordList *words) {
    CheckSteps steps = {0};
    quick_check_plan(self, &steps);
    add_longest_form(self, &words->forms);

    ImageWriter *writer = &(ImageWriter){0};
    array_append(&writer->bytes, NULL, sizeof(ImageHeader) + sizeof writer->sections);
    write_signature(writer, &self->signature);
    write_graphs(writer, &self->graphs);
    WRITE(SECTION_SOURCES, self->sources);
    WRITE(SECTION_ALTERNATIVES, self->alternatives);
    WRITE(SECTION_ENTRIES, self->entries);
    WRITE(SECTION_RULES, self->rules);
    WRITE(SECTION_DAUGHTERS, self->daughters);
    WRITE(SECTION_STARTS, self->starts);
    WRITE(SECTION_SETTINGS, self->settings);
    WRITE(SECTION_GUESSES, self->guesses);
    WRITE(SECTION_CHECK_STEPS, steps);
    write_words(writer, words);
    WRITE(SECTION_ANNEX, self->annex);
    write_header(writer);
    array_delete(&steps);

    Grammar *grammar = mem_zeroed(1, sizeof *grammar);
    grammar->ownership = IMAGE_ALLOCATED;
    image_view(grammar, writer->bytes.items, writer->bytes.count);
    return grammar;
}

void builder_delete(GrammarBuilder *self) {
    signature_delete(&self->signature);
    pool_delete(&self->graphs);
    array_delete(&self->sources);
    array_delete(&self->alternatives);
    array_delete(&self->entries);
    array_delete(&self->rules);
    array_delete(&self->daughters);
    array_delete(&self->starts);
    array_delete(&self->settings);
    array_delete(&self->guesses);
    array_delete(&self->annex);
}
