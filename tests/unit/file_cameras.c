// Cameras read from model files, and written as glTF.
#include "core/report/gltf_camera.h"
#include "scenes/import/import.h"
#include "tests/support/cameras.h"

static Scene cameras_in(const char *path, size_t count) {
    Scene scene;
    Error error;
    require(scene_import_cameras(&scene, path, NULL, &error), "%s", error.message);
    assert_int_equal(scene.cameras.count, count);
    return scene;
}

// The rig stands at (10, 0, 0), is turned a quarter about y, and doubles lengths.
static const char RIG[] =
    "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0,3,5]}],\"nodes\":["
    "{\"translation\":[10,0,0],\"rotation\":[0,0.70710678,0,0.70710678],\"scale\":[2,2,2],"
    "\"children\":[1,2]},"
    "{\"name\":\"plan\",\"camera\":1,\"matrix\":[1,0,0,0,0,0,-1,0,0,1,0,0,0,3,0,1]},"
    "{\"name\":\"left\",\"camera\":0,\"translation\":[0,0,1]},"
    "{\"camera\":0},{\"name\":\"in no scene\",\"camera\":0},"
    "{\"name\":\"flat\",\"camera\":0,\"scale\":[0,0,0]}],\"cameras\":["
    "{\"name\":\"wide\",\"type\":\"perspective\","
    "\"perspective\":{\"yfov\":1,\"aspectRatio\":2,\"znear\":0.5}},"
    "{\"type\":\"orthographic\",\"orthographic\":{\"xmag\":6,\"ymag\":2,\"znear\":0,\"zfar\":9}}]}";

static void expect_rig(const char *path) {
    Scene scene = cameras_in(path, 3);
    const FileCamera *left = &scene.cameras.items[0];
    assert_string_equal(left->name, "left");
    assert_false(left->parallel);
    assert_vec3(left->eye, V(12, 0, 0), 1e-9);
    assert_vec3(left->forward, V(-1, 0, 0), 1e-9);
    assert_near(left->fov, 180 / PI, 1e-9);
    assert_near(left->aspect, 2, 0);
    assert_near(left->znear, 0.5, 0);
    assert_near(left->zfar, INFINITY, 0);
    assert_string_equal(scene.cameras.items[1].name, "wide");
    assert_vec3(scene.cameras.items[1].forward, V(0, 0, -1), 0);
    const FileCamera *plan = &scene.cameras.items[2];
    assert_true(plan->parallel);
    assert_vec3(plan->eye, V(10, 6, 0), 1e-9);
    assert_vec3(plan->forward, V(0, -1, 0), 1e-9);
    assert_vec3(plan->up, V(-1, 0, 0), 1e-9);
    assert_near(plan->height, 4, 0);
    assert_near(plan->aspect, 3, 0);
    assert_contains(text_string(&scene.warnings), "'flat'");
    scene_destroy(&scene);
}

TEST(gltf_and_glb_cameras_follow_the_specification) {
    write_file("rig.gltf", "%s", RIG);
    expect_rig("rig.gltf");
    enum { PADDED = (sizeof RIG + 3) / 4 * 4 };
    struct {
        uint32_t header[5];
        char json[PADDED];
    } glb = {{0x46546c67, 2, 20 + PADDED, PADDED, 0x4e4f534a}, ""};
    memset(glb.json, ' ', PADDED);
    memcpy(glb.json, RIG, sizeof RIG - 1);
    write_bytes("rig.glb", &glb, sizeof glb);
    expect_rig("rig.glb");
    expect_refusal("frusta matrices rig.glb", 1, "holds only a camera");
}

TEST(a_name_with_a_line_break_is_listed_on_one_line) {
    write_file("a.gltf", "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"a\\nb\","
                         "\"camera\":0}],\"cameras\":[{\"type\":\"perspective\","
                         "\"perspective\":{\"yfov\":1,\"znear\":1}}]}");
    assert_string_equal(run_ok("frusta cameras a.gltf | cut -d' ' -f1").out, "a?b\n");
}

