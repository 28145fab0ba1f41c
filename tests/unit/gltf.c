// The glTF reader, against the specification's formulas.
#include "tests/support/gltf.h"
#include "core/base/files.h"
#include "tests/support/models.h"
#include "tests/support/shell.h"

#define ONE_MESH(primitive) "'nodes':[{'mesh':0}],'meshes':[{'primitives':[{" primitive "}]}]"
#define POSITIONS "'attributes':{'POSITION':0}"

static const struct {
    int type;
    size_t size;
    double least, most;
} TYPES[] = {{GLTF_BYTE, 1, -128, 127},
             {GLTF_UBYTE, 1, 0, 255},
             {GLTF_SHORT, 2, -32768, 32767},
             {GLTF_USHORT, 2, 0, 65535}};

TEST(positions_of_any_type_stride_and_offset_are_read) {
    Random random = {1};
    for (size_t trial = 0; trial < 64; trial++) {
        const size_t size = TYPES[trial % 4].size;
        const double most = TYPES[trial % 4].most;
        const bool normalized = trial / 4 % 2;
        const size_t stride = 8 + 4 * random_below(&random, 3);
        const size_t offset = 4 * random_below(&random, 3);
        unsigned char bytes[128] = {0};
        Box box = box_empty();
        for (size_t i = 0; i < 3; i++) {
            double values[3];
            for (size_t k = 0; k < 3; k++) {
                const double least = TYPES[trial % 4].least;
                const int32_t stored =
                    (int32_t)(i == k ? least : random_between(&random, least, most));
                memcpy(bytes + offset + i * stride + k * size, &stored, size);
                values[k] = normalized ? fmax(stored / most, -1) : stored;
            }
            box_include(&box, V(values[0], values[1], values[2]));
        }
        GltfFile file = {0};
        char more[32];
        snprintf(more, sizeof more, ",'byteStride':%zu", stride);
        gltf_add_view(&file, bytes, offset + 2 * stride + 3 * size, more);
        gltf_add_accessor(&file,
                          "'bufferView':0,'byteOffset':%zu,'componentType':%d,'normalized':%s,'"
                          "type':'VEC3','count':3",
                          offset, TYPES[trial % 4].type, normalized ? "true" : "false");
        gltf_write(&file, "a.gltf", ONE_MESH(POSITIONS));
        expect_bounds("a.gltf", box.low, box.high, 1e-6);
    }
}

