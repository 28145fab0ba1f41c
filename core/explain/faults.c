#include "core/explain/findings.h"

#include "core/camera/window.h"

#include <stdio.h>

// Where a fault has destroyed a value, the corrected matrix has these in its place.
static const double STAND_IN_NEAR = 0.1;
static const double STAND_IN_FOV = 60;
static const double STAND_IN_ASPECT = 16.0 / 9;

typedef struct {
    Diagnosis *diagnosis;
    Role role;
    Verdict verdict;
} Check;

static const Reading *current(const Check *check) {
    return &check->verdict.corrected.readings[0];
}

static void correct(Check *check, const PastedMatrix *matrix) {
    check->verdict.corrected =
        identify_ordered(matrix, current(check)->order, check->role, check->diagnosis->options);
    check->verdict.is_corrected = true;
}

// Depth from the stand-in near to infinity.
static void replace_depth_row(PastedMatrix *m, Api api, bool reversed_z) {
    const DepthEnds ends = depth_ends(api == API_OPENGL, reversed_z);
    pasted_mix_rows(m, 2, 0, 3, ends.at_far);
    m->at[2][3] += (ends.at_near - ends.at_far) * STAND_IN_NEAR * vec3_length(pasted_row(m, 3));
}

// Rebuilds the lost rows of a perspective projection, if the rest of it is whole.
static bool fill_in(Check *check, const PastedMatrix *numbers, Order order) {
    const ExplainOptions options = check->diagnosis->options;
    PastedMatrix m = pasted_in_order(numbers, order);
    const bool lost_depth = !isfinite(m.at[2][2]) || !isfinite(m.at[2][3]) || m.at[2][3] == 0;
    for (int i = 0; i < 12; i++) {
        m.at[i / 4][i % 4] = isfinite(m.at[i / 4][i % 4]) ? m.at[i / 4][i % 4] : 0;
    }
    if (m.at[1][1] == 0) {
        const double size = m.at[0][0] != 0 ? fabs(m.at[0][0]) * STAND_IN_ASPECT
                                            : 1 / tan(to_radians(STAND_IN_FOV / 2));
        m.at[1][1] = options.has_api && wants_y_down(options) ? -size : size;
    }
    m.at[0][0] = m.at[0][0] != 0 ? m.at[0][0] : fabs(m.at[1][1]) / STAND_IN_ASPECT;
    if (!pasted_is_finite(&m) || fabs(m.at[3][2]) != 1 || !is_lens_alone(&m)) {
        return false;
    }
    if (lost_depth) {
        replace_depth_row(&m, options.has_api ? options.api : API_OPENGL, options.reversed_z);
    }
    check->verdict.found.readings[0].order = check->verdict.corrected.readings[0].order = order;
    check->verdict.found.matrix = pasted_in_order(numbers, order);
    correct(check, &m);
    return true;
}

// For numbers that are no camera at all. Returns a remark on the corrected matrix.
static const char *give_up(Check *check, const PastedMatrix *numbers, Order likely) {
    const Identity nothing = {.matrix = pasted_in_order(numbers, likely),
                              .readings = {reading_blank(likely)},
                              .count = 1};
    check->verdict = (Verdict){nothing, nothing, false};
    return fill_in(check, numbers, likely) || fill_in(check, numbers, other_order(likely))
               ? " Where a value is lost, the corrected matrix takes 16:9, 60°, near 0.1 or an "
                 "infinite far."
               : "";
}

static void report_not_finite(Check *check, const PastedMatrix *numbers, Order likely) {
    int count = 0;
    for (int i = 0; i < 16; i++) {
        count += !isfinite(numbers->at[i / 4][i % 4]);
    }
    add_fault(check->diagnosis,
              (Finding){"not-finite", "NaN or infinity", .symptom = "Nothing is drawn."},
              "%d of the entries %s NaN or infinite. Look for a division by zero: a window of no "
              "size, a FOV of 0, near equal to far, an infinite far in the finite formula, the eye "
              "on the target, or up along the view direction.%s",
              count, count == 1 ? "is" : "are", give_up(check, numbers, likely));
}

