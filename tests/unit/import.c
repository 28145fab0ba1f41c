#include "tests/support/models.h"
#include "tests/support/shell.h"

static const char CUBE[] =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
    "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

TEST(every_common_format_gives_the_same_cube) {
    static const struct {
        const char *format, *file;
    } FORMATS[] = {{"ply", "a.ply"},    {"plyb", "b.ply"}, {"stl", "a.stl"},  {"stlb", "b.stl"},
                   {"gltf2", "a.gltf"}, {"glb2", "a.glb"}, {"fbxa", "a.fbx"}, {"collada", "a.dae"},
                   {"3ds", "a.3ds"},    {"obj", "a.obj"},  {"fbx", "b.fbx"}};
    write_file("cube.obj", "%s", CUBE);
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        run_ok("assimp export cube.obj %s -f%s -tri", FORMATS[i].file, FORMATS[i].format);
        Scene scene = load(FORMATS[i].file);
        assert_int_equal(scene_triangle_count(&scene), 12);
        assert_vec3(vec3_sub(scene.geometry.bounds.high, scene.geometry.bounds.low), V(1, 1, 1),
                    1e-5);
        assert_near(scene.subject.radius, sqrt(3) / 2, 1e-5);
        scene_destroy(&scene);
    }
}

TEST(made_normals_are_sharp_on_a_cube_and_smooth_on_a_curve) {
    write_file("cube.obj", "%s", CUBE);
    Scene scene = load("cube.obj");
    const Mesh *mesh = &scene.geometry.meshes.items[0];
    assert_int_equal(mesh->vertices.count, 24);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex *vertex = &mesh->vertices.items[i];
        const Vec3 outward = vec3_sub(vec3_widen(vertex->position), V(0.5, 0.5, 0.5));
        assert_near(vec3_dot(vec3_widen(vertex->normal), outward), 0.5, 1e-6);
    }
    scene_destroy(&scene);

    write_file("roof.obj", "v -1 0 0\nv 0 0.1 1\nv 0 0.1 -1\nv 1 0 0\nf 1 2 3\nf 3 2 4\n");
    scene = load("roof.obj");
    mesh = &scene.geometry.meshes.items[0];
    assert_int_equal(mesh->vertices.count, 4);
    assert_vec3(vec3_widen(mesh->vertices.items[1].normal), V(0, 1, 0), 1e-6);
    scene_destroy(&scene);
}

TEST(nested_transforms_and_linear_colours_of_gltf) {
    const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    write_bytes("corners.bin", corners, sizeof corners);
    write_file(
        "nested.gltf",
        "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],"
        "\"nodes\":[{\"translation\":[10,0,0],\"rotation\":[0,0,0.70710678,0.70710678],"
        "\"children\":[1]},{\"name\":\"leaf\",\"scale\":[2,3,1],\"mesh\":0}],"
        "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0},\"material\":0}]}],"
        "\"materials\":[{\"pbrMetallicRoughness\":{\"baseColorFactor\":[0.2140,1,0,1]}}],"
        "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"}],"
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],"
        "\"buffers\":[{\"uri\":\"corners.bin\",\"byteLength\":36}]}");
    Scene scene = load("nested.gltf");
    assert_vec3(scene.geometry.bounds.low, V(7, 0, 0), 1e-5);
    assert_vec3(scene.geometry.bounds.high, V(10, 2, 0), 1e-5);
    assert_string_equal(scene.geometry.objects.items[scene.geometry.objects.count - 1].name,
                        "leaf");
    // Linear 0.214 is sRGB's half.
    assert_between(scene.geometry.meshes.items[0].material.color.r, 127, 128);
    scene_destroy(&scene);
}

// A name sends the file through Assimp.
TEST(a_bare_obj_is_the_same_as_a_named_one) {
    write_file("bare.obj", "%s", CUBE);
    write_file("named.obj", "o cube\n%s", CUBE);
    Scene bare = load("bare.obj");
    Scene named = load("named.obj");
    const Mesh *a = &bare.geometry.meshes.items[0];
    const Mesh *b = &named.geometry.meshes.items[0];
    assert_int_equal(a->indices.count, 36);
    assert_int_equal(b->indices.count, 36);
    assert_memory_equal(&a->material.color, &b->material.color, sizeof(Color));
    for (size_t i = 0; i < 36; i++) {
        assert_memory_equal(&a->vertices.items[a->indices.items[i]],
                            &b->vertices.items[b->indices.items[i]], sizeof(Vertex));
    }
    scene_destroy(&bare);
    scene_destroy(&named);
}

TEST(points_and_lines_are_kept) {
    write_file("wire.obj", "v 0 0 0\nv 1 0 0\nv 1 2 0\nl 1 2 3\n");
    write_file("cloud.ply", "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\n"
                            "property float y\nproperty float z\nend_header\n0 0 0\n1 2 3\n");
    Scene wire = load("wire.obj");
    Scene cloud = load("cloud.ply");
    assert_int_equal(wire.geometry.meshes.items[0].primitive, PRIMITIVE_LINES);
    assert_int_equal(wire.geometry.meshes.items[0].indices.count, 4);
    assert_int_equal(cloud.geometry.meshes.items[0].primitive, PRIMITIVE_POINTS);
    assert_vec3(cloud.geometry.bounds.high, V(1, 2, 3), 0);
    scene_destroy(&wire);
    scene_destroy(&cloud);
}

RUN_TESTS(CASE(every_common_format_gives_the_same_cube),
          CASE(made_normals_are_sharp_on_a_cube_and_smooth_on_a_curve),
          CASE(nested_transforms_and_linear_colours_of_gltf),
          CASE(a_bare_obj_is_the_same_as_a_named_one), CASE(points_and_lines_are_kept))
