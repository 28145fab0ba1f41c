// M_persp, M_per, the matrix stack and a stage's corners, against the textbook.
#include "app/document/library.h"
#include "core/camera/products.h"
#include "core/render/stack_calls.h"
#include "core/view/section.h"
#include "tests/support/cameras.h"

enum { CASES = 300 };

static const Matrix IDENTITY = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

static View random_perspective(Random *random) {
    const Vec3 eye = vec3_add(random_point(random, 3), V(0, 0, 8));
    const double near = random_between(random, 0.2, 3);
    return view_of(
        "eye=%.9g,%.9g,%.9g target=0,0,0 roll=%.9g fov=%.9g aspect=%.9g near=%.9g far=%.9g", eye.x,
        eye.y, eye.z, random_between(random, -180, 180), random_between(random, 15, 120),
        random_between(random, 0.5, 3), near, near * random_between(random, 2, 40));
}

TEST(m_persp_sends_the_eye_and_a_b_c_to_their_places) {
    Random random = {13};
    for (int i = 0; i < CASES; i++) {
        const View view = random_perspective(&random);
        const Camera camera = camera_of(view);
        const double f = view.camera.zfar;
        const double slope = tan(to_radians(view.camera.fov / 2));
        const Vec3 a = vec3_along(view.camera.eye, vec3_unit(view.camera.eye), -f);
        const Vec3 points[] = {a, vec3_along(a, camera.pose.axes.u, f * slope * view.camera.aspect),
                               vec3_along(a, camera.pose.axes.v, f * slope)};
        const Products products = camera_products(NOTATION_CANONICAL, &camera, 720);
        assert_string_equal(products.named.factors[0].name, "M_persp");
        const Matrix m = matrix_of(products.named.factors[0].matrix);
        assert_vec3(project(m, view.camera.eye, NULL), V(0, 0, 0), 1e-4);
        for (int k = 0; k < LANDMARK_COUNT; k++) {
            assert_vec3(camera_landmark(&camera, k, f), points[k], 1e-6 * f);
            assert_vec3(project(m, points[k], NULL), V(k == 1, k == 2, -1), 1e-4);
        }
    }
}

TEST(m_per_is_gl_frustum_with_its_signs_turned_and_p_has_its_inverse) {
    Random random = {14};
    for (int i = 0; i < CASES; i++) {
        View view = random_perspective(&random);
        const double n = view.camera.znear;
        const double t = n * tan(to_radians(view.camera.fov / 2));
        Camera camera = camera_of(view);
        Products products = camera_products(NOTATION_SHIRLEY, &camera, 720);
        // The book's w is z, and its near plane goes to +1.
        Matrix expected = scaled(reference_frustum(-t * view.camera.aspect, t * view.camera.aspect,
                                                   -t, t, n, view.camera.zfar),
                                 -1);
        expected.rows[2][2] *= -1;
        expected.rows[2][3] *= -1;
        assert_matrix(matrix_of(products.named.factors[0].matrix), expected, 1e-4);

        view.camera.zfar = i % 2 ? INFINITY : view.camera.zfar;
        camera = camera_of(view);
        products = camera_products(NOTATION_SHIRLEY, &camera, 720);
        assert_matrix(multiply(matrix_of(products.factors.factors[1].matrix),
                               matrix_of(products.named.factors[1].matrix)),
                      IDENTITY, 1e-4);
    }
}

// As the OpenGL reference pages define the calls.
static Matrix matrix_of_call(const char *call) {
    double a[4] = {0};
    char *at = strchr(call, '(');
    for (size_t i = 0; i < COUNT_OF(a) && *at != ')' && strncmp(call, "gl", 2) == 0; i++) {
        a[i] = strtod(at + 1, &at);
    }
    Matrix m = IDENTITY;
    const Vec3 axis = vec3_unit(V(a[1], a[2], a[3]));
    const double u[] = {axis.x, axis.y, axis.z};
    const double cross[3][3] = {{0, -u[2], u[1]}, {u[2], 0, -u[0]}, {-u[1], u[0], 0}};
    const double c = cos(to_radians(a[0]));
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        const int column = i % 3;
        if (strstr(call, "glTranslatef") == call) {
            m.rows[row][3] = a[row];
        } else if (strstr(call, "glScalef") == call) {
            m.rows[row][row] = a[row];
        } else if (strstr(call, "glRotatef") == call) {
            m.rows[row][column] = u[row] * u[column] * (1 - c) +
                                  (row == column ? c : cross[row][column] * sin(to_radians(a[0])));
        }
    }
    return m;
}

// Returns the matrix at the last draw.
static Matrix replay(const StackCalls *calls) {
    Matrix stack[8] = {IDENTITY};
    Matrix drawn = IDENTITY;
    size_t top = 0;
    for (size_t i = 0; i < calls->count; i++) {
        const char *text = calls->items[i].text;
        if (strcmp(text, "glPushMatrix();") == 0) {
            stack[top + 1] = stack[top];
            top++;
        } else if (strcmp(text, "glPopMatrix();") == 0) {
            require(top-- > 0, "the stack underflows");
        } else {
            stack[top] = multiply(stack[top], matrix_of_call(text));
        }
        drawn = strstr(text, "draw(") == text ? stack[top] : drawn;
        assert_matrix(matrix_of(calls->items[i].top), stack[top], 1e-3);
    }
    assert_int_equal(top, 0);
    return drawn;
}

