#include "app/panels/option_rows.h"

#include "app/session/documents.h"
#include "core/view/values.h"

#include <stdio.h>
#include <string.h>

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
    // Only a camera that goes elsewhere, or a subject that changes, gets new planes.
    if (options_include(OPTIONS(OPTION_EYE, OPTION_TARGET, OPTION_DISTANCE, OPTION_PRP, OPTION_VRP,
                                OPTION_DOLLY_ZOOM, TRANSFORM_OPTIONS, OPTION_INSTANCES),
                        id) ||
        (view.camera.keep_size && options_include(OPTIONS(ZOOM_OPTIONS), id))) {
        view_release(&view, OPTIONS(OPTION_NEAR, OPTION_FAR));
    } else if (option_is_of_camera(id) && context->session->setup.comparison.count == 0) {
        view_hold_planes(&view, surroundings);
    }
    if (id == OPTION_VIEWPORT || id == OPTION_INTRINSICS) {
        const Rect picture = id == OPTION_VIEWPORT
                                 ? (Rect){0, 0, surroundings->width, surroundings->height}
                                 : panel_camera(context).viewport;
        view_resize(&view, surroundings, (Point){picture.width, picture.height});
    }
    return view;
}

static void commit(const PanelContext *context, View *view, OptionId id) {
    Error error;
    // A plane that Frusta chose makes way for the other.
    if (view->camera.znear >= view->camera.zfar) {
        view_release(view, OPTIONS(OPTION_NEAR, OPTION_FAR));
    }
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
                         double *values, size_t count, bool faint) {
    const size_t per_line = count > 4 && count % 2 == 0 ? 2 : count;
    const float left = ui_cursor().x;
    bool changed = false;
    for (size_t first = 0; first < count; first += per_line) {
        ui_set_cursor((UiPoint){left, ui_cursor().y});
        ui_push_id((int)first);
        changed = widget_numbers(context, width, values + first, per_line, row, faint) || changed;
        ui_pop_id();
    }
    return changed;
}

// A viewport that is pushed past the picture's edge shrinks.
static void keep_viewport_inside(View *view) {
    const Rect area = view_area(view);
    Rect *port = &view->camera.viewport;
    port->x = clamp(round(port->x), 0, area.width - 1);
    port->y = clamp(round(port->y), 0, area.height - 1);
    port->width = clamp(round(port->width), 1, area.width - port->x);
    port->height = clamp(round(port->height), 1, area.height - port->y);
}

static void build_owner(const PanelContext *context, OptionId id, bool is_automatic, float width) {
    if (is_automatic) {
        ui_same_line(WIDGET_GAP * context->scale);
        const UiPoint at = ui_cursor();
        ui_space((UiPoint){width, ui_row_height()});
        ui_tooltip(id == OPTION_NEAR || id == OPTION_FAR
                       ? "Frusta chose this to fit the scene, and chooses again when the camera "
                         "goes elsewhere"
                       : "Frusta chose this value");
        ui_name_area("auto", at, (UiPoint){width, ui_row_height()});
        ui_push_font(FONT_SMALL);
        ui_paint_text((UiPoint){at.x + roundf((width - ui_text_width("auto")) / 2),
                                at.y + roundf(4 * context->scale)},
                      ui_color(context->theme->faint), "auto");
        ui_pop_font();
    } else if (view_has(session_view(context->session), id)) {
        ui_same_line(WIDGET_GAP * context->scale);
        if (ui_button("×", width, false)) {
            option_forget(context, OPTIONS(id));
        }
        ui_tooltip("Let Frusta choose");
    }
}

void option_numbers(const PanelContext *context, OptionId id, const Control *row,
                    const double *shown) {
    const size_t count = option_info(id)->count;
    View view = *session_view(context->session);
    double values[VALUE_MAX_NUMBERS];
    memcpy(values, shown ? shown : option_field(&view, id), count * sizeof *values);

    ui_push_id((int)id);
    const float owner = roundf(28 * context->scale);
    const bool may_reset = count < 3 && id != OPTION_LOD_ERROR && id != OPTION_CLIP_STEP;
    const bool is_automatic = !view_is_users(&view, id) &&
                              options_include(OPTIONS(OPTION_EYE, OPTION_TARGET, OPTION_DISTANCE,
                                                      OPTION_HEIGHT, OPTION_NEAR, OPTION_FAR,
                                                      OPTION_ASPECT, OPTION_FOCUS, SECTION_OPTIONS),
                                              id);
    const float width =
        option_row(context, row->label, id) - (may_reset ? owner + WIDGET_GAP * context->scale : 0);
    if (edit_numbers(context, row, width, values, count, is_automatic)) {
        values[0] = option_info(id)->range == RANGE_WHOLE ? round(values[0]) : values[0];
        view = view_to_edit(context, id);
        memcpy(option_field(&view, id), values, count * sizeof *values);
        view_give(&view, id);
        if (id == OPTION_VIEWPORT) {
            keep_viewport_inside(&view);
        }
        commit(context, &view, id);
    }
    if (may_reset) {
        build_owner(context, id, is_automatic, owner);
    }
    ui_pop_id();
}

void option_type(const PanelContext *context, OptionId id, const char *text) {
    Session *session = context->session;
    View view = view_to_edit(context, id);
    Error error;
    if (!option_parse(&view, id, text, &error)) {
        session_complain(session, &error, false);
    } else if (id == OPTION_SCENE) {
        session_choose_scene(session, text);
    } else if (id == OPTION_PROJECTION) {
        session_set_projection(session, view.camera.projection);
    } else if (id == OPTION_LAYOUT) {
        session_set_layout(session, view.output.layout);
    } else if (id == OPTION_STAGE) {
        session_set_stage(session, view.inspect.stage);
    } else if (id == OPTION_THEME) {
        session_set_theme(session, view.output.theme);
    } else {
        commit(context, &view, id);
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
    chosen = id == OPTION_THEME ? (int)session_theme(context->session) : chosen;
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
