#include "scenes/import/gltf.h"

#include "core/base/files.h"
#include "scenes/import/gltf_buffers.h"
#include "scenes/import/gltf_nodes.h"
#include "scenes/import/model_files.h"

#include <string.h>

enum { GLB_HEADER = 12, CHUNK_HEADER = 8 };

// Those that are read, or that cannot change a still picture without highlights.
static const char *const UNDERSTOOD[] = {
    "EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "EXT_texture_webp",
    "KHR_animation_pointer", "KHR_draco_mesh_compression", "KHR_materials_emissive_strength",
    "KHR_materials_ior", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_specular",
    "KHR_materials_unlit", "KHR_materials_variants", "KHR_mesh_quantization",
    "KHR_meshopt_compression", "KHR_node_visibility", "KHR_texture_transform", "KHR_xmp",
    "KHR_xmp_json_ld", "FB_ngon_encoding", "MSFT_lod",
    // An image in one of these has a stand-in, or a warning of its own.
    "EXT_texture_avif", "KHR_texture_basisu", "MSFT_texture_dds"};

// The shapes are right without these, even in a file that requires them.
static const char *const ONLY_LOOKS[] = {"KHR_materials_", "KHR_lights_", "EXT_lights_",
                                         "KHR_technique"};

static bool is_understood(const char *name) {
    for (size_t i = 0; i < COUNT_OF(UNDERSTOOD); i++) {
        if (strcmp(name, UNDERSTOOD[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool changes_only_looks(const char *name) {
    for (size_t i = 0; i < COUNT_OF(ONLY_LOOKS); i++) {
        if (strncmp(name, ONLY_LOOKS[i], strlen(ONLY_LOOKS[i])) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_extensions(const Gltf *gltf, const char *list, bool required) {
    for (size_t i = 0; i < gltf_count(gltf, list); i++) {
        const char *name = json_string_value(json_array_get(json_object_get(gltf->root, list), i));
        if (!name || is_understood(name)) {
            continue;
        }
        if (required && !changes_only_looks(name)) {
            return job_refuse_extension(gltf->job, name);
        }
        job_leave_out(gltf->job, name);
    }
    return true;
}

static json_t *parse(const char *text, size_t size, json_error_t *fault) {
    const size_t flags = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK;
    json_t *root = json_loadb(text, size, flags, fault);
    if (!root && json_error_code(fault) == json_error_invalid_utf8) {
        // A name in a legacy code page is no reason to lose the model.
        char *ascii = memory_copy(text, size);
        for (size_t i = 0; i < size; i++) {
            ascii[i] = (unsigned char)ascii[i] < 0x80 ? ascii[i] : '?';
        }
        root = json_loadb(ascii, size, flags, fault);
        free(ascii);
    }
    return root;
}

// Chunks should be padded to four bytes, but some are not, and some lengths leave the padding out.
static GltfBytes find_binary(const Text *contents, size_t json_end) {
    for (size_t at = json_end; at < json_end + 4 && at + CHUNK_HEADER <= contents->count; at++) {
        const char *chunk = contents->items + at;
        if (memcmp(chunk + 4, "BIN", 4) == 0) {
            const size_t length = little_endian(chunk, 4);
            const size_t left = contents->count - at - CHUNK_HEADER;
            return (GltfBytes){(const uint8_t *)chunk + CHUNK_HEADER,
                               .size = length < left ? length : left};
        }
    }
    return (GltfBytes){0};
}

static bool read_document(Gltf *gltf) {
    gltf_buffers_create(gltf);
    const bool ok = check_extensions(gltf, "extensionsRequired", true) &&
                    check_extensions(gltf, "extensionsUsed", false) && gltf_read_nodes(gltf);
    gltf_buffers_destroy(gltf);
    return ok;
}

bool gltf_read(ImportJob *job, const Text *contents, bool *is_version_1) {
    Gltf gltf = {.job = job};
    const char *text = text_string(contents);
    size_t size = contents->count;
    if (strncmp(text, "glTF", 4) == 0) {
        enum { HEADERS = GLB_HEADER + CHUNK_HEADER };
        if (size < HEADERS || little_endian(text + GLB_HEADER, 4) > size - HEADERS) {
            return UNREADABLE(job, "it is cut short: its JSON runs past its %zu bytes", size);
        }
        size = little_endian(text + GLB_HEADER, 4);
        text += HEADERS;
        gltf.binary = find_binary(contents, HEADERS + size);
    } else if (file_has_extension(job->path, ".glb") && text[strspn(text, " \t\r\n")] != '{') {
        return UNREADABLE(job, "it does not begin as a GLB file does");
    }
    json_error_t fault;
    json_t *root = parse(text, size, &fault);
    if (!root) {
        return UNREADABLE(job, "its JSON is wrong at line %d, column %d: %s", fault.line,
                          fault.column, fault.text);
    }
    gltf.root = root;
    const json_t *asset = json_object_get(root, "asset");
    const char *version = text_at(asset, "version");
    *is_version_1 = version[0] == '1' || json_is_object(json_object_get(root, "meshes"));
    const bool ok = *is_version_1 ||
                    (version[0] == '2' || member_or(asset, "version", 0) == 2
                         ? read_document(&gltf)
                         : UNREADABLE(job, "its glTF version is '%.20s', and not 2.0", version));
    json_decref(root);
    return ok;
}
