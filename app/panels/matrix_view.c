#include "app/panels/matrix_view.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

static const double GLOW_SECONDS = 0.7;

typedef struct {
    UiFont font;
    int digits;
    float character, line;
} Type;

// In characters. An entry that is not a small whole number always gets this much, so that the row
// holds still while it changes.
static int entry_width(Type type) {
    return type.digits + 2;
}

static void format_entry(char text[32], float value, Type type) {
    const double size = fabs((double)value);
    if (size < 1e4 && value == roundf(value)) {
        snprintf(text, 32, "%.0f", value + 0.0);
    } else if (size < 1e-3 || size >= 1e4) {
        const int exponent = (int)floor(log10(size) + 0.002);
        const int spare = entry_width(type) - (value < 0) - snprintf(NULL, 0, "0.e%d", exponent);
        snprintf(text, 32, "%.*fe%d", spare > 0 ? 1 : 0, value / pow(10, exponent), exponent);
    } else {
        const int whole_digits = 1 + (size >= 9.9995) + (size >= 99.995) + (size >= 999.95);
        snprintf(text, 32, "%.*f", type.digits - whole_digits, (double)value);
    }
}

static float column_width(const mat4s *matrix, int column, Type type) {
    int characters = 1;
    for (int row = 0; row < 4; row++) {
        const float value = matrix->raw[column][row];
        const bool simple = fabsf(value) < 10 && value == roundf(value);
        const int needed = simple ? 1 + (value < 0) : entry_width(type);
        characters = needed > characters ? needed : characters;
    }
    return roundf(type.character * ((float)characters + 1.1F));
}

static float matrix_width(const mat4s *matrix, Type type) {
    float width = roundf(type.character * 0.6F);
    for (int column = 0; column < 4; column++) {
        width += column_width(matrix, column, type);
    }
    return width;
}

static float factor_width(const Factor *factor, Type type) {
    return fmaxf(matrix_width(&factor->matrix, type),
                 fminf(ui_text_width(factor->name), 30 * type.character));
}

static float gap_width(Type type) {
    return roundf(type.character * 2);
}

static float chain_width(const Chain *chain, Type type) {
    float width = -gap_width(type);
    for (size_t i = 0; i < chain->count; i++) {
        width += factor_width(&chain->factors[i], type) + gap_width(type);
    }
    return width;
}

static Type measure_type(UiFont font, int digits) {
    ui_push_font(font);
    const Type type = {font, digits, ui_text_width("0000000000") / 10, ui_text_height()};
    ui_pop_font();
    return type;
}

static void note_changes(Glow *glow, const Factor *factor, Type type, double time) {
    const uint64_t name = memory_hash(1, factor->name, strlen(factor->name));
    const bool same = glow->name == name;
    for (int i = 0; i < 16; i++) {
        char before[32];
        char after[32];
        format_entry(before, glow->values.raw[i / 4][i % 4], type);
        format_entry(after, factor->matrix.raw[i / 4][i % 4], type);
        if (!same || strcmp(before, after) != 0) {
            glow->changed_at[i / 4][i % 4] = same ? time : -INFINITY;
        }
    }
    glow->name = name;
    glow->values = factor->matrix;
}

// M_pp is drawn with a subscript, and C^-1 with a superscript.
static void paint_name(const PanelContext *context, const char *name, UiPoint middle) {
    char stem[32];
    // An object's name is shown as it is.
    const size_t length = name[0] && (name[1] == '_' || name[1] == '^') ? 1 : strlen(name);
    snprintf(stem, sizeof stem, "%.*s", (int)length, name);
    const char *script = name[length] ? name + length + 1 : "";
    const UiColor color = ui_color(context->theme->text);
    const float stem_width = ui_text_width(stem);
    const float left = roundf(middle.x - (stem_width + 0.85F * ui_text_width(script)) / 2);
    ui_paint_text((UiPoint){left, middle.y}, color, stem);
    ui_push_font(FONT_SMALL);
    const float drop = roundf((name[length] == '_' ? 5.0F : -3.0F) * context->scale);
    ui_paint_text((UiPoint){left + stem_width, middle.y + drop}, color, script);
    ui_pop_font();
}

static void paint_brackets(const PanelContext *context, UiPoint at, UiPoint size) {
    const UiColor color = ui_color(color_faded(context->theme->faint, 0.75));
    const float thick = fmaxf(roundf(context->scale), 1);
    const float tick = roundf(4 * context->scale);
    for (int side = 0; side < 2; side++) {
        const float x = at.x + (side ? size.x - tick : 0);
        ui_paint_box((UiPoint){at.x + (side ? size.x - thick : 0), at.y}, (UiPoint){thick, size.y},
                     color, 0);
        ui_paint_box((UiPoint){x, at.y}, (UiPoint){tick, thick}, color, 0);
        ui_paint_box((UiPoint){x, at.y + size.y - thick}, (UiPoint){tick, thick}, color, 0);
    }
}

