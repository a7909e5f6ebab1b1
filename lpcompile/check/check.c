#include "lpcompile/check/members.h"
#include "lpcompile/check/pairs.h"

// The offset of a line's start, which is all that a comment needs to be found.
static Position position_in(const SourceFile *file, uint32_t line, uint32_t column) {
    const char *at = file->text;
    for (uint32_t passed = 1; at && passed < line && strchr(at, '\n'); passed++)
        at = strchr(at, '\n') + 1;
    return (Position){file, line, column, at ? (uint32_t)(at - file->text) : 0, 0};
}

static Position position_at(Checker *self, const char *path, uint32_t line, uint32_t column) {
    if (!path)
        return (Position){0};
    for (uint32_t i = 0; self->model && i < self->model->syntax.files.count; i++)
        if (strcmp(self->model->syntax.files.items[i]->path, path) == 0)
            return position_in(self->model->syntax.files.items[i], line, column);
    self->file = (SourceFile){path, NULL};
    return position_in(self->fcfg ? self->fcfg->file : &self->file, line, column);
}

Position checker_position(Checker *self, uint32_t source) {
    const Source *at = &self->grammar->sources.items[source];
    return position_at(self, grammar_string(self->grammar, at->path), at->line, at->column);
}

void checker_add_name(const Checker *self, uint32_t source, uint32_t entry, Text *out) {
    const Source *at = &self->grammar->sources.items[source];
    if (entry != NONE && self->entry_forms.items[entry] != NONE)
        text_format(out, "'%s'",
                    string_table_get(&self->grammar->forms, self->entry_forms.items[entry]));
    else if (at->name != NONE)
        text_format(out, "rule %s", grammar_string(self->grammar, at->name));
    else
        text_format(out, "the %s at line %u", entry == NONE ? "rule" : "entry", at->line);
}

Verdict checker_verdict(Checker *self, const Graph *graph, uint32_t root, uint32_t test) {
    return split_verdict(&(Splitter){self->model, &self->usage.heap, NULL}, graph, root, test);
}

bool checker_includes(Checker *self, uint32_t outer, uint32_t inner) {
    if (outer == inner || outer == NONE)
        return true;
    if (inner == NONE)
        return false;
    const IndexArray *graphs = &self->model->tests.items[inner].graphs;
    for (uint32_t i = 0; i < graphs->count; i++)
        if (checker_verdict(self, model_graph(self->model, graphs->items[i]), 0, outer) !=
            VERDICT_YES)
            return false;
    return true;
}

void checker_note_pair(Checker *self, const char *words, const Precedence *pair) {
    const char *name = pair->statement->name.text;
    Text text = {0};
    pair_write(self->model, pair, &text);
    findings_note(self->findings, pair->statement->at, "%slp %s%s%s", words, name ? name : "",
                  name ? ": " : "", text_string(&text));
    array_delete(&text);
}

static void find_forms(Checker *self) {
    const Grammar *grammar = self->grammar;
    array_append(&self->entry_forms, NULL, grammar->entries.count);
    memset(self->entry_forms.items, 0xFF, array_bytes(&self->entry_forms));
    for (uint32_t form = grammar->forms.count; form--;) {
        IndexSpan entries = grammar_form_entries(grammar, form);
        for (uint32_t i = 0; i < entries.count; i++)
            self->entry_forms.items[entries.items[i]] = form;
    }
}

static void add_graphs(Checker *self, Production production, const IndexArray *graphs) {
    for (uint32_t i = 0; i < graphs->count; i++) {
        production.graph = model_graph(self->model, graphs->items[i]);
        array_push(&self->usage.productions, production);
    }
}

static void add_model(Checker *self) {
    const Model *model = self->model;
    for (uint32_t i = 0; i < model->entries.count; i++)
        add_graphs(self, (Production){model->entries.items[i].source, i, .head = NONE},
                   &model->entries.items[i].graphs);
    for (uint32_t i = 0; i < model->rules.count; i++) {
        const ModelRule *rule = &model->rules.items[i];
        Production production = {rule->source,
                                 NONE,
                                 NULL,
                                 rule->slot_count + rule->is_gap,
                                 rule->is_gap ? 0 : rule->head,
                                 rule->is_ordered,
                                 rule->is_gap};
        if (!rule->is_overflow)
            add_graphs(self, production, &rule->graphs);
    }
}

