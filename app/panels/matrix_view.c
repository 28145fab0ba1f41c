#include "app/panels/matrix_view.h"

#include "app/panels/matrix_entry.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

static const double GLOW_SECONDS = 0.7;

static float gap_width(Type type) {
    return roundf(type.character * 2);
}

static float factor_width(const Factor *factor, const Cells *cells, Type type) {
    return fmaxf(cells->width, fminf(ui_text_width(factor->name), 30 * type.character));
}

static float row_width(const MatrixRow *row, Type type) {
    float width = -gap_width(type);
    for (size_t i = 0; i < row->matrices->factors.count + row->matrices->named.count; i++) {
        const Factor *factor = products_item(row->matrices, i);
        const Cells cells = cells_of(factor, row->in_symbols ? row->symbols : NULL, type);
        width += factor_width(factor, &cells, type) + gap_width(type);
    }
    return width;
}

static void note_changes(Glow *glow, const Factor *factor, Type type, double time) {
    const uint64_t name = memory_hash(1, factor->name, strlen(factor->name));
    const bool same = glow->name == name;
    for (int i = 0; i < 16; i++) {
        char before[ENTRY_SIZE];
        char after[ENTRY_SIZE];
        format_entry(before, glow->values.raw[i / 4][i % 4], type);
        format_entry(after, factor->matrix.raw[i / 4][i % 4], type);
        if (!same || strcmp(before, after) != 0) {
            glow->changed_at[i / 4][i % 4] = same ? time : -INFINITY;
        }
    }
    glow->name = name;
    glow->values = factor->matrix;
}

