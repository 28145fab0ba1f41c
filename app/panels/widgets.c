#include "app/panels/widgets.h"

#include "core/view/values.h"

#include <stdio.h>
#include <string.h>

static const float LABEL_WIDTH = 72;
static const float GAP = 3;

float widget_row(const PanelContext *context, const char *label, const char *help) {
    ui_label(ui_color(context->theme->faint), label);
    if (help) {
        ui_tooltip(help);
    }
    ui_same_line(fmaxf(LABEL_WIDTH * context->scale - ui_text_width(label), GAP * context->scale));
    return ui_room();
}

void widget_gap(const PanelContext *context) {
    ui_space((UiPoint){0, context->scale});
}

void widget_note(const PanelContext *context, const char *text) {
    ui_push_font(FONT_SMALL);
    ui_paragraph(ui_color(context->theme->faint), text);
    ui_pop_font();
}

void widget_coordinates(const PanelContext *context, const char *label, Color color, Vec4 value,
                        int count) {
    const double values[] = {value.x, value.y, value.z, value.w};
    const UiPoint at = ui_cursor();
    ui_push_font(FONT_CODE_SMALL);
    const float start = ui_text_width("camera");
    const float column = (ui_room() - start - context->scale) / 4;
    ui_paint_text(at, ui_color(context->theme->faint), label);
    for (int i = 0; i < count; i++) {
        char text[32];
        const double size = fabs(values[i]);
        snprintf(text, sizeof text, size < 1e5 ? "%.*f" : "%.*e",
                 size < 1e5 ? 4 - (size >= 10) - (size >= 100) - (size >= 1000) - (size >= 1e4) : 1,
                 values[i] + 0.0);
        ui_paint_text(
            (UiPoint){roundf(at.x + start + column * (float)(i + 1) - ui_text_width(text)), at.y},
            ui_color(color), text);
    }
    ui_space((UiPoint){0, ui_text_height() - 3 * context->scale});
    ui_pop_font();
}

int widget_segments(const PanelContext *context, float width, const char *const *labels, int count,
                    int chosen) {
    const float gap = roundf(GAP * context->scale);
    float spare = width - gap * (float)(count - 1);
    for (int i = 0; i < count; i++) {
        spare -= ui_text_width(labels[i]);
    }
    int pressed = NONE;
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            ui_same_line(gap);
        }
        const float share = floorf(spare / (float)(count - i));
        spare -= share;
        if (ui_button(labels[i], ui_text_width(labels[i]) + share, i == chosen)) {
            pressed = i;
        }
    }
    return pressed;
}

bool widget_numbers(const PanelContext *context, float width, double *values, size_t count,
                    double speed, const char *format) {
    const float gap = roundf(GAP * context->scale);
    const float each = floorf((width + gap) / (float)count - gap);
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            ui_same_line(gap);
        }
        // Rounding would show as 1e-16.
        double shown = fabs(values[i]) < 1e-9 * speed ? 0 : values[i];
        ui_push_id((int)i);
        if (ui_drag(each, &shown, speed, format)) {
            values[i] = shown;
            changed = true;
        }
        ui_pop_id();
    }
    return changed;
}

static float option_row(const PanelContext *context, const char *label, OptionId id) {
    char help[192];
    snprintf(help, sizeof help, "--%s: %s", option_info(id)->name, option_info(id)->help);
    return widget_row(context, label, help);
}

// The view, with whatever an edit of this option must not disturb made explicit.
static View view_to_edit(const PanelContext *context, OptionId id) {
    View view = *session_view(context->session);
    const ViewContext *surroundings = session_context(context->session);
    if (id == OPTION_EYE || id == OPTION_TARGET || id == OPTION_UP) {
        view_make_plain(&view, surroundings);
        view_free_direction(&view, surroundings);
        const Pose pose = camera_base_pose(&view, surroundings);
        if (id != OPTION_UP) {
            view_set_pose(&view, pose);
        }
    } else if (option_conflict(&view.given, id) != OPTION_COUNT || id == OPTION_SHIFT) {
        view_make_plain(&view, surroundings);
    } else if (id < TILE_OPTION_COUNT) {
        view_pin(&view, surroundings);
    }
    return view;
}

static void commit(const PanelContext *context, View *view, OptionId id) {
    Error error;
    if (!option_check(view, id, &error)) {
        session_complain(context->session, &error, false);
    } else if (options_include(OPTIONS(ZOOM_OPTIONS), id)) {
        session_set_lens(context->session, view);
    } else {
        session_set_view(context->session, view);
    }
}

