#include "app/panels/compare_panel.h"

#include "app/panels/pages.h"
#include "app/panels/variation_editor.h"
#include "core/view/controller.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    const char *vary;
    OptionId also; // set to `value` for the set to make its point; OPTION_COUNT for none
    const char *value;
} READY_SETS[] = {
    {"Projection", "projection=perspective,orthographic", OPTION_COUNT, NULL},
    {"Field of view", "fov=20,45,70,100", OPTION_KEEP_SIZE, "off"},
    {"Aspect", "aspect=1:1,4:3,16:9,21:9", OPTION_COUNT, NULL},
    {"Lenses", "focal-length=18,35,70,140", OPTION_KEEP_SIZE, "off"},
    {"Portraits", "focal-length=20,35,70,200", OPTION_KEEP_SIZE, "on"},
    {"Technical drawings", "projection=isometric,dimetric,trimetric,front,cavalier,cabinet",
     OPTION_COUNT, NULL},
    {"One, two and three points", "projection=one-point,two-point,three-point", OPTION_VANISHING,
     "on"},
    {"Curved projections", "projection=perspective,fisheye,cylindrical,equirectangular",
     OPTION_COUNT, NULL},
    {"Fits", "fit=letterbox,crop,stretch", OPTION_ASPECT, "21:9"},
};

const char *compare_set_name(size_t index) {
    return index < COUNT_OF(READY_SETS) ? READY_SETS[index].name : NULL;
}

void compare_typed(const PanelContext *context, const char *text) {
    Comparison comparison = {0};
    Error error;
    if (comparison_add(&comparison, text, &error)) {
        session_compare(context->session, &comparison, false);
    } else {
        session_complain(context->session, &error, false);
    }
}

// A parallel view along the ground shows only its edge, so a camera that is still where Frusta put
// it is raised.
static bool raise_camera(View *view, const ViewContext *context) {
    const double least = 20;
    const double elevation = to_degrees(
        asin(clamp(vec3_dot(camera_base_pose(view, context).axes.w, view_world_up(view)), -1, 1)));
    const bool raises =
        !VIEW_HAS_ANY(view, OPTION_EYE, TURN_OPTIONS, PHIGS_OPTIONS) && fabs(elevation) < least / 2;
    if (raises) {
        control_orbit(view, context, 0, least - elevation);
    }
    return raises;
}

static void restore(View *view, const View *before, OptionList options) {
    for (; *options != OPTION_COUNT; options++) {
        OptionSet one = {0};
        one.has[*options] = view_has(before, *options);
        VIEW_FORGET(view, *options);
        view_override(view, before, &one);
        view->held.has[*options] = before->held.has[*options];
    }
}

// What the last ready set changed to make its point.
static void undo_extra(const PanelContext *context) {
    PanelState *state = context->state;
    if (state->staged_comparison && READY_SETS[state->staged_set].also != OPTION_COUNT) {
        View view = *session_view(context->session);
        restore(&view, &state->before_comparing, OPTIONS(READY_SETS[state->staged_set].also));
        session_set_view(context->session, &view);
    }
}

// The one whose option the tiles vary, or NONE.
static int main_set_shown(const Comparison *comparison) {
    for (int i = 0; comparison->count == 1 && i < MAIN_SETS; i++) {
        const char *varied = option_info(comparison->variations[0].option)->name;
        if (strncmp(READY_SETS[i].vary, varied, strlen(varied)) == 0) {
            return i;
        }
    }
    return NONE;
}

static void remember_values(PanelState *state, const Comparison *comparison) {
    const int set = main_set_shown(comparison);
    if (set != NONE && (size_t)set == state->staged_set) {
        Text text = {0};
        variation_format(&comparison->variations[0], &text);
        snprintf(state->main_sets[set], sizeof state->main_sets[set], "%s",
                 text.count < sizeof state->main_sets[set] ? text.items : "");
        free(text.items);
    }
}

