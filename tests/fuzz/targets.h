// What is done with one input of each kind. A target aborts where a promise is broken; all else
// that it can find, the sanitizers report. No target opens a file.
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "tests/support/dice.h"
#include "unify/grammar.h"

typedef void Target(const char *bytes, size_t length);

// Aborts, and names the promise, unless it holds.
void require(bool holds, const char *promise);

// NULL if there is none of that name.
Target *target_named(const char *name);

// Takes a grammar through the engines, the orderer, the formats and two writers, on the sentences
// that follow "# try: " in the bytes, and on some that are made of its words.
void exercise_grammar(Grammar *grammar, const char *bytes, size_t length);

// Changes a few words within an image's sections, so that it keeps its layout.
void mutate_image(uint8_t *bytes, size_t length, Dice *dice);

#endif