static bool paint_entries(const PanelContext *context, const Glow *glow, UiPoint at, Type type) {
    const Theme *theme = context->theme;
    bool fading = false;
    ui_push_font(type.font);
    for (int column = 0; column < 4; column++) {
        at.x += column_width(&glow->values, column, type);
        for (int row = 0; row < 4; row++) {
            const float value = glow->values.raw[column][row];
            const double age = (context->time - glow->changed_at[column][row]) / GLOW_SECONDS;
            const double light = ceil(clamp(2 * (1 - age), 0, 1) * 8) / 8;
            const Color rest = value == 0 ? color_faded(theme->faint, 0.55) : theme->text;
            char text[32];
            format_entry(text, value, type);
            ui_paint_text((UiPoint){roundf(at.x - ui_text_width(text) - 0.25F * type.character),
                                    at.y + type.line * (float)row},
                          ui_color(color_mix(rest, theme->accent, light)), text);
            fading = fading || light > 0;
        }
    }
    ui_pop_font();
    return fading;
}

static bool build_matrix(const PanelContext *context, Glow *glow, const Factor *factor, Type type,
                         const char *joint, bool active) {
    note_changes(glow, factor, type, context->time);
    const float pad = roundf(2 * context->scale);
    const float heading = ui_text_height() + 2 * pad;
    const UiPoint size = {factor_width(factor, type), 4 * type.line + 2 * pad};
    if (joint) {
        ui_same_line(gap_width(type));
    }
    const UiPoint at = ui_cursor();
    if (joint) {
        ui_paint_text((UiPoint){roundf(at.x - (gap_width(type) + ui_text_width(joint)) / 2),
                                roundf(at.y + heading + (size.y - ui_text_height()) / 2)},
                      ui_color(context->theme->faint), joint);
    }
    if (active) {
        ui_paint_box((UiPoint){at.x - 2 * pad, at.y - 2 * pad},
                     (UiPoint){size.x + 4 * pad, heading + size.y + 4 * pad},
                     ui_color(color_faded(context->theme->accent, 0.22)), 2 * pad);
    }
    paint_name(context, factor->name, (UiPoint){at.x + size.x / 2, at.y - pad});
    paint_brackets(context, (UiPoint){at.x, at.y + heading}, size);
    const bool fading =
        paint_entries(context, glow,
                      (UiPoint){at.x + roundf((size.x - matrix_width(&factor->matrix, type)) / 2),
                                at.y + heading + pad},
                      type);
    ui_space((UiPoint){size.x, heading + size.y});
    ui_tooltip(factor->meaning);
    return fading;
}

// An entry that is only the rounding of the terms that cancelled in it shows as 0.
static mat4s product_shown(const Chain *chain) {
    Chain sizes = *chain;
    for (size_t i = 0; i < 16 * sizes.count; i++) {
        float *entry = &sizes.factors[i / 16].matrix.raw[i / 4 % 4][i % 4];
        *entry = fabsf(*entry);
    }
    const mat4s terms = chain_product(&sizes);
    mat4s product = chain_product(chain);
    for (int i = 0; i < 16; i++) {
        float *entry = &product.raw[i / 4][i % 4];
        *entry = fabsf(*entry) < 4 * FLT_EPSILON * terms.raw[i / 4][i % 4] ? 0 : *entry;
    }
    return product;
}

bool matrix_view_build(MatrixView *view, const PanelContext *context, const Chain *chain,
                       const StageInfo *active, float room) {
    Type type = measure_type(FONT_CODE, 5);
    if (chain_width(chain, type) > room) {
        type = measure_type(FONT_CODE_SMALL, 4);
    }
    bool fading = false;
    for (size_t i = 0; i < chain->count; i++) {
        bool is_active = false;
        for (size_t k = 0; active && k < COUNT_OF(active->factors) && active->factors[k]; k++) {
            is_active = is_active || strcmp(active->factors[k], chain->factors[i].name) == 0;
        }
        fading = build_matrix(context, &view->glows[i], &chain->factors[i], type, i ? "·" : NULL,
                              is_active) ||
                 fading;
        // In a narrow window the row follows the stages.
        if (is_active && active != view->scrolled_to && ui_scroll_to_item()) {
            view->scrolled_to = active;
        }
    }
    const Factor product = {
        .matrix = product_shown(chain), .name = "product", .meaning = "the factors multiplied out"};
    const float widest_product =
        type.character * 4 * ((float)entry_width(type) + 1.4F) + gap_width(type);
    if (chain_width(chain, type) + widest_product <= room) {
        fading =
            build_matrix(context, &view->glows[CHAIN_MAX_FACTORS], &product, type, "=", false) ||
            fading;
    }
    return fading;
}
