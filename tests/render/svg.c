// Vector figures, read back as segments and checked against the formulas of projection.
#include "tests/support/reference.h"

#include "core/math/rect.h"

// 100 pixels to a unit, about the pixel (400, 400).
#define FRONT "--size 800x800 --projection orthographic --height 8 --eye 0,0,10 --target 0,0,0 "
// A point lands at 400 + 400 * x / depth.
#define WIDE "--size 800x800 --fov 90 --eye 0,0,0 --target 0,0,-1 "

static const double CLOSE = 0.02;

typedef struct {
    Point from, to;
} Segment;

typedef struct {
    Segment items[4096];
    size_t count;
} Segments;

typedef struct {
    char text[1 << 19];
} Figure;

static void draw(Figure *figure, const char *arguments) {
    run_ok("frusta render --validate -o figure.svg %s", arguments);
    read_file("figure.svg", figure->text, sizeof figure->text);
    assert_contains(figure->text, "</svg>");
}

static Segments segments_of(const Figure *figure, const char *class_name) {
    char opening[64];
    snprintf(opening, sizeof opening, "<path class=\"%s\"", class_name);
    Segments segments = {0};
    for (const char *at = figure->text; (at = strstr(at, opening));) {
        at = strstr(at, " d=\"") + 4;
        for (Point last = {0, 0}; *at == 'M' || *at == 'L';) {
            char *end;
            const double x = strtod(at + 1, &end);
            const Point point = {x, strtod(end, &end)};
            if (*at == 'L') {
                require(segments.count < COUNT_OF(segments.items), "too many segments");
                segments.items[segments.count++] = (Segment){last, point};
            }
            last = point;
            at = end;
        }
    }
    return segments;
}

