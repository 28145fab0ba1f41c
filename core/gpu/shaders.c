#include "core/gpu/shaders.h"

#include "core/base/embedded.h"
#include "core/base/encoding.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "core/gpu/shader_upgrade.h"

#include <assert.h>
#include <shaderc/shaderc.h>
#include <string.h>

typedef struct {
    shaderc_include_result result; // first, so that shaderc's pointer is also ours
    Text path, text;
} Source;

static size_t index_of(const EmbeddedFiles *files, const char *name) {
    size_t index = 0;
    while (index < files->count && strcmp(files->files[index].name, name) != 0) {
        index++;
    }
    return index;
}

static bool read_source(const char *folder, const char *name, Source *source, Error *error) {
    text_add(&source->path, "%s/%s", folder, name);
    const size_t index =
        index_of(&embedded_glsl, strcmp(name, FORMER_TEACHING_NAME) == 0 ? "teaching.glsl" : name);
    if (os_path_kind(source->path.items) != PATH_MISSING || index == embedded_glsl.count) {
        if (!file_read(source->path.items, &source->text, error)) {
            return false;
        }
        text_to_utf8(&source->text);
        if (shader_upgrade(&source->text) || index == embedded_glsl.count) {
            return true;
        }
    }
    source->path.count = source->text.count = 0;
    text_add(&source->path, "built-in %s", name);
    text_add(&source->text, "%s", (const char *)embedded_glsl.files[index].bytes);
    return true;
}

static shaderc_include_result *open_include(void *folder, const char *name, int type,
                                            const char *includer, size_t depth) {
    (void)type;
    (void)includer;
    enum { DEEPEST_INCLUDE = 32 };
    Source *source = memory_zeroed(1, sizeof *source);
    Error error = {.message = "the file includes itself"};
    if (depth > DEEPEST_INCLUDE || !read_source(folder, name, source, &error)) {
        // shaderc takes an empty path to mean that the text is an error message.
        source->path.count = source->text.count = 0;
        text_add(&source->text, "%s", error.message);
    }
    source->result = (shaderc_include_result){text_string(&source->path), source->path.count,
                                              text_string(&source->text), source->text.count, NULL};
    return &source->result;
}

static void close_include(void *folder, shaderc_include_result *result) {
    (void)folder;
    Source *source = (Source *)result;
    free(source->path.items);
    free(source->text.items);
    free(source);
}

static shaderc_shader_kind kind_of(const char *name) {
    if (strstr(name, ".vert")) {
        return shaderc_vertex_shader;
    }
    return strstr(name, ".frag") ? shaderc_fragment_shader : shaderc_compute_shader;
}

// `variant` is a file's name, or that and "+MACRO".
static bool compile_one(shaderc_compiler_t compiler, shaderc_compile_options_t common,
                        const char *folder, const char *variant, Bytes *spirv, Error *error) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(variant, "+"), variant);
    Source source = {0};
    bool ok = read_source(folder, name, &source, error);
    if (ok) {
        shaderc_compile_options_t options = shaderc_compile_options_clone(common);
        const char *macro = strchr(variant, '+');
        if (macro) {
            shaderc_compile_options_add_macro_definition(options, macro + 1, strlen(macro + 1), "1",
                                                         1);
        }
        shaderc_compilation_result_t result =
            shaderc_compile_into_spv(compiler, source.text.items, source.text.count, kind_of(name),
                                     source.path.items, "main", options);
        shaderc_compile_options_release(options);
        ok = shaderc_result_get_compilation_status(result) == shaderc_compilation_status_success;
        if (ok) {
            spirv->size = shaderc_result_get_length(result);
            spirv->bytes = memory_copy(shaderc_result_get_bytes(result), spirv->size);
        } else {
            // Later errors mostly follow from the first.
            const char *message = shaderc_result_get_error_message(result);
            error_set(error, ERROR_FAILED, "%.*s. Correct the shader and save it.",
                      (int)strcspn(message, "\n"), message);
        }
        shaderc_result_release(result);
    }
    free(source.path.items);
    free(source.text.items);
    return ok;
}

bool shaders_check_folder(const char *folder, Error *error) {
    Text argument = {0};
    text_add_argument(&argument, folder);
    const bool ok = shaders_folder_stamp(folder) != 0 ||
                    FAIL(error,
                         "'%s' is not a folder with any of Frusta's shaders in it. Run 'frusta "
                         "shaders%s' to copy them there.",
                         folder, argument.items);
    free(argument.items);
    return ok;
}

bool shaders_compile(Shaders *shaders, const char *folder, Error *error) {
    if (!shaders_check_folder(folder, error)) {
        return false;
    }
    shaderc_compiler_t compiler = shaderc_compiler_initialize();
    shaderc_compile_options_t options = shaderc_compile_options_initialize();
    shaderc_compile_options_set_target_env(options, shaderc_target_env_vulkan,
                                           shaderc_env_version_vulkan_1_1);
    shaderc_compile_options_set_include_callbacks(options, open_include, close_include,
                                                  (void *)folder);
    Shaders fresh = {memory_zeroed(embedded_spirv.count, sizeof(Bytes))};
    bool ok = true;
    for (size_t i = 0; ok && i < embedded_spirv.count; i++) {
        ok = compile_one(compiler, options, folder, embedded_spirv.files[i].name,
                         &fresh.compiled[i], error);
    }
    shaderc_compile_options_release(options);
    shaderc_compiler_release(compiler);
    shaders_destroy(ok ? shaders : &fresh);
    if (ok) {
        *shaders = fresh;
    }
    return ok;
}

void shaders_destroy(Shaders *shaders) {
    for (size_t i = 0; shaders->compiled && i < embedded_spirv.count; i++) {
        free((void *)shaders->compiled[i].bytes);
    }
    free(shaders->compiled);
    shaders->compiled = NULL;
}

uint64_t shaders_folder_stamp(const char *folder) {
    uint64_t stamp = 0;
    Text path = {0};
    for (size_t i = 0; i <= embedded_glsl.count; i++) {
        path.count = 0;
        text_add(&path, "%s/%s", folder,
                 i < embedded_glsl.count ? embedded_glsl.files[i].name : FORMER_TEACHING_NAME);
        const uint64_t file = os_file_stamp(path.items);
        stamp = file ? memory_hash(stamp, &file, sizeof file) : stamp;
    }
    free(path.items);
    return stamp;
}

bool shaders_create_module(const Gpu *gpu, const Shaders *shaders, const char *name,
                           VkShaderModule *module, Error *error) {
    const size_t index = index_of(&embedded_spirv, name);
    assert(index < embedded_spirv.count);
    const EmbeddedFile *built_in = &embedded_spirv.files[index];
    const Bytes spirv =
        shaders->compiled ? shaders->compiled[index] : (Bytes){built_in->bytes, built_in->size};
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = spirv.size,
        .pCode = spirv.bytes,
    };
    return VK_OK(vkCreateShaderModule, gpu->device, &info, NULL, module);
}
