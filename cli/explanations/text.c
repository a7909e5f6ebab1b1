// The sentence with the phrases at fault in brackets, then a line or two for each finding.
#include "cli/explanation.h"
#include "cli/print/terminal.h"

enum { LONGEST_QUOTE = 6, LONGEST_WORD = 80, MOST_FINDINGS = 10 };

static void add_plain(const ExplainedPage *page, const char *text) {
    terminal_add_plain(page->out, text, strlen(text));
}

static void begin_line(const ExplainedPage *page, Style style, const char *label) {
    text_add(page->out, "  ");
    terminal_paint(page->out, page->colour, style, "%s:", label);
    text_add_char(page->out, ' ');
}

static void add_token(const ExplainedPage *page, const Token *token) {
    uint32_t shown = token->length < LONGEST_WORD ? token->length : LONGEST_WORD;
    while (shown && ((unsigned char)token->text[shown] & 0xC0) == 0x80)
        shown--;
    terminal_add_plain(page->out, token->text, shown);
    text_add(page->out, shown < token->length ? "..." : "");
}

// The middle of a long phrase is left out.
static void add_words(const ExplainedPage *page, Phrase phrase) {
    bool is_long = phrase.end - phrase.start > LONGEST_QUOTE;
    for (uint32_t i = phrase.start; i < phrase.end; i++) {
        const Token *token = &page->tokenizer->tokens.items[i];
        if (is_long && i == phrase.start + 2) {
            text_add(page->out, " ...");
            i = phrase.end - 3;
            continue;
        }
        if (i > phrase.start && token->offset > token[-1].offset + token[-1].length)
            text_add_char(page->out, ' ');
        add_token(page, token);
    }
}

static void add_quote(const ExplainedPage *page, Phrase phrase) {
    if (phrase.start == phrase.end) {
        text_add(page->out, "an empty ");
        add_plain(page, *phrase.category ? phrase.category : "category");
        return;
    }
    text_add_char(page->out, '\'');
    add_words(page, phrase);
    text_add_char(page->out, '\'');
}

static void add_place(const ExplainedPage *page, Citation citation) {
    add_plain(page, citation.path ? citation.path : "");
    text_format(page->out, ":%u", citation.line);
}

// "rule subject (file:line)", or "the rule at file:line".
static void add_statement(const ExplainedPage *page, const char *kind, Citation citation) {
    text_format(page->out, citation.name ? "%s " : "the %s at ", kind);
    add_plain(page, citation.name ? citation.name : "");
    text_add(page->out, citation.name ? " (" : "");
    add_place(page, citation);
    text_add(page->out, citation.name ? ")" : "");
}

static void add_unknown(const ExplainedPage *page, const UnknownWord *word) {
    begin_line(page, STYLE_BAD, "unknown word");
    add_quote(page, (Phrase){word->token, word->token + 1, ""});
    for (uint32_t i = 0; i < word->near.count; i++) {
        text_add(page->out, !i ? "; did you mean '" : i + 1 < word->near.count ? ", '" : " or '");
        add_plain(page, word->near.items[i]);
        text_add(page->out, i + 1 < word->near.count ? "'" : "'?");
    }
    text_add_char(page->out, '\n');
}

static bool is_head(Phrase member, Phrase head) {
    return head.category && member.start == head.start && member.end == head.end &&
           strcmp(member.category, head.category) == 0;
}

static void add_member(const ExplainedPage *page, Phrase member, Phrase head) {
    if (member.start < member.end && is_head(member, head)) {
        text_add(page->out, "the head ");
    } else if (member.start < member.end && *member.category && !strchr(member.category, '|')) {
        add_plain(page, member.category);
        text_add_char(page->out, ' ');
    }
    add_quote(page, member);
}

static void add_broken(const ExplainedPage *page, const BrokenStatement *broken, bool cites) {
    Text *out = page->out;
    char label[40] = "order";
    if (!broken->is_absolute)
        snprintf(label, sizeof label, broken->is_charged ? "pays %g" : "in the same %g",
                 cost_value(broken->weight));
    begin_line(page, broken->is_absolute ? STYLE_BAD : STYLE_DOUBTFUL, label);
    add_member(page, broken->early, broken->head);
    text_add(out, broken->is_absolute ? " may not stand before " : " stands before ");
    add_member(page, broken->late, broken->head);
    if (broken->head.category && !is_head(broken->early, broken->head) &&
        !is_head(broken->late, broken->head)) {
        text_add(out, " in the domain of ");
        add_quote(page, broken->head);
    }
    text_add_char(out, '\n');
    if (!cites)
        return;
    text_add(out, "    ");
    add_place(page, broken->statement);
    text_format(out, ": lp %s%s", broken->statement.name ? broken->statement.name : "",
                broken->statement.name ? ": " : "");
    add_plain(page, broken->pair);
    text_add_char(out, '\n');
}

