// Sides, alpha, emission and texture placing, in pixels.
#include "tests/support/gltf.h"
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#define FRONT "a.gltf --size 40x40 --projection front --height 2 --target 0,0,0"
#define UNLIT "'extensions':{'KHR_materials_unlit':{}}"
#define PAINT(rgba) UNLIT ",'pbrMetallicRoughness':{'baseColorFactor':[" rgba "]}"
#define SQUARE(material)                                                                           \
    "{'primitives':[{'attributes':{'POSITION':0,'TEXCOORD_0':1},'material':" #material "}]}"

// Three squares, each with the material of its own number, and a map whose left half is red and
// whose right half is clear blue.
static void write_squares(const char *nodes, const char *materials, const char *sampler) {
    GltfFile file = {0};
    gltf_add_square(&file, 0, 2);
    run_ok("convert -size 1x1 xc:red 'xc:rgba(0,0,255,0.004)' +append PNG32:a.png");
    gltf_write(&file, "a.gltf",
               "'nodes':[%s],'materials':[%s],'meshes':[" SQUARE(0) "," SQUARE(1) "," SQUARE(
                   2) "],"
                      "'images':[{'uri':'a.png'}],'textures':[{'source':0,'sampler':0}],'samplers':"
                      "[{'magFilter':9728%s}]",
               nodes, materials, sampler);
}

static void expect_color(const Picture *picture, int x, int y, unsigned color) {
    const unsigned char *pixel = pixel_at(picture, x, y);
    for (unsigned i = 0; i < 3; i++) {
        require(abs(pixel[i] - (int)(color >> (16 - 8 * i) & 255)) <= 2,
                "pixel %d,%d is %02x%02x%02x, and not %06x", x, y, pixel[0], pixel[1], pixel[2],
                color);
    }
}

static void expect_centre(const char *arguments, unsigned color, const char *object) {
    Picture picture = render_bare("%s", arguments);
    expect_color(&picture, 20, 20, color);
    picture_free(&picture);
    json_t *picked = run_json("frusta pick --validate %s --pixel 20,20 --format json", arguments);
    assert_string_equal(string_at(picked, "object"), object);
    json_decref(picked);
}

TEST(a_back_is_seen_only_if_it_is_double_sided) {
#define BEHIND "{'mesh':0,'name':'far','translation':[0,0,-0.001]},{'mesh':1,'name':'near',"
    write_squares(BEHIND "'rotation':[0,1,0,0]}", "{" PAINT("0,1,0,1") "},{" PAINT("1,0,0,1") "}",
                  "");
    expect_centre(FRONT, GREEN, "far");
    expect_centre(FRONT " --api opengl --no-cull", GREEN, "far");
    write_squares(BEHIND "'rotation':[0,1,0,0]}",
                  "{" PAINT("0,1,0,1") "},{'doubleSided':true," PAINT("1,0,0,1") "}", "");
    expect_centre(FRONT, RED, "near");
    // A mirror turns the winding round, and the front stays the front.
    write_squares(BEHIND "'scale':[-1,1,1]}", "{" PAINT("0,1,0,1") "},{" PAINT("1,0,0,1") "}", "");
    expect_centre(FRONT, RED, "near");
}

// Half of blue over half of red over green, whichever comes first in the file.
TEST(blended_surfaces_are_laid_from_far_to_near) {
    write_squares("{'mesh':0,'name':'near','translation':[0,0,0.5]},{'mesh':1},{'mesh':2,'"
                  "translation':[0,0,-0.5]}",
                  "{'alphaMode':'BLEND'," PAINT("0,0,1,0.5") "},{'alphaMode':'BLEND','doubleSided':"
                                                             "true," PAINT("1,0,0,0.5") "},{" PAINT(
                                                                 "0,1,0,0") "}",
                  "");
    expect_centre(FRONT, 0x404080, "near");
}

