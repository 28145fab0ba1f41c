// The Windows program under Wine: its paths, and files that travel between systems.
#include "tests/support/picture.h"

#define LINUX_FRUSTA "'" PROGRAM_FOLDER "/frusta'"
#define SMALL " --size 120x90 --msaa 1 "

static void map_drive(char letter, const char *folder) {
    run_ok("mkdir -p '%s' && ln -sfn \"$PWD/%s\" \"$WINEPREFIX/dosdevices/%c:\"", folder, folder,
           letter);
}

// Its texture is a JPEG, which Assimp's own copy of stb_image could not read.
static void write_model(const char *folder, const char *name) {
    write_file("m.obj", "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
                        "usemtl a\nf 1/1 2/2 3/3\n");
    write_file("m.mtl", "newmtl a\nmap_Kd maps\\Ωж.jpg\n");
    run_ok("mkdir -p '%s/maps' && convert -size 8x8 gradient:red-lime '%s/maps/Ωж.jpg' && mv m.mtl "
           "'%s' && mv m.obj '%s/%s'",
           folder, folder, folder, folder, name);
}

static void assert_same_files(const char *expected, const char *actual) {
    assert_same_picture(picture_load(expected), picture_load(actual));
}

TEST(drive_letters_backslashes_spaces_and_any_script_work) {
    map_drive('m', "drive");
    write_model("drive/my 模型 😀", "مثلث a.obj");
    assert_string_equal(
        run_ok(LINUX_FRUSTA " render 'drive/my 模型 😀/مثلث a.obj'" SMALL "-o linux.png").err, "");
    const char *const spellings[] = {"M:\\my 模型 😀\\مثلث a.obj", "m:/my 模型 😀/مثلث a.obj",
                                     "drive\\my 模型 😀\\.\\مثلث a.obj",
                                     "\\\\?\\M:\\my 模型 😀\\مثلث a.obj"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        // Each replaces the file of the one before.
        assert_string_equal(
            run_ok("frusta render '%s'" SMALL "-o 'M:\\снимок é.png'", spellings[i]).err, "");
        assert_same_files("linux.png", "drive/снимок é.png");
    }
    assert_string_equal(run_ok("find . -name '*.tmp'").out, "");
    expect_refusal("frusta render 'M:\\нет.obj' -o a.png", 1, "'M:\\нет.obj': No such file");
    run_ok("frusta render" SMALL "-o a.png --depth-output NUL && ! ls | grep -i nul");
}

TEST(what_people_type_into_cmd_is_understood_or_refused_by_name) {
    write_file("t.bat", "@frusta shaders \"my dir\\\"\r\n@frusta render --shaders \"my dir\\\" "
                        "--size 20x20 -o a.png\r\n@frusta /?\r\n");
    const Run typed = run_ok("WINEPATH=\"$FRUSTA_WINDOWS_FOLDER\" wine cmd /c t.bat && test -s "
                             "a.png -a -s 'my dir/mesh.vert'");
    assert_contains(typed.out, "frusta render");
    expect_refusal("frusta render --size 20x20 -o 'C:\\16:9.png'", 1, "cannot have : in it");
    expect_refusal("frusta matrices --scene 'say \"no\" to it'", 2, "say \"no\" to it");
}

TEST(a_path_may_be_longer_than_260_characters) {
    char folder[400] = {0};
    for (size_t i = 0; i + 1 < sizeof folder; i++) {
        folder[i] = i % 100 == 99 ? '/' : 'x';
    }
    write_model(folder, "a.obj");
    assert_string_equal(run_ok("frusta render %s/a.obj" SMALL "-o %s/a.png && test -s %s/a.png",
                               folder, folder, folder)
                            .err,
                        "");
}

TEST(a_view_saved_on_one_system_opens_on_the_other) {
    write_model("here/модели", "a b.obj");
    run_ok("mkdir here/views && frusta render 'here\\модели\\a b.obj' --fov 30" SMALL
           "-o 'here\\views\\w.png' --save-view 'here\\views\\w.json'");
    run_ok(LINUX_FRUSTA " render 'here/модели/a b.obj' --fov 30" SMALL
                        "-o here/views/l.png --save-view here/views/l.json");
    run_ok("cmp here/views/w.json here/views/l.json && mv here there");
    run_ok(LINUX_FRUSTA " render there/views/w.png -o on-linux.png");
    run_ok("frusta render 'there\\views\\l.json' -o on-windows.png");
    assert_same_files("there/views/l.png", "on-linux.png");
    assert_same_files("there/views/l.png", "on-windows.png");
}

TEST(a_model_on_another_drive_is_named_in_full) {
    map_drive('m', "models");
    map_drive('v', "views");
    write_model("models", "a.obj");
    run_ok("frusta render 'M:\\a.obj'" SMALL "-o first.png --save-view 'V:\\a.json'");
    assert_contains(run_ok("cat views/a.json").out, "\"M:/a.obj\"");
    run_ok("frusta render 'V:\\a.json' -o second.png");
    assert_same_files("first.png", "second.png");
}

TEST(a_model_cannot_send_frusta_to_a_file_server) {
    run_ok("mkdir -p \"$WINEPREFIX/dosdevices/unc/server\" share && "
           "ln -sfn \"$PWD/share\" \"$WINEPREFIX/dosdevices/unc/server/share\"");
    write_model("share", "a.obj");
    assert_string_equal(run_ok("frusta render '\\\\server\\share\\a.obj'" SMALL "-o a.png").err,
                        "");
    run_ok("cp share/a.obj .");
    write_file("m.mtl", "newmtl a\nmap_Kd \\\\server\\share\\maps\\Ωж.jpg\n");
    assert_contains(run_ok("frusta render a.obj" SMALL "-o a.png").err, "was not found");
}

TEST(each_model_format_gives_the_picture_that_it_does_on_linux) {
    write_model("in", "a.obj");
    const char *const formats[] = {"glb", "gltf", "fbx", "dae", "ply", "stl", "3ds", "3mf", "x"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        run_ok("cd in && assimp export a.obj b.%s", formats[i]);
        run_ok(LINUX_FRUSTA " render in/b.%s" SMALL "-o linux.png", formats[i]);
        run_ok("frusta render in/b.%s" SMALL "-o windows.png", formats[i]);
        assert_same_files("linux.png", "windows.png");
    }
}

TEST(compressed_and_zipped_models_give_the_pictures_that_they_do_on_linux) {
    const char *const models[] = {"draco-index32.gltf", "meshopt.gltf",   "texture-webp.gltf",
                                  "texture.3mf",        "production.3mf", "splat-compressed.ply"};
    run_ok("cp '" SOURCE_FOLDER "'/tests/data/models/* .");
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        run_ok(LINUX_FRUSTA " render %s" SMALL "-o linux.png", models[i]);
        run_ok("frusta render %s" SMALL "-o windows.png", models[i]);
        assert_same_files("linux.png", "windows.png");
    }
}

RUN_TESTS(CASE(compressed_and_zipped_models_give_the_pictures_that_they_do_on_linux),
          CASE(drive_letters_backslashes_spaces_and_any_script_work),
          CASE(what_people_type_into_cmd_is_understood_or_refused_by_name),
          CASE(a_path_may_be_longer_than_260_characters),
          CASE(a_view_saved_on_one_system_opens_on_the_other),
          CASE(a_model_on_another_drive_is_named_in_full),
          CASE(a_model_cannot_send_frusta_to_a_file_server),
          CASE(each_model_format_gives_the_picture_that_it_does_on_linux))