static void write_sparse(const char *base, uint8_t index) {
    GltfFile file = {0};
    gltf_add_view(&file, (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, 36, "");
    gltf_add_view(&file, &index, 1, "");
    gltf_add_view(&file, (const float[]){0, 5, 7}, 12, "");
    gltf_add_accessor(&file,
                      "%s'componentType':5126,'type':'VEC3','count':3,'sparse':{'count':1,"
                      "'indices':{'bufferView':1,'componentType':5121},'values':{'bufferView':2}}",
                      base);
    gltf_write(&file, "a.gltf", ONE_MESH(POSITIONS));
}

TEST(a_sparse_accessor_replaces_values_or_zeros) {
    write_sparse("'bufferView':0,", 2);
    expect_bounds("a.gltf", V(0, 0, 0), V(1, 5, 7), 0);
    write_sparse("", 2);
    expect_bounds("a.gltf", V(0, 0, 0), V(0, 5, 7), 0);
    write_sparse("", 3);
    expect_failure("a.gltf", "sparse accessor names an item");
}

TEST(every_mode_gives_its_primitives_wound_alike) {
    static const size_t INDICES[] = {4, 4, 8, 6, 3, 6, 6};
    for (int mode = 0; mode < 7; mode++) {
        GltfFile file = {0};
        const float strip[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};
        const float fan[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
        gltf_add_floats(&file, "VEC3", mode == 5 ? strip : fan, 4);
        gltf_write(&file, "a.gltf", ONE_MESH(POSITIONS ",'mode':%d"), mode);
        Scene scene = load("a.gltf");
        const Mesh *mesh = scene.geometry.meshes.items;
        assert_int_equal(mesh->indices.count, INDICES[mode]);
        for (size_t i = 0; mode >= 4 && i < mesh->vertices.count; i++) {
            assert_vec3(vec3_widen(mesh->vertices.items[i].normal), V(0, 0, 1), 1e-6);
        }
        scene_destroy(&scene);
    }
}

// The joints are at x = 10 and, scaled by 2, at y = 4. The second was bound at y = 1.
TEST(a_skin_blends_its_joints_and_ignores_its_node) {
    static const char *const NODES[] = {"'translation':[7,7,7],'scale':[3,1,-2]",
                                        "'scale':[0,0,0]"};
    for (size_t i = 0; i < COUNT_OF(NODES); i++) {
        GltfFile file = {0};
        gltf_add_floats(&file, "VEC3", (const float[]){0, 0, 0, 1, 0, 0, 0, 3, 0}, 3);
        gltf_add_floats(&file, "VEC4", (const float[]){1, 0, 0, 0, 0.5F, 0.5F, 0, 0, 0, 1, 0, 0},
                        3);
        gltf_add_accessor(
            &file, "'bufferView':%d,'componentType':5121,'type':'VEC4','count':3",
            gltf_add_view(&file, (const uint8_t[12]){[1] = 1, [5] = 1, [9] = 1}, 12, ""));
        gltf_add_floats(&file, "MAT4",
                        (const float[32]){1, [5] = 1, [10] = 1, [15] = 1,
                                          1, [21] = 1, [26] = 1, [29] = -1, [31] = 1},
                        2);
        gltf_write(
            &file, "a.gltf",
            "'nodes':[{'mesh':0,'skin':0,%s},{'translation':[10,0,0]},{'translation':[0,4,0],'"
            "scale':[2,2,2]}],"
            "'skins':[{'joints':[1,2],'inverseBindMatrices':3}],"
            "'meshes':[{'primitives':[{'attributes':{'WEIGHTS_0':1,'JOINTS_0':2,'POSITION':0}}]}]",
            NODES[i]);
        expect_bounds("a.gltf", V(0, 0, 0), V(10, 8, 0), 1e-5);
        Scene scene = load("a.gltf");
        const Object *objects = scene.geometry.objects.items;
        const Object *skinned = &objects[i == 0 ? 1 : 2];
        assert_vec3(
            transform_point(&skinned->world,
                            vec3_widen(scene.geometry.meshes.items[0].vertices.items[1].position)),
            V((11 + 2) / 2.0, (0 + 2) / 2.0, 0), 1e-5);
        scene_destroy(&scene);
    }
}

TEST(a_node_has_its_own_morph_weights_and_its_instances) {
    GltfFile file = {0};
    gltf_add_square(&file, 0, 1);
    gltf_add_floats(&file, "VEC3",
                    (const float[18]){[2] = 1, [5] = 1, [8] = 1, [11] = 1, [14] = 1, [17] = 1}, 6);
    gltf_add_floats(&file, "VEC3", (const float[]){10, 0, 0, 20, 0, 0}, 2);
    gltf_add_floats(&file, "VEC4", (const float[]){0, 0, 0, 1, 0, 0.70710678F, 0, 0.70710678F}, 2);
    gltf_write(
        &file, "a.gltf",
        "'nodes':[{'mesh':0,'weights':[-3]},{'mesh':0,'scale':[1,2,1],'extensions':"
        "{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':3,'ROTATION':4}}}},"
        "{'mesh':0,'translation':[0,99,0],'extensions':{'KHR_node_visibility':{'visible':false}}}],"
        "'meshes':[{'weights':[0.5],'primitives':[{" POSITIONS ",'targets':[{'POSITION':2}]}]}]");
    expect_bounds("a.gltf", V(-1, -2, -3), V(20.5, 2, 1), 1e-5);
}

TEST(objects_keep_the_names_and_numbers_that_saved_views_use) {
    GltfFile file = {0};
    gltf_add_square(&file, 0, 1);
    gltf_write(&file, "a.gltf",
               "'scenes':[{'nodes':[2,0]}],'nodes':[{'name':'b'},{'mesh':0},{'name':'a','mesh':0,'"
               "children':[1]}],"
               "'meshes':[{'primitives':[{" POSITIONS "},{" POSITIONS "}]}]");
    static const char *const NAMES[] = {"ROOT", "a", "a", "b", "nodes[1]", "nodes[1]"};
    Scene scene = load("a.gltf");
    assert_int_equal(scene.geometry.objects.count, COUNT_OF(NAMES));
    assert_int_equal(scene.geometry.meshes.count, 2);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        assert_string_equal(scene.geometry.objects.items[i].name, NAMES[i]);
    }
    scene_destroy(&scene);
}

// More vertices than 16 bits can count. The accessor's own index type says nothing about Draco's.
TEST(draco_keeps_every_triangle_and_attribute) {
    enum { SIDE = 260 };
    Text obj = {0};
    for (int i = 0; i < SIDE * SIDE; i++) {
        text_add(&obj, "v %d %d 0\nvt %g 0\n", i % SIDE, i / SIDE, i % SIDE / (SIDE - 1.0));
    }
    for (int i = 1; i < SIDE * (SIDE - 1); i++) {
        if (i % SIDE) {
            text_add(&obj, "f %d/%d %d/%d %d/%d\n", i, i, i + 1, i + 1, i + SIDE, i + SIDE);
        }
    }
    write_bytes("a.obj", obj.items, obj.count);
    run_ok("draco_encoder -i a.obj -o a.drc -qp 16 -qt 16 && convert xc:red a.png");
    Text packed = {0};
    assert_true(file_read("a.drc", &packed, &(Error){0}));
    for (size_t cut = 0; cut < 2; cut++) {
        GltfFile file = {0};
        gltf_add_view(&file, packed.items, packed.count >> cut, "");
        gltf_add_accessor(&file, "'componentType':5126,'type':'VEC3','count':%d", SIDE * SIDE);
        gltf_add_accessor(&file, "'componentType':5126,'type':'VEC2','count':%d", SIDE * SIDE);
        gltf_add_accessor(&file, "'componentType':5123,'type':'SCALAR','count':3");
        gltf_write(
            &file, cut ? "cut.gltf" : "a.gltf",
            ONE_MESH(
                "'attributes':{'TEXCOORD_0':1,'POSITION':0},'indices':2,'material':0,'extensions':"
                "{'KHR_draco_mesh_compression':{'bufferView':0,'attributes':{'POSITION':0,'"
                "TEXCOORD_0':1}}}") ",'images':[{'uri':'a.png'}],'textures':[{'source':0}],"
                                    "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'"
                                    "index':0}}}]");
    }
    Scene scene = load("a.gltf");
    assert_int_equal(scene_triangle_count(&scene), (SIDE - 1) * (SIDE - 1));
    const Mesh *mesh = scene.geometry.meshes.items;
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        assert_near(mesh->vertices.items[i].uv[0], mesh->vertices.items[i].position[0] / (SIDE - 1),
                    1e-4);
    }
    expect_failure("cut.gltf", "Draco data is damaged");
    scene_destroy(&scene);
    free(packed.items);
    free(obj.items);
}