TEST(collada_cameras_keep_their_kind_and_take_the_unit) {
    write_file(
        "a.dae",
        "<?xml version=\"1.0\"?><COLLADA version=\"1.4.1\"><asset><unit meter=\"0.5\"/></asset>"
        "<library_cameras><camera id=\"p\"><optics><technique_common><perspective><xfov>90</xfov>"
        "<aspect_ratio>2</aspect_ratio><znear>2</znear><zfar>20</zfar></perspective>"
        "</technique_common></optics></camera><camera id=\"o\" name=\"o\"><optics>"
        "<technique_common><orthographic><xmag>6</xmag><ymag>4</ymag><znear>2</znear>"
        "<zfar>20</zfar></orthographic></technique_common></optics></camera></library_cameras>"
        "<library_visual_scenes><visual_scene id=\"s\"><node id=\"rig\"><translate>8 0 "
        "0</translate>"
        "<rotate>0 1 0 90</rotate><node id=\"near\"><translate>0 0 2</translate>"
        "<instance_camera url=\"#p\"/></node></node><node id=\"flat\"><instance_camera url=\"#o\"/>"
        "</node></visual_scene></library_visual_scenes>"
        "<scene><instance_visual_scene url=\"#s\"/></scene></COLLADA>");
    Scene scene = cameras_in("a.dae", 2);
    const FileCamera *cameras = scene.cameras.items;
    assert_string_equal(cameras[0].name, "near");
    assert_vec3(cameras[0].eye, V(5, 0, 0), 1e-5);
    assert_vec3(cameras[0].forward, V(-1, 0, 0), 1e-5);
    assert_near(cameras[0].fov, 2 * atan(0.5) * 180 / PI, 1e-4);
    assert_near(cameras[0].znear, 1, 1e-6);
    assert_true(cameras[1].parallel);
    assert_near(cameras[1].height, 4, 1e-5);
    assert_near(cameras[1].aspect, 1.5, 1e-6);
    scene_destroy(&scene);
}

// An FBX camera looks along its node's x, and its angle is the horizontal one.
TEST(fbx_cameras_get_a_vertical_angle) {
    write_file("a.fbx",
               "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n"
               "NodeAttribute: 1, \"NodeAttribute::lens\", \"Camera\" {\nProperties70: {\n"
               "P: \"FieldOfView\", \"FieldOfView\", \"\", \"A\",90\n"
               "P: \"AspectWidth\", \"double\", \"Number\", \"\",200\n"
               "P: \"AspectHeight\", \"double\", \"Number\", \"\",100\n"
               "P: \"NearPlane\", \"double\", \"Number\", \"\",2\n"
               "P: \"FarPlane\", \"double\", \"Number\", \"\",50\n}\n}\n"
               "Model: 2, \"Model::shot\", \"Camera\" {\nVersion: 232\nProperties70: {\n"
               "P: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",1,2,3\n"
               "P: \"Lcl Rotation\", \"Lcl Rotation\", \"\", \"A\",0,90,0\n}\n}\n}\n"
               "Connections: {\nC: \"OO\",2,0\nC: \"OO\",1,2\n}\n");
    Scene scene = cameras_in("a.fbx", 1);
    const FileCamera *camera = scene.cameras.items;
    assert_string_equal(camera->name, "shot");
    assert_vec3(camera->eye, V(1, 2, 3), 1e-6);
    assert_vec3(camera->forward, V(0, 0, -1), 1e-6);
    assert_near(camera->fov, 2 * atan(0.5) * 180 / PI, 1e-4);
    assert_near(camera->zfar, 50, 1e-6);
    scene_destroy(&scene);
}

// The three matrices of the specification's section on projection.
static Matrix specified_projection(const json_t *camera) {
    const json_t *lens = json_object_get(camera, string_at(camera, "type"));
    const double n = number_at(lens, "znear");
    const double f = json_object_get(lens, "zfar") ? number_at(lens, "zfar") : INFINITY;
    assert_true(n >= 0 && f > n);
    if (json_object_get(camera, "orthographic")) {
        return (Matrix){{{1 / number_at(lens, "xmag"), 0, 0, 0},
                         {0, 1 / number_at(lens, "ymag"), 0, 0},
                         {0, 0, 2 / (n - f), (f + n) / (n - f)},
                         {0, 0, 0, 1}}};
    }
    const double t = tan(0.5 * number_at(lens, "yfov"));
    return (Matrix){
        {{1 / (number_at(lens, "aspectRatio") * t), 0, 0, 0},
         {0, 1 / t, 0, 0},
         {0, 0, isinf(f) ? -1 : (f + n) / (n - f), isinf(f) ? -2 * n : 2 * f * n / (n - f)},
         {0, 0, -1, 0}}};
}

