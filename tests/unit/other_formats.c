// What 3MF, PLY, STL, MTL and Collada files hold beside plain triangles.
#include "tests/support/gltf.h"
#include "tests/support/models.h"
#include "tests/support/shell.h"

#define CORNERS                                                                                    \
    "<vertices><vertex x='0' y='0' z='0'/><vertex x=' 1 ' y='0' z='0'/><vertex x='0' y='2' "       \
    "z='0'/></vertices>"
#define OBJECT(own, paint)                                                                         \
    "<object id='1' " own "><mesh>" CORNERS "<triangles><triangle v1='0' v2='1' v3='2' " paint     \
    "/></triangles></mesh></object>"
#define MODEL(resources, item)                                                                     \
    "<model><resources>" resources "</resources><build><item " item "/></build></model>"

static void write_3mf(const char *zip_options, const char *model) {
    run_ok("mkdir -p 3D && rm -f a.3mf");
    write_quoted("3D/3dmodel.model", model);
    run_ok("zip -qr %s a.3mf 3D", zip_options);
}

TEST(a_3mf_places_its_components_in_any_zip) {
    static const char *const ZIPS[] = {"", "-0", "-fz"};
    for (size_t i = 0; i < COUNT_OF(ZIPS); i++) {
        write_3mf(
            ZIPS[i],
            MODEL(OBJECT("", "") "<object id='2'><components><component objectid='1' "
                                 "transform='0 1 0 -1 0 0 0 0 1 5 0 0'/></components></object>",
                  "objectid='2' transform='2 0 0 0 2 0 0 0 2 0 0 7'"));
        expect_bounds("a.3mf", V(6, 0, 7), V(10, 2, 7), 0);
    }
}

TEST(a_3mf_colours_objects_and_corners) {
#define GROUP                                                                                      \
    "<m:colorgroup id='5'><m:color color='#FF0000'/><m:color color='#00ff00FF'/></m:colorgroup>"
    write_3mf("", MODEL(GROUP OBJECT("pid='5' pindex='1'", ""), "objectid='1'"));
    Scene scene = load("a.3mf");
    assert_int_equal(hex_of(scene.geometry.meshes.items[0].material.color), 0x00ff00);
    scene_destroy(&scene);
    write_3mf("",
              MODEL(GROUP OBJECT("pid='5' pindex='1'", "p1='0' p2='1' p3='0'"), "objectid='1'"));
    scene = load("a.3mf");
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(hex_of(scene.geometry.meshes.items[0].vertices.items[i].color),
                         i == 1 ? 0x00ff00 : 0xff0000);
    }
    scene_destroy(&scene);
    run_ok("convert xc:blue 3D/a.png");
    write_3mf(
        "", MODEL("<m:texture2d id='2' path='/3D/A.png' tilestyleu='mirror'/><m:texture2dgroup "
                  "id='3' texid='2'>"
                  "<m:tex2coord u='0.5' v='0.25'/></m:texture2dgroup>" OBJECT("", "pid='3' p1='0'"),
                  "objectid='1'"));
    scene = load("a.3mf");
    const Mesh *mesh = scene.geometry.meshes.items;
    assert_int_equal(hex_of(scene.geometry.textures.items[mesh->material.texture].pixels[0]),
                     0x0000ff);
    assert_int_equal(mesh->material.sampling.wrap[0], WRAP_MIRROR);
    assert_near(mesh->vertices.items[2].uv[1], 0.75, 0);
    scene_destroy(&scene);
}