TEST(wrap_modes_and_transforms_place_a_texture) {
    static const struct {
        const char *sampler, *transform;
        unsigned colors[4];
    } CASES[] = {{"", "", {RED, BLUE, RED, BLUE}},
                 {",'wrapS':33071", "", {RED, BLUE, BLUE, BLUE}},
                 {",'wrapS':33648", "", {RED, BLUE, BLUE, RED}},
                 {"", "'offset':[0.5,0],'scale':[0.5,1]", {BLUE, BLUE, RED, RED}},
                 // A quarter turn makes u of v, which is 0.25 in that row.
                 {"", "'rotation':1.5707963", {RED, RED, RED, RED}}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        static const char *const FORMS[] = {
            "{" UNLIT ",'pbrMetallicRoughness':{'baseColorTexture':{'index':0,",
            "{'emissiveFactor':[1,1,1],'pbrMetallicRoughness':{'baseColorFactor':[0,0,0,1],'"
            "baseColorTexture':{'index':0,"
            "'extensions':{'KHR_texture_transform':{'offset':[0.3,0.1],'rotation':1,'scale':[3,5]}}"
            "}},'emissiveTexture':{'index':0,"};
        for (size_t form = 0; form < COUNT_OF(FORMS); form++) {
            char material[512];
            snprintf(material, sizeof material, "%s'extensions':{'KHR_texture_transform':{%s}}}}%s",
                     FORMS[form], CASES[i].transform, form ? "" : "}");
            write_squares("{'mesh':0}", material, CASES[i].sampler);
            Picture picture = render_bare(FRONT);
            for (int k = 0; k < 4; k++) {
                expect_color(&picture, 5 + 10 * k, 5, CASES[i].colors[k]);
            }
            picture_free(&picture);
        }
    }
}

// A masked square floats over a white floor, and the sun comes through its holes.
TEST(holes_show_what_is_behind_and_cast_no_shadow) {
    static const char *const MODES[] = {"OPAQUE", "MASK", "BLEND"};
    double shade[COUNT_OF(MODES) + 1] = {0};
    for (size_t i = 0; i <= COUNT_OF(MODES); i++) {
        char materials[256];
        snprintf(materials, sizeof materials,
                 "{},{'doubleSided':true,'alphaMode':'%s','pbrMetallicRoughness':{'"
                 "baseColorTexture':{'index':0},"
                 "'baseColorFactor':[1,1,1,%d]}}",
                 MODES[i < 3 ? i : 1], i < 3);
        write_squares("{'mesh':0,'rotation':[-1,0,0,1],'scale':[4,4,4]},{'mesh':1,'rotation':[-1,0,"
                      "0,1],'translation':[0,2,0]}",
                      materials, "");
        Picture picture = render("a.gltf --size 80x80 --msaa 1 --projection top --height 7 --eye "
                                 "0,1,0 --target 0,0,0 --near 0.1 --far 3");
        for (size_t k = 0; k < (size_t)80 * 80; k++) {
            shade[i] += 255 - picture.rgb[3 * k];
        }
        picture_free(&picture);
    }
    assert_near((shade[1] - shade[3]) / (shade[0] - shade[3]), 0.5, 0.1);
    assert_near((shade[2] - shade[3]) / (shade[0] - shade[3]), 0.5, 0.1);

    write_squares("{'mesh':0,'name':'far','translation':[0,0,-0.5]},{'mesh':1,'name':'near','"
                  "translation':[0.25,0,0]}",
                  "{" PAINT("0,1,0,1") "},{'alphaMode':'MASK'," UNLIT
                                       ",'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}",
                  "");
    expect_centre(FRONT, GREEN, "far");
}

RUN_TESTS(CASE(a_back_is_seen_only_if_it_is_double_sided),
          CASE(blended_surfaces_are_laid_from_far_to_near),
          CASE(wrap_modes_and_transforms_place_a_texture),
          CASE(holes_show_what_is_behind_and_cast_no_shadow))