static void write_square(const char *primitive, const char *members) {
    GltfFile file = {0};
    gltf_add_square(&file, 0, 1);
    gltf_write(&file, "a.gltf", ONE_MESH("'attributes':{'POSITION':0,'TEXCOORD_0':1}%s") "%s",
               primitive, members);
}

TEST(what_is_not_read_is_named) {
    write_square("", ",'extensionsRequired':['ACME_magic']");
    expect_failure("a.gltf", "requires the extension ACME_magic");
    write_square("", ",'extensionsUsed':['KHR_texture_transform','ACME_magic'],'extensionsRequired'"
                     ":['KHR_materials_sheen']");
    expect_warning("a.gltf", ": KHR_materials_sheen, ACME_magic.\n");
    write_file("a.ktx2", "\xabKTX 20\xbb\r\n");
    write_square(",'material':0",
                 ",'extensionsRequired':['KHR_texture_basisu'],'images':[{'uri':'a.ktx2'}],"
                 "'textures':[{'extensions':{'KHR_texture_basisu':{'source':0}}}],"
                 "'materials':[{'normalTexture':{'index':0},'pbrMetallicRoughness':{'"
                 "baseColorTexture':{'index':0}}}]");
    expect_warning("a.gltf", "'a.ktx2' is KTX2");
    expect_warning("a.gltf", "normal maps");
    run_ok("rm a.gltf.bin");
    expect_failure("a.gltf", "'a.gltf.bin', which was not found");
}

