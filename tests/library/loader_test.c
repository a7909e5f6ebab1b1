#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/library/grammars.h"

// Deletes the grammar.
static void assert_count(PrecedeGrammar *grammar, const char *sentence, const char *count) {
    ck_assert_ptr_nonnull(grammar);
    PrecedeParser *parser = precede_parser_new(grammar);
    precede_parser_parse(parser, sentence);
    ck_assert_str_eq(precede_parser_count(parser), count);
    precede_parser_delete(parser);
    precede_grammar_delete(grammar);
}

static void assert_refused(PrecedeLoader *loader, PrecedeGrammar *grammar, const char *cause) {
    ck_assert_ptr_null(grammar);
    ck_assert_int_eq(precede_loader_status(loader), PRECEDE_ERROR);
    const char *message = precede_diagnostic_message(precede_loader_diagnostic(loader, 0));
    ck_assert_msg(strstr(message, cause), "%s", message);
}

TEST(an_error_has_a_place_and_the_next_load_forgets_it) {
    PrecedeLoader *loader = precede_loader_new();
    assert_refused(loader, load_text(loader, "my.lpg", "type S; start S;\nword \"ä\": T;"), "'T'");
    const PrecedeDiagnostic *error = precede_loader_diagnostic(loader, 0);
    ck_assert_int_eq(precede_diagnostic_severity(error), PRECEDE_SEVERITY_ERROR);
    ck_assert_str_eq(precede_diagnostic_file(error), "my.lpg");
    ck_assert_uint_eq(precede_diagnostic_line(error), 2);
    ck_assert_uint_eq(precede_diagnostic_column(error), 11);
    ck_assert_ptr_null(precede_loader_diagnostic(loader, precede_loader_diagnostic_count(loader)));

    assert_count(load_text(loader, "pairs.cfg", pairs), "a a a a", "5");
    ck_assert_int_eq(precede_loader_status(loader), PRECEDE_OK);
    ck_assert_uint_eq(precede_loader_diagnostic_count(loader), 0);
    precede_loader_delete(loader);
}

TEST(what_is_no_grammar_is_refused) {
    PrecedeLoader *loader = precede_loader_new();
    assert_refused(loader, precede_loader_load_file(loader, "no/such.lpg"), "No such file");
    assert_refused(loader, precede_loader_load_shipped(loader, "germna"), "did you mean 'german'");
    assert_refused(loader, precede_loader_load_bytes(loader, "x.lpc", NULL, 0), "not a Precede");
    assert_refused(loader, precede_loader_load_bytes(loader, "empty.lpg", NULL, 0),
                   "no statements");
    assert_refused(loader, load_text(loader, "x", "\x89LPC\r\n\x1a\n cut"), "truncated");
    ck_assert(!precede_loader_set_domain(loader, (PrecedeDomain)4));
    precede_loader_delete(loader);
}

TEST(a_text_includes_files_beside_its_name) {
    PrecedeLoader *loader = precede_loader_new();
    assert_count(load_text(loader, "grammars/german/mine.lpg", "include \"../engelkamp.lpg\";"),
                 "zzz", "0");
    precede_loader_delete(loader);
}

TEST(an_image_keeps_its_domain_until_another_is_set) {
    PrecedeLoader *loader = precede_loader_new();
    precede_loader_set_domain(loader, PRECEDE_DOMAIN_SIBLING);
    PrecedeGrammar *compiled = load_text(loader, "clauses.lpg", clauses);
    size_t length = 0;
    const void *image = precede_grammar_image(compiled, &length);
    char *unaligned = malloc(length + 1);
    memcpy(unaligned + 1, image, length);
    precede_grammar_delete(compiled);

    precede_loader_set_domain(loader, PRECEDE_DOMAIN_DEFAULT);
    PrecedeGrammar *kept = precede_loader_load_bytes(loader, "image", unaligned + 1, length);
    precede_loader_set_domain(loader, PRECEDE_DOMAIN_HEAD);
    PrecedeGrammar *anew = precede_loader_load_bytes(loader, "image", unaligned + 1, length);
    free(unaligned);
    assert_count(kept, "ihm er hilft", "1");
    assert_count(anew, "ihm er hilft", "0");
    precede_loader_delete(loader);
}

TEST(a_start_holds_until_it_is_dropped) {
    PrecedeLoader *loader = precede_loader_new();
    ck_assert(precede_loader_set_start(loader, "NP[CASE=dat]"));
    assert_count(load_text(loader, "clauses.lpg", clauses), "ihm", "1");
    assert_count(load_text(loader, "clauses.lpg", clauses), "er", "0");
    precede_loader_set_start(loader, "PP");
    assert_refused(loader, load_text(loader, "clauses.lpg", clauses), "'PP'");
    precede_loader_set_start(loader, NULL);
    assert_count(load_text(loader, "clauses.lpg", clauses), "ihm", "0");
    precede_loader_delete(loader);
}

TEST(saving_replaces_a_file_whole_or_not_at_all) {
    char folder[] = "/tmp/precede-XXXXXX";
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    PrecedeLoader *loader = precede_loader_new();
    PrecedeGrammar *first = load_text(loader, "pairs.cfg", pairs);
    PrecedeGrammar *second = load_text(loader, "clauses.lpg", clauses);
    ck_assert_int_eq(precede_grammar_save(first, "a.lpc"), 0);
    ck_assert(chmod("a.lpc", 0640) == 0 && symlink("a.lpc", "link.lpc") == 0);
    ck_assert_int_eq(precede_grammar_save(first, "no/a.lpc"), ENOENT);
    ck_assert_int_eq(precede_grammar_save(first, "."), EISDIR);
    ck_assert_int_eq(precede_grammar_save(first, "/dev/full"), ENOSPC);

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    int cause = precede_grammar_save(second, "a.lpc");
    setrlimit(RLIMIT_FSIZE, &usual);
    ck_assert_int_eq(cause, EFBIG);

    PrecedeGrammar *mapped = precede_loader_load_file(loader, "a.lpc");
    ck_assert_int_eq(precede_grammar_save(second, "link.lpc"), 0);
    assert_count(mapped, "a a a", "2");
    assert_count(precede_loader_load_file(loader, "a.lpc"), "er ihm hilft", "1");
    struct stat status;
    ck_assert(stat("a.lpc", &status) == 0 && (status.st_mode & 0777) == 0640);
    ck_assert_msg(!unlink("a.lpc") && !unlink("link.lpc") && !rmdir(folder), "a file was left");
    precede_grammar_delete(first);
    precede_grammar_delete(second);
    precede_loader_delete(loader);
}
