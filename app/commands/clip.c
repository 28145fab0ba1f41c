// clip: which objects the volume holds, and one triangle plane by plane.
#include "app/commands/commands.h"

#include "app/commands/reports.h"
#include "core/inspect/visibility_report.h"
#include "core/render/places.h"

static json_t *json_polygon(const Pane *pane, const Polygon *polygon) {
    const Mat4d viewport = mat4d_move((Vec3){pane->rect.x, pane->rect.y, 0});
    const Mat4d to_pixels = mat4d_multiply(viewport, mat4d_widen(matrix_viewport(&pane->camera)));
    json_t *vertices = json_array();
    for (size_t i = 0; i < polygon->count; i++) {
        const ClipVertex *vertex = &polygon->vertices[i];
        json_t *pixel = vertex->clip.w > 0
                            ? json_vec3(mat4d_project(&to_pixels, vec4_divided(vertex->clip)))
                            : json_null();
        json_array_append_new(
            vertices, json_pack("{so so so sb}", "world", json_vec3(vertex->world), "clip",
                                json_vec4(vertex->clip), "pixel", pixel, "new", vertex->is_new));
    }
    return vertices;
}

static bool report_pane(Headless *run, const Args *args, const Pane *pane, json_t *object,
                        Text *text, Error *error) {
    (void)error;
    size_t counts[PLACE_COUNT];
    Polygon steps[SIDE_COUNT + 1];

    count_places(&pane->arrangement, &pane->camera, &pane->view, counts);
    const size_t step_count =
        pane_clip_triangle(pane, steps) ? (size_t)pane->view.inspect.clip_step + 1 : 0;
    if (object) {
        json_t *list = json_array();
        for (size_t k = 0; k < step_count; k++) {
            json_array_append_new(list, json_pack("{ss? so}", "plane",
                                                  k ? SIDE_NAMES[CLIP_ORDER[k - 1]] : NULL,
                                                  "vertices", json_polygon(pane, &steps[k])));
        }
        json_object_update_new(object, json_place_counts(counts));
        json_put(object, "steps", list);
        return true;
    }
    report_heading(text, args, &run->plan, pane);
    text_add(text, "objects: %zu inside, %zu crossing, %zu culled\n", counts[0], counts[1],
             counts[2]);
    for (size_t k = 0; k < step_count; k++) {
        text_add(text, "\n%s%s, in clip coordinates (* is new):\n", k ? "after " : "the triangle",
                 k ? SIDE_NAMES[CLIP_ORDER[k - 1]] : "");
        text_add(text, "  %12s %12s %12s %12s\n", "x", "y", "z", "w");
        for (size_t i = 0; i < steps[k].count; i++) {
            const ClipVertex *vertex = &steps[k].vertices[i];
            text_add(text, "%c %12.6f %12.6f %12.6f %12.6f\n", vertex->is_new ? '*' : ' ',
                     vertex->clip.x, vertex->clip.y, vertex->clip.z, vertex->clip.w);
        }
    }
    return true;
}

bool run_clip(Args *args, Error *error) {
    return report_each_pane(args, report_pane, error);
}
