// Saved views as files: what they hold, how they may be written, and how they are refused.
#include "tests/support/reference.h"

#define VIEW(keys) "{\"frusta\": \"view\", \"version\": 1, " keys "}"

static void assert_same_matrices(const char *first, const char *second) {
    run_ok("frusta matrices --format json %s >first.txt && frusta matrices --format json %s "
           ">second.txt && diff first.txt second.txt >&2",
           first, second);
}

TEST(any_camera_comes_back_digit_for_digit) {
    static const char *const KINDS[] = {"--fov 51.123456789012",
                                        "--projection cabinet --oblique-angle 31.7",
                                        "--focal-length 35 --sensor aps-c --far inf --reversed-z",
                                        "--projection orthographic --height 3.3 --api opengl",
                                        "--intrinsics 500,510,320.5,240 --size 640x480",
                                        "--viewport 10,20,300,200 --aspect 21:9 --fit crop"};
    Random random = {41};
    for (size_t i = 0; i < 2 * COUNT_OF(KINDS); i++) {
        const Vec3 eye = random_point(&random, 30);
        char options[512];
        snprintf(options, sizeof options, "--scene cube --eye %.17g,%.17g,%.17g --roll %.17g %s",
                 eye.x, eye.y, eye.z, random_between(&random, -90, 90), KINDS[i % COUNT_OF(KINDS)]);
        run_ok("frusta %s --save-view view.json", options);
        assert_same_matrices(options, "view.json");
    }
}

TEST(typed_options_win_over_the_file) {
    write_file("view.json", VIEW("\"scene\": \"cube\", \"hfov\": 100, \"near\": 2"));
    assert_same_matrices("view.json --fov 30", "--scene cube --fov 30 --near 2");
}

TEST(a_view_and_its_model_move_together) {
    run_ok("mkdir -p 'old/modèles' old/views");
    write_file("old/modèles/a b.OBJ", "v 0 0 0\nv 5 0 0\nv 0 7 0\nf 1 2 3\n");
    run_ok("frusta 'old/modèles/a b.OBJ' --save-view old/views/view.json && mv old new");
    assert_contains(run_ok("cat new/views/view.json").out, "\"../modèles/a b.OBJ\"");
    assert_same_matrices("new/views/view.json", "'new/modèles/a b.OBJ'");
}

TEST(editors_may_change_the_encoding) {
    write_file("plain.json", "{\n\"frusta\": \"view\",\n\"version\": 1,\n\"fov\": 33\n}\n");
    run_ok("printf '\\357\\273\\277' | cat - plain.json >mark.json && "
           "sed 's/$/\\r/' plain.json >CRLF.JSON && iconv -t UTF-16 CRLF.JSON >wide.json");
    assert_same_matrices("mark.json", "--fov 33");
    assert_same_matrices("CRLF.JSON", "--fov 33");
    assert_same_matrices("wide.json", "--fov 33");
}

TEST(an_unknown_key_is_named_and_the_rest_is_read) {
    write_file("view.json", VIEW("\"fov\": 33, \"taget\": [1, 2, 3]"));
    const Run result = run_ok("frusta matrices view.json");
    assert_contains(result.err, "unknown key \"taget\"");
    assert_contains(result.err, "Did you mean \"target\"?");
    assert_same_matrices("view.json", "--fov 33");
}

TEST(a_bad_file_is_refused_with_its_cause) {
    static const struct {
        const char *text;
        int status;
        const char *cause;
    } FILES[] = {{"{\"frusta\": \"view\", \"version\": 2}", 1, "from a newer Frusta"},
                 {"{\"frusta\": \"view\",\n \"version\": 1,\n  fov: 3}", 1, "line 3, column 5"},
                 {"{\"asset\": {}}", 1, "is not a Frusta view"},
                 {"", 1, "not valid JSON"},
                 {VIEW("\"fov\": 30, \"fov\": 40"), 1, "duplicate"},
                 {VIEW("\"model\": \"gone.obj\""), 1, "gone.obj"},
                 {VIEW("\"eye\": [1, 2]"), 2, "at \"eye\""},
                 {VIEW("\"fov\": {}"), 2, "wrong type"},
                 {VIEW("\"fov\": 30, \"hfov\": 40"), 2, "Keep one"}};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        write_file("view.json", "%s", FILES[i].text);
        expect_refusal("frusta matrices view.json", FILES[i].status, FILES[i].cause);
    }
}

