// `precede check`: what is probably a mistake in a grammar that compiles.
#include "lpcompile/check/check.h"

#include "cli/load.h"
#include "cli/output.h"
#include "cli/print/json.h"
#include "cli/print/message.h"
#include "cli/print/terminal.h"
#include "cli/stats.h"
#include "lpcompile/text/file.h"

enum { FORMAT_TEXT, FORMAT_JSON };

typedef struct {
    unsigned format;
    bool all;
    const char *output;
    LoadOptions load;
} Settings;

#define FIELD(name) offsetof(Settings, name)

static const Option options[] = {
    {"format", 'f', OPTION_CHOICE, FIELD(format), "FORMAT", "how to show findings", "text",
     .choices = (const char *const[]){"text", "json", NULL}},
    {"all", 'a', OPTION_FLAG, FIELD(all), .help = "show the findings that the grammar allows too"},
    {"output", 'o', OPTION_FILE, FIELD(output), "FILE", .help = "write to FILE"},
    {.kind = OPTION_GROUP, .offset = FIELD(load), .group = grammar_options},
    {0},
};

static void add_remark(Text *out, bool colour, const Remark *remark, Style style,
                       const char *label) {
    const char *path = remark->path ? remark->path : "precede";
    terminal_add_plain(out, path, strlen(path));
    if (remark->line)
        text_format(out, ":%u:%u", remark->line, remark->column);
    text_add(out, ": ");
    terminal_paint(out, colour, style, "%s: ", label);
    terminal_add_plain(out, remark->message, strlen(remark->message));
}

static void add_text(Text *out, bool colour, const Finding *finding) {
    add_remark(out, colour, finding->remarks.items,
               finding->is_allowed ? STYLE_GOOD : STYLE_DOUBTFUL,
               finding->is_allowed ? "allowed" : "warning");
    terminal_paint(out, colour, STYLE_FAINT, " [%s]", finding_kind_name(finding->kind));
    text_add_char(out, '\n');
    for (uint32_t i = 1; i < finding->remarks.count; i++) {
        text_add(out, "  ");
        add_remark(out, colour, &finding->remarks.items[i], STYLE_ACCENT, "note");
        text_add_char(out, '\n');
    }
}

static void add_json_remark(Text *out, const Remark *remark) {
    json_string(out, "file", remark->path);
    json_integer(out, "line", remark->line);
    json_integer(out, "column", remark->column);
    json_string(out, "message", remark->message);
}

static void add_json(Text *out, const Finding *finding) {
    json_open(out, NULL, '{');
    json_string(out, "kind", finding_kind_name(finding->kind));
    json_bool(out, "allowed", finding->is_allowed);
    add_json_remark(out, finding->remarks.items);
    json_open(out, "notes", '[');
    for (uint32_t i = 1; i < finding->remarks.count; i++) {
        json_open(out, NULL, '{');
        add_json_remark(out, &finding->remarks.items[i]);
        text_add_char(out, '}');
    }
    text_add(out, "]}\n");
}

static Status print_findings(const Settings *settings, const Findings *findings) {
    Output output;
    if (!output_open(&output, settings->output))
        return STATUS_ERROR;
    Status status = STATUS_OK;
    Text out = {0};
    for (uint32_t i = 0; i < findings->list.count; i++) {
        const Finding *finding = &findings->list.items[i];
        if (!finding->is_allowed)
            status = STATUS_FAILED;
        else if (!settings->all)
            continue;
        if (settings->format == FORMAT_JSON)
            add_json(&out, finding);
        else
            add_text(&out, output.colour, finding);
        output_drain(&output, &out);
    }
    array_delete(&out);
    status = output_close(&output, status);
    if (!findings->is_cut_short)
        return status;
    message_warning("the grammar is too large for some checks, so there may be more to find");
    return status_worse(status, STATUS_LIMIT);
}

// False for an image, which does not carry the source of an NLTK grammar.
static bool read_nltk_source(const char *path, FcfgSyntax *syntax) {
    Text bytes = {0};
    Diagnostics given_before = {0};
    bool is_read = !file_source_read(NULL, path, &bytes) &&
                   !image_is_recognised(text_string(&bytes), bytes.count) &&
                   fcfg_read(syntax, path, bytes.items, bytes.count, &given_before);
    diagnostics_delete(&given_before);
    array_delete(&bytes);
    return is_read;
}

static Status check_opened(const Settings *settings, const char *name, const Grammar *grammar,
                           Diagnostics *diagnostics) {
    bool is_lpg = grammar_setting(grammar, "domain");
    Model *model = is_lpg ? compile_recover_model(grammar, diagnostics) : NULL;
    if (is_lpg && !model)
        return message_report(diagnostics);
    FcfgSyntax syntax = {0};
    bool has_source = !is_lpg && read_nltk_source(name, &syntax);
    if (!is_lpg && !has_source)
        message_note("an image of an NLTK grammar is checked only for what is unreachable");
    Findings findings = {0};
    check_grammar(grammar, model, has_source ? &syntax : NULL, diagnostics, &findings);
    Status status = print_findings(settings, &findings);
    findings_delete(&findings);
    fcfg_syntax_delete(&syntax);
    model_delete(model);
    return status;
}

static Status run(const Call *call) {
    const Settings *settings = call->settings;
    Diagnostics diagnostics = {0};
    Loaded loaded;
    // Not the shell's copy: the compiler's warnings are among the findings.
    Status status =
        load_keeping_warnings(&loaded, call->arguments[0], &settings->load, NULL, &diagnostics);
    if (status != STATUS_OK)
        return status;
    status = check_opened(settings, call->arguments[0], loaded.grammar, &diagnostics);
    stats_print(&loaded, NULL, 0);
    diagnostics_delete(&diagnostics);
    loaded_delete(&loaded);
    return status;
}

static const Command check = {
    .key = {"check", 15},
    .arguments = "GRAMMAR",
    .summary = "Find what is probably a mistake in a grammar",
    .description =
        "Reports LP statements that never apply, are redundant or form a cycle, members of a "
        "domain that no order admits, unreachable rules and entries, and heavy splitting. In an "
        "NLTK grammar it also finds misspelt features, '' as a word, and a start that was taken "
        "from a lexical rule.\n"
        "A comment such as '# check: allow no-order', on a statement's line or right above it, "
        "documents a finding, which is then left out. The exit status is 1 if any other remains.",
    .examples = "precede check my.lpg\n"
                "precede check my.lpg --domain sibling --all",
    .options = options,
    .settings_size = sizeof(Settings),
    .run = run,
};
REGISTER(commands, check);
