// Model files as they really come: oddly saved, damaged, or too large.
#include "scenes/import/scanner.h"
#include "tests/support/models.h"
#include "tests/support/shell.h"

// Of the first mesh. A triangle wound the other way cancels one wound rightly.
static Vec3 area_of(const Scene *scene, double *unsigned_area) {
    Vec3 sum = {0, 0, 0};
    *unsigned_area = 0;
    const Mesh *mesh = &scene->geometry.meshes.items[0];
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        Vec3 p[3];
        for (size_t k = 0; k < 3; k++) {
            p[k] = vec3_widen(mesh->vertices.items[mesh->indices.items[i + k]].position);
        }
        const Vec3 area = vec3_scale(vec3_cross(vec3_sub(p[1], p[0]), vec3_sub(p[2], p[0])), 0.5);
        sum = vec3_add(sum, area);
        *unsigned_area += vec3_length(area);
    }
    return sum;
}

#define PLY_VERTICES(count)                                                                        \
    "element vertex " count "\nproperty float x\nproperty float y\nproperty float z\n"
#define PLY_FACES(count) "element face " count "\nproperty list uchar int vertex_indices\n"
#define PLY_TEXT(vertices, faces)                                                                  \
    "ply\nformat ascii 1.0\n" PLY_VERTICES(vertices) PLY_FACES(faces) "end_header\n"

// Each is the triangle (0, 0, 0), (1.5, 0, 0), (0, 2.5, 0).
static const struct {
    const char *extension, *text;
} TRIANGLES[] = {
    {"obj", "v 0 0 0\nv 1.5 0 0\nv 0 2.5 0\nf 1 2 3\n"},
    {"ply", PLY_TEXT("3", "1") "0 0 0\n1.5 0 0\n0 2.5 0\n3 0 1 2\n"},
    {"stl",
     "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2.5 0\n"
     "endloop\nendfacet\nendsolid a\n"},
};

static void expect_triangle(const char *path) {
    Scene scene = load(path);
    assert_int_equal(scene_triangle_count(&scene), 1);
    assert_vec3(scene.geometry.bounds.low, V(0, 0, 0), 1e-6);
    assert_vec3(scene.geometry.bounds.high, V(1.5, 2.5, 0), 1e-6);
    assert_string_equal(text_string(&scene.warnings), "");
    scene_destroy(&scene);
}

static const char *const ENCODINGS[] = {
    "cat",
    "sed 's/$/\\r/'",
    "(printf '\\357\\273\\277'; cat)",
    "(printf '\\377\\376'; iconv -f UTF-8 -t UTF-16LE)",
    "iconv -f UTF-8 -t UTF-16BE",
};

TEST(encodings_and_odd_paths_change_nothing) {
    static const struct {
        const char *format, *path;
    } FORMATS[] = {{"obj", "mes modèles/é 1.OBJ"},
                   {"ply", "mes modèles/é 1.PLY"},
                   {"stl", "mes modèles/é 1.STL"},
                   {"gltf2", "mes modèles/é 1.GLTF"},
                   {"collada", "mes modèles/é 1.DAE"}};
    write_file("a.obj", "%s", TRIANGLES[0].text);
    run_ok("mkdir 'mes modèles'");
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        run_ok("cd mes*; assimp export ../a.obj clean.x -f%s", FORMATS[i].format);
        for (size_t k = 0; k < COUNT_OF(ENCODINGS); k++) {
            run_ok("cat mes*/clean.x | %s >'%s'", ENCODINGS[k], FORMATS[i].path);
            expect_triangle(FORMATS[i].path);
        }
    }
}