// More than four numbers are pairs, and take a line each.
static bool edit_numbers(const PanelContext *context, const Control *row, float width,
                         double *values, size_t count) {
    if (row->high > row->low) {
        return ui_slider(width, values, row->low, row->high, row->format, row->logarithmic);
    }
    const size_t per_line = count > 4 ? 2 : count;
    const float left = ui_cursor().x;
    bool changed = false;
    for (size_t first = 0; first < count; first += per_line) {
        ui_set_cursor((UiPoint){left, ui_cursor().y});
        ui_push_id((int)first);
        changed =
            widget_numbers(context, width, values + first, per_line, row->speed, row->format) ||
            changed;
        ui_pop_id();
    }
    return changed;
}

void option_numbers(const PanelContext *context, OptionId id, const Control *row,
                    const double *shown) {
    const size_t count = option_info(id)->count;
    View view = *session_view(context->session);
    double values[VALUE_MAX_NUMBERS];
    memcpy(values, shown ? shown : option_field(&view, id), count * sizeof *values);

    ui_push_id((int)id);
    const float cross = ui_row_height();
    const bool may_reset = count < 3 && id != OPTION_LOD_ERROR && id != OPTION_CLIP_STEP;
    const float width =
        option_row(context, row->label, id) - (may_reset ? cross + GAP * context->scale : 0);
    if (edit_numbers(context, row, width, values, count)) {
        values[0] = option_info(id)->range == RANGE_WHOLE ? round(values[0]) : values[0];
        view = view_to_edit(context, id);
        memcpy(option_field(&view, id), values, count * sizeof *values);
        view_give(&view, id);
        commit(context, &view, id);
    }
    if (may_reset && view_has(&view, id)) {
        ui_same_line(GAP * context->scale);
        if (ui_button("×", cross, false)) {
            option_forget(context, OPTIONS(id));
        }
        ui_tooltip("Let Frusta choose");
    }
    ui_pop_id();
}

void option_type(const PanelContext *context, OptionId id, const char *text) {
    View view = view_to_edit(context, id);
    Error error;
    if (option_parse(&view, id, text, &error)) {
        commit(context, &view, id);
    } else {
        session_complain(context->session, &error, false);
    }
}

void option_switch(const PanelContext *context, const char *label, OptionId id) {
    bool on = view_has(session_view(context->session), id);
    if (ui_checkbox(label, &on)) {
        option_type(context, id, on ? "on" : "off");
    }
    ui_tooltip(option_info(id)->help);
}

void option_segments(const PanelContext *context, const char *label, OptionId id,
                     const char *const *labels, int count) {
    int chosen = 0;
    memcpy(&chosen, option_value(session_view(context->session), id), sizeof chosen);
    const int pressed =
        widget_segments(context, option_row(context, label, id), labels, count, chosen);
    if (pressed != NONE) {
        option_type(context, id, choice_name(option_info(id)->choices, pressed));
    }
}

void option_menu(const PanelContext *context, const char *label, OptionId id) {
    Text current = {0};
    option_format(session_view(context->session), id, 0, &current);
    if (ui_menu_begin(option_row(context, label, id), current.items)) {
        for (const Choice *choice = option_info(id)->choices; choice->name; choice++) {
            if (ui_menu_item(choice->name, NULL, strcmp(choice->name, current.items) == 0)) {
                option_type(context, id, choice->name);
            }
        }
        ui_menu_end();
    }
    free(current.items);
}

void option_forget(const PanelContext *context, OptionList options) {
    View view = *session_view(context->session);
    view_forget(&view, options);
    session_set_view(context->session, &view);
}

bool option_checkbox(const PanelContext *context, const char *label, bool on, OptionId id,
                     const char *value) {
    if (!ui_checkbox(label, &on)) {
        return false;
    }
    if (on) {
        option_type(context, id, value);
    } else {
        option_forget(context, OPTIONS(id));
    }
    return on;
}

void option_value_switch(const PanelContext *context, const char *label, OptionId id,
                         const char *value) {
    Text current = {0};
    option_format(session_view(context->session), id, 0, &current);
    option_checkbox(context, label, strcmp(current.items, value) == 0, id, value);
    free(current.items);
}

void option_preset_items(const PanelContext *context, OptionId id) {
    for (const Preset *preset = option_info(id)->presets; preset->name; preset++) {
        if (!ui_menu_item(preset->name, preset->description, false)) {
            continue;
        }
        // No view plane spans half a turn.
        const Mapping mapping =
            projection_mapping(session_view(context->session)->camera.projection);
        if (id == OPTION_HFOV &&
            strtod(preset->value, NULL) >= mapping_widest_angle(mapping, false)) {
            session_set_projection(context->session, PROJECTION_FISHEYE);
        }
        option_type(context, id, preset->value);
    }
}