void compare_start(const PanelContext *context, size_t set) {
    Session *session = context->session;
    PanelState *state = context->state;
    if (session->setup.comparison.count == 0) {
        View view = *session_view(session);
        state->before_comparing = view;
        state->staged_comparison = true;
        view_release(&view, OPTIONS(OPTION_NEAR, OPTION_FAR));
        if (raise_camera(&view, session_context(session))) {
            session_say(session, "Raised the camera, to show the ground. Explore puts it back.");
        }
        session_set_view(session, &view);
        state->staged_pose = camera_base_pose(&view, session_context(session));
        session_set_layout(session, LAYOUT_CAMERA);
    } else {
        undo_extra(context);
    }
    remember_values(state, &session->setup.comparison);
    state->staged_set = set;
    compare_typed(context, set < MAIN_SETS && *state->main_sets[set] ? state->main_sets[set]
                                                                     : READY_SETS[set].vary);
    if (READY_SETS[set].also != OPTION_COUNT) {
        option_type(context, READY_SETS[set].also, READY_SETS[set].value);
    }
}

void compare_end(const PanelContext *context) {
    Session *session = context->session;
    PanelState *state = context->state;
    const bool compared = session->setup.comparison.count > 0;
    remember_values(state, &session->setup.comparison);
    session_compare(session, &(Comparison){0}, false);
    if (state->staged_comparison && compared) {
        undo_extra(context);
        View view = *session_view(session);
        const Pose pose = camera_base_pose(&view, session_context(session));
        if (vec3_distance(pose.eye, state->staged_pose.eye) <= 1e-9 * pose.distance) {
            restore(&view, &state->before_comparing, OPTIONS(OPTION_ORBIT));
            session_set_view(session, &view);
        }
        session_set_layout(session, state->before_comparing.output.layout);
    }
    state->staged_comparison = false;
}

static void build_ready_sets(const PanelContext *context) {
    const char *const names[MAIN_SETS] = {READY_SETS[0].name, READY_SETS[1].name,
                                          READY_SETS[2].name};
    const int chosen = main_set_shown(&context->session->setup.comparison);
    const int pressed = widget_segments(context, ui_room(), names, MAIN_SETS, chosen);
    if (pressed != NONE) {
        compare_start(context, (size_t)pressed);
    }
    if (ui_menu_begin(widget_row(context, "More", NULL), "other comparisons")) {
        for (size_t i = MAIN_SETS; i < COUNT_OF(READY_SETS); i++) {
            if (ui_menu_item(READY_SETS[i].name, NULL, false)) {
                compare_start(context, i);
            }
        }
        ui_menu_end();
    }
}

static void build_wipe(Session *session) {
    bool wiping = view_has(session_view(session), OPTION_WIPE);
    ui_disable_begin(session->setup.comparison.count != 1);
    if (ui_checkbox("A/B wipe", &wiping)) {
        Comparison comparison = comparison_copy(&session->setup.comparison);
        Variation *row = &comparison.variations[0];
        while (wiping && row->values.count > 2) {
            variation_remove(row, 1);
        }
        session_compare(session, &comparison, wiping);
    }
    ui_tooltip("Lays the first and last tiles over each other. Drag the divider.");
    ui_disable_end();
}

void compare_panel_build(const PanelContext *context) {
    PanelState *state = context->state;
    scene_row_build(context);
    build_ready_sets(context);
    widget_gap(context);
    for (size_t i = 0; i < MAX_VARIATIONS && i <= context->session->setup.comparison.count; i++) {
        ui_push_id((int)i + 1);
        variation_editor_build(context, i);
        ui_pop_id();
    }
    widget_gap(context);
    build_wipe(context->session);
    ui_same_line(12 * context->scale);
    option_switch(context, "Keep subject size", OPTION_KEEP_SIZE);
    ui_checkbox("GPU time and triangles of each tile", &state->wants_costs);
    state->shows_costs = state->wants_costs;
}
