#include "app/panels/pages.h"

#include "app/document/file_camera.h"

static void build_file_cameras(const PanelContext *context) {
    Session *session = context->session;
    const Scene *scene = &session->plan.panes[0].source->scene;
    if (scene->cameras.count == 0 ||
        !ui_menu_begin(widget_row(context, "Camera", "--camera: the cameras in the model file"),
                       "from the file")) {
        return;
    }
    for (size_t i = 0; i < scene->cameras.count; i++) {
        const FileCamera *camera = &scene->cameras.items[i];
        ui_push_id((int)i);
        if (ui_menu_item(camera->name, camera->parallel ? "orthographic" : "perspective", false)) {
            View view = *session_view(session);
            view_use_file_camera(&view, camera, &scene->subject);
            session_jump_to(session, &view);
        }
        ui_pop_id();
    }
    ui_menu_end();
}

void pose_page_build(const PanelContext *context) {
    static const char *const ACTIONS[] = {"Front", "Side", "Top", "Frame all", "Reset"};
    static const Vec3 SIDES[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    build_file_cameras(context);
    OPTION_CONTROLS(context, OPTION_EYE, OPTION_TARGET, OPTION_UP, OPTION_ORBIT, OPTION_YAW,
                    OPTION_PITCH, OPTION_ROLL);
    const int pressed = widget_segments(context, ui_room(), ACTIONS, COUNT_OF(ACTIONS), NONE);
    if (pressed >= (int)COUNT_OF(SIDES)) {
        (pressed == COUNT_OF(SIDES) ? session_frame_all : session_reset)(context->session);
    } else if (pressed != NONE) {
        session_look_from(context->session, SIDES[pressed]);
    }
    option_control(context, OPTION_MOVE_WORLD);
}