TEST(a_failed_write_leaves_the_old_view) {
    run_ok("frusta --fov 33 --save-view view.json");
    // No file may grow, as on a full disk.
    const Run result = run_ok("(trap '' XFSZ; ulimit -f 0; frusta --fov 70 --save-view view.json; "
                              "echo status $?) 2>&1 | cat");
    assert_contains(result.out, "view.json");
    assert_contains(result.out, "status 1");
    assert_same_matrices("view.json", "--fov 33");
    assert_string_equal(run_ok("ls -A | grep view").out, "view.json\n");
}

TEST(an_exported_camera_is_the_same_camera) {
    static const char *const LENSES[] = {"--fov 50", "--projection orthographic --height 4"};
    for (size_t i = 0; i < COUNT_OF(LENSES); i++) {
        run_ok("frusta --scene cube --eye 3,4,5 --roll 20 --near 1 --far 50 %s "
               "--export-camera camera.gltf",
               LENSES[i]);
        assert_contains(run_ok("frusta cameras camera.gltf").out, "Frusta");
        json_t *file = run_json("cat camera.gltf");
        const json_t *camera = json_array_get(json_object_get(file, "cameras"), 0);
        const json_t *lens = json_object_get(camera, string_at(camera, "type"));
        assert_near(number_at(lens, i == 0 ? "yfov" : "ymag"), i == 0 ? to_radians(50) : 2, 1e-6);
        assert_near(number_at(lens, "zfar"), 50, 1e-6);
        json_decref(file);
    }
}

TEST(a_camera_in_a_model_is_chosen_by_name_or_number) {
    write_file("scene.gltf",
               "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0,1]}],"
               "\"nodes\":[{\"mesh\":0},{\"translation\":[1,2,3],\"children\":[2]},"
               "{\"name\":\"Main\",\"camera\":0,\"translation\":[0,0,4]}],"
               "\"cameras\":[{\"name\":\"Main\",\"type\":\"perspective\",\"perspective\":"
               "{\"yfov\":0.5,\"aspectRatio\":2,\"znear\":1,\"zfar\":9}}],"
               "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}]}],"
               "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,"
               "\"type\":\"VEC3\",\"min\":[0,0,0],\"max\":[1,1,0]}],"
               "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],"
               "\"buffers\":[{\"uri\":\"a.bin\",\"byteLength\":36}]}");
    write_bytes("a.bin", (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, 36);
    json_t *report = run_json("frusta matrices scene.gltf --camera Main --format json");
    const Matrix projection = matrix_at(report, "projection");
    assert_near(projection.rows[1][1], -1 / tan(0.25), 1e-5);
    assert_near(projection.rows[0][0], 0.5 / tan(0.25), 1e-5);
    assert_near(projection.rows[2][2], -9.0 / 8, 1e-5);
    assert_vec3(project(matrix_at(report, "view"), V(1, 2, 6), NULL), V(0, 0, -1), 1e-5);
    json_decref(report);
    assert_same_matrices("scene.gltf --camera 0", "scene.gltf --camera Main");
    expect_refusal("frusta matrices scene.gltf --camera Side", 2, "Side");
}

RUN_TESTS(CASE(any_camera_comes_back_digit_for_digit), CASE(typed_options_win_over_the_file),
          CASE(a_view_and_its_model_move_together), CASE(editors_may_change_the_encoding),
          CASE(an_unknown_key_is_named_and_the_rest_is_read),
          CASE(a_bad_file_is_refused_with_its_cause), CASE(a_failed_write_leaves_the_old_view),
          CASE(an_exported_camera_is_the_same_camera),
          CASE(a_camera_in_a_model_is_chosen_by_name_or_number))
