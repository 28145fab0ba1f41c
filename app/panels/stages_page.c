#include "app/panels/pages.h"

#include "core/camera/stages.h"
#include "core/inspect/visibility_report.h"

#include <stdio.h>

void timeline_build(const PanelContext *context) {
    Session *session = context->session;
    const View *view = session_view(session);
    const bool staged = view_has(view, OPTION_STAGE);
    const char *const actions[] = {"←", session->playing ? "Pause" : "Play", "→", "Off"};
    const double position = fmin(view->inspect.stage, STAGE_IMAGE);
    const int pressed =
        widget_segments(context, ui_room(), actions, COUNT_OF(actions), staged ? NONE : 3);
    if (pressed == 1 && session->playing) {
        session_set_stage(session, position);
    } else if (pressed == 1) {
        session_set_stage(session, staged && position < STAGE_IMAGE ? position : STAGE_OBJECT);
        session_seek_stage(session, STAGE_IMAGE, false);
    } else if (pressed == 3) {
        session_leave_stages(session);
    } else if (pressed != NONE) {
        // Presses in quick succession add up.
        const double from = session->playing && session->stepping ? session->stage_goal : position;
        session_seek_stage(session, pressed == 0 ? ceil(from) - 1 : floor(from) + 1, true);
    }
    double scrubbed = position;
    if (widget_number(context, ui_room(), &scrubbed, &option_info(OPTION_STAGE)->control,
                      !staged)) {
        session_set_stage(session, scrubbed);
    }
    if (ui_menu_begin(ui_room(), staged ? stage_info(stage_ahead(view->inspect.stage))->title
                                        : "Go to a stage")) {
        for (Stage stage = STAGE_OBJECT; stage <= STAGE_CLIP; stage++) {
            if (ui_menu_item(stage_info(stage)->title,
                             option_info(OPTION_STAGE)->presets[stage].name,
                             staged && view->inspect.stage == (int)stage)) {
                session_set_stage(session, stage);
            }
        }
        ui_menu_end();
    }
}

static void build_tests(const PanelContext *context, const Camera *camera, const Trace *trace) {
    VolumeTest tests[3];
    const size_t count = trace_volume_tests(camera, trace, tests);
    widget_gap(context);
    widget_note(context, count > 1 ? "Is P in the volume? Three tests:" : "Is P in the volume?");
    ui_push_font(FONT_SMALL);
    for (size_t i = 0; i < count; i++) {
        Text verdict = {0};
        outcode_text(&verdict, tests[i].outside);
        ui_text(ui_color(context->theme->faint), tests[i].name);
        ui_tooltip(tests[i].method);
        ui_same_line(110 * context->scale - ui_text_width(tests[i].name));
        ui_text(
            ui_color(
                context->theme->backdrop.places[tests[i].outside ? PLACE_CULLED : PLACE_INSIDE]),
            verdict.items);
        free(verdict.items);
    }
    ui_pop_font();
}

void trace_table_build(const PanelContext *context) {
    const Pane *pane = session_pane(context->session);
    if (!view_has(&pane->view, OPTION_POINT)) {
        widget_note(context, "Click a surface to follow its point through every space.");
        return;
    }
    const Camera camera = pane->camera;
    const Trace trace =
        trace_point(&camera, pane->arrangement.geometry->origin, pane->view.inspect.point);
    option_control(context, OPTION_POINT);
    const Color ink = context->theme->text;
    widget_coordinate_names(context);
    widget_coordinates(context, "camera", ink, vec4_point(trace.camera), 3);
    widget_coordinates(context, mapping_is_curved(camera.mapping) ? "face" : "clip", ink,
                       trace.clip, 4);
    if (!mapping_is_curved(camera.mapping)) {
        const double w = trace.clip.w;
        widget_coordinates(context, "÷ w", context->theme->faint, (Vec4){w, w, w, w}, 3);
    }
    if (trace.divides) {
        widget_coordinates(context, "NDC", ink, vec4_point(trace.ndc), 3);
        widget_coordinates(context, "pixel", ink, vec4_point(trace.pixel), 3);
    }
    if (!mapping_is_curved(camera.mapping)) {
        build_tests(context, &camera, &trace);
    }
}

void point_page_build(const PanelContext *context) {
    Session *session = context->session;
    trace_table_build(context);
    if (!view_has(session_view(session), OPTION_POINT)) {
        return;
    }
    const int pressed = widget_segments(
        context, ui_room(), (const char *const[]){"Ask the device", "Forget P"}, 2, NONE);
    if (pressed == 0) {
        session_check_point(session);
    } else if (pressed == 1) {
        option_forget(context, OPTIONS(OPTION_POINT));
    }
}
