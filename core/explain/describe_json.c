#include "core/explain/describe.h"

#include "core/explain/decompose.h"

static json_t *json_pasted(const PastedMatrix *pasted) {
    return json_matrix(pasted_narrow(pasted));
}

// Every key is always there, and is null where it does not apply.
static void put_if(json_t *object, bool applies, const char *key, json_t *value) {
    json_put(object, key, value);
    if (!applies) {
        json_put(object, key, json_null());
    }
}

static void put_reading(json_t *object, const Reading *reading) {
    const bool lens = reading->lens != KIND_UNKNOWN;
    const bool oblique = reading->lens == KIND_OBLIQUE;
    const Point shift = reading_shift(reading);
    const Point slant = reading->slant;
    put_if(object, lens, "projection_kind", json_string(kind_name(reading->lens)));
    json_put(object, "order", json_string(order_name(reading->order)));
    put_if(object, lens || reading->has_pose, "handedness", json_string(handedness_name(reading)));
    put_if(object, lens, "api", json_api(reading->api));
    put_if(object, lens, "y_direction", json_string(reading->y_down ? "down" : "up"));
    put_if(object, lens, "reversed_z", json_boolean(reading->reversed_z));
    put_if(object, lens, "infinite", json_boolean(isinf(reading->zfar)));
    json_put(object, "fov_x", json_number(reading_fov(reading, false)));
    json_put(object, "fov_y", json_number(reading_fov(reading, true)));
    json_put(object, "aspect", json_number(reading_aspect(reading)));
    put_if(object, lens, "window", json_window(reading->window));
    put_if(object, lens, "shift", json_numbers((const double[]){shift.x, shift.y}, 2));
    put_if(object, oblique, "oblique_ratio", json_number(hypot(slant.x, slant.y)));
    put_if(object, oblique, "oblique_angle", json_number(to_degrees(atan2(slant.y, slant.x))));
    put_if(object, oblique, "oblique_plane", json_number(reading->plane));
    json_put(object, "near", json_number(reading->znear));
    json_put(object, "far", json_number(reading->zfar));
    put_if(object, !isnan(reading->zfar), "far_range", json_numbers(reading->far_range, 2));
    put_if(object, reading->has_pose, "eye", json_vec3(reading->eye));
    put_if(object, reading->has_pose, "forward", json_vec3(vec3_scale(reading->axes.w, -1)));
    put_if(object, reading->has_pose, "up", json_vec3(reading->axes.v));
}

static json_t *json_findings(const Finding *findings, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *object =
            json_pack("{ss so}", "id", findings[i].id, "message", json_text(findings[i].message));
        if (findings[i].symptom) {
            json_put(object, "symptom", json_string(findings[i].symptom));
        }
        json_array_append_new(array, object);
    }
    return array;
}

json_t *describe_json(const Diagnosis *diagnosis, const Conversion *conversion) {
    json_t *object = json_pack("{ss}", "kind", kind_name(diagnosis->kind));
    put_reading(object, &diagnosis->reading);
    json_t *alternatives = json_array();
    for (size_t i = 0; i < diagnosis->alternative_count; i++) {
        json_t *alternative = json_object();
        put_reading(alternative, &diagnosis->alternatives[i]);
        json_array_append_new(alternatives, alternative);
    }
    json_put(object, "alternatives", alternatives);
    json_put(object, "faults", json_findings(diagnosis->faults, diagnosis->fault_count));
    json_put(object, "advice", json_findings(diagnosis->advice, diagnosis->advice_count));

    PastedMatrix projection = diagnosis->matrix;
    PastedMatrix view = diagnosis->matrix;
    explain_split(diagnosis, &projection, &view);
    json_put(object, "matrix", json_pasted(&diagnosis->matrix));
    put_if(object, diagnosis->reading.lens != KIND_UNKNOWN, "projection", json_pasted(&projection));
    put_if(object, diagnosis->reading.has_pose, "view", json_pasted(&view));
    put_if(object, diagnosis->is_corrected, "corrected", json_pasted(&diagnosis->corrected));
    put_if(object, diagnosis->view_is_corrected, "corrected_view",
           json_pasted(&diagnosis->corrected_view));
    json_put(object, "converted",
             conversion
                 ? json_pack("{so sb so}", "api", json_api(conversion->api), "reversed_z",
                             conversion->reversed_z, "matrix", json_pasted(&conversion->matrix))
                 : json_null());
    return object;
}
