// The reader of the .lpg notation: what it makes of good text, and what it says about bad text.
#include <errno.h>

#include "lpcompile/read/reader.h"
#include "tests/support/unit.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static Syntax syntax;
static Diagnostics diagnostics;
static Text out;

static void reset(void) {
    syntax_delete(&syntax);
    diagnostics_delete(&diagnostics);
    array_delete(&out);
}

static const Statement *read_clean(const char *text) {
    reset();
    syntax_read_text(&syntax, "g.lpg", text, &diagnostics);
    ck_assert_msg(!diagnostics.list.count, "%s", diagnostics.list.items[0].message);
    return syntax.statements.items;
}

static const char *written(const Description *description) {
    out.count = 0;
    description_write(description, &out);
    return text_string(&out);
}

static const char *messages(void) {
    out.count = 0;
    for (uint32_t i = 0; i < diagnostics.list.count; i++) {
        const Diagnostic *each = &diagnostics.list.items[i];
        text_format(&out, "%u:%u %s\n", each->line, each->column, each->message);
    }
    return text_string(&out);
}

static const char *const descriptions[][2] = {
    {"[ ]", "[]"},
    {"NP [CASE = dat , +PRO,]", "NP[CASE=dat, +PRO]"},
    {"NP[F=a] & [G=b]", "NP[F=a, G=b]"},
    {"[AGR=[NUM=sg]]", "[AGR.NUM=sg]"},
    {"[PRO=-, +A.B]", "[-PRO, +A.B]"},
    {"np(dat, ?x)[F=3sg]", "np(dat, ?x)[F=3sg]"},
    {"a|b&c|(d|e)", "a | b & c | d | e"},
    {"(a|b)&~(c|d)", "(a | b) & ~(c | d)"},
    {"{ }", "{}"},
    {"{A,B,...?rest}", "{A, B, ...?rest}"},
    {"{…?r}", "{...?r}"},
    {"LP-STORE # a comment", "LP-STORE"},
    {"\"a \\\"b\\\" \\u00e4\"", "\"a \\\"b\\\" ä\""},
    {"„fu\u0308r“", "\"für\""},
    {"in & on & weight", "in & on & weight"},
};

TEST_LOOP(a_description_is_written_back_in_normal_form, COUNT(descriptions)) {
    reset();
    const Description *first =
        syntax_read_description(&syntax, "-", descriptions[_i][0], &diagnostics);
    ck_assert_ptr_nonnull(first);
    ck_assert_str_eq(written(first), descriptions[_i][1]);
    ck_assert(description_equal(
        first, syntax_read_description(&syntax, "-", descriptions[_i][1], &diagnostics)));
}

TEST(a_rule_has_a_name_a_head_an_order_and_a_filler) {
    const Statement *rule =
        read_clean("rule top: S -> filler ?x < ^V[SLASH=?x]; rule A->B,filler;");
    ck_assert_str_eq(rule->name.text, "top");
    ck_assert(rule->is_ordered && rule->members[0].is_filler && rule->members[1].is_head);
    ck_assert_str_eq(written(&rule->members[1].description), "V[SLASH=?x]");
    ck_assert(!rule[1].name.text && !rule[1].is_ordered && !rule[1].members[1].is_filler);
}

TEST(statement_words_are_not_reserved) {
    const Statement *lp = read_clean("lp in: in < ^weight < lp in in weight 0.25;");
    ck_assert_uint_eq(lp->member_count, 3);
    ck_assert_str_eq(written(lp->second), "in");
    ck_assert_int_eq(lp->weight, COST_UNIT / 4);
    ck_assert_str_eq(written(read_clean("feature on: on on on;")->second), "on");
}

TEST(each_lexeme_of_a_stem_statement_is_a_statement) {
    const Statement *stem = read_clean("stem \"geb\", \"gib\" | \"sag\": weak(a);");
    ck_assert_uint_eq(syntax.statements.count, 2);
    ck_assert_uint_eq(stem[0].name_count, 2);
    ck_assert_str_eq(stem[1].names[0].text, "sag");
}

TEST(each_form_of_a_paradigm_has_a_description) {
    const Statement *paradigm = read_clean("paradigm p(?f) = \"e\" | \"\": A, \"ge{1}t\": ?f;");
    ck_assert_uint_eq(paradigm->member_count, 3);
    ck_assert_str_eq(paradigm->forms[1].text, "");
    ck_assert_str_eq(written(&paradigm->members[1].description), "A");
    ck_assert_str_eq(written(&paradigm->members[2].description), "?f");
}

TEST(the_words_of_a_form_stand_one_blank_apart) {
    ck_assert_str_eq(read_clean("word \" zum\\t Beispiel \": A;")->names->text, "zum Beispiel");
}