static void report_singular(Check *check, const PastedMatrix *numbers, Order likely) {
    add_fault(
        check->diagnosis,
        (Finding){"singular", "Singular matrix",
                  .symptom = "The scene collapses to a line, or all of it gets one depth."},
        "The matrix is singular: it flattens space and has no inverse. Look for a matrix that "
        "was never set, an aspect from integer division, or up along the view direction. If "
        "a small entry was printed as 0, print more digits.%s",
        give_up(check, numbers, likely));
}

static bool is_round(double value, double tolerance) {
    return digits_needed((const double[]){value - tolerance, value + tolerance}) <= 2;
}

// M_z has the third row (0, 0, c, t). Transposed, it leaves t/c of the depth row in w.
static bool undo_transposed_m_z(Check *check, const PastedMatrix *matrix, Order order, double c,
                                double t) {
    PastedMatrix m = *matrix;
    pasted_mix_rows(&m, 3, 1, 2, -t / c);
    for (int i = 0; i < 4; i++) {
        m.at[3][i] = fabs(m.at[3][i]) <= 2 * m.slack[3][i] ? 0 : m.at[3][i];
    }
    pasted_mix_rows(&m, 2, 1, 3, t);
    ExplainOptions options = check->diagnosis->options;
    const bool minus_one = fabs(c) == 2;
    if (!options.has_api || minus_one != (options.api == API_OPENGL)) {
        options.api = minus_one ? API_OPENGL : m.at[1][1] < 0 ? API_VULKAN : API_DIRECT3D;
    }
    options.has_api = options.has_direction = true;
    options.reversed_z = c > 0;
    const Identity meant = identify_ordered(&m, order, ROLE_PROJECTION, options);
    const Reading *reading = &meant.readings[0];
    if (!reading->lens || reading->reversed_z != (c > 0) || reading->far_unmet ||
        reading->tilted_near || reading->left_handed || !(reading->zfar > reading->znear)) {
        return false;
    }
    // A model's scale can mimic it, so with a view multiplied in only an exact fit counts.
    const double w_slack = pasted_row_slack(&m, 3);
    const bool proven =
        reading->has_pose
            ? reading->scale == 1 && w_slack < 1e-5 &&
                  !is_round(vec3_length(pasted_row(matrix, 3)), w_slack)
            : reading->scale == 1 || (reading->lens == KIND_PERSPECTIVE && m.at[2][3] != 0 &&
                                      fabs(matrix->at[3][3]) > 20 * m.slack[3][3]);
    if (proven) {
        check->verdict = (Verdict){meant, meant, true};
        check->verdict.found.matrix = *matrix;
        add_fault(check->diagnosis,
                  (Finding){"transposed-m-z", "M_z is transposed",
                            .symptom = "The picture has the wrong size, and is cut at the wrong "
                                       "depths."},
                  "Part of the depth row has leaked into w, exactly as when M_z is transposed. Its "
                  "third row must be (0, 0, %g, %g): the %g belongs in row 3, column 4. The camera "
                  "described is the one that was meant.",
                  c, t, t);
    }
    return proven;
}

static void check_m_z(Check *check, const PastedMatrix *numbers) {
    static const double THIRD_ROWS[][2] = {{-2, -1}, {1, 1}, {2, 1}};
    const Identity *found = &check->verdict.found;
    if (found->kind != KIND_UNKNOWN && (current(check)->scale == 1 || !current(check)->has_pose)) {
        return;
    }
    for (size_t i = 0; i < 2 * COUNT_OF(THIRD_ROWS); i++) {
        const double *row = THIRD_ROWS[i / 2];
        const Order order = (Order)(i % 2);
        const PastedMatrix matrix = pasted_in_order(numbers, order);
        if (undo_transposed_m_z(check, &matrix, order, row[0], row[1])) {
            return;
        }
    }
}

// True if near is 0, or too small for the digits; either may make the matrix singular.
static bool check_near(Check *check) {
    const Reading reading = *current(check);
    PastedMatrix m = check->verdict.corrected.matrix;
    if (reading.lens != KIND_PERSPECTIVE || reading.znear != 0) {
        return false;
    }
    const double depth = -vec3_dot(pasted_row(&m, 2), reading.axes.w) / reading.scale;
    if (fabs(depth - round(depth)) > 1e-2 || fabs(depth) > 1.5 || reading.skew != 0 ||
        reading.tilted_near) {
        return false;
    }
    if (reading.has_pose && reading.near_range[1] > 1e-3 && !pasted_is_singular(&m, false)) {
        for (size_t i = 0; i < check->verdict.found.count; i++) {
            check->verdict.found.readings[i].znear = NAN;
        }
        return true;
    }
    replace_depth_row(&m, reading.api, reading.reversed_z);
    correct(check, &m);
    add_fault(check->diagnosis,
              (Finding){"near-zero", "Near is 0",
                        .symptom = "All surfaces get one depth: they flicker, overlap or vanish."},
              "Near is 0, or too small for the printed digits, so depth does not change with "
              "distance and the matrix is singular. Give a near above 0. The corrected matrix has "
              "near %g and, since far is lost too, no far plane.",
              STAND_IN_NEAR);
    return true;
}