static void paint_name(const PanelContext *context, const char *name, UiPoint middle) {
    const MatrixName parts = matrix_name_parts(name);
    char stem[32];
    char script[32];
    snprintf(stem, sizeof stem, "%.*s", (int)parts.stem, name);
    snprintf(script, sizeof script, "%.*s", (int)parts.script,
             name + parts.stem + (parts.script > 0));
    const char *rest = parts.script > 0 ? name + parts.stem + 1 + parts.script : "";
    const UiColor color = ui_color(context->theme->text);
    float left = roundf(
        middle.x - (ui_text_width(stem) + 0.85F * ui_text_width(script) + ui_text_width(rest)) / 2);
    ui_paint_text((UiPoint){left, middle.y}, color, stem);
    left += ui_text_width(stem);
    left += ui_paint_script((UiPoint){left, middle.y}, color, script, name[parts.stem] == '^');
    ui_paint_text((UiPoint){left, middle.y}, color, rest);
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

// One matrix of the row.
typedef struct {
    const MatrixRow *row;
    const Factor *factor;
    Glow *glow;
    Type type;
    Cells cells;
} Drawing;

// The rows of a view matrix are the camera's axes, and have their colours.
static Color entry_color(const Theme *theme, const Factor *factor, int row, int column) {
    const bool of_axes = row < 3 && column < 3 &&
                         (strcmp(factor->name, "R") == 0 || strcmp(factor->name, "view") == 0);
    const Color ink = of_axes ? theme->axes[row] : theme->text;
    return factor->matrix.raw[column][row] == 0 ? color_faded(of_axes ? ink : theme->faint, 0.55)
                                                : ink;
}

static unsigned entry_parts(const Drawing *drawing, int row, int column) {
    const Factor *factor = drawing->factor;
    const bool is_identity = factor->matrix.raw[column][row] == (float)(row == column);
    // No scaling moves an entry off 0.
    const unsigned moot = factor->matrix.raw[column][row] == 0 ? PART_FOV | PART_ASPECT : 0;
    return (formula_parts(factor_formula(factor, row, column), drawing->row->symbols) |
            (is_identity ? 0 : factor->parts)) &
           ~moot;
}

static bool is_blank(const Drawing *drawing, int row, int column) {
    const Check *blank = drawing->row->blank;
    return blank && blank->row == row && blank->column == column &&
           strcmp(blank->name, drawing->factor->name) == 0;
}

// Returns the entry under the pointer, counted by rows, or NONE.
static int paint_entries(MatrixView *view, const PanelContext *context, const Drawing *drawing,
                         UiPoint at) {
    const Theme *theme = context->theme;
    const Type type = drawing->type;
    UiPoint pointer;
    const bool hovered = ui_hovered(&pointer);
    int pointed = NONE;
    ui_push_font(type.font);
    for (int column = 0; column < 4; column++) {
        const UiPoint size = {drawing->cells.columns[column], type.line};
        for (int row = 0; row < 4; row++) {
            const UiPoint corner = {at.x + roundf(0.3F * type.character),
                                    at.y + type.line * (float)row};
            const bool blank = is_blank(drawing, row, column);
            const char *text = blank ? "?" : drawing->cells.texts[row][column];
            const bool is_pointed =
                hovered && rect_contains((Rect){corner.x, corner.y, size.x, size.y},
                                         (Point){pointer.x, pointer.y});
            const bool depends = context->state->pointed_parts &&
                                 entry_parts(drawing, row, column) & context->state->pointed_parts;
            if (is_pointed || depends || blank) {
                ui_paint_box(corner, size, ui_color(color_faded(theme->accent, 0.25)),
                             3 * context->scale);
            }
            const double age =
                (context->time - drawing->glow->changed_at[column][row]) / GLOW_SECONDS;
            const double light = blank ? 1 : ceil(clamp(2 * (1 - age), 0, 1) * 8) / 8;
            ui_paint_text(
                (UiPoint){roundf(at.x + size.x - ui_text_width(text) - 0.25F * type.character),
                          corner.y},
                ui_color(color_mix(entry_color(theme, drawing->factor, row, column), theme->accent,
                                   light)),
                text);
            char name[128];
            snprintf(name, sizeof name, "%.64s %d %d%s", drawing->factor->name, row, column,
                     blank     ? " blank"
                     : depends ? " lit"
                               : "");
            ui_name_area(name, corner, size);
            view->fading = view->fading || (light > 0 && !blank);
            pointed = is_pointed && !blank ? 4 * row + column : pointed;
        }
        at.x += size.x;
    }
    ui_pop_font();
    return pointed;
}

static void explain(const PanelContext *context, const Drawing *drawing, int entry) {
    const Factor *factor = drawing->factor;
    // Above the strip, so that it hides no other entry.
    const Rect area = context->session->area;
    if (!ui_tooltip_begin_above((float)(area.y + area.height))) {
        return;
    }
    if (entry != NONE) {
        entry_explain(context, factor, drawing->row->symbols, entry / 4, entry % 4);
    }
    context->state->entry_parts =
        entry != NONE ? entry_parts(drawing, entry / 4, entry % 4) : factor->parts;
    char text[320];
    const bool flips = entry == 5 && strcmp(factor->name, "projection") == 0 &&
                       factor->matrix.raw[1][1] < 0 &&
                       session_pane(context->session)->camera.api == API_VULKAN;
    snprintf(text, sizeof text, "%s%.64s: %s",
             flips ? "The minus is for Vulkan, whose y points down.\n" : "", factor->name,
             factor->meaning);
    ui_push_font(FONT_SMALL);
    widget_prose(context->theme->faint, text, 300 * context->scale);
    ui_pop_font();
    ui_tooltip_end();
}

// Returns whether it was clicked.
static bool build_matrix(MatrixView *view, const PanelContext *context, Drawing *drawing,
                         const char *joint, double tint) {
    const Factor *factor = drawing->factor;
    const Type type = drawing->type;
    note_changes(drawing->glow, factor, type, context->time);
    drawing->cells =
        cells_of(factor, drawing->row->in_symbols ? drawing->row->symbols : NULL, type);
    const float pad = roundf(2 * context->scale);
    const float heading = ui_text_height() + 2 * pad;
    const UiPoint size = {factor_width(factor, &drawing->cells, type), 4 * type.line + 2 * pad};
    if (joint) {
        ui_same_line(gap_width(type));
    }
    const UiPoint at = ui_cursor();
    if (joint) {
        ui_paint_text((UiPoint){roundf(at.x - (gap_width(type) + ui_text_width(joint)) / 2),
                                roundf(at.y + heading + (size.y - ui_text_height()) / 2)},
                      ui_color(context->theme->faint), joint);
    }
    ui_space((UiPoint){size.x, heading + size.y});
    if (tint > 0) {
        ui_paint_box((UiPoint){at.x - 2 * pad, at.y - 2 * pad},
                     (UiPoint){size.x + 4 * pad, heading + size.y + 4 * pad},
                     ui_color(color_faded(context->theme->accent, tint)), 2 * pad);
    }
    paint_name(context, factor->name, (UiPoint){at.x + size.x / 2, at.y - pad});
    paint_brackets(context, (UiPoint){at.x, at.y + heading}, size);
    const int entry = paint_entries(
        view, context, drawing,
        (UiPoint){at.x + roundf((size.x - drawing->cells.width) / 2), at.y + heading + pad});
    const bool clicked = ui_clicked();
    explain(context, drawing, entry);
    return clicked;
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

static bool is_active(const StageInfo *active, const Factor *factor) {
    bool found = false;
    for (size_t k = 0; active && k < COUNT_OF(active->factors) && active->factors[k]; k++) {
        found = found || strcmp(active->factors[k], factor->name) == 0;
    }
    return found;
}

int matrix_view_build(MatrixView *view, const PanelContext *context, const MatrixRow *row,
                      float room) {
    const Chain *chain = &row->matrices->factors;
    const Chain *named = &row->matrices->named;
    Type type = measure_type(FONT_CODE, 5);
    for (UiFont font = FONT_CODE; font <= FONT_CODE_SMALL && row_width(row, type) > room; font++) {
        type = measure_type(font, 4);
    }
    int clicked = NONE;
    view->fading = false;
    for (size_t i = 0; i < chain->count; i++) {
        Drawing drawing = {row, &chain->factors[i], &view->glows[i], .type = type};
        const bool active = is_active(row->active, drawing.factor);
        const double rest = i - row->first_unfolded < row->unfolded_count ? 0.07 : 0;
        clicked = build_matrix(view, context, &drawing, i ? "·" : NULL, active ? 0.22 : rest)
                      ? (int)i
                      : clicked;
        // In a narrow window the row follows the stages.
        if (active && row->active != view->scrolled_to && ui_scroll_to_item()) {
            view->scrolled_to = row->active;
        }
    }
    for (size_t i = 0; i < named->count; i++) {
        Factor result = named->factors[i];
        result.matrix = i == 0 && chain->count > 0 ? product_shown(chain) : result.matrix;
        build_matrix(view, context,
                     &(Drawing){row, &result, &view->glows[CHAIN_MAX_FACTORS + i], .type = type},
                     i > 0              ? ""
                     : chain->count > 0 ? "="
                                        : NULL,
                     0.07);
    }
    const Factor product = {product_shown(chain), "product",
                            .meaning = "the factors multiplied out"};
    const float widest_product =
        type.character * 4 * ((float)entry_width(type) + 1.4F) + gap_width(type);
    if (row->has_product && !row->in_symbols && row_width(row, type) + widest_product <= room) {
        build_matrix(view, context,
                     &(Drawing){row, &product, &view->glows[CHAIN_MAX_FACTORS], .type = type}, "=",
                     0);
    }
    return clicked;
}