// The statements alone, where a clash explains more simply.
static void add_other_story(const ExplainedPage *page) {
    const BrokenStatement *broken = page->explanation->broken.items;
    begin_line(page, STYLE_DOUBTFUL, "or else order");
    text_add(page->out, "a tree without that clash breaks");
    for (uint32_t i = 0; i < page->explanation->broken.count; i++) {
        Citation statement = broken[i].statement;
        uint32_t first = 0;
        while (broken[first].statement.path != statement.path ||
               broken[first].statement.line != statement.line ||
               broken[first].statement.name != statement.name)
            first++;
        if (first < i)
            continue;
        text_add(page->out, i ? ", " : " ");
        add_statement(page, "lp", statement);
    }
    text_add_char(page->out, '\n');
}

static bool has_two_stories(const Explanation *explanation) {
    return explanation->cause == CAUSE_ORDER && explanation->clashes.count;
}

static void add_fcr(const ExplainedPage *page, const BrokenFcr *fcr) {
    begin_line(page, STYLE_BAD, "restriction");
    add_member(page, fcr->phrase, (Phrase){0});
    text_add(page->out, " breaks an FCR\n    ");
    add_place(page, fcr->statement);
    text_add(page->out, ": fcr ");
    add_plain(page, fcr->text);
    text_add_char(page->out, '\n');
}

static void add_value(const ExplainedPage *page, const Claim *claim) {
    Text text = {0};
    bool is_sign = strcmp(claim->brief, "+") == 0 || strcmp(claim->brief, "-") == 0;
    if (is_sign && *claim->path && !strchr(claim->path, '.'))
        text_format(&text, "%s%s", claim->brief, claim->path);
    else
        text_format(&text, "%s%s%s", claim->path, *claim->path ? "=" : "", claim->brief);
    Text plain = {0};
    terminal_add_plain(&plain, text_string(&text), text.count);
    terminal_paint(page->out, page->colour, STYLE_STRONG, "%s", text_string(&plain));
    array_delete(&text);
    array_delete(&plain);
}

static void add_claim(const ExplainedPage *page, const Claim *claim) {
    if (claim->origin == ORIGIN_START) {
        text_add(page->out, "the start needs ");
    } else if (claim->origin == ORIGIN_RULE) {
        text_add(page->out, claim->source.name ? "rule " : "the rule");
        add_plain(page, claim->source.name ? claim->source.name : "");
        text_add(page->out, " needs ");
    } else {
        add_quote(page, claim->phrase);
        if (claim->origin == ORIGIN_MOTHER && claim->phrase.start < claim->phrase.end &&
            *claim->phrase.category) {
            text_add(page->out, " as ");
            add_plain(page, claim->phrase.category);
        }
        text_add(page->out, *claim->path ? " has " : " is ");
    }
    add_value(page, claim);
}

// Where a value is written down, unless that is the rule of the clash or nowhere in particular.
static void add_source(const ExplainedPage *page, const Claim *claim, const char **separator) {
    if (!claim->source.path || (claim->origin != ORIGIN_WORD && claim->origin != ORIGIN_MOTHER))
        return;
    text_add(page->out, *separator);
    *separator = "; ";
    if (claim->origin == ORIGIN_MOTHER) {
        add_plain(page, claim->path);
        text_add(page->out, " from ");
        add_statement(page, "rule", claim->source);
        return;
    }
    add_quote(page, claim->phrase);
    text_add(page->out, " at ");
    add_place(page, claim->source);
}

