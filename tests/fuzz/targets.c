#include "tests/fuzz/targets.h"

#include <errno.h>
#include <stdio.h>

#include "cli/suite.h"
#include "lpcompile/compile.h"
#include "lpcompile/read/reader.h"
#include "lpcompile/treebank/audit.h"
#include "parser/tokens.h"
#include "unify/image.h"

// What tables, treebanks and suites are read with.
#define LEXICON                                                                                    \
    "type sign = S | V | NP | Adv; type agreement = agr; feature CASE: nom | dat | acc on NP;"     \
    "feature PRO: bool on NP; feature AGR: agr on NP | V; feature PER: 1 | 2 | 3 on agr;"          \
    "feature NUM: sg | pl on NP | V; feature LEMMA: string on NP | V; start S;"                    \
    "template PRON = NP[+PRO]; template NOUN = NP; template VERB = V;"                             \
    "template Number-Sing = [NUM=sg]; template np(?c) = NP[CASE=?c];"                              \
    "paradigm noun = \"\": np(~dat), \"{2}n\": np(dat); rule S -> NP, ^V; lp [+PRO] < ^V;"         \
    "word \"er\": np(nom); word \"zum Beispiel\" | \"z. B.\": Adv; word \"schläft\": V;"          \
    "spelling \"ae\" -> \"ä\"; unknown \"*ung\": NP; option letter-case = fallback;"