TEST(decimal_commas_indents_and_bare_returns_change_nothing) {
    static const char *const CHANGES[] = {"sed 's/\\.5/,5/'", "sed 's/^/ \\t/; s/$/ /'",
                                          "tr '\\n' '\\r'", "sed G", "head -c -1"};
    for (size_t i = 0; i < COUNT_OF(TRIANGLES); i++) {
        char path[16];
        snprintf(path, sizeof path, "a.%s", TRIANGLES[i].extension);
        write_file("clean", "%s", TRIANGLES[i].text);
        for (size_t k = 0; k < COUNT_OF(CHANGES); k++) {
            run_ok("%s <clean >%s", CHANGES[k], path);
            expect_triangle(path);
        }
    }
    write_file("b.obj", "# C:\\\nv 0 0 0 # a\nv 1.5 \\\n0 0\nv 0 2.5 0 1\nf -3 -2 -1 # b\n");
    expect_triangle("b.obj");
    write_file("c.obj", "v 0, 0, 0\nv 1, 0, 0\nv 0, 1, 0\nf 1 2 3\n");
    expect_failure("c.obj", "line 1 has '0,' in place of a number");
}

TEST(a_material_file_is_decoded_or_missed_aloud) {
    write_file("a.obj", "mtllib C:\\art\\my paint.mtl\nusemtl red\nvt 0 0\nv 0 0 0\nv 1 0 0\n"
                        "v 0 1 0\nf 1/1 2/1 3/1\n");
    Scene scene = load("a.obj");
    assert_contains(text_string(&scene.warnings), "my paint.mtl' was not found");
    scene_destroy(&scene);
    write_file("clean", "newmtl red\nKd 1 0,2 0\nmap_Kd gone.png\n");
    for (size_t k = 0; k < COUNT_OF(ENCODINGS); k++) {
        run_ok("cat clean | %s >'my paint.mtl'", ENCODINGS[k]);
        scene = load("a.obj");
        assert_int_equal(hex_of(scene.geometry.meshes.items[0].material.color), 0xff3300);
        const char *warnings = text_string(&scene.warnings);
        assert_contains(warnings, "gone.png' was not found, so it is left out.");
        assert_string_equal(strchr(warnings, '\n'), "\n");
        scene_destroy(&scene);
    }
}

TEST(a_warning_quotes_no_control_character) {
    write_file("a.obj", "mtllib a\033[31m.mtl\n%s", TRIANGLES[0].text);
    Scene scene = load("a.obj");
    assert_contains(text_string(&scene.warnings), "'a?[31m.mtl' was not found");
    scene_destroy(&scene);
}

// A U of area 7, begun at each corner in turn, at three sizes, and a million units away.
TEST(a_concave_polygon_keeps_its_area_at_any_size_and_distance) {
    static const double U[8][2] = {{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}};
    static const double PLACES[][2] = {{1, 0}, {1e-6, 0}, {1e6, 0}, {1e-3, 1e6}};
    for (size_t n = 0; n < COUNT_OF(PLACES) * 16; n++) {
        const double size = PLACES[n / 16][0];
        const double away = PLACES[n / 16][1];
        const bool obj = n % 2;
        Text text = {0};
        text_add(&text, "%s", obj ? "" : PLY_TEXT("8", "1"));
        for (size_t i = 0; i < 8; i++) {
            const double *corner = U[(i + n / 2) % 8];
            text_add(&text, "%s%.17g %.17g %.17g\n", obj ? "v " : "", away + size * corner[0],
                     away + size * corner[1], -away);
        }
        const char *path = obj ? "u.obj" : "u.ply";
        write_file(path, "%s%s\n", text.items, obj ? "f 1 2 3 4 5 6 7 8" : "8 0 1 2 3 4 5 6 7");
        Scene scene = load(path);
        double area = 0;
        assert_near(area_of(&scene, &area).z / (size * size), 7, 1e-4);
        assert_near(area / (size * size), 7, 1e-4);
        assert_vec3(scene.geometry.bounds.low, V(away, away, -away), 1e-5 * size);
        assert_vec3(vec3_widen(scene.geometry.meshes.items[0].vertices.items[0].normal), V(0, 0, 1),
                    1e-6);
        scene_destroy(&scene);
        free(text.items);
    }
}

static void add_bits(Text *file, uint32_t bits, bool big_endian) {
    for (int i = 0; i < 4; i++) {
        text_add_bytes(file,
                       &(unsigned char){(unsigned char)(bits >> 8 * (big_endian ? 3 - i : i))}, 1);
    }
}