static double apart(Point a, Point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static size_t count_of(const Figure *figure, const char *class_name) {
    return segments_of(figure, class_name).count;
}

static double length_of(const Figure *figure, const char *class_name) {
    const Segments segments = segments_of(figure, class_name);
    double length = 0;
    for (size_t i = 0; i < segments.count; i++) {
        length += apart(segments.items[i].from, segments.items[i].to);
    }
    return length;
}

static void expect_segment(const Figure *figure, const char *class_name, Point a, Point b) {
    const Segments segments = segments_of(figure, class_name);
    bool found = false;
    for (size_t i = 0; i < segments.count; i++) {
        const Segment it = segments.items[i];
        found |= fmax(apart(it.from, a), apart(it.to, b)) < CLOSE ||
                 fmax(apart(it.from, b), apart(it.to, a)) < CLOSE;
    }
    require(found, "no %s segment from %g,%g to %g,%g in:\n%.3000s", class_name, a.x, a.y, b.x, b.y,
            figure->text);
}

static Point front(double x, double y) {
    return (Point){400 + 100 * x, 400 - 100 * y};
}

static Point wide(double x, double y, double depth) {
    return (Point){400 + 400 * x / depth, 400 - 400 * y / depth};
}

static void add_quad(Text *obj, Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
    const Vec3 corners[] = {a, b, c, d};
    for (int i = 0; i < 4; i++) {
        text_add(obj, "v %.9g %.9g %.9g\n", corners[i].x, corners[i].y, corners[i].z);
    }
    text_add(obj, "f -4 -3 -2 -1\n");
}

static void add_card(Text *obj, double x0, double x1, double y0, double y1, double z) {
    add_quad(obj, V(x0, y0, z), V(x1, y0, z), V(x1, y1, z), V(x0, y1, z));
}

static void add_box(Text *obj, Vec3 low, Vec3 high) {
    static const int FACES[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    for (int face = 0; face < 6; face++) {
        Vec3 corners[4];
        for (int i = 0; i < 4; i++) {
            const int bits = FACES[face][i];
            corners[i] =
                V(bits & 1 ? high.x : low.x, bits & 2 ? high.y : low.y, bits & 4 ? high.z : low.z);
        }
        add_quad(obj, corners[0], corners[1], corners[2], corners[3]);
    }
}

static void save(Text *obj) {
    write_file("model.obj", "%s", text_string(obj));
    free(obj->items);
    *obj = (Text){0};
}

static void save_cube(void) {
    Text obj = {0};
    add_box(&obj, V(-0.5, -0.5, -0.5), V(0.5, 0.5, 0.5));
    save(&obj);
}

#define CAMERA "model.obj --layout camera "
#define ISOMETRIC CAMERA "--size 800x800 --projection isometric --height 8 "

TEST(an_isometric_cube_has_nine_visible_and_three_hidden_edges) {
    Figure figure;
    save_cube();
    draw(&figure, ISOMETRIC);
    assert_contains(figure.text, "stroke-dasharray");
    for (int hidden = 0; hidden < 2; hidden++) {
        const Segments edges = segments_of(&figure, hidden ? "hidden" : "visible");
        assert_int_equal(edges.count, hidden ? 3 : 9);
        for (size_t i = 0; i < edges.count; i++) {
            assert_near(apart(edges.items[i].from, edges.items[i].to), 100 * sqrt(2.0 / 3), CLOSE);
        }
    }
    draw(&figure, ISOMETRIC "--hidden removed");
    assert_int_equal(count_of(&figure, "visible"), 9);
    assert_int_equal(count_of(&figure, "hidden"), 0);
}

TEST(edges_behind_edges_are_drawn_once_and_follow_a_transform) {
    Figure figure;
    save_cube();
    draw(&figure, CAMERA FRONT "--near 1 --far 20 --scale -2,1,1 --translate 1,2,0");
    assert_int_equal(count_of(&figure, "visible"), 4);
    assert_int_equal(count_of(&figure, "hidden"), 0);
    expect_segment(&figure, "visible", front(0, 2.5), front(2, 2.5));
}

TEST(a_cabinet_drawing_halves_the_receding_edges) {
    Figure figure;
    save_cube();
    draw(&figure, CAMERA "--size 800x800 --projection cabinet --height 8");
    assert_near(length_of(&figure, "visible"), 6 * 100 + 3 * 50, 0.1);
    assert_near(length_of(&figure, "hidden"), 2 * 100 + 50, 0.1);
}

TEST(a_receding_edge_is_split_where_it_passes_behind_a_card) {
    Figure figure;
    Text obj = {0};
    add_card(&obj, 0, 1, -1, 1, -2);
    add_quad(&obj, V(-2, 1, -3), V(6, 1, -7), V(6, -1, -7), V(-2, -1, -3));
    save(&obj);
    draw(&figure, CAMERA WIDE "--near 1 --far 20");
    // The edge has depth 4 + x / 2, and the card covers x / depth from 0 to 1/2.
    const Point enters = wide(0, 1, 4);
    const Point leaves = wide(8.0 / 3, 1, 16.0 / 3);
    expect_segment(&figure, "visible", wide(-2, 1, 3), enters);
    expect_segment(&figure, "hidden", enters, leaves);
    expect_segment(&figure, "visible", leaves, wide(6, 1, 7));
}

TEST(edges_are_cut_at_the_near_and_far_planes) {
    Figure figure;
    Text obj = {0};
    add_quad(&obj, V(-1, -1, 3), V(1, -1, 3), V(1, -1, -9), V(-1, -1, -9));
    save(&obj);
    draw(&figure, CAMERA WIDE "--near 2 --far 5");
    assert_int_equal(count_of(&figure, "visible"), 4);
    expect_segment(&figure, "visible", wide(1, -1, 2), wide(1, -1, 5));
    expect_segment(&figure, "visible", wide(-1, -1, 2), wide(1, -1, 2));
}

TEST(what_a_clip_plane_removes_hides_nothing) {
    Figure figure;
    Text obj = {0};
    add_card(&obj, -3, 3, -3, 3, 1);
    add_card(&obj, -1, 9, -1, 1, 0);
    save(&obj);
    draw(&figure, CAMERA FRONT "--near 1 --far 20 --clip-plane 0,0,-1,0.5");
    assert_int_equal(count_of(&figure, "hidden"), 0);
    assert_int_equal(count_of(&figure, "visible"), 3);
    expect_segment(&figure, "visible", front(-1, 1), front(4, 1));
}

TEST(boxes_that_touch_or_overlap_flush_read_as_one) {
    Figure figure;
    for (int overlap = 0; overlap < 2; overlap++) {
        Text obj = {0};
        add_box(&obj, V(0, 0, 0), V(1 + 0.4 * overlap, 1, 1));
        add_box(&obj, V(1, 0, 0), V(3, 1, 1));
        save(&obj);
        draw(&figure, ISOMETRIC);
        assert_int_equal(count_of(&figure, "visible"), 9);
        assert_int_equal(count_of(&figure, "hidden"), 3);
    }
}

TEST(a_peg_shows_where_it_enters_and_not_what_is_buried) {
    Figure figure;
    Text obj = {0};
    add_box(&obj, V(-2, -2, -2), V(2, 0, 2));
    add_box(&obj, V(-0.2, -1, -0.5), V(0.8, 1, 0.5));
    save(&obj);
    draw(&figure, CAMERA FRONT "--near 1 --far 20");
    assert_int_equal(count_of(&figure, "hidden"), 0);
    expect_segment(&figure, "visible", front(0.8, 0), front(0.8, 1));
    // The block's edges, and a unit cube that stands on it.
    draw(&figure, ISOMETRIC);
    assert_near(length_of(&figure, "visible") + length_of(&figure, "hidden"),
                (4 * (4 + 2 + 4) + 12) * 100 * sqrt(2.0 / 3), 0.3);
}

TEST(a_round_thing_shows_its_outline_and_not_its_facets) {
    enum { SIDES = 36 };
    Figure figure;
    Text obj = {0};
    for (int i = 0; i < SIDES; i++) {
        const double a = 2 * PI * i / SIDES;
        const double b = 2 * PI * ((i + 1) % SIDES) / SIDES;
        add_quad(&obj, V(sin(a), -1, cos(a)), V(sin(b), -1, cos(b)), V(sin(b), 1, cos(b)),
                 V(sin(a), 1, cos(a)));
    }
    save(&obj);
    draw(&figure, CAMERA FRONT "--near 1 --far 20");
    assert_int_equal(count_of(&figure, "visible"), 4);
    expect_segment(&figure, "visible", front(1, -1), front(1, 1));
}

TEST(a_gentle_bend_shows_if_the_normals_break_there) {
    Figure figure;
    write_file("model.obj", "v -2 -1 0\nv 0 -1 0.4\nv 0 1 0.4\nv -2 1 0\nv 2 -1 0\nv 2 1 0\n"
                            "vn -0.196 0 0.981\nvn 0.196 0 0.981\n"
                            "f 1//1 2//1 3//1 4//1\nf 2//2 5//2 6//2 3//2\n");
    draw(&figure, CAMERA FRONT "--near 1 --far 20");
    expect_segment(&figure, "visible", front(0, -1), front(0, 1));
}

TEST(a_line_mesh_is_hidden_like_an_edge) {
    Figure figure;
    Text obj = {0};
    add_card(&obj, -1, 1, -1, 1, 1);
    text_add(&obj, "v -3 0.5 0\nv 3 0.5 0\nl 5 6\n");
    save(&obj);
    draw(&figure, CAMERA FRONT "--near 1 --far 20");
    expect_segment(&figure, "hidden", front(-1, 0.5), front(1, 0.5));
    expect_segment(&figure, "visible", front(1, 0.5), front(3, 0.5));
}

TEST(the_observer_dims_what_the_camera_does_not_see) {
    Figure figure;
    save_cube();
    draw(&figure, "model.obj --layout observer --eye 0,0,5 --target 0,0,0 --near 2 --far 8");
    assert_int_equal(count_of(&figure, "visible"), 9);
    assert_int_equal(count_of(&figure, "unseen"), 0);
    assert_true(count_of(&figure, "sketch") >= 12);
    assert_contains(figure.text, ">near 2</text>");
    // The caption is laid out twice, and must be written once.
    const char *caption = strstr(figure.text, ">Observer<");
    assert_true(caption && !strstr(caption + 1, ">Observer<"));

    draw(&figure, "model.obj --layout observer --eye 0,0,5 --target 0,0,0 --near 2 --far 4");
    assert_int_equal(count_of(&figure, "visible"), 0);
    assert_int_equal(count_of(&figure, "unseen"), 9);
}

TEST(what_lines_cannot_show_is_refused) {
    static const char *const CASES[][2] = {
        {"--projection fisheye", "curved projection"},
        {"--f-stop 2", "depth of field"},
        {"--show depth", "depth view"},
        {"--mistake transposed", "--mistake"},
        {"--fog", "--fog"},
        {"--tint clipping", "--tint"},
        {"--scene city --instances 400000 --eye 0,90000,1 --target 0,0,0 --near 1 --far inf",
         "1000000 triangles"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Run result = run("frusta render --layout camera -o figure.svg %s", CASES[i][0]);
        assert_int_equal(result.status, 2);
        assert_contains(result.err, CASES[i][1]);
        assert_contains(result.err, "Use a PNG");
        assert_false(file_exists("figure.svg"));
    }
}

TEST(a_label_from_the_model_stays_text) {
    Figure figure;
    write_file("model.obj",
               "o <b>&x\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\no plain\nv 0 0 1\nf 1 2 4\n");
    draw(&figure, CAMERA "--vary 'select=<b>&x,plain'");
    assert_contains(figure.text, "&lt;b&gt;&amp;x");
    assert_null(strstr(figure.text, "<b>"));
}

RUN_TESTS(CASE(an_isometric_cube_has_nine_visible_and_three_hidden_edges),
          CASE(edges_behind_edges_are_drawn_once_and_follow_a_transform),
          CASE(a_cabinet_drawing_halves_the_receding_edges),
          CASE(a_receding_edge_is_split_where_it_passes_behind_a_card),
          CASE(edges_are_cut_at_the_near_and_far_planes),
          CASE(what_a_clip_plane_removes_hides_nothing),
          CASE(boxes_that_touch_or_overlap_flush_read_as_one),
          CASE(a_peg_shows_where_it_enters_and_not_what_is_buried),
          CASE(a_round_thing_shows_its_outline_and_not_its_facets),
          CASE(a_gentle_bend_shows_if_the_normals_break_there),
          CASE(a_line_mesh_is_hidden_like_an_edge),
          CASE(the_observer_dims_what_the_camera_does_not_see),
          CASE(what_lines_cannot_show_is_refused), CASE(a_label_from_the_model_stays_text))
