// What `precede check` has to say about a grammar.
#ifndef LPCOMPILE_CHECK_FINDINGS_H
#define LPCOMPILE_CHECK_FINDINGS_H

#include "unify/base/diagnostic.h"

typedef enum {
    FINDING_NEVER_APPLIES,
    FINDING_REDUNDANT,
    FINDING_CYCLE,
    FINDING_NO_ORDER,
    FINDING_UNREACHABLE,
    FINDING_SPLITTING,
    FINDING_MISSPELT_FEATURE,
    FINDING_EMPTY_WORD,
    FINDING_LEXICAL_START,
    FINDING_COMPILER, // a warning that every command gives
    FINDING_KINDS
} FindingKind;

// Its name in messages and in `# check: allow NAME`.
const char *finding_kind_name(FindingKind kind);

// A line of the grammar, and what is said of it. It owns its strings.
typedef struct {
    char *path; // or NULL
    uint32_t line, column;
    char *message;
} Remark;

typedef struct {
    FindingKind kind;
    Array(Remark) remarks; // the finding itself, then the other statements that take part
    bool is_allowed;       // a comment at one of them documents it
} Finding;

// `Findings f = {0};` is empty and ready.
typedef struct {
    Array(Finding) list;
    bool is_cut_short; // the grammar was too large for the checks that follow its rules
} Findings;

// A position whose file has no text cannot be allowed.
void findings_add(Findings *self, FindingKind kind, Position at, const char *format, ...)
    PRINTF_LIKE(4);

// Adds to the last finding.
void findings_note(Findings *self, Position at, const char *format, ...) PRINTF_LIKE(3);

// Reports `# check:` comments that name no kind, since they would silently allow nothing.
void findings_check_comments(Findings *self, const SourceFile *file);

// By file and line.
void findings_sort(Findings *self);

void findings_delete(Findings *self);

#endif