static void add_clash(const ExplainedPage *page, const ValueClash *clash) {
    const Claim *first = &clash->found, *second = &clash->wanted;
    if (claim_is_of_phrase(second) && second->phrase.start < first->phrase.start) {
        first = &clash->wanted;
        second = &clash->found;
    }
    begin_line(page, STYLE_BAD,
               page->explanation->cause == CAUSE_NO_RULE ? "closest clash"
               : second->origin == ORIGIN_START          ? "start"
                                                         : "clash");
    add_claim(page, first);
    text_add(page->out, ", but ");
    add_claim(page, second);
    const char *separator = "\n    ";
    if (clash->rule.path) {
        text_add(page->out, "\n    in ");
        add_statement(page, "rule", clash->rule);
        separator = "; ";
    }
    add_source(page, first, &separator);
    add_source(page, second, &separator);
    text_add_char(page->out, '\n');
}

static void add_shortfall(const ExplainedPage *page, const Shortfall *shortfall) {
    begin_line(page, STYLE_BAD, "incomplete");
    add_statement(page, "rule", shortfall->rule);
    text_add(page->out, " finds no ");
    add_plain(page, shortfall->wanted);
    text_add(page->out, shortfall->is_left ? " before " : " after ");
    add_quote(page, shortfall->found);
    text_add_char(page->out, '\n');
}

static void add_reversal(const ExplainedPage *page, const Reversal *reversal) {
    begin_line(page, STYLE_BAD, "order");
    if (reversal->is_interrupted) {
        add_quote(page, (Phrase){reversal->early.end, reversal->late.start, ""});
        text_add(page->out, " stands between ");
        add_member(page, reversal->early, (Phrase){0});
        text_add(page->out, " and ");
        add_member(page, reversal->late, (Phrase){0});
        text_add(page->out, "\n    which ");
        add_statement(page, "rule", reversal->rule);
        text_add(page->out, " would join\n");
        return;
    }
    add_statement(page, "rule", reversal->rule);
    text_add(page->out, " takes ");
    add_member(page, reversal->late, (Phrase){0});
    text_add(page->out, " before ");
    add_member(page, reversal->early, (Phrase){0});
    text_add_char(page->out, '\n');
}

static void add_phrases(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    begin_line(page, STYLE_FAINT, "largest phrases");
    for (uint32_t i = 0; i < explanation->phrases.count; i++) {
        Phrase phrase = explanation->phrases.items[i];
        text_add(page->out, i ? " [" : "[");
        add_plain(page, phrase.category);
        text_add(page->out, *phrase.category ? " " : "");
        add_words(page, phrase);
        text_add_char(page->out, ']');
    }
    text_add_char(page->out, '\n');
}

static void add_line(const ExplainedPage *page, Style style, const char *label, const char *text) {
    if (!text)
        return;
    begin_line(page, style, label);
    add_plain(page, text);
    text_add_char(page->out, '\n');
}

// How many of some findings to show; `hidden` counts the others.
static uint32_t shown(uint32_t count, uint32_t *hidden) {
    uint32_t kept = count < MOST_FINDINGS ? count : MOST_FINDINGS;
    *hidden += count - kept;
    return kept;
}

void explanation_add_lines(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    uint32_t hidden = 0;
    for (uint32_t i = 0, count = shown(explanation->unknown.count, &hidden); i < count; i++)
        add_unknown(page, &explanation->unknown.items[i]);
    for (uint32_t i = 0, count = shown(explanation->fcrs.count, &hidden); i < count; i++)
        add_fcr(page, &explanation->fcrs.items[i]);
    const BrokenStatement *broken = explanation->broken.items;
    uint32_t pairs = has_two_stories(explanation) ? 0 : shown(explanation->broken.count, &hidden);
    for (uint32_t i = 0; i < pairs; i++)
        add_broken(page, &broken[i],
                   i + 1 == pairs || broken[i].statement.line != broken[i + 1].statement.line ||
                       strcmp(broken[i].pair, broken[i + 1].pair) != 0);
    if (hidden)
        text_format(page->out, "  and %u more, which --format json lists\n", hidden);
    if (explanation->reversal.rule.path)
        add_reversal(page, &explanation->reversal);
    else if (explanation->cause == CAUSE_NO_RULE && !explanation->shortfall.wanted)
        add_line(page, STYLE_BAD, "no rule",
                 explanation->nearest_order      ? "nothing joins these phrases in this order"
                 : page->tokenizer->tokens.count ? "nothing joins these phrases"
                                                 : "there are no words");
    for (uint32_t i = 0; i < explanation->clashes.count; i++)
        add_clash(page, &explanation->clashes.items[i]);
    if (explanation->shortfall.wanted)
        add_shortfall(page, &explanation->shortfall);
    if (explanation->phrases.count)
        add_phrases(page);
    add_line(page, STYLE_GOOD, "this parses", explanation->nearest_sentence);
    if (has_two_stories(explanation))
        add_other_story(page);
    add_line(page, STYLE_GOOD, "nearest admitted order", explanation->nearest_order);
    if (explanation->cause == CAUSE_ORDER && explanation->has_no_order &&
        !has_two_stories(explanation))
        add_line(page, STYLE_DOUBTFUL, "nearest admitted order",
                 "none; no order of these words parses");
    if (explanation->cause == CAUSE_LIMIT)
        add_line(page, STYLE_BAD, "limit", limit_describe(explanation->limit));
    if (explanation->is_cut_short)
        add_line(page, STYLE_DOUBTFUL, "note",
                 "the search was cut short; a shorter sentence may get a better answer");
}

