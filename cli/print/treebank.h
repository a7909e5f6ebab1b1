// What `audit` and `learn` found in a treebank, for people and for programs.
#ifndef CLI_PRINT_TREEBANK_H
#define CLI_PRINT_TREEBANK_H

#include "cli/print/table.h"
#include "lpcompile/treebank/audit.h"

// Statements and what a treebank says of them. `result->statements` is numbered as their list.
typedef struct {
    const TreebankStatements *statements;
    const AuditResult *result;
} AuditReport;

typedef enum { TREEBANK_TABLE, TREEBANK_TSV, TREEBANK_JSON } TreebankFormat;

// The names of the formats, ended by NULL.
extern const char *const TREEBANK_FORMATS[];

void audit_report_write_table(AuditReport self, bool colour, Text *out);
void audit_report_write_tsv(AuditReport self, Text *out);

// Adds the member "statements" to an open object.
void audit_report_write_statements_json(AuditReport self, Text *out);
void audit_report_write_json(AuditReport self, Text *out);

// A row of a table by domain size: from `least` to `most` dependents.
typedef struct {
    const char *label;
    uint32_t least, most;
} SizeClass;

// Ended by {0}. The last one sums up all domains of two or more dependents.
extern const SizeClass SIZE_CLASSES[];

// Adds the share as a percentage; the tally must have a domain.
void order_tally_add_cell(OrderTally tally, Table *table);

// An object with the domains of two or more dependents, and "by_size" with those of each size.
void order_tallies_write_json(const OrderTally sizes[AUDIT_SIZES], const char *key, Text *out);

#endif
