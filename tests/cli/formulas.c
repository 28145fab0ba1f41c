#include "tests/support/evaluate.h"

static void expect_formulas(const json_t *formulas, const json_t *matrix, const json_t *symbols) {
    Matrix values;
    for (size_t i = 0; i < 16; i++) {
        const json_t *formula = json_array_get(json_array_get(formulas, i / 4), i % 4);
        values.rows[i / 4][i % 4] = evaluate(json_string_value(formula), symbols);
    }
    assert_matrix(values, matrix_from_json(matrix), 1e-5);
}

static void expect_factors(const json_t *factors, const json_t *symbols) {
    for (size_t i = 0; i < json_array_size(factors); i++) {
        const json_t *factor = json_array_get(factors, i);
        expect_formulas(json_object_get(factor, "formulas"), json_object_get(factor, "matrix"),
                        symbols);
    }
}

static void expect_camera(const json_t *json) {
    static const char *const UNIFORMS[] = {"view", "projection", "viewport"};
    const json_t *symbols = json_object_get(json, "symbols");
    for (size_t i = 0; i < COUNT_OF(UNIFORMS); i++) {
        const json_t *formulas = json_object_get(json_object_get(json, "formulas"), UNIFORMS[i]);
        const json_t *matrix = json_object_get(json, UNIFORMS[i]);
        if (json_is_null(matrix)) {
            assert_true(json_is_null(formulas));
        } else {
            expect_formulas(formulas, matrix, symbols);
        }
    }
    expect_factors(json_object_get(json, "factors"), symbols);
    expect_factors(json_object_get(json_object_get(json, "notation"), "factors"), symbols);
}

TEST(the_json_formulas_give_the_json_matrices) {
    static const char *const NOTATIONS[] = {"canonical", "opengl", "shirley", "phigs"};
    static const char *const CAMERAS[] = {
        "--fov 50 --near 0.5 --far 40",
        "--far inf --reversed-z --pinhole",
        "--bounds -1,2,0,1 --near 1 --far 5 --api opengl",
        "--projection cabinet --shift 0.2,0.1 --api direct3d",
        "--projection fisheye",
        "--aspect 1:1 --mistake degrees",
        "--dolly-zoom 0.5",
    };
    for (size_t i = 0; i < COUNT_OF(CAMERAS) * COUNT_OF(NOTATIONS); i++) {
        json_t *json =
            run_json("frusta matrices --eye 1,2,6 %s --notation %s --format json",
                     CAMERAS[i / COUNT_OF(NOTATIONS)], NOTATIONS[i % COUNT_OF(NOTATIONS)]);
        expect_camera(json);
        json_decref(json);
    }
}

TEST(each_tile_has_symbols_of_its_own) {
    json_t *json = run_json("frusta matrices --vary fov=30,90 --notation opengl --format json");
    const json_t *tiles = json_object_get(json, "tiles");
    expect_camera(json_array_get(tiles, 0));
    expect_camera(json_array_get(tiles, 1));
    assert_near(number_at(json_object_get(json_array_get(tiles, 1), "symbols"), "fov"), PI / 2,
                1e-12);
    json_decref(json);
}

TEST(text_and_latex_show_symbols_and_formulas) {
    const Run text = run_ok("frusta matrices --fov 45 --near 3 --far 55");
    assert_contains(text.out, "θ = 45°");
    assert_contains(text.out, "f = 55");
    assert_contains(text.out, "1/(a·tan(θ/2))");
    assert_contains(text.out, "times 1/f");
    const Run latex = run_ok("frusta matrices --fov 45 --near 3 --far 55 --format latex");
    assert_contains(latex.out, "0 & 0 & \\frac{f}{f - n} & \\frac{n}{f - n} \\\\");
    assert_contains(latex.out, "\\end{pmatrix} = \\begin{pmatrix}");
}

RUN_TESTS(CASE(the_json_formulas_give_the_json_matrices), CASE(each_tile_has_symbols_of_its_own),
          CASE(text_and_latex_show_symbols_and_formulas))