void require(bool holds, const char *promise) {
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

typedef struct {
    const char *path; // of the input
    const char *bytes;
    size_t length;
    const char *main; // the text of main.lpg; or NULL
} Files;

static int read_file(void *context, const char *path, Text *bytes) {
    const Files *files = context;
    if (strcmp(path, files->path) == 0)
        text_add_bytes(bytes, files->bytes, files->length);
    else if (files->main && strcmp(path, "main.lpg") == 0)
        text_add(bytes, files->main);
    else
        return ENOENT;
    return 0;
}

static Grammar *compile(Files files) {
    Diagnostics diagnostics = {0};
    CompileOptions options = {.domain = files.length % 4 ? DOMAIN_HEAD : DOMAIN_SIBLING,
                              .files = &(FileSource){read_file, &files}};
    Grammar *grammar = compile_file(files.main ? "main.lpg" : files.path, &options, &diagnostics);
    require(grammar || diagnostics.error_count, "a grammar is refused only with an error");
    diagnostics_delete(&diagnostics);
    return grammar;
}

static void compile_and_use(Files files) {
    Grammar *grammar = compile(files);
    if (!grammar)
        return;
    Diagnostics diagnostics = {0};
    Grammar *opened = grammar_of_bytes(grammar->image, grammar->image_size, "input", &diagnostics);
    require(opened && grammar_vet_all(opened, "input", &diagnostics), "what compiles also opens");
    exercise_grammar(opened, files.bytes, files.length);
    grammar_delete(opened);
    grammar_delete(grammar);
}

static void fuzz_lpg(const char *bytes, size_t length) {
    compile_and_use((Files){"input.lpg", bytes, length, NULL});
}

static void fuzz_fcfg(const char *bytes, size_t length) {
    compile_and_use((Files){"input.fcfg", bytes, length, NULL});
    if (!memchr(bytes, '[', length))
        compile_and_use((Files){"input.cfg", bytes, length, NULL});
}

static void fuzz_table(const char *bytes, size_t length) {
    compile_and_use((Files){"input.csv", bytes, length, LEXICON "table \"input.csv\";"});
}

static void audit(const char *bytes, size_t length) {
    Diagnostics diagnostics = {0};
    Syntax syntax = {0};
    Vocabulary vocabulary;
    TreebankStatements statements = {0};
    vocabulary_init(&vocabulary);
    syntax_read_text(&syntax, "order.lpg",
                     "lp PRON < NOUN weight 1; lp [Case=Nom] < [DEPREL=obj] in VERB; lp DET < ^[];",
                     &diagnostics);
    require(treebank_statements_resolve(&statements, &syntax, &vocabulary, &diagnostics),
            "the statements are sound");
    Audit tally;
    audit_init(&tally, &statements, &vocabulary, 2);
    ConlluReader *reader =
        conllu_new(line_reader_of_bytes(bytes, length, "input", LEGACY_WINDOWS_1252, &diagnostics),
                   true, &diagnostics);
    for (const ConlluSentence *sentence; (sentence = conllu_next(reader));)
        audit_add_sentence(&tally, sentence);
    conllu_close(reader);
    audit_delete(&tally);
    treebank_statements_delete(&statements);
    vocabulary_delete(&vocabulary);
    syntax_delete(&syntax);
    diagnostics_delete(&diagnostics);
}

static void fuzz_conllu(const char *bytes, size_t length) {
    audit(bytes, length);
    grammar_delete(
        compile((Files){"input.conllu", bytes, length, LEXICON "table \"input.conllu\";"}));
}

static void check_tokens(Tokenizer *tokenizer, const char *sentence) {
    tokenizer_split(tokenizer, sentence);
    for (uint32_t i = 0; i < tokenizer->tokens.count; i++) {
        const Token *token = &tokenizer->tokens.items[i];
        require(token->offset + token->length <= strlen(sentence), "a token lies in its sentence");
    }
    for (uint32_t i = 0; i < tokenizer->lattice.arcs.count; i++) {
        const Arc *arc = &tokenizer->lattice.arcs.items[i];
        require(arc->start < arc->end && arc->end <= tokenizer->lattice.token_count,
                "an arc spans tokens");
    }
}

static void fuzz_suite(const char *bytes, size_t length) {
    static Grammar *grammar;
    if (!grammar)
        grammar = compile((Files){"", "", 0, LEXICON});
    Diagnostics diagnostics = {0};
    Tokenizer tokenizer = tokenizer_new(grammar, SPLITTING_FULL, length % 2);
    LineReader *reader =
        line_reader_of_bytes(bytes, length, "input", LEGACY_WINDOWS_1252, &diagnostics);
    Claim claim = {0};
    Line line;
    for (LineStatus status; (status = line_reader_next(reader, &line)) < LINE_END;) {
        claim_read(&claim, status == LINE_READ ? line.text : "", false);
        for (uint32_t i = 0; i < claim.sentences.count; i++)
            check_tokens(&tokenizer, claim.sentences.items[i].text);
    }
    claim_delete(&claim);
    line_reader_delete(reader);
    tokenizer_delete(&tokenizer);
    diagnostics_delete(&diagnostics);
}

// Its size and checksum are put right, as whoever crafts an image would.
static void fuzz_image(const char *bytes, size_t length) {
    ImageHeader *header = mem_alloc(length, 1);
    memcpy(header, bytes, length);
    if (length >= sizeof *header) {
        header->size = length;
        header->checksum = image_checksum(header, length);
    }
    Diagnostics diagnostics = {0};
    Grammar *grammar = grammar_of_bytes(header, length, "input", &diagnostics);
    require(grammar || diagnostics.error_count, "an image is refused only with an error");
    if (grammar) {
        grammar->annex.count = 0; // it is text for the targets above, and may name files
        exercise_grammar(grammar, bytes, length);
    }
    grammar_delete(grammar);
    diagnostics_delete(&diagnostics);
    free(header);
}

Target *target_named(const char *name) {
    static const struct {
        const char *name;
        Target *target;
    } targets[] = {{"lpg", fuzz_lpg},       {"fcfg", fuzz_fcfg},   {"table", fuzz_table},
                   {"conllu", fuzz_conllu}, {"suite", fuzz_suite}, {"image", fuzz_image}};
    for (size_t i = 0; i < sizeof targets / sizeof *targets; i++)
        if (strcmp(targets[i].name, name) == 0)
            return targets[i].target;
    return NULL;
}
