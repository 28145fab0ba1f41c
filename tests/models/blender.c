// Models that Blender exports and gltfpack packs, against each other and against Blender's numbers.
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#define VIEW "--size 240x160 --eye 1,3,9 --target 0,0.8,0 --near 5 --far 15"

// Edges may move by a pixel, where quantised vertices have moved by less.
static void expect_alike(const Picture *plain, const char *path, bool in_colour) {
    Picture other = render_bare("%s " VIEW, path);
    int differing = 0;
    for (int i = 0; i < plain->width * plain->height; i++) {
        differing += fabsf(plain->depth[i] - other.depth[i]) > 0.002F;
    }
    const double share = (double)count_covered(plain) / (plain->width * plain->height);
    require(differing < 0.005 * count_covered(plain), "%s differs in depth at %d pixels", path,
            differing);
    require(!in_colour || picture_difference(plain, &other, 12) < 0.02 * share,
            "%s differs in colour at %g of its pixels", path,
            picture_difference(plain, &other, 12) / share);
    picture_free(&other);
}

static void check_packings(const Picture *plain) {
    static const char *const MODES[] = {
        "",    "-c",  "-cc",     "-cf",      "-noq",        "-noq -c",
        "-mi", "-mm", "-cc -mi", "-vpn -cc", "-kn -km -ke", "-vp 16 -vt 16 -vn 16 -vc 16"};
    for (size_t i = 0; i < COUNT_OF(MODES); i++) {
        char path[32];
        snprintf(path, sizeof path, "mode-%zu.%s", i, i % 2 ? "gltf" : "glb");
        run_ok("gltfpack -i plain.glb -o %s %s", path, MODES[i]);
        expect_alike(plain, path, true);
        assert_string_equal(run_ok("frusta matrices %s", path).err, "");
    }
    run_ok(
        "grep -q EXT_mesh_gpu_instancing mode-6.glb && grep -q EXT_meshopt_compression mode-2.glb");
}

// Debian 12's Blender, which CI has, always exports it.
static bool has_collada(void) {
    return file_exists("plain.dae");
}

// The point is Blender's (1, 0.5, 1.5), with y up. An FBX is in centimetres unless told otherwise.
static void check_cameras(void) {
    static const struct {
        const char *extension, *point;
    } FORMATS[] = {{"fbx", "100,150,-50"}, {"metres.fbx", "1,1.5,-0.5"}, {"dae", "1,1.5,-0.5"}};
    json_t *pixels = run_json("cat pixels.json");
    assert_int_equal(json_object_size(pixels), 4);
    const char *name = NULL;
    json_t *unused = NULL;
    json_object_foreach(pixels, name, unused) {
        for (size_t i = 0; i < COUNT_OF(FORMATS) - !has_collada(); i++) {
            json_t *trace =
                run_json("frusta trace %s.%s --camera 0 --size %.0fx%.0f --point %s --format json",
                         name, FORMATS[i].extension, element_at(pixels, name, 2),
                         element_at(pixels, name, 3), FORMATS[i].point);
            const double apart = hypot(element_at(trace, "pixel", 0) - element_at(pixels, name, 0),
                                       element_at(trace, "pixel", 1) - element_at(pixels, name, 1));
            require(apart < 0.05, "%s.%s is %g pixels off", name, FORMATS[i].extension, apart);
            json_decref(trace);
        }
    }
    json_decref(pixels);
}

static void check_standing(void) {
    Picture standing = render_bare("y-up.fbx --size 240x160");
    Picture turned = render_bare("z-up.fbx --size 240x160");
    assert_true(count_covered(&standing) > 2000);
    assert_between(picture_difference(&standing, &turned, 4), 0, 0.002);
    picture_free(&standing);
    picture_free(&turned);
}

// One test, since Blender is slow to start.
TEST(every_export_shows_what_blender_has) {
    run_ok("blender --background --factory-startup --python-exit-code 1 --python '" SOURCE_FOLDER
           "/tests/models/export.py' >log");
    Picture plain = render_bare("plain.glb " VIEW);
    assert_true(count_covered(&plain) > 3000);
    // Blender itself has applied the skin and the shape key to the first two.
    expect_alike(&plain, "evaluated.stl", false);
    expect_alike(&plain, "evaluated.obj", false);
    expect_alike(&plain, "metres.fbx", false);
    if (has_collada()) {
        expect_alike(&plain, "plain.dae", false);
    }
    expect_alike(&plain, "separate.gltf", true);
    check_packings(&plain);
    picture_free(&plain);
    check_cameras();
    check_standing();
}

RUN_TESTS(CASE(every_export_shows_what_blender_has))