TEST(the_opengl_calls_as_printed_build_the_model_matrix) {
    Random random = {15};
    Library library = {0};
    Error error;
    const View car = view_of("scene=car");
    Geometry *geometry = &library_get(&library, &car, NULL, &error)->scene.geometry;
    for (int i = 0; i < CASES; i++) {
        const Vec3 move = random_point(&random, 3);
        const Vec3 turn = random_point(&random, 180);
        const View view =
            view_of("eye=3,4,5 target=0,0,0 translate=%g,%g,%g rotate=%g,%g,%g scale=2,-0.5,1",
                    move.x, move.y, move.z, turn.x, turn.y, turn.z);
        // The body gets a matrix of its own to take apart, which every other time reflects.
        geometry->objects.items[1].local = glms_scale(
            glms_rotate(matrix_translation(move), (float)random_between(&random, -PI, PI),
                        vec3_narrow(random_point(&random, 1))),
            (vec3s){{1.5F, i % 2 ? 1 : -1, 0.7F}});
        const int object = 1 + (int)random_below(&random, geometry->objects.count - 1);
        const Arrangement arrangement = arrangement_of(geometry, &view, object);
        StackCalls calls = stack_calls(&arrangement, &view);
        const Matrix world = replay(&calls);
        free(calls.items);
        const Chain stack = arrangement_stack(&arrangement);
        const Camera camera = camera_of(view);
        const Products products = object_products(&stack, &camera);
        assert_matrix(matrix_of(products.named.factors[0].matrix), world, 1e-3);
        assert_matrix(matrix_of(products.named.factors[1].matrix),
                      multiply(reference_look_at(V(3, 4, 5), V(0, 0, 0), V(0, 1, 0)), world), 2e-3);
    }
    library_destroy(&library, NULL);
}

TEST(a_corner_has_the_textbooks_coordinates_at_each_stage) {
    // The near face's top right corner, which is (4, 2, -2) in camera space.
    const struct {
        const char *options;
        Stage stage;
        Vec4 expected;
    } cases[] = {{"far=10", STAGE_WORLD, {4, 2, 3, 1}},
                 {"far=10", STAGE_CAMERA, {4, 2, -2, 1}},
                 {"far=10", STAGE_CANONICAL, {0.2, 0.2, -0.2, 1}},
                 {"far=10", STAGE_UNHINGED, {1, 1, 0, 1}},
                 {"far=inf api=opengl", STAGE_DEPTH, {1, 1, -1, 1}},
                 {"far=10 reversed-z=on", STAGE_NDC, {1, -1, 1, 1}},
                 {"far=10 api=opengl", STAGE_CLIP, {2, 2, -2, 2}},
                 {"far=10 reversed-z=on", STAGE_SCREEN, {1280, 40, 1, 1}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Camera camera = camera_of(
            view_of("eye=0,0,5 target=0,0,0 fov=90 aspect=2 near=2 %s", cases[i].options));
        const Vec4 p = stage_coordinates(&camera, cases[i].stage, V(4, 2, 3));
        const Vec4 e = cases[i].expected;
        assert_vec3(V(p.x, p.y, p.z), V(e.x, e.y, e.z), 1e-3);
        assert_near(p.w, e.w, 1e-6);
    }
}

TEST(a_posts_image_is_y_times_d_over_z_through_any_dolly_zoom) {
    Random random = {16};
    for (int i = 0; i < CASES; i++) {
        const Vec3 given = vec3_add(random_point(&random, 4), V(5, 5, 5));
        const double amount = random_between(&random, 0, 0.99);
        const View view = view_of("eye=0,0,6 target=0,0,0 shift=0,0.2 posts=%.17g,20 "
                                  "post-height=%.17g view-plane=%.17g dolly-zoom=%.17g",
                                  given.z, given.y, given.x, amount);
        const Camera camera = camera_of(view);
        const Section section = section_of(&view, &camera, &TEST_CONTEXT.subject);
        const double retreat = 6 / (1 - amount) - 6;
        assert_near(section_post_image(&section, &camera, 0),
                    given.y * (given.x + retreat) / (given.z + retreat), 1e-9);
    }
}

RUN_TESTS(CASE(m_persp_sends_the_eye_and_a_b_c_to_their_places),
          CASE(m_per_is_gl_frustum_with_its_signs_turned_and_p_has_its_inverse),
          CASE(the_opengl_calls_as_printed_build_the_model_matrix),
          CASE(a_corner_has_the_textbooks_coordinates_at_each_stage),
          CASE(a_posts_image_is_y_times_d_over_z_through_any_dolly_zoom))
