#include "tests/support/reference.h"

#define CAMERA "--eye 1,2,6 --target 0,0.5,0 --fov 60 --aspect 16:9 --near 1 --far 10"

static Matrix expected_projection(void) {
    const double top = tan(PI / 6);
    return reference_frustum(-top * 16 / 9, top * 16 / 9, -top, top, 1, 10);
}

TEST(json_has_the_fixed_keys) {
    json_t *json = run_json("frusta matrices " CAMERA " --api opengl --format json");
    const Matrix view = reference_look_at(V(1, 2, 6), V(0, 0.5, 0), V(0, 1, 0));
    const Matrix viewport = {{{640, 0, 0, 640}, {0, -360, 0, 360}, {0, 0, 0.5, 0.5}, {0, 0, 0, 1}}};
    assert_matrix(matrix_at(json, "view"), view, 1e-6);
    assert_matrix(matrix_at(json, "projection"), expected_projection(), 1e-6);
    assert_matrix(matrix_at(json, "viewport"), viewport, 0);
    assert_near(number_at(json, "fov_y"), 60, 1e-9);
    assert_near(number_at(json, "fov_x"), 2 * to_degrees(atan(tan(PI / 6) * 16 / 9)), 1e-9);
    assert_near(number_at(json, "aspect"), 16.0 / 9, 1e-12);
    assert_near(number_at(json, "near"), 1, 0);
    assert_near(number_at(json, "far"), 10, 0);

    Matrix product = matrix_of(glms_mat4_identity());
    int named_m_z = 0;
    const json_t *factors = json_object_get(json, "factors");
    for (size_t i = 0; i < json_array_size(factors); i++) {
        product = multiply(product, matrix_at(json_array_get(factors, i), "matrix"));
        named_m_z += strcmp(string_at(json_array_get(factors, i), "name"), "M_z") == 0;
    }
    assert_int_equal(named_m_z, 1);
    assert_matrix(scaled(product, 10), multiply(expected_projection(), view), 1e-5);
    json_decref(json);
}

TEST(what_does_not_exist_is_null) {
    json_t *endless = run_json("frusta matrices --far inf --format json");
    json_t *curved = run_json("frusta matrices --projection fisheye --fov 200 --format json");
    assert_true(json_is_null(json_object_get(endless, "far")));
    assert_true(json_is_null(json_object_get(curved, "projection")));
    assert_contains(string_at(curved, "mapping"), "atan2");
    assert_contains(run_ok("frusta matrices --projection cylindrical").out, "no projection matrix");
    json_decref(endless);
    json_decref(curved);
}

TEST(compared_tiles_share_an_eye_unless_the_size_is_kept) {
    json_t *shared = run_json("frusta matrices --scene cube --vary fov=30,90 --format json");
    json_t *kept = run_json("frusta matrices --scene cube --eye 0,0,10 --fov 90 --keep-size "
                            "--vary fov=30,90 --format json");
    const json_t *tiles = json_object_get(shared, "tiles");
    assert_vec3(vec3_at(json_array_get(tiles, 0), "eye"), vec3_at(json_array_get(tiles, 1), "eye"),
                0);
    assert_near(matrix_at(json_array_get(tiles, 1), "viewport").rows[0][3], 960, 0);
    tiles = json_object_get(kept, "tiles");
    assert_vec3(vec3_at(json_array_get(tiles, 0), "eye"), V(0, 0, 10 / tan(PI / 12)), 1e-9);
    assert_vec3(vec3_at(json_array_get(tiles, 1), "eye"), V(0, 0, 10), 1e-9);
    json_decref(shared);
    json_decref(kept);
}

TEST(each_notation_names_its_own_terms) {
    const Run opengl = run_ok("frusta matrices " CAMERA " --notation opengl");
    assert_contains(opengl.out, "gluPerspective(60, 1.777778, 1, 10);");
    assert_contains(opengl.out, "gluLookAt(1, 2, 6, 0, 0.5, 0, 0, 1, 0);");
    assert_contains(
        run_ok("frusta matrices --bounds -1,2,0,1 --near 1 --far 5 --notation opengl").out,
        "glFrustum(-1, 2, 0, 1, 1, 5);");
    assert_contains(run_ok("frusta matrices --notation shirley").out, "M_vp * M_orth * P * M_cam");
    assert_contains(run_ok("frusta matrices --notation phigs").out, "PRP");
}

TEST(the_c_compiles_and_holds_the_matrix_by_columns) {
    run_ok("frusta matrices " CAMERA " --api opengl --notation opengl --format c >camera.h");
    write_file("main.c",
               "#include <stdio.h>\n#include \"camera.h\"\n"
               "int main(void) {\n"
               "    for (int i = 0; i < 16; i++)\n"
               "        printf(\"%%s%%.9g%%s\", i == 0 ? \"[[\" : i %% 4 ? \",\" : \"],[\",\n"
               "               projection[i %% 4 * 4 + i / 4], i == 15 ? \"]]\" : \"\");\n"
               "    return clear_depth != 1;\n}\n");
    json_t *rows =
        run_json("cc -std=c17 -Wall -Wextra -Wconversion -Werror main.c -o main && ./main");
    assert_matrix(matrix_from_json(rows), expected_projection(), 1e-6);
    json_decref(rows);
    run_ok("frusta matrices --vary projection=top,fisheye --format c | cc -x c -Werror -c - -o "
           "tiles.o");
}

TEST(the_glsl_and_hlsl_compile) {
    run_ok(
        "{ echo '#version 450'; frusta matrices --far inf --notation shirley --format glsl; "
        "echo 'void main() { gl_Position = projection * view * vec4(clear_depth); }'; } >a.vert; "
        "glslc -Werror a.vert");
    run_ok(
        "{ frusta matrices --api direct3d --format hlsl; echo 'float4 main(float4 p : POSITION) : "
        "SV_Position { return mul(projection, mul(view, p)); }'; } >a.hlsl; "
        "glslc -fshader-stage=vert a.hlsl");
}

TEST(code_carries_the_state_that_goes_with_it) {
    const Run reversed = run_ok("frusta matrices " CAMERA " --reversed-z --format numpy");
    assert_contains(reversed.out, "clear_depth = 0.0");
    assert_contains(reversed.out, "VK_COMPARE_OP_GREATER");
    assert_contains(reversed.out, "VK_FRONT_FACE_COUNTER_CLOCKWISE");
    assert_contains(reversed.out, "[0.0, 0.0, 0.11111111, 1.1111112]");
    const Run latex = run_ok("frusta matrices " CAMERA " --api opengl --format latex");
    assert_contains(latex.out, "M_{z} = \\begin{pmatrix}");
    assert_contains(latex.out, "0 & 0 & -2 & -1 \\\\");
    assert_contains(latex.out, "GL_LESS");
}

RUN_TESTS(CASE(json_has_the_fixed_keys), CASE(what_does_not_exist_is_null),
          CASE(compared_tiles_share_an_eye_unless_the_size_is_kept),
          CASE(each_notation_names_its_own_terms),
          CASE(the_c_compiles_and_holds_the_matrix_by_columns), CASE(the_glsl_and_hlsl_compile),
          CASE(code_carries_the_state_that_goes_with_it))
