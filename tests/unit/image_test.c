// An image that is cut short, damaged or not ours is refused with an error, and never read past its
// end. Each copy has a block of just its size, so that AddressSanitizer sees any such read.
#include "lpcompile/compile.h"
#include "tests/support/dice.h"
#include "tests/support/unit.h"

static Grammar *compile_sample(void) {
    Diagnostics diagnostics = {0};
    Grammar *grammar =
        compile_file("tests/cases/lp/raising/grammar.lpg", &(CompileOptions){0}, &diagnostics);
    ck_assert_ptr_nonnull(grammar);
    diagnostics_delete(&diagnostics);
    return grammar;
}

// Cut, or filled up with zeros, to `length` bytes.
static uint8_t *copy_image(const Grammar *grammar, size_t length) {
    uint8_t *bytes = mem_zeroed(length ? length : 1, 1);
    memcpy(bytes, grammar->image, length < grammar->image_size ? length : grammar->image_size);
    return bytes;
}

static bool is_refused(const uint8_t *bytes, size_t length) {
    Diagnostics diagnostics = {0};
    Grammar *grammar = grammar_of_bytes(bytes, length, "sample.lpc", &diagnostics);
    bool refused = !grammar && diagnostics.error_count == 1;
    grammar_delete(grammar);
    diagnostics_delete(&diagnostics);
    return refused;
}

TEST(an_image_opens_at_any_address) {
    Grammar *grammar = compile_sample();
    size_t size = grammar->image_size;
    uint8_t *bytes = copy_image(grammar, size);
    grammar_delete(grammar);
    Diagnostics diagnostics = {0};
    Grammar *moved = grammar_of_bytes(bytes, size, "sample.lpc", &diagnostics);
    ck_assert_ptr_nonnull(moved);
    ck_assert_uint_eq(diagnostics.list.count, 0);
    ck_assert_uint_eq(grammar_look_up(moved, "helfen", 6).count, 1);
    ck_assert_uint_eq(grammar_look_up(moved, "helfe", 5).count, 0);
    grammar_delete(moved);
    free(bytes);
}

TEST(compiling_twice_gives_the_same_bytes) {
    Grammar *first = compile_sample();
    Grammar *second = compile_sample();
    ck_assert_uint_eq(first->image_size, second->image_size);
    ck_assert_int_eq(memcmp(first->image, second->image, first->image_size), 0);
    grammar_delete(first);
    grammar_delete(second);
}

// Every byte of the header and the tables behind it, and then a sample.
static size_t next_place(size_t place) {
    return place + (place < 1024 ? 1 : 37);
}

TEST(an_image_that_is_cut_anywhere_is_refused) {
    Grammar *grammar = compile_sample();
    for (size_t place = 0; place < grammar->image_size; place = next_place(place)) {
        size_t lengths[] = {place, grammar->image_size - 1 - place};
        for (int i = 0; i < 2; i++) {
            uint8_t *bytes = copy_image(grammar, lengths[i]);
            if (!is_refused(bytes, lengths[i]))
                ck_abort_msg("opened with %zu of its %zu bytes", lengths[i], grammar->image_size);
            free(bytes);
        }
    }
    grammar_delete(grammar);
}

TEST(an_image_with_any_byte_changed_is_refused) {
    Grammar *grammar = compile_sample();
    size_t size = grammar->image_size;
    uint8_t *bytes = copy_image(grammar, size);
    Dice dice = {1};
    for (size_t place = 0; place < size; place = next_place(place)) {
        size_t places[] = {place, size - 1 - place};
        for (int i = 0; i < 2; i++) {
            uint8_t bit = (uint8_t)(1U << dice_roll(&dice, 8));
            bytes[places[i]] ^= bit;
            if (!is_refused(bytes, size))
                ck_abort_msg("opened with byte %zu of %zu changed", places[i], size);
            bytes[places[i]] ^= bit;
        }
    }
    ck_assert(!is_refused(bytes, size));
    free(bytes);
    grammar_delete(grammar);
}

TEST(noise_is_refused_even_behind_a_true_beginning) {
    Grammar *grammar = compile_sample();
    Dice dice = {2};
    for (size_t kept = 0; kept < 256; kept += 4) {
        uint8_t *bytes = copy_image(grammar, grammar->image_size);
        for (size_t i = kept; i < grammar->image_size; i++)
            bytes[i] = (uint8_t)dice_roll(&dice, 256);
        ck_assert(is_refused(bytes, grammar->image_size));
        free(bytes);
    }
    grammar_delete(grammar);
}