static void check_depth_range(Check *check) {
    const Reading reading = *current(check);
    const bool perspective = reading.lens == KIND_PERSPECTIVE;
    if (perspective ? !isnan(reading.znear) || reading.tilted_near : reading.scale > 0) {
        return;
    }
    const PastedMatrix pasted = check->verdict.corrected.matrix;
    const bool whole = !perspective || reading.x_mirrored;
    PastedMatrix m = pasted;
    for (int row = whole ? 0 : 3; row < 4; row++) {
        pasted_scale_row(&m, row, -1);
    }
    correct(check, &m);
    if (isfinite(current(check)->znear) && !current(check)->far_unmet) {
        check->verdict.found = check->verdict.corrected;
        check->verdict.found.matrix = pasted;
        add_fault(check->diagnosis,
                  (Finding){"negative-w", "w has the wrong sign",
                            .symptom = "Nothing is drawn: every point is clipped."},
                  "w is negative for the points that the depth row is meant for. %s The camera "
                  "described is the one that was meant.",
                  whole ? "Negate the whole matrix, as a textbook's with negative n and f needs."
                        : "The w row and the depth row differ in handedness: negate the w row.");
        return;
    }
    m = pasted;
    replace_depth_row(&m, reading.api, reading.reversed_z);
    correct(check, &m);
    add_fault(check->diagnosis,
              (Finding){"depth-range", "No depth is in range",
                        .symptom = "Nothing is drawn: every point is clipped."},
              "No point in front of the eye gets a depth within the clip range. Check the signs of "
              "the depth row, and give near and far as positive distances. The corrected matrix "
              "has near %g and no far plane.",
              STAND_IN_NEAR);
}

// Multiplies the x and y scales, and keeps the window's offset.
static void rescale_lens(Check *check, double across, double up) {
    PastedMatrix m = check->verdict.corrected.matrix;
    const Reading reading = *current(check);
    const double factors[] = {across, up};
    for (int row = 0; row < 2; row++) {
        const double lean = -vec3_dot(pasted_row(&m, row), reading.axes.w) / reading.scale;
        pasted_mix_rows(&m, row, factors[row], 3, lean * (1 - factors[row]));
    }
    correct(check, &m);
}

static bool has_round_angle(double half_tangent, double slack) {
    const double degrees = 2 * to_degrees(atan(half_tangent));
    const double tolerance = to_degrees(slack * sin(to_radians(degrees))) + 1e-5;
    return fabs(degrees - round(degrees)) <= tolerance;
}

// The whole number of degrees whose half, taken as radians, gives the y scale; or 0.
static int angle_taken_as_radians(const Identity *identity) {
    const Reading *reading = &identity->readings[0];
    const double half = window_height(reading->window) / 2;
    const Point shift = reading_shift(reading);
    const double slack = reading->lens_slack + 1e-6;
    if (shift.x != 0 || shift.y != 0 || slack > (reading->has_pose ? 2e-5 : 2e-3) ||
        has_round_angle(half, slack) || has_round_angle(window_width(reading->window) / 2, slack)) {
        return 0;
    }
    const double tolerance =
        reading->has_pose ? slack : identity->matrix.slack[1][1] * half / reading->scale + 4e-7;
    // Some true angle prints like each candidate, so the fewer the digits, the fewer are tried.
    const int step = slack < 1e-5 && !reading->has_pose ? 1 : 5;
    for (int degrees = 20; degrees <= 120; degrees += step) {
        const double tangent = tan(degrees / 2.0);
        if (fabs(fabs(tangent) / half - 1) <= tolerance &&
            (reading->has_pose || (tangent < 0) == reading->x_mirrored)) {
            return degrees;
        }
    }
    return 0;
}

