#include "core/camera/notation.h"
#include "core/view/convert.h"
#include "tests/support/cameras.h"

static Matrix product_of(Notation notation, const Camera *camera) {
    const Chain chain = notation_chain(notation, camera, 720);
    Matrix product = matrix_of(chain.factors[0].matrix);
    for (size_t i = 1; i < chain.count; i++) {
        product = multiply(product, matrix_of(chain.factors[i].matrix));
    }
    return product;
}

TEST(every_notation_puts_a_point_on_the_same_pixel) {
    Random random = {6};
    for (int i = 0; i < 1000; i++) {
        View view = random_view(&random);
        view.camera.pinhole = i % 5 == 0;
        const Camera camera = camera_of(view);
        const Point at = {random_between(&random, -1, 1), random_between(&random, -1, 1)};
        const Vec3 world = camera_volume_point(&camera, at.x, at.y, 5);
        const double turn = camera.pinhole ? -1 : 1;
        const Point up_from_corner = {640 + 640 * turn * at.x, 360 + 360 * turn * at.y};

        const Vec3 opengl = project(product_of(NOTATION_OPENGL, &camera), world, NULL);
        assert_near(hypot(opengl.x - up_from_corner.x, opengl.y - up_from_corner.y), 0, 0.01);
        double w = 0;
        const Vec3 shirley = project(product_of(NOTATION_SHIRLEY, &camera), world, &w);
        assert_near(hypot(shirley.x + 0.5 - up_from_corner.x, shirley.y + 0.5 - up_from_corner.y),
                    0, 0.01);
        assert_near(shirley.z, 1 - 2 * opengl.z, 1e-5);
        assert_int_equal(w < 0, camera.mapping == MAPPING_PERSPECTIVE);
        assert_vec3(project(product_of(NOTATION_PHIGS, &camera), world, NULL),
                    V(turn * at.x, turn * at.y, 0), 1e-4);
    }
}

TEST(shirleys_p_has_negative_n_and_f) {
    const Camera camera = camera_of(view_of("near=2 far=10"));
    const Factor p = notation_chain(NOTATION_SHIRLEY, &camera, 720).factors[2];
    const Matrix expected = {{{-2, 0, 0, 0}, {0, -2, 0, 0}, {0, 0, -12, -20}, {0, 0, 1, 0}}};
    assert_string_equal(p.name, "P");
    assert_matrix(matrix_of(p.matrix), expected, 0);
}

TEST(hearn_and_bakers_example) {
    const Matrix matrix = matrix_of(matrix_phigs_perspective(5, 1));
    assert_vec3(project(matrix, V(2, 1, 1), NULL), V(2, 1, 1), 1e-6);
    assert_vec3(project(matrix, V(2, 1, -3), NULL), V(1, 0.5, 1), 1e-6);
}

TEST(phigs_options_mean_what_the_standard_says) {
    // The same example: the centre at z = 5, and the view plane at z = 1.
    const Camera central = camera_of(view_of("vrp=0,0,1 prp=0,0,4 window=-4,4,-2,2 size=800x400"));
    const Vec3 pixel = project(world_to_pixel(&central), V(2, 1, -3), NULL);
    assert_near(hypot(pixel.x - 500, pixel.y - 150), 0, 1e-3);

    // u is VUP x VPN, and parallel rays run from the PRP through CW.
    const Camera parallel = camera_of(view_of("projection=orthographic vrp=0,0,0 vpn=2,0,0 "
                                              "vup=1,1,0 prp=3,2,5 window=0,2,0,2 size=200x200"));
    assert_vec3(parallel.pose.axes.u, V(0, 0, -1), 1e-12);
    const Vec3 on_ray = project(world_to_pixel(&parallel), V(-5, 0, 1), NULL);
    assert_near(hypot(on_ray.x - 100, on_ray.y - 100), 0, 1e-3);
}

static Matrix world_to_clip(const Camera *camera) {
    return multiply(matrix_of(matrix_projection(camera)),
                    matrix_of(matrix_view(camera, V(0, 0, 0))));
}

// The product, since PHIGS puts a parallel camera's eye before the middle of its window.
static void assert_same_camera(View view, const Camera *expected) {
    const Camera camera = camera_of(view);
    assert_matrix(world_to_clip(&camera), world_to_clip(expected), 1e-4);
}

TEST(rewriting_a_view_leaves_its_camera_alone) {
    Random random = {7};
    for (int i = 0; i < 500; i++) {
        const View original = random_view(&random);
        const Camera camera = camera_of(original);
        View view = original;
        const Phigs phigs = phigs_from_camera(&camera);
        view_set_phigs(&view, &phigs);
        assert_same_camera(view, &camera);
        view_make_plain(&view, &TEST_CONTEXT);
        assert_same_camera(view, &camera);

        view = original;
        const GlCall calls[] = {gl_projection_call(&camera),
                                gl_look_at_call(&camera, view.camera.up)};
        view_apply_call(&view, &TEST_CONTEXT, &calls[i % 2]);
        assert_same_camera(view, &camera);

        view = original;
        view_give_lens_by(&view, &TEST_CONTEXT, i % 2 ? OPTION_HFOV : OPTION_FOCAL_LENGTH);
        assert_same_camera(view, &camera);
    }
}

TEST(bounds_keep_their_near_plane_when_rewritten_for_phigs) {
    View view = view_of("eye=0,0,5 target=0,0,0 bounds=-1,3,-0.5,2 far=9 api=opengl");
    const Camera before = camera_of(view);
    const Phigs phigs = phigs_from_camera(&before);
    view_set_phigs(&view, &phigs);
    const Camera after = camera_of(view);
    assert_matrix(matrix_of(matrix_projection(&after)), reference_frustum(-1, 3, -0.5, 2, 1, 9),
                  1e-6);
}

RUN_TESTS(CASE(every_notation_puts_a_point_on_the_same_pixel),
          CASE(shirleys_p_has_negative_n_and_f), CASE(hearn_and_bakers_example),
          CASE(phigs_options_mean_what_the_standard_says),
          CASE(rewriting_a_view_leaves_its_camera_alone),
          CASE(bounds_keep_their_near_plane_when_rewritten_for_phigs))
