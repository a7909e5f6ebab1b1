// The syntax tree of an .lpg grammar, with its includes read. Names are not resolved yet.
#ifndef LPCOMPILE_READ_SYNTAX_H
#define LPCOMPILE_READ_SYNTAX_H

#include "unify/base/arena.h"
#include "unify/base/cost.h"
#include "unify/base/diagnostic.h"

typedef struct {
    const char *text; // NULL where an optional name is left out
    Position at;
} Name;

typedef enum {
    DESCRIPTION_ANY,      // []
    DESCRIPTION_NAME,     // a type or template `name`, "+" and "-" too; `parts` are the arguments
    DESCRIPTION_VARIABLE, // `name`, without its '?'
    DESCRIPTION_STRING,   // `name`, without quotes and escapes
    DESCRIPTION_NOT,      // ~parts[0]
    DESCRIPTION_AND,      // NP[F=a, G=b] is the conjunction of NP, F=a and G=b
    DESCRIPTION_OR,
    DESCRIPTION_FEATURE, // name=parts[0]; a path A.B=x is A=[B=x], and +F is F=+
    DESCRIPTION_SET,     // {parts, ...rest}
} DescriptionKind;

typedef struct Description {
    DescriptionKind kind;
    Position at; // of the name, where there is one; else of the whole
    const char *name;
    const struct Description *parts;
    uint32_t part_count;
    const struct Description *rest; // or NULL
} Description;

// A rule's daughter, or a side of an LP statement.
typedef struct {
    Description description;
    bool is_head;     // ^
    bool is_filler;   // `filler`, on a daughter
    bool is_optional; // `optional`, on a daughter that a metarule gives
} Member;

typedef enum {
    STATEMENT_TYPE,     // type name = description;  (ANY with `bare` for `type name;`)
    STATEMENT_FEATURE,  // feature name: description on second;
    STATEMENT_HEAD,     // head names;
    STATEMENT_START,    // start description;
    STATEMENT_TEMPLATE, // template name(names) = description;
    STATEMENT_WORD,     // word names: description;
    STATEMENT_RULE,     // rule name: description -> members;
    STATEMENT_LP,       // lp name: members in second weight weight;
    STATEMENT_FCR,      // fcr description => second;
    STATEMENT_EMPTY,    // empty name: description;
    STATEMENT_GAP,      // gap name: description for second;
    STATEMENT_OPTION,   // option name = names[0];
    STATEMENT_SPELLING, // spelling names[0] -> names[1], names[2] -> names[3];
    STATEMENT_PARADIGM, // paradigm name(names) = forms[0]: members[0], forms[1]: members[1];
    STATEMENT_STEM,     // stem names: description;  (the principal parts of one lexeme)
    STATEMENT_TABLE,    // table names[0]: description;
    STATEMENT_UNKNOWN,  // unknown names: description;

    // GPSG
    STATEMENT_FOOT,      // foot names;
    STATEMENT_AGREEMENT, // agreement names by name;
    STATEMENT_DEFAULT,   // default second => description;  (`second` is optional)
    STATEMENT_LEXICAL,   // lexical description;
    STATEMENT_SEMTYPE,   // semtype description: names;  (in postfix order, with "->" as a name)
    STATEMENT_CONTROL,   // control names;
    STATEMENT_METARULE,  // metarule name: description -> members => second -> further members;
} StatementKind;

typedef struct {
    StatementKind kind;
    Position at; // of the statement word
    Name name;
    const Name *names;
    uint32_t name_count;
    Description description;
    const Description *second; // or NULL
    const Member *members;
    uint32_t member_count;
    const Name *forms;    // one for each member of a paradigm
    uint32_t input_count; // the members of a metarule that stand before its "=>"
    bool bare; // a type without definition, a table without description, a metarule without "..."
    bool is_ordered; // a rule whose daughters are joined by '<'
    bool has_weight;
    Cost weight;
    const char *text; // the statement as written, without its ';'; not NUL-terminated
    uint32_t text_length;
} Statement;

// Owns its statements, descriptions and files.
typedef struct {
    Array(Statement) statements; // in reading order, with each include in its place
    Array(const SourceFile *) files;
    Array(Name) broken_names; // what statements that were left out might have declared
    bool lacks_a_file;        // an include failed, so any name might have been declared
    Arena arena;
} Syntax;

#endif
