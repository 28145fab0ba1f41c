#include "scenes/import/unread_formats.h"

#include "core/base/files.h"
#include "scenes/import/scanner.h"

#include <assimp/cimport.h>
#include <string.h>

static const struct {
    const char *name;
    const char *extensions[4];
    const char *marks[2]; // what it may begin with
} UNREAD[] = {
    {"USD", {".usd", ".usda", ".usdc", ".usdz"}, {"#usda", "PXR-USDC"}},
    {"Alembic", {".abc"}, {"Ogawa"}},
    {"STEP", {".step", ".stp"}, {0}},
    {"IGES", {".iges", ".igs"}, {0}},
    {"3ds Max", {".max"}, {0}},
    {"Maya", {".ma", ".mb"}, {"//Maya"}},
    {"Cinema 4D", {".c4d"}, {0}},
    {"SketchUp", {".skp"}, {0}},
    {"Rhino", {".3dm"}, {0}},
    {"SolidWorks", {".sldprt", ".sldasm"}, {0}},
    {"Fusion", {".f3d", ".f3z"}, {0}},
    {"FreeCAD", {".fcstd"}, {0}},
    {"OpenSCAD", {".scad"}, {0}},
    {"AutoCAD DWG", {".dwg"}, {0}},
    {"MagicaVoxel", {".vox"}, {0}},
    {"VTK", {".vtk", ".vtp", ".vtu"}, {0}},
    {"bare Draco", {".drc"}, {"DRACO"}},
    {"packed Gaussian splat", {".splat", ".ksplat", ".spz", ".sog"}, {0}},
    {"LAS point cloud", {".las", ".laz"}, {"LASF"}},
    {"E57 point cloud", {".e57"}, {"ASTM-E57"}},
    {"PCD point cloud", {".pcd"}, {0}},
    {"G-code", {".gcode", ".bgcode"}, {0}},
};

static bool begins_with(const char *text, const char *mark) {
    return mark && strncmp(text, mark, strlen(mark)) == 0;
}

static bool refuse_format(const ImportJob *job, const char *name) {
    return FAIL(job->error,
                "'%.500s' is in the %s format, which Frusta does not read. Export it as glTF, OBJ, "
                "PLY or STL.",
                job->path, name);
}

bool check_format_is_read(const ImportJob *job, const Text *contents) {
    const char *text = text_string(contents);
    Scanner scanner = scanner_of(contents);
    const Word first = scan_any_word(&scanner);
    if (begins_with(text, "version https://git-lfs")) {
        return FAIL(job->error,
                    "'%.500s' is only a Git LFS pointer to the model. Run 'git lfs pull', or "
                    "download the file itself.",
                    job->path);
    }
    if ((word_is(first, "<!doctype") &&
         word_is((Word){scanner.at + (*scanner.at != '\0'), 4}, "html")) ||
        word_is(first, "<html") || word_is(first, "<html>")) {
        return FAIL(
            job->error,
            "'%.500s' is a web page, and not the model that it shows. Download the raw file.",
            job->path);
    }
    for (size_t i = 0; i < COUNT_OF(UNREAD); i++) {
        bool matches =
            begins_with(text, UNREAD[i].marks[0]) || begins_with(text, UNREAD[i].marks[1]);
        for (size_t k = 0; k < COUNT_OF(UNREAD[i].extensions) && UNREAD[i].extensions[k]; k++) {
            matches = matches || file_has_extension(job->path, UNREAD[i].extensions[k]);
        }
        // An IFC model is STEP too, and Assimp reads those.
        if (matches && !(begins_with(text, "ISO-10303") && strstr(text, "'IFC"))) {
            return refuse_format(job, UNREAD[i].name);
        }
    }
    return true;
}

void blame_format(const ImportJob *job) {
    const char *extension = strrchr(file_name(job->path), '.');
    if (file_has_extension(job->path, ".blend")) {
        error_set(job->error, ERROR_FAILED,
                  "'%.500s' is in Blender's own format, of which Frusta reads only old versions. "
                  "Export it from Blender as glTF.",
                  job->path);
    } else if (file_has_extension(job->path, ".zip") || file_has_extension(job->path, ".gz") ||
               file_has_extension(job->path, ".7z") || file_has_extension(job->path, ".rar")) {
        error_set(job->error, ERROR_FAILED,
                  "'%.500s' is an archive. Unpack it, and open the model in it.", job->path);
    } else if (file_has_extension(job->path, ".wrl") || file_has_extension(job->path, ".vrml")) {
        refuse_format(job, "VRML");
    } else if (extension && strlen(extension) < 16 && !aiIsExtensionSupported(extension)) {
        refuse_format(job, extension);
    }
}
