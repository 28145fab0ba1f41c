#include "core/render/model.h"

#include "core/view/matrices.h"
#include "shaders/layouts.h"

#include <string.h>

enum { SHADOW_SIDE = 2048 };

bool texture_create(Texture *texture, const Pipelines *pipelines, const GpuImageDesc *desc,
                    Sampler sampler, Bytes texels, Error *error) {
    GpuImageDesc full = *desc;
    full.samples = VK_SAMPLE_COUNT_1_BIT;
    full.usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT |
                 VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    return gpu_image_create(pipelines->gpu, &texture->image, &full, error) &&
           gpu_image_upload(pipelines->gpu, &texture->image, texels, error) &&
           pipelines_texture_set(pipelines, &texture->image, sampler, &texture->set, error);
}

void texture_destroy(Texture *texture, const Gpu *gpu) {
    gpu_set_destroy(gpu, &texture->set);
    gpu_image_destroy(gpu, &texture->image);
}

static bool upload_meshes(Model *model, const Gpu *gpu, Error *error) {
    const size_t count = model->geometry->meshes.count;
    Bytes *vertices = memory_zeroed(count, sizeof *vertices);
    Bytes *indices = memory_zeroed(count, sizeof *indices);
    model->places = memory_zeroed(count, sizeof *model->places);
    MeshPlace next = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const Mesh *mesh = &model->geometry->meshes.items[i];
        vertices[i] = (Bytes){mesh->vertices.items, ARRAY_BYTES(mesh->vertices)};
        indices[i] = (Bytes){mesh->indices.items, ARRAY_BYTES(mesh->indices)};
        model->places[i] = next;
        next.first_index += (uint32_t)mesh->indices.count;
        next.first_vertex += (int32_t)mesh->vertices.count;
    }
    const GpuBufferDesc vertex = {.name = "vertices", .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    const GpuBufferDesc index = {.name = "indices", .usage = VK_BUFFER_USAGE_INDEX_BUFFER_BIT};
    const bool ok =
        gpu_buffer_create_filled(gpu, &model->vertices, &vertex, vertices, count, error) &&
        gpu_buffer_create_filled(gpu, &model->indices, &index, indices, count, error);
    free(vertices);
    free(indices);
    return ok;
}

static bool upload_objects(Model *model, const Gpu *gpu, Error *error) {
    const Geometry *geometry = model->geometry;
    const size_t stride = (size_t)gpu_aligned(gpu, sizeof(ObjectUniforms));
    const mat4s to_origin = matrix_translation(vec3_scale(geometry->origin, -1));
    unsigned char *bytes = memory_zeroed(geometry->objects.count, stride);
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->mesh != NONE) {
            const Material *material = &geometry->meshes.items[object->mesh].material;
            const ObjectUniforms uniforms = {
                .model = glms_mat4_mul(to_origin, object->world),
                .normals = normal_matrix(object->world),
                .color = color_floats(material->color),
                .surface = {{material->alpha_cutoff, 0, 0, 0}},
            };
            memcpy(bytes + i * stride, &uniforms, sizeof uniforms);
        }
    }
    model->object_stride = stride;
    const GpuBufferDesc desc = {.name = "objects", .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT};
    const bool ok = gpu_buffer_create_filled(
        gpu, &model->objects, &desc, &(Bytes){bytes, geometry->objects.count * stride}, 1, error);
    free(bytes);
    return ok;
}

static bool upload_textures(Model *model, const Pipelines *pipelines, Error *error) {
    const size_t count = model->geometry->textures.count;
    const uint32_t largest = pipelines->gpu->properties.limits.maxImageDimension2D;
    model->textures = memory_zeroed(count + 1, sizeof *model->textures);
    Color white = HEX(0xffffff);
    for (size_t i = 0; i <= count; i++) {
        const Bitmap bitmap =
            i < count ? model->geometry->textures.items[i] : (Bitmap){&white, 1, 1};
        if (bitmap.width > largest || bitmap.height > largest) {
            return FAIL(
                error,
                "a texture is %ux%u, and this device takes at most %u a side. Scale it down.",
                bitmap.width, bitmap.height, largest);
        }
        const GpuImageDesc desc = {.name = "base colour",
                                   .format = VK_FORMAT_R8G8B8A8_UNORM,
                                   .extent = {bitmap.width, bitmap.height},
                                   .mipmapped = true};
        const Bytes texels = {bitmap.pixels, sizeof(Color) * bitmap.width * bitmap.height};
        if (!texture_create(&model->textures[i], pipelines, &desc, SAMPLER_REPEAT, texels, error)) {
            return false;
        }
    }
    return true;
}