static void check_degrees(Check *check) {
    const Reading reading = *current(check);
    const int degrees = angle_taken_as_radians(&check->verdict.corrected);
    if (degrees == 0) {
        return;
    }
    // A negative scale is a second witness. Without one, the match must be close or the angle
    // usual.
    const bool usual = degrees == 45 || degrees == 70 || degrees == 90;
    if (!reading.x_mirrored && !usual && (reading.lens_slack > 2e-5 || degrees % 5 != 0)) {
        add_advice(check->diagnosis,
                   (Finding){"may-be-degrees", .title = "Degrees in place of radians?"},
                   "%.2f° is also what %d gives if it is taken as radians. If %d° was meant, "
                   "convert it to radians first.",
                   reading_fov(&reading, true), degrees, degrees);
        return;
    }
    const double tangent = tan(degrees / 2.0);
    const double factor = tangent / tan(to_radians(degrees / 2.0));
    rescale_lens(check, factor, factor);
    add_fault(check->diagnosis,
              (Finding){"degrees-for-radians", "Degrees in place of radians",
                        .symptom = tangent < 0 ? "The picture is upside down and wrongly zoomed."
                                               : "The picture is wrongly zoomed."},
              "The y scale is 1/tan(%g) with the angle taken as radians, which shows %.1f° in "
              "place of %d°. Convert the field of view to radians first.",
              degrees / 2.0, reading_fov(&reading, true), degrees);
}

static bool is_usual_aspect(double aspect, double tolerance) {
    const double wide = fmax(aspect, 1 / aspect);
    return screen_shape(wide, tolerance) || fabs(wide - 1) <= tolerance ||
           fabs(wide - 2) <= 2 * tolerance;
}

// With tan/aspect in x and 1/tan in y, the aspect is left in their product, not in their ratio.
static void check_tangent(Check *check) {
    const Reading reading = *current(check);
    const Point half = {window_width(reading.window) / 2, window_height(reading.window) / 2};
    const double slack = reading.lens_slack + 1e-5;
    const char *shape = screen_shape(half.x * half.y, slack);
    if (!shape || slack > 5e-3 || is_usual_aspect(reading_aspect(&reading), 2 * slack) ||
        fabs(half.y - 1) < 0.02 || !has_round_angle(half.y, slack)) {
        return;
    }
    rescale_lens(check, 1 / (half.y * half.y), 1);
    add_fault(check->diagnosis,
              (Finding){"tan-for-cotangent", "tan in place of 1/tan",
                        .symptom = half.y < 1 ? "Everything is squeezed thin from side to side."
                                              : "Everything is stretched from side to side."},
              "The x scale is tan(fov/2)/aspect for %.4g° at %s, which makes the aspect %.4g. "
              "Unless the screen really has that shape, write 1/(aspect·tan(fov/2)).",
              2 * to_degrees(atan(half.y)), shape, reading_aspect(&reading));
}

static void check_y_direction(Check *check) {
    const ExplainOptions options = check->diagnosis->options;
    const Reading reading = *current(check);
    if (!options.has_api || reading.has_pose || reading.x_mirrored ||
        reading_is_in_pixels(&reading) || reading.y_down == wants_y_down(options)) {
        return;
    }
    char origin[160] = "";
    Reading other;
    if (options.api == API_VULKAN && !reading.y_down && !reading.reversed_z &&
        read_for_other_range(&check->verdict.corrected, &other)) {
        snprintf(origin, sizeof origin,
                 " Near reads as %.4g, or %.4g if it was built for OpenGL; then convert it with "
                 "--api opengl --to vulkan.",
                 roundest(reading.znear, reading.near_range),
                 roundest(other.znear, other.near_range));
    }
    PastedMatrix m = check->verdict.corrected.matrix;
    pasted_scale_row(&m, 1, -1);
    correct(check, &m);
    const char *cause = "y points down, but in this API's clip space it points up, so the picture "
                        "is upside down. Negate the whole y row.";
    if (options.flipped_viewport) {
        cause = "Both the matrix and the viewport turn y round, so the picture is upside down. "
                "Negate the whole y row, or stop flipping the viewport.";
    } else if (options.api == API_VULKAN) {
        cause = "y points up, but in Vulkan's clip space it points down, so the picture is upside "
                "down unless the viewport is flipped. Negate the whole y row, or say "
                "--flipped-viewport if its height is negative.";
    }
    add_fault(check->diagnosis,
              (Finding){"upside-down", "y points the wrong way",
                        .symptom = "The picture is upside down, and culling removes front faces."},
              "%s%s", cause, origin);
}

