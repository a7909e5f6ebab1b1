// Advice on calls that are well-formed, but probably not what was meant. It never changes a result.
#ifndef CLI_ADVICE_H
#define CLI_ADVICE_H

#include "cli/command.h"

// Before a command: says so if it will wait for someone to type.
void advice_announce(const Call *call);

// After a command that ended with `status`: prints a note if its arguments show a common slip.
void advice_give(const Call *call, Status status);

#endif