TEST(a_wrong_3mf_is_refused) {
    static const char *const CASES[][2] = {
        {MODEL(OBJECT("", ""), "objectid='9'"), "places an object"},
        {MODEL(GROUP OBJECT("", "pid='5' p1='2'"), "objectid='1'"), "names a colour"},
        {MODEL("<object id='1'><components><component objectid='1'/></components></object>",
               "objectid='1'"),
         "levels of nested"},
        {"<model requiredextensions='v' xmlns:v='urn:volumetric'/>", "extension urn:volumetric"},
        {"<model>\n<resources></model>", "line 2"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_3mf("", CASES[i][0]);
        expect_failure("a.3mf", CASES[i][1]);
    }
    // A zip's directory gives an entry's size 22 bytes before its name.
    run_ok("printf '\\377\\377\\377\\177' | dd of=a.3mf bs=1 conv=notrunc status=none "
           "seek=$(($(grep -abo 3D/3dmodel a.3mf | tail -n 1 | cut -d: -f1) - 22))");
    expect_failure("a.3mf", "2147483647 bytes once it is decompressed");
    run_ok("truncate -s -9 a.3mf");
    expect_failure("a.3mf", "not a whole zip file");
}

TEST(compressed_splats_lie_within_their_chunk) {
    write_file(
        "a.ply",
        "ply\nformat ascii 1.0\nelement chunk 1\nproperty float min_x\nproperty float "
        "min_y\nproperty float min_z\n"
        "property float max_x\nproperty float max_y\nproperty float max_z\nelement vertex 2\n"
        "property uint packed_position\nproperty uint packed_color\nend_header\n1 2 3 5 6 7\n%u "
        "%u\n%u 0\n",
        2047U << 21, 0xff8000ffU, 1023U << 11);
    Scene scene = load("a.ply");
    const Vertex *points = scene.geometry.meshes.items[0].vertices.items;
    assert_vec3(vec3_widen(points[0].position), V(5, 2, 3), 0);
    assert_vec3(vec3_widen(points[1].position), V(1, 6, 3), 0);
    assert_int_equal(hex_of(points[0].color), 0xff8000);
    scene_destroy(&scene);
}

TEST(ply_faces_keep_their_own_colours_and_textures) {
#define SQUARE_PLY(comments, properties)                                                           \
    "ply\nformat ascii 1.0\n" comments "element vertex 4\nproperty float x\nproperty float y\n"    \
    "element face 2\nproperty list uchar int vertex_indices\n" properties                          \
    "end_header\n0 0\n1 0\n1 1\n0 1\n"
    write_file("a.ply", SQUARE_PLY("", "property uchar red\nproperty uchar green\nproperty uchar "
                                       "blue\n") "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n");
    Scene scene = load("a.ply");
    const Mesh *mesh = scene.geometry.meshes.items;
    assert_int_equal(scene.geometry.meshes.count, 1);
    for (size_t i = 0; i < 6; i++) {
        assert_int_equal(hex_of(mesh->vertices.items[mesh->indices.items[i]].color),
                         i < 3 ? 0xff0000 : 0x0000ff);
    }
    scene_destroy(&scene);
    run_ok("convert xc:red a.png && convert xc:blue b.png");
    write_file(
        "a.ply",
        SQUARE_PLY(
            "comment TextureFile a.png\ncomment TextureFile b.png\n",
            "property list uchar float texcoord\nproperty int texnumber\n") "3 0 1 2 6 0 0 0 0 0 0 "
                                                                            "0\n3 0 2 3 6 1 1 1 1 "
                                                                            "1 1 1\n");
    scene = load("a.ply");
    for (size_t i = 0; i < 2; i++) {
        mesh = &scene.geometry.meshes.items[i];
        assert_int_equal(hex_of(scene.geometry.textures.items[mesh->material.texture].pixels[0]),
                         i ? 0x0000ff : 0xff0000);
        assert_near(mesh->vertices.items[0].uv[0], (double)i, 0);
        assert_near(mesh->vertices.items[0].uv[1], 1 - (double)i, 0);
    }
    scene_destroy(&scene);
}

// A strip of triangles, long enough to be welded.
TEST(a_large_binary_stl_shares_its_vertices) {
    enum { COUNT = 2000002 };
    const size_t size = 84 + 50 * (size_t)COUNT;
    char *stl = memory_zeroed(size, 1);
    memcpy(stl + 80, &(uint32_t){COUNT}, 4);
    for (size_t i = 0; i < COUNT; i++) {
        const float x = (float)(i >> 1);
        const float facet[12] = {0,    0, 1, x, 0, 0, x + 1, i % 2 ? 1e6F : 0, 0, i % 2 ? x : x + 1,
                                 1e6F, 0};
        memcpy(stl + 84 + 50 * i, facet, sizeof facet);
    }
    write_bytes("a.stl", stl, size);
    free(stl);
    Scene scene = load("a.stl");
    assert_int_equal(scene_triangle_count(&scene), COUNT);
    assert_int_equal(scene.geometry.meshes.items[0].vertices.count, COUNT + 2);
    assert_vec3(scene.geometry.bounds.high, V(COUNT / 2.0, 1e6, 0), 0);
    scene_destroy(&scene);
}

TEST(materials_come_from_every_library_and_find_their_textures) {
    write_file("a.obj", "mtllib one.mtl My Two.MTL\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 1 1\n"
                        "usemtl red glass\nf 1 2 3\nusemtl mapped\nf 1/1 2/1 3/1\n");
    write_file("one.mtl",
               "aniso 0\nnewmtl red glass\nKd 1 0 0\nd 0.5\nPr 0.5\nanisor 0\nPcr 0.03\n");
    write_file("my two.mtl",
               "newmtl mapped\nmap_Kd -s 2 3 1 -o 0.5 0 0 -clamp on Maps\\Blue Sky.PNG\n");
    run_ok("mkdir maps && convert xc:blue 'png:maps/ blue sky.png'");
    Scene scene = load("a.obj");
    assert_string_equal(text_string(&scene.warnings), "");
    const Mesh *meshes = scene.geometry.meshes.items;
    assert_int_equal(hex_of(meshes[0].material.color), 0xff0000);
    assert_true(meshes[0].material.blends && meshes[0].material.color.a == 128);
    assert_int_equal(hex_of(scene.geometry.textures.items[meshes[1].material.texture].pixels[0]),
                     0x0000ff);
    assert_int_equal(meshes[1].material.sampling.wrap[1], WRAP_CLAMP);
    assert_near(meshes[1].vertices.items[0].uv[0], 2.5, 0);
    assert_near(meshes[1].vertices.items[0].uv[1], 1 - 3, 0);
    scene_destroy(&scene);
    run_ok("rm one.mtl");
    expect_warning("a.obj", "'one.mtl' was not found");
}

TEST(spaces_round_collada_numbers_change_nothing) {
    write_file("a.obj", "v 0 0 0\nv 1.5 0 0\nv 0 2.5 0\nf 1 2 3\n");
    run_ok("assimp export a.obj clean.dae && sed -E 's/>([-0-9][^<]*)</>\\n \\1\\t</g; "
           "s/(count|meter|offset|stride)=\"([^\"]*)\"/\\1=\" \\2 \"/g' clean.dae >a.dae");
    expect_bounds("a.dae", V(0, 0, 0), V(1.5, 2.5, 0), 0);
}

TEST(a_format_that_is_not_read_is_named) {
    static const char *const CASES[][3] = {
        {"a.usdz", "PK", "USD"},
        {"a.obj", "#usda 1.0", "USD"},
        {"a.STEP", "ISO-10303-21;", "STEP"},
        {"a.glb", "version https://git-lfs.github.com/spec/v1", "Git LFS"},
        {"a.glb", "\n<!DOCTYPE html>", "web page"},
        {"a.zip", "PK", "archive"},
        {"a.qqq", "words", ".qqq format"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        write_file(CASES[i][0], "%s", CASES[i][1]);
        expect_failure(CASES[i][0], CASES[i][2]);
    }
}

RUN_TESTS(CASE(ply_faces_keep_their_own_colours_and_textures),
          CASE(a_3mf_places_its_components_in_any_zip), CASE(a_3mf_colours_objects_and_corners),
          CASE(a_wrong_3mf_is_refused), CASE(compressed_splats_lie_within_their_chunk),
          CASE(a_large_binary_stl_shares_its_vertices),
          CASE(materials_come_from_every_library_and_find_their_textures),
          CASE(spaces_round_collada_numbers_change_nothing),
          CASE(a_format_that_is_not_read_is_named))
