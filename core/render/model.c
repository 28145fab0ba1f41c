#include "core/render/model.h"

#include "shaders/layouts.h"

enum { SHADOW_SIDE = 2048 };

static bool upload_meshes(Model *model, const Gpu *gpu, Error *error) {
    const size_t count = model->geometry->meshes.count;
    Bytes *pieces = memory_zeroed(4 * count, sizeof *pieces);
    Bytes *vertices = pieces;
    Bytes *clusters = pieces + count;
    Bytes *indices = pieces + 2 * count;
    model->places = memory_zeroed(count, sizeof *model->places);
    MeshPlace next = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const Mesh *mesh = &model->geometry->meshes.items[i];
        vertices[i] = (Bytes){mesh->vertices.items, ARRAY_BYTES(mesh->vertices)};
        clusters[i] = (Bytes){mesh->clusters.items, ARRAY_BYTES(mesh->clusters)};
        indices[2 * i] = (Bytes){mesh->indices.items, ARRAY_BYTES(mesh->indices)};
        indices[2 * i + 1] = (Bytes){mesh->coarse_indices.items, ARRAY_BYTES(mesh->coarse_indices)};
        model->places[i] = next;
        next.first_index += (uint32_t)(mesh->indices.count + mesh->coarse_indices.count);
        next.first_vertex += (int32_t)mesh->vertices.count;
        next.first_cluster += (uint32_t)mesh->clusters.count;
    }
    const GpuBufferDesc vertex = {.name = "vertices", .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT};
    const GpuBufferDesc index = {.name = "indices", .usage = VK_BUFFER_USAGE_INDEX_BUFFER_BIT};
    const GpuBufferDesc cluster = {.name = "clusters", .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    const bool ok =
        gpu_buffer_create_filled(gpu, &model->vertices, &vertex, vertices, count, error) &&
        gpu_buffer_create_filled(gpu, &model->indices, &index, indices, 2 * count, error) &&
        gpu_buffer_create_filled(gpu, &model->clusters, &cluster, clusters, count, error);
    free(pieces);
    return ok;
}

// Enough for every object at once, with its culled clusters listed too.
static size_t most_commands(const Geometry *geometry) {
    size_t count = 0;
    for (size_t i = 0; i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        if (object->instance_count > 0) {
            count += INSTANCE_LISTS;
        } else if (object->mesh != NONE) {
            count += 2 * geometry->meshes.items[object->mesh].clusters.count;
        }
    }
    return count;
}

// Drivers check none of these limits.
static bool check_limits(const Geometry *geometry, const VkPhysicalDeviceLimits *limits,
                         Error *error) {
    const uint64_t most_culled = (uint64_t)limits->maxComputeWorkGroupCount[0] * CULL_GROUP;
    size_t clusters = 0;
    for (size_t i = 0; i < geometry->meshes.count; i++) {
        const Mesh *mesh = &geometry->meshes.items[i];
        if (mesh->vertices.count > (uint64_t)limits->maxDrawIndexedIndexValue + 1 ||
            mesh->clusters.count > most_culled) {
            return FAIL(error, "a mesh is larger than this device can draw at once. Split it or "
                               "simplify it.");
        }
        clusters += mesh->clusters.count;
    }
    if (most_commands(geometry) * COMMAND_SIZE > limits->maxStorageBufferRange ||
        clusters * sizeof(Cluster) > limits->maxStorageBufferRange) {
        return FAIL(error, "the model places more triangles than this device can cull. Remove some "
                           "of its copies.");
    }
    if (INSTANCE_LISTS * ARRAY_BYTES(geometry->instances) > limits->maxStorageBufferRange ||
        geometry->instances.count > most_culled) {
        return FAIL(error, "the scene has more instances than this device can cull. Give a smaller "
                           "--instances.");
    }
    return true;
}

static bool create_culling(Model *model, const Pipelines *pipelines, Error *error) {
    const Gpu *gpu = pipelines->gpu;
    const Geometry *geometry = model->geometry;
    // Objects without instances read the first one, and ignore it.
    const Instance spare = {.across = 1, .cosine = 1, .upward = 1};
    const Bytes instances[] = {{geometry->instances.items, ARRAY_BYTES(geometry->instances)},
                               {&spare, sizeof spare}};
    const VkBufferUsageFlags both =
        VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
    const GpuBufferDesc lists = {"instance lists", INSTANCE_LISTS * instances[0].size, both,
                                 MEMORY_DEVICE};
    const GpuBufferDesc commands = {
        "draw commands", most_commands(geometry) * COMMAND_SIZE,
        VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
            VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT,
        MEMORY_DEVICE};
    const GpuResource resources[] = {{&model->commands, .range = VK_WHOLE_SIZE},
                                     {&model->clusters, .range = VK_WHOLE_SIZE},
                                     {&model->instances, .range = VK_WHOLE_SIZE},
                                     {&model->instance_lists, .range = VK_WHOLE_SIZE}};
    return gpu_buffer_create_filled(gpu, &model->instances,
                                    &(GpuBufferDesc){.name = "instances", .usage = both}, instances,
                                    2, error) &&
           gpu_buffer_create(gpu, &model->instance_lists, &lists, error) &&
           gpu_buffer_create(gpu, &model->commands, &commands, error) &&
           gpu_set_create(gpu, &model->cull_set, &pipelines->storage, resources, error);
}

bool model_create(Model *model, Pipelines *pipelines, const Geometry *geometry, bool shadows,
                  Error *error) {
    const Gpu *gpu = pipelines->gpu;
    *model =
        (Model){.geometry = geometry, .serial = ++pipelines->models_made, .has_shadows = shadows};
    const uint32_t side = shadows ? SHADOW_SIDE : 1;
    const PassKey depth_only = {VK_FORMAT_UNDEFINED, VK_FORMAT_D16_UNORM, VK_SAMPLE_COUNT_1_BIT,
                                VK_ATTACHMENT_LOAD_OP_CLEAR};
    return check_limits(geometry, &gpu->properties.limits, error) &&
           upload_meshes(model, gpu, error) && create_culling(model, pipelines, error) &&
           maps_create(&model->maps, pipelines, geometry, error) &&
           target_prepare(&model->shadow, pipelines, "shadow map", depth_only,
                          (VkExtent2D){side, side}, error) &&
           pipelines_texture_set(pipelines, &model->shadow.depth, SAMPLER_SHADOW,
                                 &model->shadow_set, error);
}

void model_destroy(Model *model, const Gpu *gpu) {
    if (!model->geometry) {
        return;
    }
    gpu_wait_idle(gpu);
    gpu_set_destroy(gpu, &model->shadow_set);
    gpu_set_destroy(gpu, &model->cull_set);
    target_destroy(&model->shadow, gpu);
    maps_destroy(&model->maps, gpu);
    GpuBuffer *buffers[] = {&model->vertices,  &model->indices,  &model->clusters,
                            &model->instances, &model->commands, &model->instance_lists};
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        gpu_buffer_destroy(gpu, buffers[i]);
    }
    free(model->places);
    *model = (Model){0};
}