// A box round the geometry as the sun sees it, with a clear rim for lookups that fall outside.
static void aim_sun(Model *model) {
    const Geometry *geometry = model->geometry;
    // Lined up with the geometry's longest side, which wastes the fewest texels.
    const Vec3 span = vec3_sub(geometry->bounds.high, geometry->bounds.low);
    const int longest = span.x >= fmax(span.y, span.z) ? 0 : 1 + (span.z > span.y);
    const Axes axes = axes_looking(geometry->sun, vec3_axis(longest));
    Box seen = box_empty();
    for (int corner = 0; corner < 8; corner++) {
        const Vec3 position = vec3_sub(box_corner(geometry->bounds, corner), geometry->origin);
        box_include(&seen, axes_from_world(axes, position));
    }
    const double margin = 0.01 * fmax(vec3_distance(seen.low, seen.high), 1e-20);
    const Vec3 size = vec3_add(vec3_sub(seen.high, seen.low), (Vec3){margin, margin, margin});
    const mat4s centred = glms_mat4_mul(matrix_translation(vec3_scale(box_centre(seen), -1)),
                                        matrix_rotation_into(axes));
    const mat4s to_unit = glms_mat4_mul(matrix_translation((Vec3){0.5, 0.5, 0.5}),
                                        matrix_scale(1 / size.x, 1 / size.y, -1 / size.z));
    model->to_shadow_map = glms_mat4_mul(to_unit, centred);
    model->shadow_texel = fmax(size.x, size.y) / SHADOW_SIDE;
}

bool model_create(Model *model, Pipelines *pipelines, const Geometry *geometry, bool shadows,
                  Error *error) {
    const Gpu *gpu = pipelines->gpu;
    *model = (Model){.geometry = geometry, .serial = ++pipelines->models_made};
    aim_sun(model);
    const uint32_t side = shadows ? SHADOW_SIDE : 1;
    const PassKey depth_only = {VK_FORMAT_UNDEFINED, VK_FORMAT_D16_UNORM, VK_SAMPLE_COUNT_1_BIT,
                                VK_ATTACHMENT_LOAD_OP_CLEAR};
    const GpuResource resources[] = {
        {.buffer = &model->objects, .range = sizeof(ObjectUniforms)},
        {.image = &model->shadow.depth, .sampler = pipelines->samplers[SAMPLER_SHADOW]}};
    return upload_meshes(model, gpu, error) && upload_objects(model, gpu, error) &&
           upload_textures(model, pipelines, error) &&
           target_prepare(&model->shadow, pipelines, "shadow map", depth_only,
                          (VkExtent2D){side, side}, error) &&
           gpu_set_create(gpu, &model->object_set, &pipelines->sets[SET_OBJECT], resources, error);
}

void model_destroy(Model *model, const Gpu *gpu) {
    if (!model->geometry) {
        return;
    }
    gpu_wait_idle(gpu);
    gpu_set_destroy(gpu, &model->object_set);
    target_destroy(&model->shadow, gpu);
    for (size_t i = 0; model->textures && i <= model->geometry->textures.count; i++) {
        texture_destroy(&model->textures[i], gpu);
    }
    gpu_buffer_destroy(gpu, &model->vertices);
    gpu_buffer_destroy(gpu, &model->indices);
    gpu_buffer_destroy(gpu, &model->objects);
    free(model->textures);
    free(model->places);
    *model = (Model){0};
}

const Texture *model_texture(const Model *model, int index) {
    return &model->textures[index == NONE ? model->geometry->textures.count : (size_t)index];
}