// Undoes the node's translation, and then its rotation as an angle about an axis.
static Vec3 into_node(const json_t *node, Vec3 world) {
    const Vec3 axis = {element_at(node, "rotation", 0), element_at(node, "rotation", 1),
                       element_at(node, "rotation", 2)};
    const double w = element_at(node, "rotation", 3);
    assert_near(hypot(vec3_length(axis), w), 1, 1e-12);
    return vec3_rotate(vec3_sub(world, vec3_at(node, "translation")), vec3_unit(axis),
                       -to_degrees(2 * atan2(vec3_length(axis), w)));
}

TEST(a_written_camera_shows_the_same_volume_and_reads_back) {
    static const char *const LENSES[] = {
        "fov=50 near=0.5 far=40", "hfov=100 aspect=0.5 near=1 far=inf",
        "projection=orthographic height=3 near=1 far=9",
        "projection=orthographic height=3 near=-4 far=9 shift=0.3,-0.2"};
    Random random = {1};
    for (size_t i = 0; i < 24; i++) {
        const Vec3 eye = random_point(&random, 9);
        const Camera camera =
            camera_of(view_of("eye=%f,%f,%f target=0,0,0 roll=%f %s", eye.x, eye.y, eye.z,
                              random_between(&random, -180, 180), LENSES[i % 4]));
        Text text = {0};
        Error error;
        assert_true(gltf_camera_write(&text, &camera, "my \"view\"", &error));
        json_t *root = json_loads(text.items, 0, NULL);
        assert_string_equal(string_at(json_object_get(root, "asset"), "version"), "2.0");
        const json_t *node = json_array_get(json_object_get(root, "nodes"), 0);
        const Matrix projection =
            specified_projection(json_array_get(json_object_get(root, "cameras"), 0));
        for (int corner = 0; corner < 8; corner++) {
            const Vec3 expected = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1};
            const Vec3 world =
                camera_volume_point(&camera, expected.x, expected.y,
                                    corner & 4 ? fmin(camera.zfar, 1e9) : camera.znear);
            assert_vec3(project(projection, into_node(node, world), NULL), expected, 1e-7);
        }
        write_file("out.gltf", "%s", text.items);
        Scene scene = cameras_in("out.gltf", 1);
        const FileCamera *back = scene.cameras.items;
        assert_string_equal(back->name, "my \"view\"");
        assert_vec3(back->forward, vec3_scale(vec3_unit(eye), -1), 1e-5);
        assert_vec3(back->up, camera.pose.axes.v, 1e-9);
        assert_near(back->aspect, camera.aspect, 1e-9);
        scene_destroy(&scene);
        json_decref(root);
        free(text.items);
    }
}

TEST(what_gltf_cannot_express_is_refused) {
    static const char *const CASES[][2] = {{"projection=fisheye", "curved"},
                                           {"projection=cabinet", "oblique"},
                                           {"shift=0.1,0", "off-centre"},
                                           {"pinhole=on", "pinhole"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Camera camera = camera_of(view_of("%s", CASES[i][0]));
        Text text = {0};
        Error error;
        assert_false(gltf_camera_write(&text, &camera, "a", &error));
        assert_int_equal(error.kind, ERROR_USAGE);
        assert_contains(error.message, CASES[i][1]);
        assert_int_equal(text.count, 0);
    }
}

int main(int argc, char **argv) {
    import_serve(argc, argv);
    const struct CMUnitTest tests[] = {
        CASE(gltf_and_glb_cameras_follow_the_specification),
        CASE(a_name_with_a_line_break_is_listed_on_one_line),
        CASE(collada_cameras_keep_their_kind_and_take_the_unit),
        CASE(fbx_cameras_get_a_vertical_angle),
        CASE(a_written_camera_shows_the_same_volume_and_reads_back),
        CASE(what_gltf_cannot_express_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
