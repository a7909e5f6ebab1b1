// What a notation without types must know to spell a grammar's types. Features whose values are
// ever shared have one sort, so only values of one sort can meet. Within a sort, types that are
// disjoint need just a name each. Overlapping ones are told apart by the blocks of leaves that
// they hold.
#ifndef LPCOMPILE_WRITE_SORTS_H
#define LPCOMPILE_WRITE_SORTS_H

#include "unify/grammar.h"

typedef struct {
    IndexArray types;  // that occur, but for those that include all the others
    IndexArray blocks; // if two types overlap: a leaf for each set of leaves that no type splits
    bool has_features; // some value is a structure
    bool has_strings;
    bool has_untyped;        // some structure or category has a type that is not among `types`
    uint32_t representative; // feature; 0 and up, or the number of features for the categories
} Sort;

typedef struct {
    Signature *signature;
    Sort *sorts;         // for each feature, and last for the categories
    Pool occurrences;    // a feature, a type, and whether it is that of a structure or a category
    Pool places;         // a type and a slot
    IndexArray features; // for each place
    bool shares_categories; // some category is also another, or a value
} Sorts;

// `Sorts s = sorts_new(signature);`, then sorts_survey for each graph, and then sorts_close.
Sorts sorts_new(Signature *signature);
void sorts_survey(Sorts *self, const Graph *graph, uint32_t root_count);
void sorts_close(Sorts *self);
void sorts_delete(Sorts *self);

// Stands where a feature is wanted, for a whole category.
static inline uint32_t sorts_category(const Sorts *self) {
    return self->signature->features.count;
}

Sort *sorts_of(Sorts *self, uint32_t feature);

// A remembered signature_feature_in.
uint32_t sorts_feature_in(Sorts *self, Type type, uint32_t slot);

// Whether the type says anything within its sort.
bool sort_has_type(const Sort *self, Type type);

// Whether its values can be plain atoms.
bool sort_is_atomic(const Sort *self);

#endif
