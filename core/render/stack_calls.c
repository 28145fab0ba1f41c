#include "core/render/stack_calls.h"

#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    StackCalls calls;
    mat4s top;
    int depth;
} Recording;

static void record(Recording *recording, const mat4s *factor, const char *format, ...)
    PRINTF_LIKE(3);

static void record(Recording *recording, const mat4s *factor, const char *format, ...) {
    StackCall call = {.multiplies = factor != NULL,
                      .factor = factor ? *factor : glms_mat4_identity(),
                      .depth = recording->depth};
    call.top = recording->top = glms_mat4_mul(recording->top, call.factor);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(call.text, sizeof call.text, format, arguments);
    va_end(arguments);
    ARRAY_PUSH(recording->calls, call);
}

static void translate(Recording *recording, Vec3 by) {
    const mat4s factor = matrix_translation(by);
    record(recording, &factor, "glTranslatef(%g, %g, %g);", by.x + 0.0, by.y + 0.0, by.z + 0.0);
}

static void rotate(Recording *recording, double degrees, Vec3 axis) {
    const mat4s factor = glms_rotate_make((float)to_radians(degrees), vec3_narrow(axis));
    record(recording, &factor, "glRotatef(%.5g, %.5g, %.5g, %.5g);", degrees, axis.x + 0.0,
           axis.y + 0.0, axis.z + 0.0);
}

static void scale(Recording *recording, Vec3 by) {
    const mat4s factor = matrix_scale(by.x, by.y, by.z);
    record(recording, &factor, "glScalef(%g, %g, %g);", by.x, by.y, by.z);
}

static void rotate_onto(Recording *recording, Axes axes) {
    const versors turn = glms_mat4_quat(mat4d_narrow(mat4d_from_axes(axes)));
    const Vec3 half = vec3_snap_to_zero(vec3_widen(turn.raw), 1e6);
    if (vec3_length(half) > 1e-6) {
        const double degrees =
            remainder(2 * to_degrees(atan2(vec3_length(half), turn.raw[3])), 360);
        // About an axis that is mostly positive, as a person would write it.
        const double sign = copysign(1, half.x + half.y + half.z);
        rotate(recording, sign * degrees, vec3_scale(vec3_unit(half), sign));
    }
}

// As a move, a turn and a scale, unless it also shears.
static void record_matrix(Recording *recording, mat4s matrix) {
    const Vec3 columns[] = {vec3_widen(matrix.raw[0]), vec3_widen(matrix.raw[1]),
                            vec3_widen(matrix.raw[2])};
    const double volume = vec3_dot(vec3_cross(columns[0], columns[1]), columns[2]);
    const Vec3 sizes = {copysign(vec3_length(columns[0]), volume), vec3_length(columns[1]),
                        vec3_length(columns[2])};
    const Axes axes = {vec3_scale(columns[0], 1 / sizes.x), vec3_scale(columns[1], 1 / sizes.y),
                       vec3_scale(columns[2], 1 / sizes.z)};
    if (vec3_length(vec3_widen(matrix.raw[3])) > 0) {
        translate(recording, vec3_widen(matrix.raw[3]));
    }
    if (!(fabs(vec3_dot(axes.u, axes.v)) + fabs(vec3_dot(axes.v, axes.w)) +
              fabs(vec3_dot(axes.w, axes.u)) <
          1e-5)) {
        matrix.col[3] = (vec4s){{0, 0, 0, 1}};
        record(recording, &matrix, "glMultMatrixf(axes);");
        return;
    }
    rotate_onto(recording, axes);
    if (vec3_distance(sizes, (Vec3){1, 1, 1}) > 1e-5) {
        scale(recording, sizes);
    }
}

// The object's own matrix, and what the view does to it.
static void record_edit(Recording *recording, const View *view, mat4s local) {
    const SceneOptions *edit = &view->scene;
    if (view_has(view, OPTION_TRANSLATE)) {
        translate(recording, edit->translate);
    }
    record_matrix(recording, local);
    const double angles[] = {edit->rotate.x, edit->rotate.y, edit->rotate.z};
    for (int i = 0; i < 3; i++) {
        if (angles[i] != 0) {
            rotate(recording, angles[i], vec3_axis(i < 2 ? 1 - i : 2));
        }
    }
    if (view_has(view, OPTION_SHEAR)) {
        const mat4s shear = matrix_shear(edit->shear);
        record(recording, &shear, "glMultMatrixf(shear);");
    }
    if (view_has(view, OPTION_SCALE)) {
        scale(recording, edit->scale);
    }
}

// A name may hold anything, and must stay inside its quotes.
static void record_draw(Recording *recording, const char *name) {
    Text quoted = {0};
    for (const char *at = name; *at && quoted.count < 60;) {
        const char *start = at;
        const uint32_t character = text_next_character(&at);
        const bool is_escaped = character == '"' || character == '\\' || character == '?';
        text_add(&quoted, "%s%.*s", is_escaped ? "\\" : "", (int)(at - start),
                 character < ' '    ? " "
                 : character == '?' ? "?"
                                    : start);
    }
    record(recording, NULL, "draw(\"%s\");", text_string(&quoted));
    free(quoted.items);
}

StackCalls stack_calls(const Arrangement *arrangement, const View *view) {
    const Object *objects = arrangement->geometry->objects.items;
    ARRAY(int) links = {0};
    for (int link = arrangement->selected; links.count == 0 || link != NONE;
         link = link == NONE ? NONE : objects[link].parent) {
        ARRAY_PUSH(links, link);
    }
    const mat4s identity = glms_mat4_identity();
    Recording recording = {.top = identity};
    for (size_t i = links.count; i-- > 0;) {
        const int link = links.items[i];
        record(&recording, NULL, "glPushMatrix();");
        recording.depth++;
        if (i == 0) {
            record_edit(&recording, view, link == NONE ? identity : objects[link].local);
        } else {
            record_matrix(&recording, objects[link].local);
        }
        if (link == NONE || objects[link].mesh != NONE) {
            record_draw(&recording, link == NONE ? "scene" : objects[link].name);
        }
    }
    for (size_t i = 1; i <= links.count; i++) {

        recording.top = i < links.count ? arrangement_world(arrangement, links.items[i]) : identity;
        recording.depth--;
        record(&recording, NULL, "glPopMatrix();");
    }
    free(links.items);
    return recording.calls;
}

size_t stack_calls_made(const StackCalls *calls, const View *view) {
    return (size_t)fmin(view->scene.stack_step, (double)calls->count);
}

mat4s stack_top(const StackCalls *calls, size_t made) {
    return made ? calls->items[made - 1].top : glms_mat4_identity();
}
