// NLTK tells productions apart by what they look like once their variables are filled in. So
// NP[NUM=?n] -> N[NUM=?n] and NP[NUM=pl] -> N[NUM=pl] give one tree over a plural noun, not two.
// This finds the productions that repeat another, and those that might come to look alike.
#ifndef LPCOMPILE_FCFG_COINCIDE_H
#define LPCOMPILE_FCFG_COINCIDE_H

#include "lpcompile/fcfg/layout.h"

typedef struct {
    bool is_repeat; // the same as an earlier production, down to the names of its variables
    uint32_t first; // production of its group; most are alone in theirs
    uint32_t next;  // or NONE
} Kinship;

// One for each production. Release them with free.
Kinship *fcfg_find_kin(Layout *layout);

#endif