// The triangle, with a first x so tiny that its first byte is a line feed.
static Text binary_ply(bool big_endian, const char *comment) {
    enum { ONE_AND_A_HALF = 0x3fc00000, TWO_AND_A_HALF = 0x40200000 };
    const uint32_t values[] = {0x0a00000a, 0, 0, ONE_AND_A_HALF, 0, 0, 0, TWO_AND_A_HALF, 0};
    Text file = {0};
    text_add(&file, "ply\nformat binary_%s_endian 1.0\ncomment %s\n%send_header\n",
             big_endian ? "big" : "little", comment, PLY_VERTICES("3") PLY_FACES("1"));
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        add_bits(&file, values[i], big_endian);
    }
    text_add(&file, "\3");
    for (uint32_t i = 0; i < 3; i++) {
        add_bits(&file, i, big_endian);
    }
    return file;
}

TEST(binary_ply_may_begin_with_a_line_feed) {
    for (int i = 0; i < 4; i++) {
        Text file = binary_ply(i % 2, i / 2 ? "TextureFile a.png" : "plain");
        write_bytes("a.ply", file.items, file.count);
        expect_triangle("a.ply");
        free(file.items);
    }
}

static void expect_every_cut_to_fail(const char *path, const char *bytes, size_t size) {
    for (size_t length = 0; length < size; length++) {
        write_bytes(path, bytes, length);
        expect_failure(path, path);
    }
}

TEST(a_file_cut_anywhere_is_refused) {
    Text ply = binary_ply(false, "plain");
    expect_every_cut_to_fail("a.ply", ply.items, ply.count);
    expect_failure("a.ply", "cut short");
    free(ply.items);
    expect_every_cut_to_fail("a.ply", TRIANGLES[1].text, strlen(TRIANGLES[1].text) - 1);
    expect_every_cut_to_fail("a.stl", TRIANGLES[2].text, strlen(TRIANGLES[2].text) - 3);
    expect_failure("a.stl", "cut short");
    char stl[84 + 2 * 50] = "solid, says the header of this binary file";
    stl[80] = 2;
    expect_every_cut_to_fail("a.stl", stl, sizeof stl);
    expect_failure("a.stl", "counts 2 triangles, and there is room for 1");
}

TEST(a_cut_obj_is_refused_or_doubted) {
    write_file("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1");
    expect_failure("a.obj", "line 3 has too few numbers");
    write_file("a.obj", "%sf 1 2", TRIANGLES[0].text);
    expect_failure("a.obj", "line 5 has too few corners");
    write_file("a.obj", "%sf 1 2 4\n", TRIANGLES[0].text);
    expect_failure("a.obj", "line 5 names vertex 4");
    write_file("counted.obj", "# Faces: 2\n%s", TRIANGLES[0].text);
    write_file("long.obj", "#%5000s\n%sf 3 2 1", "", TRIANGLES[0].text);
    for (int i = 0; i < 2; i++) {
        Scene scene = load(i ? "counted.obj" : "long.obj");
        assert_contains(text_string(&scene.warnings), "may be cut short");
        scene_destroy(&scene);
    }
}

TEST(ply_data_must_fit_its_header) {
    write_file("a.ply", PLY_TEXT("3", "1") "0 0 0\n1 0\n0 1 0\n3 0 1 2\n");
    expect_failure("a.ply", "does not fit the header");
    write_file("a.ply", PLY_TEXT("3", "1") "0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 2 1 0\n");
    expect_failure("a.ply", "more data than its header counts");
    write_file("a.ply", PLY_TEXT("3", "1") "0 0 0\n1 0 0\n0 1 0\n3 0 1 -1\n");
    expect_failure("a.ply", "face 0 names vertex -1");
}