static void check_view(Check *check) {
    const PastedMatrix *m = &check->verdict.found.matrix;
    if (is_rigid(m) || check->role == ROLE_POSED) {
        return;
    }
    // A scale in the world's axes leaves the columns square, and one in the camera's the rows.
    const PastedMatrix sides[] = {*m, pasted_transposed(m)};
    double skews[2] = {0, 0};
    for (int i = 0; i < 6; i++) {
        const Vec3 a = pasted_row(&sides[i / 3], i % 3);
        const Vec3 b = pasted_row(&sides[i / 3], (i + 1) % 3);
        const double slack = pasted_row_slack(m, i % 3) / fmin(vec3_length(a), vec3_length(b));
        const double cosine = fabs(vec3_dot(vec3_unit(a), vec3_unit(b)));
        skews[i / 3] = fmax(skews[i / 3], cosine > 2 * slack + 1e-4 ? fmin(cosine, 1) : 0);
    }
    if (skews[0] > 0 && skews[1] > 0) {
        add_fault(check->diagnosis,
                  (Finding){"view-shear", "Shear in the view matrix",
                            .symptom = "The scene leans, and warps as the camera turns."},
                  "The axes of this view matrix are up to %.3g° from square. Take v = w × u, not "
                  "the up vector itself, and normalise all three.",
                  to_degrees(asin(skews[0])));
    } else {
        const PastedMatrix *side = &sides[skews[0] > 0];
        const double w = m->at[3][3];
        add_fault(
            check->diagnosis,
            (Finding){"view-scale", "Scale in the view matrix",
                      .symptom = "Sizes, lighting and the near and far planes are off."},
            "The axes of this view matrix have lengths %.5g, %.5g and %.5g%s. Normalise them, "
            "and keep scale in the model matrix. If an orthographic camera was meant, write "
            "'projection =' before the numbers.",
            vec3_length(pasted_row(side, 0)), vec3_length(pasted_row(side, 1)),
            vec3_length(pasted_row(side, 2)), w == 1 ? "" : ", and its last entry is not 1");
    }
    const PastedMatrix rigid = reading_view_matrix(current(check), false);
    check->role = ROLE_VIEW;
    correct(check, &rigid);
}

// A parallel depth scale that rounded to 0 leaves its offset or its sign behind; a flattening has
// none.
static bool lost_its_depth_scale(const Identity *identity) {
    const PastedMatrix *m = &identity->matrix;
    return (identity->kind == KIND_ORTHOGRAPHIC || identity->kind == KIND_OBLIQUE) &&
           m->at[2][2] == 0 && m->slack[2][2] > 1e-7 && fabs(m->at[2][3]) < 1.01 &&
           (m->at[2][3] != 0 || signbit(m->at[2][2]));
}

Verdict find_faults(Diagnosis *diagnosis, const PastedMatrix *numbers, Order likely, Role role) {
    Check check = {.diagnosis = diagnosis, .role = role};
    if (!pasted_is_finite(numbers)) {
        report_not_finite(&check, numbers, likely);
        return check.verdict;
    }
    const Identity found = identify(numbers, likely, role, diagnosis->options);
    check.verdict = (Verdict){found, found, false};
    check_m_z(&check, numbers);
    const bool flat = current(&check)->lens == KIND_PERSPECTIVE && current(&check)->znear == 0;
    if (!check_near(&check) && !lost_its_depth_scale(&found) &&
        (flat || pasted_is_singular(numbers, check.verdict.found.kind == KIND_UNKNOWN))) {
        report_singular(&check, numbers, found.readings[0].order);
        return check.verdict;
    }
    if (check.verdict.found.kind == KIND_VIEW) {
        check_view(&check);
    } else if (current(&check)->lens) {
        check_depth_range(&check);
        if (current(&check)->lens == KIND_PERSPECTIVE) {
            check_degrees(&check);
        }
        if (current(&check)->lens == KIND_PERSPECTIVE) {
            check_tangent(&check);
        }
        check_y_direction(&check);
    }
    return check.verdict;
}
