// Reads a <logic> value. Operators bind as in NLTK, from the tightest: lambda and negation,
// application, equality, quantifiers, and, or, implication, equivalence. All group to the left.
#include "lpcompile/fcfg/scanner.h"
#include "unify/terms.h"

enum { LEVEL_ATOM, LEVEL_APPLICATION, LEVEL_EQUALITY, LEVEL_AND, LEVEL_OR, LEVEL_IF, LEVEL_IFF };

typedef struct {
    const char *spelling;
    TermOperator meaning;
    uint32_t level; // of an infix operator, or of the body of a prefix
} Spelling;

// Longer spellings stand before those that they begin with. TERM_NOT stands for "is not equal".
static const Spelling infixes[] = {{"<->", TERM_IFF, LEVEL_IFF},
                                   {"<=>", TERM_IFF, LEVEL_IFF},
                                   {"iff", TERM_IFF, LEVEL_IFF},
                                   {"->", TERM_IMPLIES, LEVEL_IF},
                                   {"=>", TERM_IMPLIES, LEVEL_IF},
                                   {"implies", TERM_IMPLIES, LEVEL_IF},
                                   {"|", TERM_OR, LEVEL_OR},
                                   {"or", TERM_OR, LEVEL_OR},
                                   {"&", TERM_AND, LEVEL_AND},
                                   {"^", TERM_AND, LEVEL_AND},
                                   {"and", TERM_AND, LEVEL_AND},
                                   {"==", TERM_EQUALS, LEVEL_EQUALITY},
                                   {"=", TERM_EQUALS, LEVEL_EQUALITY},
                                   {"!=", TERM_NOT, LEVEL_EQUALITY},
                                   {"(", TERM_APPLY, LEVEL_APPLICATION},
                                   {NULL, TERM_NOT, 0}};

static const Spelling prefixes[] = {{"\\", TERM_LAMBDA, LEVEL_ATOM},
                                    {"-", TERM_NOT, LEVEL_ATOM},
                                    {"!", TERM_NOT, LEVEL_ATOM},
                                    {"not", TERM_NOT, LEVEL_ATOM},
                                    {"all", TERM_ALL, LEVEL_EQUALITY},
                                    {"forall", TERM_ALL, LEVEL_EQUALITY},
                                    {"exists", TERM_EXISTS, LEVEL_EQUALITY},
                                    {"exist", TERM_EXISTS, LEVEL_EQUALITY},
                                    {"some", TERM_EXISTS, LEVEL_EQUALITY},
                                    {NULL, TERM_NOT, 0}};

static const char *name_end(const char *text) {
    return text + strcspn(text, " \t\n\\.(),-!&^|=<>");
}

// The operator that is next, which it does not pass; else NULL.
static const Spelling *find_operator(FcfgScanner *self, const Spelling *table) {
    fcfg_skip_space(self);
    for (; table->spelling; table++) {
        size_t length = strlen(table->spelling);
        bool is_word = *name_end(table->spelling) == '\0';
        if (strncmp(self->next, table->spelling, length) == 0 &&
            (!is_word || name_end(self->next) == self->next + length))
            return table;
    }
    return NULL;
}

static bool read_expression(FcfgScanner *self, uint32_t level);

static bool read_name(FcfgScanner *self, const char *what) {
    fcfg_skip_space(self);
    const char *from = self->next, *end = name_end(from);
    if (end == from)
        return fcfg_expected(self, what);
    bool is_variable = *from == '?' && end > from + 1;
    self->next += is_variable;
    uint32_t name = fcfg_take_name(self, end);
    fcfg_push(self, is_variable ? FCFG_VARIABLE : FCFG_STRING, name, from, 0);
    return true;
}

// Behind the '('. Several arguments are applied one by one.
static bool read_arguments(FcfgScanner *self, const char *from) {
    do {
        if (!fcfg_descend(self) || !read_expression(self, LEVEL_IFF))
            return false;
        fcfg_push(self, FCFG_TERM, TERM_APPLY, from, 2);
    } while (fcfg_accept(self, ","));
    return fcfg_accept(self, ")") || fcfg_expected(self, "',' or ')'");
}

static bool read_binder(FcfgScanner *self, const Spelling *binder, const char *from) {
    if (!fcfg_descend(self) || !read_name(self, "a variable to bind"))
        return false;
    bool is_last = fcfg_accept(self, ".") || name_end(self->next) == self->next;
    if (!(is_last ? read_expression(self, binder->level) : read_binder(self, binder, from)))
        return false;
    fcfg_push(self, FCFG_TERM, binder->meaning, from, 2);
    return true;
}

static bool read_atom(FcfgScanner *self) {
    const Spelling *prefix = find_operator(self, prefixes);
    const char *from = self->next;
    if (prefix) {
        self->next += strlen(prefix->spelling);
        if (prefix->meaning != TERM_NOT)
            return read_binder(self, prefix, from);
        if (!read_expression(self, prefix->level))
            return false;
        fcfg_push(self, FCFG_TERM, TERM_NOT, from, 1);
        return true;
    }
    if (fcfg_accept(self, "("))
        return read_expression(self, LEVEL_IFF) &&
               (fcfg_accept(self, ")") || fcfg_expected(self, "')'"));
    return read_name(self, "an expression") &&
           (!fcfg_accept(self, "(") || read_arguments(self, from));
}

static bool read_operand(FcfgScanner *self, const Spelling *infix, const char *from) {
    self->next += strlen(infix->spelling);
    if (infix->meaning == TERM_APPLY)
        return read_arguments(self, from);
    if (!fcfg_descend(self) || !read_expression(self, infix->level - 1))
        return false;
    fcfg_push(self, FCFG_TERM, infix->meaning == TERM_NOT ? TERM_EQUALS : infix->meaning, from, 2);
    if (infix->meaning == TERM_NOT)
        fcfg_push(self, FCFG_TERM, TERM_NOT, from, 1);
    return true;
}

static bool read_expression(FcfgScanner *self, uint32_t level) {
    const char *from = self->next;
    uint32_t depth = self->depth;
    if (!fcfg_descend(self) || !read_atom(self))
        return false;
    for (const Spelling *infix; (infix = find_operator(self, infixes)) && infix->level <= level;)
        if (!read_operand(self, infix, from))
            return false;
    self->depth = depth;
    return true;
}

bool fcfg_read_logic(FcfgScanner *self) {
    const char *from = self->next++;
    if (!read_expression(self, LEVEL_IFF))
        return false;
    if (!fcfg_accept(self, ">"))
        return fcfg_expected(self, "an operator or '>'");
    fcfg_push(self, FCFG_TERM, TERM_LOGIC, from, 1);
    return true;
}
