// `audit --format html`.
#ifndef CLI_PAGES_AUDIT_H
#define CLI_PAGES_AUDIT_H

#include "cli/print/treebank.h"

// `subject` names the statements' file.
void audit_report_write_page(AuditReport self, const char *subject, Text *out);

#endif