// Brackets never overlap: the first finding has the first claim.
static void mark(Phrases *marked, Phrase phrase) {
    for (uint32_t i = 0; i < marked->count; i++)
        if (phrase.start < marked->items[i].end && marked->items[i].start < phrase.end)
            return;
    if (phrase.start < phrase.end)
        array_push(marked, phrase);
}

void explanation_mark_phrases(const Explanation *explanation, Phrases *marked) {
    mark(marked, explanation->reversal.early);
    mark(marked, explanation->reversal.late);
    for (uint32_t i = 0; i < explanation->unknown.count; i++) {
        uint32_t token = explanation->unknown.items[i].token;
        mark(marked, (Phrase){token, token + 1, ""});
    }
    for (uint32_t i = 0; i < explanation->fcrs.count; i++)
        mark(marked, explanation->fcrs.items[i].phrase);
    for (uint32_t i = 0; i < explanation->broken.count && !has_two_stories(explanation); i++) {
        mark(marked, explanation->broken.items[i].early);
        mark(marked, explanation->broken.items[i].late);
    }
    for (uint32_t i = 0; i < explanation->clashes.count; i++) {
        const ValueClash *clash = &explanation->clashes.items[i];
        bool has_two_phrases = claim_is_of_phrase(&clash->wanted);
        mark(marked, has_two_phrases ? clash->found.extent : clash->found.phrase);
        if (has_two_phrases)
            mark(marked, clash->wanted.extent);
    }
}

static int by_start(const void *a, const void *b) {
    return (int)((const Phrase *)a)->start - (int)((const Phrase *)b)->start;
}

static void add_marked_sentence(const ExplainedPage *page) {
    const char *sentence = page->input->text.items;
    const Token *tokens = page->tokenizer->tokens.items;
    Phrases marked = {0};
    explanation_mark_phrases(page->explanation, &marked);
    if (marked.count)
        qsort(marked.items, marked.count, sizeof *marked.items, by_start);
    Text words = {0};
    uint32_t done = 0;
    for (uint32_t i = 0; i < marked.count; i++) {
        const Token *first = &tokens[marked.items[i].start];
        const Token *last = &tokens[marked.items[i].end - 1];
        terminal_add_plain(page->out, sentence + done, first->offset - done);
        done = last->offset + last->length;
        words.count = 0;
        terminal_add_plain(&words, sentence + first->offset, done - first->offset);
        terminal_paint(page->out, page->colour, STYLE_ACCENT, "[%s]", text_string(&words));
    }
    add_plain(page, sentence + done);
    array_delete(&words);
    array_delete(&marked);
}

static void add_sentence(const ExplainedPage *page) {
    const Explanation *explanation = page->explanation;
    text_add(page->out, page->shown ? "\n" : "");
    add_marked_sentence(page);
    if (explanation->cause == CAUSE_NONE)
        terminal_paint(page->out, page->colour, STYLE_FAINT, "  (%s %s %g)", explanation->count,
                       strcmp(explanation->count, "1") == 0 ? "reading, cost"
                                                            : "readings, least cost",
                       cost_value(explanation->cost));
    else if (explanation->cause != CAUSE_LIMIT)
        terminal_paint(page->out, page->colour, STYLE_FAINT, "  (no reading)");
    text_add_char(page->out, '\n');
    explanation_add_lines(page);
}

static const ExplanationFormat text = {.key = {"text", 0}, .sentence = add_sentence};
REGISTER(explanation_formats, text);
