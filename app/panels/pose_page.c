#include "app/panels/pages.h"

void pose_page_build(const PanelContext *context) {
    const Camera base = panel_camera(context);
    const Camera *camera = &base;
    static const char *const ACTIONS[] = {"Front", "Side", "Top", "Frame all", "Reset"};
    static const Vec3 SIDES[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    const Pose pose = camera->pose;
    const Vec3 at = vec3_along(pose.eye, pose.axes.w, -pose.distance);
    const double speed = pose.distance / 300;
    option_numbers(context, &(NumberRow){"Eye", OPTION_EYE,
                                         (const double[]){pose.eye.x, pose.eye.y, pose.eye.z},
                                         .speed = speed, .format = "%.4g"});
    option_numbers(context,
                   &(NumberRow){"Target", OPTION_TARGET, (const double[]){at.x, at.y, at.z},
                                .speed = speed, .format = "%.4g"});
    option_numbers(context, &(NumberRow){"Up", OPTION_UP, .speed = 0.005, .format = "%.3g"});
    option_numbers(context, &(NumberRow){"Orbit", OPTION_ORBIT, .speed = 0.3, .format = "%.1f°"});
    option_numbers(context, &(NumberRow){"Yaw", OPTION_YAW, NULL, -180, 180, .format = "%.1f°"});
    option_numbers(context,
                   &(NumberRow){"Pitch", OPTION_PITCH, NULL, -180, 180, .format = "%.1f°"});
    option_numbers(context, &(NumberRow){"Roll", OPTION_ROLL, NULL, -180, 180, .format = "%.1f°"});
    const int pressed = widget_segments(context, ui_room(), ACTIONS, COUNT_OF(ACTIONS), NONE);
    if (pressed >= (int)COUNT_OF(SIDES)) {
        (pressed == COUNT_OF(SIDES) ? session_frame_all : session_reset)(context->session);
    } else if (pressed != NONE) {
        session_look_from(context->session, SIDES[pressed]);
    }
}