static const char *const faults[][2] = {
    {"type a = b, c;", "1:11 the members of a type are joined by '|'"},
    {"feature F: a;", "1:13 say which types bear 'F'"},
    {"word den: Det;", "1:6 expected a form in double quotes"},
    {"word 'den': Det;", "1:6 expected a form, found \"'\"; strings take double quotes"},
    {"word \"\": Det;", "1:6 a form cannot be empty"},
    {"word \"ä: Det;", "1:6 the string has no closing quote"},
    {"word \"ä\\q\": Det;", "1:8 unknown escape"},
    {"word \"a\": N[PRO];", "1:13 'PRO' has no value"},
    {"rule S -> A, B < C;", "1:16 a rule joins its daughters with ',' or with '<'"},
    {"rule S -> A B;", "1:13 join daughters"},
    {"rule S -> ;", "1:10 a rule needs a daughter"},
    {"rule S -> \"a\";", "1:11 a daughter cannot be a word"},
    {"S -> NP VP", "1:1 a rule starts with 'rule'"},
    {"tpye a;", "1:1 unknown statement 'tpye'; did you mean 'type'?"},
    {"lp A > B;", "1:6 expected '<'"},
    {"lp A < B weight -1;", "1:17 a weight cannot be negative"},
    {"lp A < B weight 0,5;", "1:17 a weight is a plain decimal number with a point"},
    {"lp A < B weight 99999999999999999999;", "1:17 the weight is above the limit"},
    {"start {...?r, A};", "1:13 expected '}'"},
    {"gap V;", "1:6 expected 'for'"},
    {"start S", "1:8 expected ';'"},
    {"// no\nstart S;", "1:1 expected a statement, found '/'; a comment starts with '#'"},
};

TEST_LOOP(a_fault_is_reported_once_at_its_place, COUNT(faults)) {
    reset();
    syntax_read_text(&syntax, "g.lpg", faults[_i][0], &diagnostics);
    ck_assert_msg(diagnostics.list.count == 1, "%s", messages());
    ck_assert_msg(strncmp(messages(), faults[_i][1], strlen(faults[_i][1])) == 0, "%s", messages());
}

TEST(one_run_finds_every_fault) {
    reset();
    syntax_read_text(&syntax, "g.lpg",
                     "type a = b |;\n"
                     "start a\n"
                     "word \"x\": a[F=\n"
                     "rule a -> b;\n"
                     "lp a; type c;\n",
                     &diagnostics);
    ck_assert_str_eq(messages(), "1:13 expected a description, found ';'\n"
                                 "2:8 expected ';' at the end of the statement\n"
                                 "3:15 the statement breaks off here\n"
                                 "5:5 expected '<' and a second side, as in 'lp A < B;', "
                                 "found ';'\n");
    ck_assert_uint_eq(syntax.statements.count, 3);
    ck_assert_uint_eq(syntax.broken_names.count, 2);
}

static const char *const openings[] = {"(", "[F=", "{", "~", "t("};

TEST_LOOP(deep_nesting_meets_a_limit, COUNT(openings)) {
    reset();
    text_add(&out, "start ");
    for (int i = 0; i < 100000; i++)
        text_add(&out, openings[_i]);
    syntax_read_text(&syntax, "g.lpg", text_string(&out), &diagnostics);
    ck_assert(diagnostics.limit_reached);
    ck_assert_uint_eq(diagnostics.error_count, 1);
}

TEST(every_beginning_of_a_grammar_is_read_or_refused) {
    static const char grammar[] = "paradigm p(?x) = \"e\": [A.B={?x, ...?r}], \"t\": ~(a | b);\n"
                                  "lp n: ^A < B in D weight 1.5;\n";
    for (size_t length = 1; length < sizeof grammar; length++) {
        reset();
        text_add_bytes(&out, grammar, length);
        syntax_read_text(&syntax, "g.lpg", text_string(&out), &diagnostics);
        bool is_whole = grammar[length - 1] == ';' || grammar[length - 1] == '\n';
        ck_assert_msg((diagnostics.error_count == 0) == is_whole, "%zu: %s", length, messages());
    }
}

static int read_from_list(void *context, const char *path, Text *bytes) {
    for (const char **file = (const char **)context; *file; file += 2)
        if (strcmp(*file, path) == 0) {
            text_add(bytes, file[1]);
            return 0;
        }
    return ENOENT;
}

static void read_files(const char **files) {
    reset();
    syntax_read_file(&syntax, files[0], &(FileSource){read_from_list, (void *)files}, &diagnostics);
}

TEST(a_file_is_included_once_and_relative_to_its_includer) {
    read_files((const char *[]){"g.lpg", "include \"sub/a.lpg\"; include \"b.lpg\"; type g;",
                                "sub/a.lpg", "include \"../b.lpg\"; type a;", "b.lpg", "type b;",
                                NULL});
    ck_assert_str_eq(messages(), "");
    ck_assert_uint_eq(syntax.statements.count, 3);
    ck_assert_str_eq(syntax.statements.items[0].name.text, "b");
}

TEST(a_cycle_of_includes_and_a_missing_file_are_named) {
    read_files((const char *[]){"a", "include \"b\";", "b", "include \"a\"; include \"c\";", NULL});
    ck_assert_ptr_nonnull(strstr(messages(), "1:9 the includes form a cycle: a -> b -> a"));
    ck_assert_uint_eq(diagnostics.error_count, 2);
    ck_assert(syntax.lacks_a_file);
}
