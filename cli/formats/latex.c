// A LaTeX document with one `forest` environment, and one page, for each reading. An environment
// uses no macro of ours, so it can be pasted into any document that loads forest and amsmath.
#include "cli/pictures/layout.h"
#include "cli/print/terminal.h"
#include "lpcompile/text/unicode.h"

// In pixels of the layout, each about a point in print. TeX's lengths end at 16,384 points.
enum { LARGEST_PICTURE = 12000 };

static const char PREAMBLE[] =
    "\\documentclass[multi=forest,border=6pt]{standalone}\n"
    "\\usepackage{iftex}\n"
    "\\ifPDFTeX\n"
    "  \\usepackage[T1]{fontenc}\n"
    "  \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
    "  % A letter that pdflatex lacks becomes a box. For those, use lualatex and choose a font.\n"
    "  \\makeatletter\n"
    "  \\def\\UTFviii@undefined@err#1{\\@latex@warning{No font for \\detokenize{#1}}\\fbox{?}}\n"
    "  \\makeatother\n"
    "\\else\n"
    "  \\usepackage{fontspec}\n"
    "\\fi\n"
    "\\usepackage{amsmath}\n"
    "\\usepackage{forest}\n"
    "\\begin{document}\n";

static const char *command_for(uint32_t code) {
    static const struct {
        uint32_t code;
        const char *command;
    } commands[] = {
        {'\\', "\\textbackslash{}"},
        {'^', "\\textasciicircum{}"},
        {'~', "\\textasciitilde{}"},
        {'<', "\\textless{}"},
        {'>', "\\textgreater{}"},
        {'|', "\\textbar{}"},
        {'"', "\\textquotedbl{}"},
        {'`', "\\textasciigrave{}"},
        {'\'', "\\textquotesingle{}"},
        {U'−', "$-$"},
        {U'…', "\\dots{}"},
        {U'ε', "$\\varepsilon$"},
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (commands[i].code == code)
            return commands[i].command;
    return NULL;
}

static void add_text(Text *out, const char *text) {
    for (uint32_t code = unicode_next(&text); code; code = unicode_next(&text)) {
        if (command_for(code))
            text_add(out, command_for(code));
        else if (code < ' ' || (code > '~' && code < 0xA0))
            unicode_add(out, code == '\t' ? ' ' : UNICODE_REPLACEMENT);
        else if (code <= '~' && strchr("#$%&_{}", (int)code))
            text_format(out, "\\%c", (char)code);
        else
            unicode_add(out, code);
        // Two hyphens or commas would make one sign.
        if ((code == '-' || code == ',') && *text == (char)code)
            text_add(out, "{}");
    }
}

static void add_words(Text *out, const Box *box) {
    static const char *const faces[] = {
        [FACE_LABEL] = "\\text{",
        [FACE_WORD] = "\\textit{",
        [FACE_FEATURE] = "\\text{\\scriptsize ",
        [FACE_TYPE] = "\\textit{\\small ",
        [FACE_SIGN] = "\\text{\\small ",
        [FACE_STORE] = "\\text{\\scriptsize ",
    };
    text_add(out, faces[box->face]);
    add_text(out, box->text);
    text_add_char(out, '}');
}

// In math mode.
static void add_box(Text *out, const Box *box) {
    static const struct {
        const char *open, *between, *close;
    } marks[] = {
        [BOX_ROW] = {"", "\\,", ""},
        [BOX_COLUMN] = {"\\begin{array}{@{}l@{}}", "\\\\", "\\end{array}"},
        [BOX_TABLE] = {"\\begin{array}{@{}l@{\\enspace}l@{}}", "\\\\", "\\end{array}"},
        [BOX_BRACKETS] = {"\\left[", "", "\\right]"},
        [BOX_BRACES] = {"\\left\\{", "", "\\right\\}"},
    };
    if (box->kind == BOX_TEXT) {
        add_words(out, box);
        return;
    }
    if (box->kind == BOX_TAG) {
        text_format(out, "{\\fboxsep=1.5pt\\fbox{\\scriptsize %s}}", box->text);
        return;
    }
    text_add(out, marks[box->kind].open);
    for (uint32_t i = 0; i < box->count; i++) {
        bool is_value = box->kind == BOX_TABLE && i % 2;
        text_add(out, is_value ? "&" : i ? marks[box->kind].between : "");
        // TeX reads lines of limited length only.
        if (i && !is_value && box->kind != BOX_ROW)
            text_add(out, "\n      ");
        add_box(out, &box->parts[i]);
    }
    text_add(out, marks[box->kind].close);
}

static void add_content(Text *out, const Box *above, const Box *below) {
    bool is_plain = above->kind == BOX_TEXT && above->face == FACE_LABEL && !below->height;
    text_add(out, "[{");
    if (is_plain) {
        add_text(out, above->text);
    } else if (above->kind == BOX_TEXT && !below->height) {
        add_words(out, above);
    } else {
        text_add(out, below->height ? "$\\begin{array}[t]{@{}c@{}}" : "$");
        add_box(out, above);
        if (below->height) {
            text_add(out, "\\\\");
            add_box(out, below);
        }
        text_add(out, below->height ? "\\end{array}$" : "$");
    }
    text_add_char(out, '}');
}

static void add_subtree(Text *out, const TreeNode *nodes, const Place *places, uint32_t number) {
    const NodeBoxes *boxes = &places[number].boxes;
    text_add_spaces(out, 2 * (size_t)places[number].row);
    if (boxes->label.height) {
        add_content(out, &boxes->label, &boxes->matrix);
        text_add(out, nodes[number].is_head ? ", edge=thick" : "");
        text_add(out, boxes->word.height ? " " : "");
    }
    if (boxes->word.height) {
        add_content(out, &boxes->word, &(Box){0});
        text_add(out, ", tier=words]");
    }
    for (uint32_t child = nodes[number].first_child; child != NONE;
         child = nodes[child].next_sibling) {
        text_add_char(out, '\n');
        add_subtree(out, nodes, places, child);
    }
    text_add(out, boxes->label.height ? "]" : "");
}

// Leaves the line open.
static void add_comment(const Page *page) {
    text_add(page->out, "\n% ");
    terminal_add_plain(page->out, page->input->text.items, strlen(page->input->text.items));
    text_add(page->out, ": ");
}

static void add_reading(const Page *page, const Reading *reading) {
    Arena arena = {0};
    Layout layout = layout_reading(reading, page->loaded->grammar, page->features, &arena);
    add_comment(page);
    reading_add_rank(reading, page, page->out);
    if (page->features && (layout.width > LARGEST_PICTURE || layout.words > LARGEST_PICTURE)) {
        text_add(page->out, "; with its matrices the tree would be too large for TeX");
        layout = layout_reading(reading, page->loaded->grammar, false, &arena);
    }
    text_add(page->out, "\n\\begin{forest}\n"
                        "for tree={parent anchor=south, child anchor=north, inner sep=2pt}\n");
    add_subtree(page->out, reading->tree->nodes.items, layout.places, 0);
    text_add(page->out, "\n\\end{forest}\n");
    arena_delete(&arena);
}

static void end_sentence(const Page *page) {
    if (page->status == STATUS_OK)
        return;
    add_comment(page);
    page_add_failure(page, page->out);
    text_add_char(page->out, '\n');
}

static void begin(const Page *page) {
    text_add(page->out, PREAMBLE);
}

static void end(const Page *page) {
    text_add(page->out, "\n\\end{document}\n");
}

static const Format latex = {.key = {"latex", 40},
                             .begin = begin,
                             .reading = add_reading,
                             .end_sentence = end_sentence,
                             .end = end};
REGISTER(formats, latex);