static void add_alternatives(Checker *self, Production production, uint32_t first, uint32_t count) {
    for (uint32_t i = first; i < first + count; i++) {
        production.graph = grammar_graph(self->grammar, self->grammar->alternatives.items[i].graph);
        array_push(&self->usage.productions, production);
    }
}

static void add_plain_grammar(Checker *self) {
    const Grammar *grammar = self->grammar;
    for (uint32_t i = 0; i < grammar->entries.count; i++) {
        const Entry *entry = &grammar->entries.items[i];
        if (self->entry_forms.items[i] != NONE)
            add_alternatives(self, (Production){entry->source, i, .head = NONE},
                             entry->first_alternative, entry->alternative_count);
    }
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        Production production = {rule->source, NONE, NULL, rule->daughter_count, NONE, true, false};
        add_alternatives(self, production, rule->first_alternative, rule->alternative_count);
    }
}

static bool follow_rules(Checker *self) {
    const Grammar *grammar = self->grammar;
    if (self->model)
        add_model(self);
    else
        add_plain_grammar(self);
    for (uint32_t i = 0; i < grammar->starts.count; i++) {
        Alternative start = grammar->starts.items[i];
        array_push(&self->usage.starts,
                   grammar_graph(grammar, start.written == NONE ? start.graph : start.written));
    }
    bool is_followed = usage_analyse(&self->usage);
    self->findings->is_cut_short |= !is_followed;
    return is_followed;
}

static void check_statements(Checker *self, bool has_usage) {
    Members members = {0};
    bool has_domains = has_usage && compiled_domain(self->grammar) != DOMAIN_NONE;
    bool has_members = has_domains && members_find(&members, self);
    self->findings->is_cut_short |= has_domains && !has_members;
    check_redundancy(self);
    check_cycles(self, has_members ? &members : NULL);
    if (has_members)
        check_domains(self, &members);
    members_delete(&members);
}

// From a wrong start nearly everything is unreachable, and saying so would bury the cause.
static bool has_wrong_start(const Findings *findings) {
    for (uint32_t i = 0; i < findings->list.count; i++)
        if (findings->list.items[i].kind == FINDING_LEXICAL_START &&
            !findings->list.items[i].is_allowed)
            return true;
    return false;
}

// A check that speaks of the same line has more to say than the compiler.
static void add_warnings(Checker *self, const Diagnostics *warnings) {
    uint32_t checked = self->findings->list.count;
    for (uint32_t i = 0; i < warnings->list.count; i++) {
        const Diagnostic *warning = &warnings->list.items[i];
        bool is_new = warning->severity == SEVERITY_WARNING;
        for (uint32_t k = 0; k < checked && warning->path; k++) {
            const Remark *known = self->findings->list.items[k].remarks.items;
            is_new &= known->line != warning->line || known->column != warning->column ||
                      strcmp(known->path, warning->path) != 0;
        }
        if (is_new)
            findings_add(self->findings, FINDING_COMPILER,
                         position_at(self, warning->path, warning->line, warning->column), "%s",
                         warning->message);
    }
}

void check_grammar(const Grammar *grammar, const Model *model, const FcfgSyntax *fcfg,
                   const Diagnostics *warnings, Findings *findings) {
    Checker self = {grammar, model, fcfg, findings,
                    .signature = signature_copy(&grammar->signature)};
    self.usage.heap.signature = &self.signature;
    find_forms(&self);
    if (fcfg) {
        findings_check_comments(findings, fcfg->file);
        check_nltk_source(&self);
    }
    if (model) {
        for (uint32_t i = 0; i < model->syntax.files.count; i++)
            findings_check_comments(findings, model->syntax.files.items[i]);
        check_splitting(&self);
    }
    bool has_usage = follow_rules(&self);
    if (has_usage && !has_wrong_start(findings))
        check_reach(&self);
    if (model && model->precedences.count)
        check_statements(&self, has_usage);
    add_warnings(&self, warnings);
    findings_sort(findings);
    usage_delete(&self.usage);
    signature_delete(&self.signature);
    array_delete(&self.entry_forms);
    pool_delete(&self.cycles);
}
