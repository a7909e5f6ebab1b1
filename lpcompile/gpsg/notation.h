// Readers of the GPSG statements, for the table of lpcompile/read/statements.c.
#ifndef LPCOMPILE_GPSG_NOTATION_H
#define LPCOMPILE_GPSG_NOTATION_H

#include "lpcompile/read/cursor.h"

// Stands for a function type among the names of a `semtype` statement.
#define SEMTYPE_ARROW "->"

void gpsg_read_agreement(Cursor *self, Statement *statement);
void gpsg_read_default(Cursor *self, Statement *statement);
void gpsg_read_semtype(Cursor *self, Statement *statement);
void gpsg_read_metarule(Cursor *self, Statement *statement);

#endif
