#include "core/camera/chain.h"
#include "tests/support/cameras.h"

static Matrix projection_of(View view) {
    const Camera camera = camera_of(view);
    return matrix_of(matrix_projection(&camera));
}

// The product of the factors from `first` on.
static Matrix product_from(const Chain *chain, const char *first) {
    Matrix product = matrix_of(glms_mat4_identity());
    bool started = false;
    for (size_t i = 0; i < chain->count; i++) {
        started = started || strcmp(chain->factors[i].name, first) == 0;
        product = started ? multiply(product, matrix_of(chain->factors[i].matrix)) : product;
    }
    assert_true(started);
    return product;
}

TEST(sixty_degrees_in_each_convention) {
    static const struct {
        const char *options;
        double y, z, offset;
    } CASES[] = {{"api=opengl", 1.732051, -1.222222, -2.222222},
                 {"api=direct3d", 1.732051, -1.111111, -1.111111},
                 {"api=vulkan", -1.732051, -1.111111, -1.111111},
                 {"api=vulkan reversed-z", -1.732051, 0.111111, 1.111111},
                 {"api=opengl reversed-z", 1.732051, 1.222222, 2.222222},
                 {"api=metal far=inf", 1.732051, -1, -1},
                 {"api=webgpu far=inf reversed-z", 1.732051, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Matrix expected = {{{0.974279, 0, 0, 0},
                                  {0, CASES[i].y, 0, 0},
                                  {0, 0, CASES[i].z, CASES[i].offset},
                                  {0, 0, -1, 0}}};
        assert_matrix(
            projection_of(view_of("fov=60 aspect=16:9 near=1 far=10 %s", CASES[i].options)),
            expected, 1e-6);
    }
}

TEST(m_z_has_the_third_row_of_its_convention) {
    static const struct {
        Api api;
        bool reversed;
        double z, w;
    } ROWS[] = {{API_OPENGL, false, -2, -1},
                {API_VULKAN, false, -1, 0},
                {API_DIRECT3D, false, -1, 0},
                {API_VULKAN, true, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        const Matrix expected = {
            {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, ROWS[i].z, ROWS[i].w}, {0, 0, 0, 1}}};
        assert_matrix(matrix_of(matrix_depth_convention(ROWS[i].api, ROWS[i].reversed)), expected,
                      0);
    }
}

TEST(bounds_are_those_of_gl_frustum_and_gl_ortho) {
    const char *const options = "bounds=-1,3,-0.5,2 near=2 far=9";
    assert_matrix(projection_of(view_of("%s api=opengl", options)),
                  reference_frustum(-1, 3, -0.5, 2, 2, 9), 1e-6);
    assert_matrix(projection_of(view_of("%s api=opengl projection=orthographic", options)),
                  reference_ortho(-1, 3, -0.5, 2, 2, 9), 1e-6);
    // Vulkan negates the whole y row, the off-centre entry too.
    assert_near(projection_of(view_of("%s", options)).rows[1][2], -1.5 / 2.5, 1e-6);
}

TEST(the_pyramid_and_its_unhinging) {
    const Camera camera = camera_of(view_of("eye=1,2,3 target=-2,0,1 fov=50 near=2 far=10"));
    const Chain chain = chain_canonical(&camera);
    const Axes axes = camera.pose.axes;
    const double half = 10 * tan(to_radians(25));
    const Vec3 a = vec3_along(camera.pose.eye, axes.w, -10);
    const Matrix persp = product_from(&chain, "S");
    assert_vec3(project(persp, camera.pose.eye, NULL), V(0, 0, 0), 1e-6);
    assert_vec3(project(persp, a, NULL), V(0, 0, -1), 1e-6);
    assert_vec3(project(persp, vec3_along(a, axes.u, half * 16 / 9), NULL), V(1, 0, -1), 1e-6);
    assert_vec3(project(persp, vec3_along(a, axes.v, half), NULL), V(0, 1, -1), 1e-6);

    const double c = -2.0 / 10;
    assert_string_equal(chain.factors[2].name, "M_pp");
    assert_vec3(project(matrix_of(chain.factors[2].matrix), V(-c, -c, c), NULL), V(1, 1, 0), 1e-6);
}

TEST(pseudo_depth_is_zero_at_ten_thirds) {
    assert_near(
        project(projection_of(view_of("near=2 far=10 api=opengl")), V(0, 0, -10.0 / 3), NULL).z, 0,
        1e-6);
}

TEST(reversed_depth_keeps_its_digits) {
    const Matrix projection = projection_of(view_of("near=0.1 far=10000 reversed-z"));
    assert_near(projection.rows[2][2] / (0.1 / 9999.9), 1, 1e-7);
}

TEST(the_factors_multiply_to_a_positive_multiple) {
    Random random = {3};
    for (int i = 0; i < 1000; i++) {
        const Camera camera = camera_of(random_view(&random));
        const Chain chain = chain_canonical(&camera);
        const bool shrunk = camera.mapping == MAPPING_PERSPECTIVE && isfinite(camera.zfar);
        assert_matrix(scaled(product_from(&chain, "M_y"), shrunk ? camera.zfar : 1),
                      multiply(matrix_of(matrix_projection(&camera)),
                               matrix_of(matrix_view(&camera, V(0, 0, 0)))),
                      2e-5);
    }
}

TEST(the_volumes_corners_land_on_the_viewports) {
    Random random = {4};
    for (int i = 0; i < 1000; i++) {
        const Camera camera = camera_of(random_view(&random));
        const Point corner = {i & 1 ? 1 : -1, i & 2 ? 1 : -1};
        const bool at_far = i & 4 && isfinite(camera.zfar);
        const Vec3 world =
            camera_volume_point(&camera, corner.x, corner.y, at_far ? camera.zfar : camera.znear);
        const Vec3 pixel = project(world_to_pixel(&camera), world, NULL);
        assert_near(pixel.x, 640 + 640 * corner.x, 0.02);
        assert_near(pixel.y, 360 - 360 * corner.y, 0.02);
        assert_near(pixel.z, at_far != camera.reversed_z, 1e-4);
    }
}

TEST(fit_decides_the_viewport) {
    const Rect boxed = camera_of(view_of("aspect=1")).viewport;
    const Rect cropped = camera_of(view_of("aspect=1 fit=crop")).viewport;
    const Rect stretched =
        camera_of(view_of("aspect=1 fit=stretch viewport=10,20,300,100")).viewport;
    assert_memory_equal(&boxed, (&(Rect){280, 0, 720, 720}), sizeof(Rect));
    assert_memory_equal(&cropped, (&(Rect){0, -280, 1280, 1280}), sizeof(Rect));
    assert_memory_equal(&stretched, (&(Rect){10, 20, 300, 100}), sizeof(Rect));
}

RUN_TESTS(CASE(sixty_degrees_in_each_convention), CASE(m_z_has_the_third_row_of_its_convention),
          CASE(bounds_are_those_of_gl_frustum_and_gl_ortho), CASE(the_pyramid_and_its_unhinging),
          CASE(pseudo_depth_is_zero_at_ten_thirds), CASE(reversed_depth_keeps_its_digits),
          CASE(the_factors_multiply_to_a_positive_multiple),
          CASE(the_volumes_corners_land_on_the_viewports), CASE(fit_decides_the_viewport))
