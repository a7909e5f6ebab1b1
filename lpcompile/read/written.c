// Writes descriptions back in the notation, and compares them. What is written reads as the same
// tree again.
#include "lpcompile/read/reader.h"

static void write_list(const Description *parts, uint32_t count, Text *out) {
    for (uint32_t i = 0; i < count; i++) {
        text_add(out, i ? ", " : "");
        description_write(&parts[i], out);
    }
}

static void write_operand(const Description *self, bool needs_parentheses, Text *out) {
    text_add(out, needs_parentheses ? "(" : "");
    description_write(self, out);
    text_add(out, needs_parentheses ? ")" : "");
}

static bool is_sign(const Description *self) {
    return self->kind == DESCRIPTION_NAME && (self->name[0] == '+' || self->name[0] == '-');
}

static void write_constraint(const Description *self, Text *out) {
    const Description *value = self;
    while (value->kind == DESCRIPTION_FEATURE)
        value = value->parts;
    text_add(out, is_sign(value) ? value->name : "");
    for (const Description *step = self; step != value; step = step->parts)
        text_format(out, "%s%s", step == self ? "" : ".", step->name);
    if (!is_sign(value)) {
        text_add_char(out, '=');
        description_write(value, out);
    }
}

// Features in a row share their brackets, which lean on a name before them.
static void write_conjunction(const Description *parts, uint32_t count, Text *out) {
    for (uint32_t i = 0; i < count; i++) {
        if (parts[i].kind != DESCRIPTION_FEATURE) {
            text_add(out, i ? " & " : "");
            write_operand(&parts[i], parts[i].kind == DESCRIPTION_OR, out);
            continue;
        }
        if (i && parts[i - 1].kind == DESCRIPTION_FEATURE)
            text_add(out, ", ");
        else
            text_add(out, i && parts[i - 1].kind != DESCRIPTION_NAME ? " & [" : "[");
        write_constraint(&parts[i], out);
        if (i + 1 == count || parts[i + 1].kind != DESCRIPTION_FEATURE)
            text_add_char(out, ']');
    }
}

static void write_set(const Description *self, Text *out) {
    text_add_char(out, '{');
    write_list(self->parts, self->part_count, out);
    if (self->rest) {
        text_add(out, self->part_count ? ", ..." : "...");
        description_write(self->rest, out);
    }
    text_add_char(out, '}');
}

void description_write(const Description *self, Text *out) {
    switch (self->kind) {
    case DESCRIPTION_ANY:
        text_add(out, "[]");
        break;
    case DESCRIPTION_NAME:
        text_format(out, "%s%s", self->name, self->part_count ? "(" : "");
        write_list(self->parts, self->part_count, out);
        text_add(out, self->part_count ? ")" : "");
        break;
    case DESCRIPTION_VARIABLE:
        text_format(out, "?%s", self->name);
        break;
    case DESCRIPTION_STRING:
        text_add_quoted(out, self->name);
        break;
    case DESCRIPTION_NOT:
        text_add_char(out, '~');
        write_operand(self->parts,
                      self->parts->kind == DESCRIPTION_AND || self->parts->kind == DESCRIPTION_OR,
                      out);
        break;
    case DESCRIPTION_AND:
        write_conjunction(self->parts, self->part_count, out);
        break;
    case DESCRIPTION_OR:
        for (uint32_t i = 0; i < self->part_count; i++) {
            text_add(out, i ? " | " : "");
            description_write(&self->parts[i], out);
        }
        break;
    case DESCRIPTION_FEATURE:
        write_conjunction(self, 1, out);
        break;
    case DESCRIPTION_SET:
        write_set(self, out);
        break;
    }
}

bool description_equal(const Description *a, const Description *b) {
    if (!a || !b)
        return a == b;
    bool same_name = a->name && b->name ? strcmp(a->name, b->name) == 0 : a->name == b->name;
    if (a->kind != b->kind || !same_name || a->part_count != b->part_count)
        return false;
    for (uint32_t i = 0; i < a->part_count; i++)
        if (!description_equal(&a->parts[i], &b->parts[i]))
            return false;
    return description_equal(a->rest, b->rest);
}