TEST(a_model_that_would_show_nothing_says_so) {
    write_square(",'material':0", ",'materials':[{'alphaMode':'BLEND','pbrMetallicRoughness':{'"
                                  "baseColorFactor':[1,1,1,0]}}]");
    expect_warning("a.gltf", "wholly transparent");
    write_square(",'material':0", ",'materials':[{'alphaMode':'MASK','alphaCutoff':1.1}]");
    expect_warning("a.gltf", "wholly transparent");
    write_square("", ",'scenes':[{'nodes':[]}]");
    expect_failure("a.gltf", "places none of them");
    static const char *const CASES[][2] = {{"'scale':[1,0,1]", "no area"},
                                           {"'rotation':[0,1,0,0]", "faces away"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        GltfFile file = {0};
        gltf_add_square(&file, 0, 1);
        gltf_write(&file, "a.gltf",
                   "'nodes':[{'mesh':0,%s}],'meshes':[{'primitives':[{" POSITIONS "}]}]",
                   CASES[i][0]);
        expect_warning("a.gltf", CASES[i][1]);
    }
}

TEST(limits_hold_for_what_data_expands_to) {
    GltfFile file = {0};
    gltf_add_view(&file, "tiny", 4,
                  ",'extensions':{'EXT_meshopt_compression':{'buffer':0,'byteLength':4,'byteStride'"
                  ":12,'count':1e9,'mode':'ATTRIBUTES'}}");
    gltf_add_accessor(&file, "'bufferView':0,'componentType':5126,'type':'VEC3','count':3");
    gltf_write(&file, "a.gltf", ONE_MESH(POSITIONS));
    expect_failure("a.gltf", "12000000000 bytes once it is decompressed");

    gltf_add_accessor(&file, "'componentType':5126,'type':'VEC3','count':3e9");
    gltf_write(&file, "a.gltf", ONE_MESH(POSITIONS));
    expect_failure("a.gltf", "the limit is 50000000");

    gltf_add_square(&file, 0, 1);
    gltf_add_accessor(&file, "'componentType':5121,'type':'VEC3','count':2000000");
    gltf_write(
        &file, "a.gltf",
        "'nodes':[{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'SCALE':2}}}}],"
        "'meshes':[{'primitives':[{" POSITIONS "}]}]");
    expect_failure("a.gltf", "2000000 objects");
}

TEST(a_glb_cut_anywhere_is_refused) {
    Text glb = {0};
    assert_true(file_read(SOURCE_FOLDER "/tests/data/models/unpadded.glb", &glb, &(Error){0}));
    for (size_t length = 1; length < glb.count; length++) {
        write_bytes("a.glb", glb.items, length);
        expect_failure("a.glb", "a.glb");
    }
    free(glb.items);
}

RUN_TESTS(CASE(positions_of_any_type_stride_and_offset_are_read),
          CASE(a_sparse_accessor_replaces_values_or_zeros),
          CASE(every_mode_gives_its_primitives_wound_alike),
          CASE(a_skin_blends_its_joints_and_ignores_its_node),
          CASE(a_node_has_its_own_morph_weights_and_its_instances),
          CASE(objects_keep_the_names_and_numbers_that_saved_views_use),
          CASE(draco_keeps_every_triangle_and_attribute), CASE(what_is_not_read_is_named),
          CASE(a_model_that_would_show_nothing_says_so), CASE(limits_hold_for_what_data_expands_to),
          CASE(a_glb_cut_anywhere_is_refused))
