#include "app/commands/unused_options.h"

#include <stdio.h>

typedef struct {
    OptionList options;
    bool unused;
    const char *reason;
} Rule;

static const char *reason_in(const Rule *rules, size_t count, OptionId id) {
    for (size_t i = 0; i < count; i++) {
        if (rules[i].unused && options_include(rules[i].options, id)) {
            return rules[i].reason;
        }
    }
    return NULL;
}

// Why the option changes nothing in this pane, or NULL.
static const char *unused_in_pane(const Pane *pane, OptionId id) {
    const char *const projection = "with this projection. Choose another with --projection";
    const View *view = &pane->view;
    const Mapping mapping = projection_mapping(view->camera.projection);
    const Rule rules[] = {
        {OPTIONS(OPTION_HEIGHT), mapping != MAPPING_PARALLEL, projection},
        {OPTIONS(OPTION_DOLLY_ZOOM, OPTION_F_STOP, OPTION_PINHOLE), mapping != MAPPING_PERSPECTIVE,
         projection},
        {OPTIONS(OPTION_OBLIQUE_RATIO, OPTION_OBLIQUE_ANGLE),
         !projection_is_oblique(view->camera.projection), projection},
        {OPTIONS(OPTION_FOCUS), mapping != MAPPING_PERSPECTIVE || !view_has(view, OPTION_F_STOP),
         "without --f-stop and perspective"},
        {OPTIONS(OPTION_CLIP_STEP), !view_has(view, OPTION_TRIANGLE), "without --triangle"},
        {OPTIONS(OPTION_INSTANCES), !pane->source->instances, "without --scene city"},
    };
    return reason_in(rules, COUNT_OF(rules), id);
}

static bool eye_gives_only_distance(const Pane *pane) {
    const View *view = &pane->view;
    const Vec3 given = vec3_unit(vec3_sub(view->camera.eye, pane->camera.pose.pivot));
    return view_has(view, OPTION_EYE) && projection_fixes_direction(view->camera.projection) &&
           vec3_distance(given, projection_direction(view->camera.projection)) > 1e-6;
}

void warn_of_unused_options(const Args *args, const Plan *plan) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const char *reason = args->typed.has[id] ? unused_in_pane(&plan->panes[0], id) : NULL;
        for (size_t i = 1; reason && i < plan_camera_count(plan); i++) {
            reason = unused_in_pane(&plan->panes[i], id);
        }
        if (reason) {
            fprintf(stderr, "frusta: warning: --%s has no effect %s.\n", option_info(id)->name,
                    reason);
        }
    }
    bool eye_turned = args->typed.has[OPTION_EYE];
    for (size_t i = 0; i < plan_camera_count(plan); i++) {
        eye_turned = eye_turned && eye_gives_only_distance(&plan->panes[i]);
    }
    if (eye_turned) {
        fprintf(stderr, "frusta: warning: this projection sets the direction, so --eye gives only "
                        "the distance.\n");
    }
}
