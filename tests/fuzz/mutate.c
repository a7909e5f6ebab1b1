// Inserting a byte shifts an image's sections and is refused at once. These changes get further.
#include "tests/fuzz/targets.h"
#include "unify/image.h"

static uint32_t changed(uint32_t word, uint32_t other, Dice *dice) {
    switch (dice_roll(dice, 6)) {
    case 0:
        return word + dice_roll(dice, 9) - 4;
    case 1:
        return word + 4 * (dice_roll(dice, 17) - 8); // a cell of the same kind
    case 2:
        return word ^ 1U << dice_roll(dice, dice_roll(dice, 2) ? 32 : 16);
    case 3:
        return dice_roll(dice, 4) - 1;
    default:
        return other;
    }
}

// Half of all changes fall on the graphs, where most can go wrong.
static void change_word(uint8_t *bytes, size_t length, Dice *dice) {
    uint32_t kind = dice_roll(dice, 2) ? SECTION_GRAPH_WORDS : dice_roll(dice, SECTION_ANNEX + 1);
    Section section = {0, sizeof(ImageHeader) + SECTION_COUNT * sizeof section};
    if (kind != SECTION_ANNEX)
        memcpy(&section, bytes + sizeof(ImageHeader) + kind * sizeof section, sizeof section);
    uint32_t words[2];
    if (section.offset > length || section.size > length - section.offset ||
        section.size < sizeof *words)
        return;
    uint8_t *places[2];
    for (int i = 0; i < 2; i++) {
        uint32_t count = (uint32_t)(section.size / sizeof *words);
        places[i] = bytes + section.offset + sizeof *words * dice_roll(dice, count);
        memcpy(&words[i], places[i], sizeof *words);
    }
    words[0] = changed(words[0], words[1], dice);
    memcpy(places[0], &words[0], sizeof *words);
}

void mutate_image(uint8_t *bytes, size_t length, Dice *dice) {
    if (length < sizeof(ImageHeader) + SECTION_COUNT * sizeof(Section))
        return;
    do
        change_word(bytes, length, dice);
    while (!dice_roll(dice, 3));
}