// A chain of `depth` nodes that ends in a mesh of the three corners and these indices.
static void write_gltf(size_t depth, double index_count, uint32_t last_index) {
    const struct {
        float corners[9];
        uint32_t indices[6];
    } data = {{0, 0, 0, 1.5F, 0, 0, 0, 2.5F, 0}, {0, 1, 2, 0, 1, last_index}};
    write_bytes("a.bin", &data, sizeof data);
    Text nodes = {0};
    for (size_t i = 1; i < depth; i++) {
        text_add(&nodes, "{\"children\":[%zu]},", i);
    }
    Text file = {0};
    text_add(
        &file,
        "{\"asset\":{\"version\":\"2.0\"},\"scenes\":[{\"nodes\":[0]}],"
        "\"nodes\":[%s{\"mesh\":0}],"
        "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0},\"indices\":1}]}],"
        "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"},"
        "{\"bufferView\":0,\"byteOffset\":36,\"componentType\":5125,\"count\":%.0f,"
        "\"type\":\"SCALAR\"}],\"bufferViews\":[{\"buffer\":0,\"byteLength\":60}],"
        "\"buffers\":[{\"uri\":\"a.bin\",\"byteLength\":60}]}",
        text_string(&nodes), index_count);
    write_bytes("a.gltf", file.items, file.count);
    free(file.items);
    free(nodes.items);
}

TEST(damaged_gltf_is_refused) {
    write_gltf(1, 6, 3);
    expect_failure("a.gltf", "names a vertex that does not exist");
    write_file("a.gltf", "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"children\":[0]}]}");
    expect_failure("a.gltf", "its own ancestor");
    write_file("a.gltf", "{\n\"asset\":}");
    expect_failure("a.gltf", "line 2, column 9");
}

TEST(limits_are_named) {
    run_ok("truncate -s 2000000001 sparse.obj");
    expect_failure("sparse.obj", "2000000001 bytes in one file, and the limit is 2000000000");
    write_file("a.ply", PLY_TEXT("3", "50000001"));
    expect_failure("a.ply", "the limit is 50000000. Simplify");
    write_gltf(1, 3 * 50000001.0, 2);
    expect_failure("a.gltf", "the limit is 50000000. Simplify");
    write_gltf(1000, 3, 2);
    expect_triangle("a.gltf");
    write_gltf(1001, 3, 2);
    expect_failure("a.gltf", "1001 levels of nested nodes");

    write_file("a.obj",
               "mtllib a.mtl\nusemtl a\nvt 0 0\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1/1 2/1 3/1\n");
    write_file("a.mtl", "newmtl a\nmap_Kd wide.pgm\n");
    write_file("wide.pgm", "P5\n16385 2\n255\nab");
    expect_failure("a.obj", "16385 pixels along one side of a texture");
}

TEST(detail_that_the_file_itself_lost_is_a_warning) {
    const float facet[12] = {0, 0, 1, 1e6F, 0, 0, 1e6F + 1, 0, 0, 1e6F, 1, 0};
    char stl[84 + 50] = {[80] = 1};
    memcpy(stl + 84, facet, sizeof facet);
    write_bytes("a.stl", stl, sizeof stl);
    Scene scene = load("a.stl");
    assert_contains(text_string(&scene.warnings), "far from the origin");
    scene_destroy(&scene);
}

TEST(a_continued_line_counts_as_two) {
    write_file("joined.obj", "v 0 \\\n0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n");
    expect_failure("joined.obj", "line 5");
}

RUN_TESTS(CASE(a_continued_line_counts_as_two), CASE(encodings_and_odd_paths_change_nothing),
          CASE(decimal_commas_indents_and_bare_returns_change_nothing),
          CASE(a_material_file_is_decoded_or_missed_aloud),
          CASE(a_warning_quotes_no_control_character),
          CASE(a_concave_polygon_keeps_its_area_at_any_size_and_distance),
          CASE(binary_ply_may_begin_with_a_line_feed), CASE(a_file_cut_anywhere_is_refused),
          CASE(a_cut_obj_is_refused_or_doubted), CASE(ply_data_must_fit_its_header),
          CASE(damaged_gltf_is_refused), CASE(limits_are_named),
          CASE(detail_that_the_file_itself_lost_is_a_warning))
