// The files in examples/, built and run as a reader would, against the program's own numbers.
#include "tests/support/picture.h"

#define EXAMPLES "'" SOURCE_FOLDER "/examples'"
#define CAMERA "--eye 0,3,4 --target 0,0,0 --fov 60 --near 2 --far 10 --size 1280x720"

// The example prints six decimals of a float.
static const double DIGITS = 2e-6;

// Reads the numbers after the name that starts a line.
static void read_printed(const char *output, const char *name, double *numbers, size_t count) {
    char start[32];
    const int length = snprintf(start, sizeof start, "\n%s ", name);
    assert_contains(output, start);
    const char *next = strstr(output, start) + length;
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(next, &end);
        require(end != next, "%s has fewer than %zu numbers in:%s", name, count, output);
        next = end;
    }
}

static Matrix printed_matrix(const char *output, const char *name) {
    double numbers[16];
    read_printed(output, name, numbers, 16);
    Matrix matrix;
    memcpy(matrix.rows, numbers, sizeof numbers);
    return matrix;
}

static void check_step(const char *output, const json_t *trace, const char *name, size_t count,
                       double tolerance) {
    double numbers[4];
    read_printed(output, name, numbers, count);
    for (size_t i = 0; i < count; i++) {
        const double expected = element_at(trace, name, i);
        assert_near(numbers[i], expected, tolerance * fmax(1, fabs(expected)));
    }
}

static Matrix factor_named(const json_t *matrices, const char *name) {
    const json_t *factors = json_object_get(matrices, "factors");
    size_t i = 0;
    while (strcmp(string_at(json_array_get(factors, i), "name"), name) != 0) {
        i++;
    }
    return matrix_at(json_array_get(factors, i), "matrix");
}

static Run build_and_run(void) {
    assert_string_equal(run_ok("cc camera.c -lm").err, "");
    return run_ok("echo && ./a.out");
}

TEST(both_files_are_short_and_the_c_is_clean) {
    run_ok("cp %s/camera.* .", EXAMPLES);
    run_ok("test $(wc -l <camera.c) -le 80");
    run_ok("test $(wc -l <camera.vert) -le 10");
    run_ok("cc -std=c17 -Wall -Wextra -Wconversion -Werror camera.c -lm");
}

static void check_matrices_and_steps(const char *output, double tolerance) {
    json_t *matrices = run_json("frusta matrices " CAMERA " --format json");
    const char *const names[] = {"view", "projection", "viewport"};
    for (size_t i = 0; i < 3; i++) {
        assert_matrix(printed_matrix(output, names[i]), matrix_at(matrices, names[i]), tolerance);
    }
    json_t *trace = run_json("frusta trace --scene cube " CAMERA " --point 1,1,1 --format json");
    check_step(output, trace, "world", 3, tolerance);
    check_step(output, trace, "camera", 3, tolerance);
    check_step(output, trace, "clip", 4, tolerance);
    check_step(output, trace, "ndc", 3, tolerance);
    check_step(output, trace, "pixel", 3, tolerance);
    json_decref(matrices);
    json_decref(trace);
}

TEST(the_matrices_and_every_step_are_the_programs) {
    run_ok("cp %s/camera.c .", EXAMPLES);
    const Run example = build_and_run();
    check_matrices_and_steps(example.out, DIGITS);
    json_t *matrices = run_json("frusta matrices " CAMERA " --format json");
    assert_matrix(printed_matrix(example.out, "M_z"), factor_named(matrices, "M_z"), 0);
    json_decref(matrices);
}

TEST(so_are_those_of_the_manuals_worked_example) {
    const Run page = run_ok("sed -n '/^## A worked example/,$p' '%s/docs/mathematics.md' | "
                            "sed -n '/^```text$/,/^```$/p'",
                            SOURCE_FOLDER);
    check_matrices_and_steps(page.out, 5e-5);
}

TEST(one_row_of_m_z_changes_the_depth_convention) {
    const char *const conventions[][2] = {{"0, 0, 1, 1", "--reversed-z"},
                                          {"0, 0, -2, -1", "--api opengl"},
                                          {"0, 0, 2, 1", "--api opengl --reversed-z"}};
    for (size_t i = 0; i < 3; i++) {
        const char *row = conventions[i][0];
        const char *flags = conventions[i][1];
        run_ok("sed '/mat4 m_z/,/;/s/{0, 0, -1, 0}/{%s}/' %s/camera.c >camera.c", row, EXAMPLES);
        const Run example = build_and_run();
        json_t *matrices = run_json("frusta matrices " CAMERA " %s --format json", flags);
        assert_matrix(printed_matrix(example.out, "M_z"), factor_named(matrices, "M_z"), 0);
        // The example's y still points down, which is M_y's business.
        const Matrix printed = printed_matrix(example.out, "projection");
        const Matrix expected = matrix_at(matrices, "projection");
        for (size_t column = 0; column < 4; column++) {
            assert_near(printed.rows[2][column], expected.rows[2][column], DIGITS);
        }
        json_t *trace =
            run_json("frusta trace --scene cube " CAMERA " %s --point 1,1,1 --format json", flags);
        check_step(example.out, trace, "pixel", 3, DIGITS);
        json_decref(matrices);
        json_decref(trace);
    }
}

// Draws the cube with camera.vert, after a sed script, as the whole of mesh.vert.
static Picture draw_with_example(const char *edit) {
    run_ok("mkdir -p own && sed '%s' %s/camera.vert >own/mesh.vert", edit, EXAMPLES);
    // The validation layer wants the mesh's other attributes declared.
    run_ok("for i in 1 2 3 4 5 6; do echo \"layout(location = $i) in vec4 unused_$i;\"; done "
           ">>own/mesh.vert");
    write_file("own/mesh.frag", "#version 450\nlayout(location = 0) out vec4 color;\n"
                                "void main() { color = vec4(1.0); }\n");
    return render_bare("--scene cube " CAMERA " --shaders own");
}

// The share of the expected picture's covered pixels that has another depth. Frees `actual`.
static double depth_mismatch(const Picture *expected, Picture actual) {
    double different = 0;
    for (int y = 0; y < expected->height; y++) {
        for (int x = 0; x < expected->width; x++) {
            different += fabsf(depth_at(expected, x, y) - depth_at(&actual, x, y)) > 1e-4F;
        }
    }
    picture_free(&actual);
    return different / count_covered(expected);
}

TEST(the_shader_draws_the_programs_depths_and_only_in_that_order) {
    Picture expected = render_bare("--scene cube " CAMERA);
    // Multiplying the matrices first rounds differently, which may move a pixel on an edge.
    assert_near(depth_mismatch(&expected, draw_with_example("")), 0, 1e-3);
    const char *const slips[] = {"s/projection \\* view/view * projection/",
                                 "s/\\(projection \\* view\\) \\* \\(.*\\);/\\2 * \\1;/"};
    for (size_t i = 0; i < 2; i++) {
        require(depth_mismatch(&expected, draw_with_example(slips[i])) > 0.9,
                "%s should spoil the picture", slips[i]);
    }
    picture_free(&expected);
}

RUN_TESTS(CASE(both_files_are_short_and_the_c_is_clean),
          CASE(the_matrices_and_every_step_are_the_programs),
          CASE(so_are_those_of_the_manuals_worked_example),
          CASE(one_row_of_m_z_changes_the_depth_convention),
          CASE(the_shader_draws_the_programs_depths_and_only_in_that_order))
